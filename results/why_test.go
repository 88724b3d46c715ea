package results

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/analysis"
)

func TestThePhasesOfEveryPublishedTrialAddUpToItsTime(t *testing.T) {
	folders, _ := filepath.Glob("../reproductions/records/*/trials")
	checked := 0
	for _, folder := range folders {
		st, err := opened(t, filepath.Dir(folder)).study()
		if err != nil {
			t.Fatal(err)
		}
		for _, cl := range st.Cells() {
			for _, r := range cl.Good {
				if !slices.ContainsFunc(r.Steps, func(s record.Step) bool { return len(s.Jobs) > 0 }) {
					continue
				}
				checked++
				sum := sampleOf(r, "before_maps").Value + sampleOf(r, "map_time").Value + sampleOf(r, "after_maps").Value
				if time := sampleOf(r, "time").Value; math.Abs(sum-time) > 0.002 {
					t.Errorf("%s, %s: the phases take %v s of %v", folder, analysis.TrialName(r), sum, time)
				}
			}
		}
	}
	if checked == 0 {
		t.Error("no published trial ran a job")
	}
}

func TestGoldenReportOfAReleasedRun(t *testing.T) {
	checkGolden(t, "v1.tex", written(t, openV1(t), "latex"))
}

func eachTask(edit func(*record.Task)) func(*Record) {
	return func(r *Record) {
		for i := range r.Steps[0].Jobs[0].Tasks {
			edit(&r.Steps[0].Jobs[0].Tasks[i])
		}
	}
}

func TestMapTimeServesClaimsAndComparisons(t *testing.T) {
	set := plan{runs: 8}.set().each("", func(r *Record) {
		r.Experiment.Claims = []Claim{{Text: "shorter maps", Metric: "map_time", Policy: "hard", Change: new(40.0)}}
	})
	st, err := set.study()
	if err != nil {
		t.Fatal(err)
	}
	if got := st.JudgeClaims()[0]; got.Verdict != analysis.Contradicted {
		t.Errorf("hard's maps are shorter, but a claim of longer ones gives %+v", got)
	}
	slower := plan{runs: 8, seed: 1}.set().each("hard", eachTask(func(t *record.Task) { t.End *= 1.5 }))
	if !compared(t, set, slower, CompareOptions{Metrics: []string{"map_time"}}).Regressed() {
		t.Error("maps that take half as long again are no regression")
	}
}

func TestWhyNamesOnlyWhatIsShown(t *testing.T) {
	crowded := func(runs int) *Set {
		return plan{runs: runs}.set().each("default", eachTask(func(t *record.Task) { t.Node = strings.Replace(t.Node, "large-1", "small-1", 1) }))
	}
	report := prose(t, crowded(8))
	for _, want := range []string{
		"Of the maps, 60% ran on small nodes, which have 20% of the slots", "With hard, the time was 3", "large nodes ran 80% of the maps (up from 40%)",
	} {
		if !strings.Contains(report, want) {
			t.Errorf("no %q in: %s", want, report)
		}
	}
	const cause = "Under hard, the large nodes, which have 80% of the slots, hold 80% of the replicas, against "
	if got := answerOf(t, crowded(8)).Cause; !strings.HasPrefix(got, cause) || !strings.Contains(got, "of the maps were local (up from 5") || strings.Contains(got, "idle") {
		t.Errorf("the cause is: %s", got)
	}
	twins := plan{runs: 8, policies: []string{"default", "b", "c", "twin"}}.set()
	for name, report := range map[string]string{"With hard": prose(t, crowded(2)), "With twin": prose(t, twins)} {
		if strings.Contains(report, name) || !strings.Contains(report, "Under default, the maps took") {
			t.Errorf("want the baseline described, and no %q, in: %s", name, report)
		}
	}
}

func TestWarningsOfADesignThatHidesAnEffect(t *testing.T) {
	// The made-up job has two maps for each slot.
	slots := func(factor int) func(*Record) {
		return func(r *Record) {
			for i := range r.Nodes {
				r.Nodes[i].Slots *= factor
			}
		}
	}
	stretch := func(factor float64) func(*Record) { return func(r *Record) { r.Steps[0].Jobs[0].Ended *= factor } }
	limit := func(disk int64) func(*Record) {
		return func(r *Record) {
			for i := range r.Steps[0].Usage {
				r.Steps[0].Usage[i].Limits = record.Limits{DiskReadBits: disk}
			}
		}
	}
	// The maps end by 0.75 of the made-up job's time and 2 s.
	reduce := func(start, end float64) func(*Record) {
		return func(r *Record) {
			job := &r.Steps[0].Jobs[0]
			last := &job.Tasks[len(job.Tasks)-1]
			last.Start, last.End = start*job.Ended, end*job.Ended
			job.Ended = last.End
		}
	}
	const shuffle = "the reduces start only after the last map"
	for _, c := range []struct {
		warning         string
		cause, harmless func(*Record)
	}{
		{"the maps make one wave", slots(2), slots(1)},
		{"the maps make one wave", slots(2), slots(4)},
		{"under a third", stretch(3), stretch(2)},
		{shuffle, reduce(0.85, 2), reduce(0.85, 1.2)},
		{shuffle, reduce(0.85, 2), reduce(0.3, 2)},
		{shuffle, reduce(0.85, 2), func(r *Record) { reduce(0.85, 2)(r); slots(2)(r) }},
		{"no link or disk is limited", limit(0), limit(8e6)},
	} {
		if report := prose(t, plan{runs: 2}.set().each("", c.cause)); !strings.Contains(report, c.warning) {
			t.Errorf("no %q in: %s", c.warning, report)
		}
		if report := prose(t, plan{runs: 2}.set().each("", c.harmless)); strings.Contains(report, c.warning) {
			t.Errorf("a needless %q in: %s", c.warning, report)
		}
	}
}

