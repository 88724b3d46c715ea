package stats

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func inRounds(values []float64) Sample {
	s := Sample{Values: values}
	for i := range values {
		s.Rounds = append(s.Rounds, i+1)
	}
	return s
}

func matched(a, b []float64) Matched { return Match(inRounds(a), inRounds(b)) }

func TestPairsAgainstSciPy(t *testing.T) {
	data, err := os.ReadFile("testdata/scipy-paired.json")
	if err != nil {
		t.Fatal(err)
	}
	var reference struct {
		Cases []struct {
			Name               string
			A, B               []float64
			P                  float64
			Change, Difference Interval
		}
	}
	if err := json.Unmarshal(data, &reference); err != nil || len(reference.Cases) == 0 {
		t.Fatalf("no reference values: %v", err)
	}
	for _, want := range reference.Cases {
		t.Run(want.Name, func(t *testing.T) {
			m := matched(want.A, want.B)
			p, _ := signedRank(m.differences())
			checkNear(t, "p", p, want.P)
			checkNear(t, "low change", m.ChangeInterval(Alpha).Low, want.Change.Low)
			checkNear(t, "high change", m.ChangeInterval(Alpha).High, want.Change.High)
			checkNear(t, "low difference", m.DifferenceInterval(Alpha).Low, want.Difference.Low)
			checkNear(t, "high difference", m.DifferenceInterval(Alpha).High, want.Difference.High)
		})
	}
}

// shape gives a trial's value from its round's mood, and from how far through the experiment it ran.
type shape struct {
	name  string
	value func(mood, progress float64) float64
}

func shapes(random *rand.Rand) []shape {
	return []shape{
		{"normal", func(_, _ float64) float64 { return 100 + 10*random.NormFloat64() }},
		{"skewed", func(_, _ float64) float64 { return 50 + 20*random.ExpFloat64() }},
		{"tied", func(_, _ float64) float64 { return float64(2 + random.IntN(4)) }},
		{"moody", func(mood, _ float64) float64 { return 100 * math.Exp(0.2*mood+0.05*random.NormFloat64()) }},
		{"drifting", func(_, progress float64) float64 { return 100 + 50*progress + random.NormFloat64() }},
	}
}

// experiment runs identical policies in rounds, each round in a random order.
func (s shape) experiment(random *rand.Rand, policies, runs int) [][]float64 {
	values := make([][]float64, policies)
	for run := range runs {
		mood := random.NormFloat64()
		for turn, policy := range random.Perm(policies) {
			values[policy] = append(values[policy], s.value(mood, float64(run*policies+turn)/float64(runs*policies)))
		}
	}
	return values
}

func decideAll(values [][]float64) []Decision {
	var family []Test
	for i, base := range values {
		for _, a := range values[i+1:] {
			family = append(family, matched(a, base).Test(len(values)*(len(values)-1)/2))
		}
	}
	return Decide(family, Alpha)
}

func anyShown(family []Decision) bool {
	return slices.ContainsFunc(family, func(d Decision) bool { return d.Shift != 0 })
}

// share is how often something happens in so many tries.
func share(tries int, happens func() bool) float64 {
	n := 0
	for range tries {
		if happens() {
			n++
		}
	}
	return float64(n) / float64(tries)
}

func TestIdenticalPoliciesRarelyRaiseAnAlarm(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, s := range shapes(random) {
		var highest float64
		for _, size := range []struct{ policies, runs int }{{2, 4}, {2, 7}, {2, 10}, {2, 30}, {3, 5}, {3, 10}} {
			rate := share(3000, func() bool { return anyShown(decideAll(s.experiment(random, size.policies, size.runs))) })
			t.Logf("%s, %d policies, %d runs: %.1f%% false alarms", s.name, size.policies, size.runs, 100*rate)
			highest = max(highest, rate)
		}
		if highest > Alpha || highest == 0 {
			t.Errorf("%s: false alarms at a rate of up to %v", s.name, highest)
		}
	}
}

func times(factor float64, xs []float64) []float64 {
	out := slices.Clone(xs)
	for i := range out {
		out[i] *= factor
	}
	return out
}

func TestPairedIntervalsCoverTheTruth(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, s := range shapes(random) {
		for _, c := range []struct{ runs, lost int }{{5, 0}, {10, 0}, {10, 2}} {
			rate := share(2000, func() bool {
				values := s.experiment(random, 2, c.runs)
				a := inRounds(times(0.6, values[0]))
				for range c.lost {
					i := random.IntN(len(a.Rounds))
					a.Rounds, a.Values = slices.Delete(a.Rounds, i, i+1), slices.Delete(a.Values, i, i+1)
				}
				i := Match(a, inRounds(values[1])).ChangeInterval(Alpha)
				return i == nil || (Interval{i.Low - 1e-9, i.High + 1e-9}).Contains(-40)
			})
			t.Logf("%s, %d runs, %d lost: %.1f%% covered", s.name, c.runs, c.lost, 100*rate)
			if rate < 0.93 || rate > 0.97 && c.lost == 0 {
				t.Errorf("%s, %d runs, %d lost: covered at a rate of %v", s.name, c.runs, c.lost, rate)
			}
		}
	}
}

