package analysis

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/phrase"
)

// engineText names where a trial ran. It is empty for a simulated one.
func engineText(r *record.Record) string {
	if r.Host.EngineID == "" {
		return ""
	}
	var names []string
	for _, h := range append([]record.Host{r.Host}, r.Swarm...) {
		names = append(names, fmt.Sprintf("%s (%s, id %s)", cmp.Or(h.Endpoint, "the usual one"), phrase.Count(h.Cores, "core"), h.EngineID))
	}
	if len(names) > 1 {
		return "a swarm of " + phrase.Listed(names)
	}
	return names[0]
}

// runsByEngine returns the runs that have a good trial on each engine.
func (st *Study) runsByEngine() map[string]map[int]bool {
	runs := map[string]map[int]bool{}
	for _, cl := range st.Cells() {
		for _, r := range cl.Good {
			engine := engineText(r)
			if runs[engine] == nil {
				runs[engine] = map[int]bool{}
			}
			runs[engine][r.Run] = true
		}
	}
	return runs
}

// EngineLines say which engine ran which rounds, unless it was one for all.
func (st *Study) EngineLines() []string {
	byEngine := st.runsByEngine()
	swarm := slices.ContainsFunc(st.records, func(r record.Record) bool { return len(r.Swarm) > 0 })
	if len(byEngine) < 2 && !swarm {
		return nil
	}
	var lines []string
	for _, engine := range slices.Sorted(maps.Keys(byEngine)) {
		lines = append(lines, fmt.Sprintf("Engine of %s: %s.", runsText(byEngine[engine]), engine))
	}
	return lines
}

// splitRounds returns the runs whose trials did not all meet the same engine.
func (st *Study) splitRounds() map[int]bool {
	seen, split := map[int]bool{}, map[int]bool{}
	for _, runs := range st.runsByEngine() {
		for run := range runs {
			if seen[run] {
				split[run] = true
			}
			seen[run] = true
		}
	}
	return split
}

func runsText(runs map[int]bool) string {
	var numbers []string
	for _, run := range slices.Sorted(maps.Keys(runs)) {
		numbers = append(numbers, strconv.Itoa(run))
	}
	if len(numbers) == 1 {
		return "run " + numbers[0]
	}
	return "runs " + phrase.Listed(numbers)
}