func TestOnlyTheTerasortWithLateReducersIsWarnedOfThem(t *testing.T) {
	for series, want := range map[string]bool{"terasort-late-reducers": true, "terasort-early-reducers": false, "hard-grep-1": false} {
		report := prose(t, released(t, series))
		if got := strings.Contains(report, "the reduces start only after the last map"); got != want {
			t.Errorf("%s has the warning: %t", series, got)
		}
	}
}

func TestMethodStatesTheKindOfTaskAndTheIngress(t *testing.T) {
	if report := prose(t, plan{runs: 1}.set()); !strings.Contains(report, "Tasks: forked") || strings.Contains(report, "Incoming traffic") {
		t.Errorf("a record that says neither gives: %s", report)
	}
	report := prose(t, plan{runs: 1}.set().each("", func(r *Record) {
		r.Case.Resident, r.Steps[0].Usage[0].Ingress = true, "veth"
	}))
	if !strings.Contains(report, "Tasks: resident") || !strings.Contains(report, "limited with veth devices") {
		t.Errorf("a record that says both gives: %s", report)
	}
}

func TestMethodSaysThatAModelIsPacedAndItsContainersUsedAgain(t *testing.T) {
	report := prose(t, plan{runs: 2}.set().each("", func(r *Record) {
		r.Model, r.Reused = &record.Model{Shrink: 512, Slow: 1}, r.Run-1
	}))
	for text, want := range map[string]bool{"held to the pace": true, "served several trials": true, "forked": false, "fresh cluster": false} {
		if strings.Contains(report, text) != want {
			t.Errorf("want %q to be there: %t, in %s", text, want, report)
		}
	}
}

// plotsOf returns the texts of each plot, by its name.
func plotsOf(t *testing.T, set *Set) map[string][]string {
	t.Helper()
	dir := t.TempDir()
	if _, err := set.WritePlots(dir); err != nil {
		t.Fatal(err)
	}
	files, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	plots := map[string][]string{}
	for _, f := range files {
		if name, ok := strings.CutSuffix(f.Name(), ".svg"); ok {
			plots[name] = svgTexts(t, filepath.Join(dir, f.Name()))
		}
	}
	return plots
}

func TestPlotsFollowWhatTheRecordsHold(t *testing.T) {
	plots := plotsOf(t, plan{runs: 2}.set().each("", func(r *Record) {
		for i, u := range r.Steps[0].Usage {
			r.Steps[0].Usage[i].Series = []record.Reading{u.Series[0], u.Series[len(u.Series)-1]}
		}
		sampleOf(r, "locality").Value = 0
	}))
	for name, want := range map[string]bool{"bytes": true, "network": false, "locality": false, "layout": false, "time-by-file": false} {
		if _, drawn := plots[name]; drawn != want {
			t.Errorf("%s is drawn: %t", name, drawn)
		}
	}

	plots = plotsOf(t, plan{runs: 2}.set().each("", func(r *Record) {
		layout := func(file, blocks int) record.Layout {
			return record.Layout{File: file, Blocks: map[string]int{"small-1": blocks, "lost-1": 1}}
		}
		r.Steps[0].Layouts = []record.Layout{layout(0, 5)}
		r.Steps = slices.Insert(r.Steps, 0, record.Step{Kind: "run", Name: "up", Layouts: []record.Layout{layout(1, 2), layout(2, 5)}})
		r.Samples = append(r.Samples,
			Sample{Metric: "up.file1_time", Value: 2, Unit: "s"}, Sample{Metric: "up.file1_throughput", Value: 1 << 19, Unit: "B/s"},
			Sample{Metric: "up.file2_time", Value: 3, Unit: "s"}, Sample{Metric: "up.file2_throughput", Value: 1 << 20, Unit: "B/s"})
	}))
	for name, want := range map[string]string{"layout": "2. after run up, file 2", "time-by-file-up": "2 (3 MiB)", "throughput-by-file-up": "throughput (MiB/s)"} {
		if !slices.Contains(plots[name], want) {
			t.Errorf("%s lacks %q: %q", name, want, plots[name])
		}
	}
	if slices.Contains(plots["layout"], "3. after run grep") {
		t.Error("the layout has a step that changed nothing")
	}

	if free := plotsOf(t, plan{runs: 1, small: 300, large: 2}.set())["free"]; !slices.Contains(free, "free space (MiB)") || slices.Contains(free, "small-1") {
		t.Errorf("the free space of 302 nodes should be a strip for each policy: %q", free)
	}

	untimed := plan{cases: []string{"n=1", "n=2"}, runs: 2}.set().each("", func(r *Record) {
		r.Nodes, r.Steps, r.Samples = nil, nil, []Sample{{Metric: "latency", Value: sampleOf(r, "time").Value, Unit: "ms"}}
	})
	if plots = plotsOf(t, untimed); len(plots) != 4 || plots["change-in-latency-by-n"] == nil || plots["changes"] == nil || plots["latency"] == nil || plots["latency-by-n"] == nil {
		t.Errorf("a study of latency alone has %v", plots)
	}
}
