package harness

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/placebench/internal/catalog"
	"example.com/placebench/internal/suggest"
	"example.com/placebench/internal/yamlfile"
	"example.com/placebench/units"
	"example.com/placebench/workloads"
)

const (
	defaultReplication = 3
	defaultTrafficFor  = units.Duration(time.Hour)
	ownDataName        = "data"
	lineitemDataset    = "lineitem"
	// lineitemBytes is a little under the table's size at scale factor 1.
	lineitemBytes = 690 * units.MiB
)

// stepValidator follows a case's steps in order, with the data that exists at each.
type stepValidator struct {
	*validator
	site   clusterFacts
	stored []storedData
	// dataUnknown says that a step that may have made data could not be read.
	dataUnknown, overflowed bool
	// The names that steps chose for themselves, which a default name avoids.
	chosenData, chosenJobs []string
	jobs                   []string
	// absent are the nodes that are lost or yet to join, and joined the groups that have.
	absent map[string]bool
	joined []string
}

func (k *validator) steps(given []Step, site clusterFacts) []Step {
	const path keyPath = "steps"
	if !k.given(len(given) > 0, "", "steps") || !k.require(len(given) <= maxSteps, path, "%d steps are over the limit of %d", len(given), maxSteps) {
		return nil
	}
	s := stepValidator{validator: k, site: site}
	s.holdBack(lateGroups(given))
	for _, step := range given {
		if step.Load != nil {
			s.chosenData = append(s.chosenData, step.Load.Name)
		}
		if step.Run != nil {
			s.chosenJobs = append(s.chosenJobs, step.Run.Name)
		}
		if step.Rebalance != nil {
			s.chosenJobs = append(s.chosenJobs, step.Rebalance.Name)
		}
	}
	steps := make([]Step, len(given))
	for i, step := range given {
		steps[i] = s.step(path.Index(i), step)
	}
	return steps
}

func (s *stepValidator) step(path keyPath, step Step) Step {
	switch kinds := yamlfile.SetKeys(step); {
	case len(kinds) > 1:
		s.addf(path, `a step does one thing, and this has %s; start each with its own "- "`, strings.Join(kinds, " and "))
	case step.Load != nil:
		return Step{Load: s.load(path.Key("load"), *step.Load)}
	case step.Replicate != nil:
		return Step{Replicate: s.replicate(path.Key("replicate"), *step.Replicate)}
	case step.Traffic != nil:
		return Step{Traffic: s.traffic(path.Key("traffic"), *step.Traffic)}
	case step.Run != nil:
		return Step{Run: s.job(path.Key("run"), *step.Run)}
	case step.Read != nil:
		return Step{Read: s.read(path.Key("read"), *step.Read)}
	case step.Rebalance != nil:
		return Step{Rebalance: s.rebalance(path.Key("rebalance"), *step.Rebalance)}
	case step.Join != "":
		return Step{Join: s.join(path.Key("join"), step.Join)}
	case step.Kill != "":
		return Step{Kill: s.kill(path.Key("kill"), step.Kill)}
	case step.Cover != nil:
		return Step{Cover: s.cover(path.Key("cover"), *step.Cover)}
	case !s.origins.Flawed(path):
		s.addf(path, "a step needs one of load, replicate, read, rebalance, join, kill, traffic and run")
	}
	s.dataUnknown = true
	return Step{}
}

func (s *stepValidator) load(path keyPath, l workloads.Load) *workloads.Load {
	data := storedData{path: path}
	if l.From != "" {
		for _, key := range yamlfile.SetKeys(l) {
			s.require(slices.Contains([]string{"from", "name", "replication", "record", "offsets"}, key), path.Key(key), "your own data is loaded as it is, so %s does not go with from", key)
		}
		l.From, data.bytes = s.userData(path.Key("from"), l.From)
		data.own = true
	} else if s.require(l.Dataset != "", path.Key("dataset"), "a load needs a dataset to generate, or from with your own file") {
		l = s.generated(path, l, &data)
	}
	l.Name = s.uniqueName(path.Key("name"), l.Name, cmp.Or(l.Dataset, ownDataName), s.dataNames(), slices.Concat(s.chosenData, s.chosenJobs))
	l.Replication, data.factor = s.replication(path.Key("replication"), l.Replication)
	data.name, data.files = l.Name, l.Files
	l = s.records(path, l, &data)
	s.store(data)
	return &l
}

