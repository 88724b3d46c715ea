package results

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/placebench/results/internal/analysis"
)

// prose is the text report on one line, so that a phrase is found wherever it wraps.
func prose(t *testing.T, from writer) string {
	t.Helper()
	return strings.Join(strings.Fields(written(t, from, "text")), " ")
}

func TestClaimsThatShareATextAreToldApart(t *testing.T) {
	claims := []Claim{
		{Text: "more", Metric: "blocks", Policy: "hard", Node: "small", Direction: "higher"},
		{Text: "more", Metric: "blocks", Policy: "hard", Node: "large", Direction: "higher"},
		{Text: "alone", Metric: "time", Policy: "wbrd", Direction: "lower"},
	}
	got := prose(t, plan{runs: 1}.set().each("", func(r *Record) { r.Experiment.Claims = claims }))
	for _, want := range []string{"more (small) higher", "more (large) higher", "alone lower"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}

func TestClaimVerdicts(t *testing.T) {
	// hard takes about 45 s, wbrd 60 and default 80; wbrd's locality is default's.
	for _, c := range []struct {
		claim Claim
		runs  int
		want  string
	}{
		{Claim{Metric: "time", Policy: "hard", Change: new(-50.0)}, 10, analysis.Reproduced},
		{Claim{Metric: "time", Policy: "hard", Change: new(-77.6)}, 10, analysis.SameDirection},
		{Claim{Metric: "time", Policy: "hard", Change: new(-10.0)}, 10, analysis.SameDirection},
		{Claim{Metric: "time", Policy: "hard", Change: new(44.0)}, 10, analysis.Contradicted},
		{Claim{Metric: "time", Policy: "hard", Change: new(-44.0)}, 4, analysis.NotShown},
		{Claim{Metric: "time", Policy: "default", Against: "hard", Change: new(78.0)}, 10, analysis.Reproduced},
		{Claim{Metric: "time", Policy: "hard", Against: "wbrd", Direction: "lower"}, 10, analysis.Reproduced},
		{Claim{Metric: "time", Policy: "wbrd", Against: "hard", Direction: "lower"}, 10, analysis.Contradicted},
		{Claim{Metric: "min_racks", Policy: "hard", Direction: "higher"}, 10, analysis.NotShown},
		{Claim{Metric: "policy_time", Policy: "hard", Change: new(50.0)}, 10, analysis.SameDirection},
		{Claim{Metric: "time", Policy: "hard", Value: new(47.0)}, 10, analysis.Reproduced},
		{Claim{Metric: "time", Policy: "hard", Value: new(47.0)}, 1, analysis.NotShown},
		{Claim{Metric: "time", Policy: "hard", Value: new(60.0)}, 10, analysis.Contradicted},
		{Claim{Metric: "blocks", Node: "large-1", Policy: "hard", Value: new(18.0)}, 10, analysis.Reproduced},
		{Claim{Metric: "blocks", Node: "small", Policy: "hard", Direction: "lower"}, 10, analysis.Reproduced},
		{Claim{Metric: "time", Policy: "hard", AtLeast: new(-50.0), AtMost: new(-40.0)}, 10, analysis.Reproduced},
		{Claim{Metric: "time", Policy: "hard", AtLeast: new(-50.0)}, 1, analysis.NotShown},
		{Claim{Metric: "time", Policy: "hard", AtMost: new(-44.0)}, 10, analysis.NotShown},
		{Claim{Metric: "time", Policy: "hard", AtMost: new(-50.0)}, 10, analysis.Contradicted},
		{Claim{Metric: "absent", Policy: "hard", Direction: "lower"}, 10, analysis.NotShown},
		{Claim{Metric: "time", Case: "users=2", Policy: "hard", Direction: "lower"}, 10, analysis.NotShown},
		{Claim{Metric: "time", Case: "link=100", Policy: "hard", Direction: "lower"}, 10, analysis.NotShown},
		{Claim{Metric: "time", Case: "users=25 link=100 Mbps", Policy: "hard", Direction: "lower"}, 10, analysis.Reproduced},
	} {
		set := plan{cases: []string{"link=100 Mbps users=25"}, runs: c.runs}.set()
		st, err := set.each("", func(r *Record) { r.Experiment.Claims = []Claim{c.claim} }).study()
		if err != nil {
			t.Fatal(err)
		}
		if got := st.JudgeClaims(); len(got) != 1 || got[0].Verdict != c.want {
			t.Errorf("with %d runs, got %+v, want %s", c.runs, got, c.want)
		}
	}
}

func TestWarningsComeOnlyWithTheirCause(t *testing.T) {
	for want, edit := range map[string]func(*Record){
		"Times drifted by +":   func(r *Record) { sampleOf(r, "time").Value *= 1 + 0.03*float64(r.Run) },
		"too busy":             func(r *Record) { r.Steps[0].OtherCores = 0.8 },
		"task attempts failed": func(r *Record) { r.Steps[0].Jobs[0].FailedAttempts = 1 },
		"different hosts":      func(r *Record) { r.Host.Cores += r.Run % 2 },
		"different software":   func(r *Record) { r.Versions.Java = fmt.Sprint(r.Run % 2) },
		"at least 6 trials":    func(r *Record) { r.Experiment.Runs = 12 },
		"later attempt":        func(r *Record) { r.Run, r.Attempt = (r.Run+1)/2, r.Run },
		"wbrd is its baseline": func(r *Record) {
			r.Policy = strings.Replace(r.Policy, "default", "other", 1)
		},
	} {
		if strings.Contains(prose(t, plan{runs: 10}.set()), want) {
			t.Errorf("a clean run says %q", want)
		}
		if report := prose(t, plan{runs: 10}.set().each("", edit)); !strings.Contains(report, want) {
			t.Errorf("no %q in: %s", want, report)
		}
	}
}

func TestDifferences(t *testing.T) {
	set := eventful()
	got, err := set.Differences("time", "default", "hard")
	if err != nil || len(got) != 2 || got[1].Verdict != Higher || got[1].Mean <= got[1].AgainstMean {
		t.Errorf("got %+v, %v", got, err)
	}
	_, err = set.Differences("speed", "hard", "default")
	checkError(t, err, `its metrics are ["time"`)
	_, err = set.Differences("time", "soft", "default")
	checkError(t, err, `the policies are ["default"`)
	if set.Failed() != 1 {
		t.Errorf("%d failed; a retried trial does not count, a lost one does", set.Failed())
	}
}

// BenchmarkReport reads 10,000 trials from disk and reports them.
func BenchmarkReport(b *testing.B) {
	p := plan{runs: 10, policies: []string{"a", "b", "c", "d", "e"}}
	for i := range 200 {
		p.cases = append(p.cases, fmt.Sprint("users=", i))
	}
	dir := b.TempDir()
	if err := os.Mkdir(filepath.Join(dir, trialsFolder), 0o755); err != nil {
		b.Fatal(err)
	}
	for _, r := range p.set().Records {
		data, err := json.Marshal(r)
		if err != nil {
			b.Fatal(err)
		}
		put(b, dir, fileStem(r)+".json", string(data)) // Save would wait for the disk each time
	}
	for _, format := range []string{"text", "csv", "json", "html"} {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				if err := opened(b, dir).Write(io.Discard, format); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