func TestRoundsShowWhatTheHostsMoodHides(t *testing.T) {
	base := []float64{50, 90, 62, 75, 110, 58, 83, 99, 68, 120}
	a := times(0.97, base)
	if p := MannWhitney(a, base).P; p < 0.5 {
		t.Fatalf("the samples should overlap, but p is %v", p)
	}
	if d := decideAll([][]float64{base, a, base}); d[0].Shift != -1 || d[1].Shift != 0 || d[2].Shift != 1 {
		t.Errorf("got %+v", d)
	}
}

func TestSamplesThatLieApartGetAVerdictFromFiveRunsOn(t *testing.T) {
	for runs := 5; runs <= 12; runs++ {
		base := draw(runs, func() float64 { return 100 })
		for _, d := range decideAll([][]float64{base, times(0.5, base), times(0.2, base)}) {
			if d.Shift != -1 {
				t.Errorf("%d runs: %+v", runs, d)
			}
		}
	}
}

func TestTheRunsAdvisedShowTheChangeFourTimesInFive(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, s := range shapes(random)[:4] {
		if s.name == "tied" {
			continue // Scaling one side would break its ties.
		}
		// A long pilot keeps chance out of the SD. RunsToShow never advises fewer, so ask the formula.
		pilot := s.experiment(random, 2, 5000)
		m := matched(times(0.9, pilot[0]), pilot[1])
		interval := m.DifferenceInterval(Alpha)
		sd := (interval.High - interval.Low) / 2 / critical(4999, Alpha) * math.Sqrt(5000)
		runs := runsToShow(0.1*Summarize(pilot[1]).Mean/sd, Alpha/2, RoundsToPair(1), 1)
		rate := share(300, func() bool {
			values := s.experiment(random, 2, runs)
			return anyShown(decideAll([][]float64{values[1], times(0.9, values[0])}))
		})
		t.Logf("%s: %d runs showed it %.0f%% of the time", s.name, runs, 100*rate)
		if rate < 0.75 {
			t.Errorf("%s: %d runs showed it at a rate of %v", s.name, runs, rate)
		}
	}
	// Differences with an SD of 10 need 43 rounds to show 5: a paired t-test at 2.5% needs 41.
	d := 10 * math.Sqrt(0.75)
	if got := matched([]float64{100 + d, 100 - d, 100 + d, 100 - d}, []float64{100, 100, 100, 100}).RunsToShow(5, 1); got != 43 {
		t.Errorf("%d runs", got)
	}
}

func TestShiftCaughtIsCaughtFourTimesInFive(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, d := range []design{{5, 5, 0.02}, {7, 7, 0.04}, {10, 8, 0.002}, {30, 30, 0.02}} {
		shift := ShiftCaught(d.n1, d.n2, d.level)
		rate := share(1500, func() bool {
			return MannWhitney(draw(d.n1, func() float64 { return shift + random.NormFloat64() }), draw(d.n2, random.NormFloat64)).P < d.level
		})
		if math.Abs(rate-power) > 0.04 {
			t.Errorf("%+v: a shift of %.2f was caught at a rate of %v", d, shift, rate)
		}
	}
	if shift := ShiftCaught(3, 3, Alpha); !math.IsInf(shift, 1) {
		t.Errorf("three runs catch %v", shift)
	}
}

func TestMatchedProperties(t *testing.T) {
	sample := rapid.SliceOfN(rapid.Map(rapid.IntRange(0, 20), func(i int) float64 { return float64(i) }), 1, 30)
	rapid.Check(t, func(t *rapid.T) {
		a, b := sample.Draw(t, "a"), sample.Draw(t, "b")
		there, back := matched(a, b).Test(1), matched(b, a).Test(1)
		if math.Abs(there.P-back.P) > 1e-9 || there.P < Alpha && there.Shift != -back.Shift || !(there.P > 0 && there.P <= 1) {
			t.Fatalf("a against b is %+v, b against a is %+v", there, back)
		}
		change, _ := Change(Summarize(a), Summarize(b))
		if i := matched(a, b).ChangeInterval(Alpha); i != nil && (i.Low < -100 || !(Interval{i.Low - 1e-6, i.High + 1e-6}).Contains(change)) {
			t.Fatalf("the change %v has the interval %v", change, i)
		}
	})
}