func (s *stepValidator) generated(path keyPath, l workloads.Load, data *storedData) workloads.Load {
	generator, known := catalog.Find(catalog.Datasets, l.Dataset)
	if !s.require(known, path.Key("dataset"), "unknown dataset %q; %s", l.Dataset, suggest.Hint(l.Dataset, catalog.Names(catalog.Datasets))) {
		s.dataUnknown = true
		return l
	}
	l.Dataset, data.kind, l.Files = generator.Name, generator.Name, cmp.Or(l.Files, 1)
	filesValid := s.between(path.Key("files"), l.Files, maxFiles)
	if generator.Name == lineitemDataset {
		const largest = float64(maxSize / lineitemBytes)
		if s.require(l.Size == 0, path.Key("size"), "lineitem is sized by scale_factor; 1 is about 725MiB") &&
			s.given(l.ScaleFactor != 0, path, "scale_factor") &&
			s.require(l.ScaleFactor > 0 && l.ScaleFactor <= largest, path.Key("scale_factor"), "must be above 0 and at most %.0f", largest) {
			data.bytes = l.ScaleFactor * float64(lineitemBytes)
		}
		return l
	}
	s.require(l.ScaleFactor == 0, path.Key("scale_factor"), "only lineitem has a scale_factor; %s takes a size", l.Dataset)
	if !s.given(l.Size != 0, path, "size") || !s.size(path.Key("size"), l.Size) {
		return l
	}
	data.bytes = float64(l.Size)
	if filesValid {
		s.divisible(path.Key("size"), generator, l.Size, l.Files)
	}
	return l
}

// uniqueName checks a chosen name, or else makes one: base, base-2, base-3.
func (s *stepValidator) uniqueName(path keyPath, chosen, base string, taken, reserved []string) string {
	if chosen != "" {
		if s.folderName(path, chosen) {
			s.require(!slices.Contains(taken, chosen), path, "an earlier step is already named %q", chosen)
		}
		return chosen
	}
	avoid := map[string]bool{}
	for _, name := range slices.Concat(taken, reserved) {
		avoid[name] = true
	}
	name := base
	for n := 2; avoid[name]; n++ {
		name = fmt.Sprintf("%s-%d", base, n)
	}
	return name
}

// replication returns the factor with its default, and again if it is valid, else 0.
func (s *stepValidator) replication(path keyPath, factor int) (filled, valid int) {
	nodes := cmp.Or(s.site.nodes, maxNodes)
	factor = cmp.Or(factor, min(defaultReplication, nodes))
	if s.require(factor > 0, path, "must be 1 or more, not %d", factor) &&
		s.require(factor <= nodes, path, "a factor of %d needs as many nodes, and the cluster has %d", factor, nodes) {
		return factor, factor
	}
	return factor, 0
}

func (s *stepValidator) replicate(path keyPath, r workloads.Replicate) *workloads.Replicate {
	factor := 0
	if s.given(r.Factor != 0, path, "factor") {
		_, factor = s.replication(path.Key("factor"), r.Factor)
	}
	if data := s.find(path.Key("dataset"), r.Dataset); data != nil {
		r.Dataset, data.factor = data.name, factor
		s.checkRoom(path, s.stored)
	}
	return &r
}

func (s *stepValidator) traffic(path keyPath, t workloads.Traffic) *workloads.Traffic {
	if len(t.Nodes) == 0 {
		s.require(t.Rate == 0 && t.On == 0 && t.Off == 0 && t.For == 0, path.Key("nodes"), "name the nodes to load; to stop the load, write traffic: {}")
		return &workloads.Traffic{}
	}
	for i, name := range t.Nodes {
		switch groups := s.site.spec.Nodes; {
		case !s.site.namesKnown:
		case groupsNamedBy(name, groups) == 0:
			s.addf(path.Key("nodes").Index(i), "no node or group is named %q; %s", name, suggest.Hint(name, nodeChoices(groups)))
		case groupsNamedBy(name, groups) > 1:
			s.addf(path.Key("nodes").Index(i), "%q names both a group and a node of another group; rename one", name)
		}
	}
	s.given(t.Rate != 0, path, "rate")
	s.notNegative(path.Key("rate"), int64(t.Rate))
	s.notNegative(path.Key("on"), int64(t.On))
	s.notNegative(path.Key("off"), int64(t.Off))
	s.notNegative(path.Key("for"), int64(t.For))
	s.require(t.On != 0 || t.Off == 0, path.Key("on"), "off needs on as well")
	s.require(t.Off != 0 || t.On == 0, path.Key("off"), "on needs off as well")
	t.For = cmp.Or(t.For, defaultTrafficFor)
	return &t
}
