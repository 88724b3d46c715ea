package fairness

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
)

// kindsAgree asks whether the policies rank alike with resident and forked tasks, and how far their effects differ.
var kindsAgree = check{
	raw: func(t trial) string {
		return fmt.Sprintf("time %.2f s, map phase %.2f s, mean map %.2f s, locality %.0f%%, workers' CPU %.1f s, other CPU %.2f cores, blocks %v",
			t.figure("time"), t.figure("map_time"), meanMap(t), t.figure("locality"), workersCPU(t), t.job().OtherCores, t.blocks())
	},
	conclude: func(trials []trial, all report) string {
		var out strings.Builder
		for _, name := range []string{"map_time", "time"} {
			fmt.Fprintf(&out, "%s, with 95%% intervals\n", name)
			for _, kind := range kinds {
				out.WriteString(describeKind(kind, all.metric(caseOf(kind), name, "")))
			}
			for _, pair := range [][2]string{{"wbrd", "default"}, {"hard", "default"}, {"hard", "wbrd"}} {
				if effects := effectsOf(trials, name, pair[0], pair[1]); len(effects[0].base) > 0 {
					points, within := gap(effects[0], effects[1])
					fmt.Fprintf(&out, "  resident less forked, %s against %s: %+.1f points %v, over %d rounds\n", pair[0], pair[1], points, within, len(effects[0].base))
				}
			}
		}
		// Under HaRD most maps are local, so they show the pace of the CPU and not of a hot node.
		var lasted [2][]float64
		for _, t := range trials {
			if t.Policy == "hard" {
				lasted[kindIndex(t)] = append(lasted[kindIndex(t)], meanMap(t))
			}
		}
		resident, forked := stat.Mean(lasted[0], nil), stat.Mean(lasted[1], nil)
		fmt.Fprintf(&out, "in step: under hard a map lasted %.2f s forked and %.2f s resident, a ratio of %.2f; links, disks and heartbeats were slowed by %.2f\n",
			forked, resident, forked/resident, slowdown)
		return out.String()
	},
}

func caseOf(kind string) string { return "tasks=" + kind }

func kindIndex(t trial) int { return slices.Index(kinds, t.Case.Values[0].Value) }

func describeKind(kind string, m metric) string {
	var out strings.Builder
	fmt.Fprintf(&out, "  %s, fastest first: %s\n", kind, strings.Join(ranking(m.Policies), ", "))
	for _, s := range m.Policies {
		fmt.Fprintf(&out, "    %s: %.1f s %v, %d runs\n", s.Policy, s.Mean, s.Interval, s.N)
	}
	for _, d := range m.Differences {
		fmt.Fprintf(&out, "    %s against %s: %+.1f%% %v\n", d.Policy, d.Against, d.Change, d.Interval)
	}
	return out.String()
}

// ranking names the policies by rising mean.
func ranking(policies []summary) (names []string) {
	for _, s := range slices.SortedFunc(slices.Values(policies), func(a, b summary) int { return cmp.Compare(a.Mean, b.Mean) }) {
		names = append(names, s.Policy)
	}
	return names
}

// effectsOf has an effect for each kind, over the rounds in which both ran both policies.
func effectsOf(trials []trial, name, policy, base string) (effects [2]effect) {
	type key struct {
		run, kind int
		policy    string
	}
	figures, last := map[key]float64{}, 0
	for _, t := range trials {
		figures[key{t.Run, kindIndex(t), t.Policy}], last = t.figure(name), max(last, t.Run)
	}
	for run := 1; run <= last; run++ {
		round := []float64{figures[key{run, 0, policy}], figures[key{run, 0, base}], figures[key{run, 1, policy}], figures[key{run, 1, base}]}
		if slices.Contains(round, 0) {
			continue
		}
		for i, e := range effects {
			effects[i] = effect{append(e.policy, round[2*i]), append(e.base, round[2*i+1])}
		}
	}
	return effects
}

func meanMap(t trial) float64 {
	var seconds []float64
	for _, m := range t.maps() {
		seconds = append(seconds, m.End-m.Start)
	}
	return stat.Mean(seconds, nil)
}

func workersCPU(t trial) (seconds float64) {
	for _, u := range t.job().Usage {
		seconds += u.Series[len(u.Series)-1].CPUSeconds
	}
	return seconds
}
