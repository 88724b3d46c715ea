package results

import (
	"fmt"
	"slices"
	"strings"

	"example.com/placebench/results/internal/stats"
)

// warnings are what a reader must know before trusting any figure of the study.
func (st *study) warnings() []string {
	var warnings []string
	if st.Simulated {
		warnings = append(warnings, simulatedWarning)
	}
	if len(st.set.Damaged) > 0 {
		warnings = append(warnings, "Left out as damaged: "+damageText(st.set.Damaged)+".")
	}
	if lost := st.set.Failed(); lost > 0 {
		warnings = append(warnings, count(lost, "trial")+" failed and gave no figures.")
	}
	if missing := st.missing(); missing > 0 {
		warnings = append(warnings, fmt.Sprintf("The run is not finished: there is no record of at least %s.", count(missing, "trial")))
	}
	for _, c := range st.cases {
		if len(st.Policies) > 0 && c.baseline() != st.Policies[0] {
			warnings = append(warnings, fmt.Sprintf("Case %s has no trial of %s, so %s is its baseline.", c.Name, st.Policies[0], c.baseline()))
		}
	}
	if st.repeated > 0 {
		warnings = append(warnings, fmt.Sprintf("A later attempt at the same trial counts in place of %s.", count(st.repeated, "good attempt")))
	}
	if hosts := st.distinct(hostText); len(hosts) > 1 {
		warnings = append(warnings, "The trials ran on different hosts: "+strings.Join(hosts, "; ")+".")
	}
	if split := st.splitRounds(); len(split) > 0 {
		warnings = append(warnings, "Not all trials of "+runsText(split)+" met the same engine. Running the same command again mends that.")
	}
	if versions := st.distinct(versionText); len(versions) > 1 {
		warnings = append(warnings, "The trials ran different software: "+strings.Join(versions, "; ")+".")
	}
	if rise, found := st.drift(); found {
		warnings = append(warnings, fmt.Sprintf("Times drifted by %s from the first trial to the last. "+
			"Interleaving shares that among the policies, but it widens the intervals.", percent(100*rise)))
	}
	return warnings
}

func damageText(damaged []Damage) string {
	texts := make([]string, len(damaged))
	for i, d := range damaged {
		texts[i] = d.File + " (" + d.Cause + ")"
	}
	return strings.Join(texts, ", ")
}

// missing is a lower bound, since cases need not share their policies.
func (st *study) missing() int {
	missing := max(0, len(st.Cases)-len(st.cases)) * st.Runs
	seen := map[string]bool{}
	for _, cl := range st.cells() {
		missing += max(0, st.Runs-len(cl.good)-cl.lost)
		seen[cl.policy] = true
	}
	if len(st.cases) >= len(st.Cases) {
		missing += max(0, len(st.Policies)-len(seen)) * st.Runs
	}
	return missing
}

// distinct lists the different texts that the good records give, in order.
func (st *study) distinct(text func(*Record) string) []string {
	var texts []string
	for _, cl := range st.cells() {
		for _, r := range cl.good {
			if t := text(r); t != "" && !slices.Contains(texts, t) {
				texts = append(texts, t)
			}
		}
	}
	return texts
}

// hostText leaves out the host's name, which changes with every CI runner.
func hostText(r *Record) string {
	h := r.Host
	if h == (Host{}) {
		return ""
	}
	return fmt.Sprintf("%s, %s, %.0f GiB, %s, kernel %s, engine %s, cgroup %s",
		h.CPU, count(h.Cores, "core"), float64(h.MemoryBytes)/(1<<30), h.OS, h.Kernel, h.Engine, h.Cgroup)
}

func versionText(r *Record) string {
	v := r.Versions
	if v == (Versions{}) {
		return ""
	}
	text := fmt.Sprintf("placebench %s, Hadoop %s, Java %s", v.Placebench, v.Hadoop, v.Java)
	if v.Image == "" {
		return text
	}
	return text + ", image " + v.Image
}

// drift takes each time as a share of its cell's median, so that all cases and
// policies can be set side by side in the order in which they ran.
func (st *study) drift() (rise float64, found bool) {
	type point struct {
		record *Record
		share  float64
	}
	var points []point
	for _, c := range st.cases {
		for _, col := range c.analyse(measure{metric: metricTime}).columns {
			if col.N < 3 || col.Median <= 0 {
				continue
			}
			for i, run := range col.runs {
				points = append(points, point{c.find(col.policy).run(run), col.values[i] / col.Median})
			}
		}
	}
	slices.SortStableFunc(points, func(a, b point) int { return a.record.Started.Compare(b.record.Started) })
	shares := make([]float64, len(points))
	for i, p := range points {
		shares[i] = p.share
	}
	return stats.Drift(shares)
}

// run finds the good record of a run that is known to have one.
func (cl *cell) run(run int) *Record {
	i, _ := slices.BinarySearchFunc(cl.good, run, func(r *Record, run int) int { return r.Run - run })
	return cl.good[i]
}
