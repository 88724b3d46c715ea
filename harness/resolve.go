package harness

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"example.com/placebench/internal/yamlfile"
)

const (
	defaultName = "experiment"
	defaultRuns = 10
	defaultSeed = 1
)

// provenance says where an experiment was written. It is zero for one built in Go.
type provenance struct {
	// dir is what relative paths start from.
	dir   string
	head  yamlfile.Origins
	cases []yamlfile.Origins
	// inheritedClaims says that the claims were written for another scale,
	// which may have cases and nodes that this one lacks.
	inheritedClaims bool
}

// resolve checks the experiment and fills in every default. The result has one
// or more complete Cases; its own Cluster, Policies and Steps are empty, as
// they can differ by case. Resolving it again changes nothing.
func (e Experiment) resolve() (Experiment, error) {
	errs := new(InputError)
	resolved := e.resolveFrom(provenance{}, errs)
	if err := errs.orNil(); err != nil {
		return Experiment{}, err
	}
	return resolved, nil
}

func (e Experiment) resolveFrom(from provenance, errs *InputError) Experiment {
	out := Experiment{
		Name: cmp.Or(e.Name, defaultName), Description: e.Description, Scale: e.Scale,
		Runs: cmp.Or(e.Runs, defaultRuns), Seed: cmp.Or(e.Seed, defaultSeed),
	}
	head := validator{origins: from.head}
	head.oneLine("name", out.Name)
	runsValid := head.between("runs", out.Runs, maxRuns)
	if len(e.Cases) > maxCases {
		head.addf("matrix", "%d cases are over the limit of %d", len(e.Cases), maxCases)
	} else {
		out.Cases = e.resolveCases(from, errs)
		head.distinctCases(out.Cases)
		out.Claims = head.claims(e.Claims, out.Cases, from.inheritedClaims)
		if n := out.trialCount(); runsValid && n > maxTrials {
			head.addf("runs", "runs, cases and policies make %d trials, over the limit of %d", n, maxTrials)
		}
	}
	errs.add("", head.problems)
	return out
}

func (e Experiment) resolveCases(from provenance, errs *InputError) []Case {
	cases := slices.Clone(e.Cases)
	if len(cases) == 0 {
		cases = []Case{{}}
	}
	errs.cases = len(cases)
	sizes := map[string]pathSize{}
	for i, c := range cases {
		k := validator{dir: from.dir, sizes: sizes}
		if i < len(from.cases) {
			k.origins = from.cases[i]
		}
		c = e.inherit(c)
		var site clusterFacts
		c.Cluster, site = k.cluster(c.Cluster, c.needsYARN())
		c.Policies = k.policies(c.Policies, site)
		c.Steps = k.steps(c.Steps, site)
		k.coverRules(c)
		c.Cluster = noticingLosses(c.Cluster, c.Steps)
		cases[i] = c
		if first := cases[0]; !slices.Equal(c.policyNames(), first.policyNames()) {
			k.addf("policies", "every case must list the same policy names, and case %s has %s; give a policy that varies one name for all cases",
				first.name(), strings.Join(first.policyNames(), ", "))
		}
		errs.add(c.name(), k.problems)
	}
	return cases
}

// inherit fills what the case leaves unset from the experiment.
func (e Experiment) inherit(c Case) Case {
	own, shared := &c.Cluster, e.Cluster
	own.BlockSize = cmp.Or(own.BlockSize, shared.BlockSize)
	own.TaskMemory = cmp.Or(own.TaskMemory, shared.TaskMemory)
	own.Storage = cmp.Or(own.Storage, shared.Storage)
	own.Tuning = cmp.Or(own.Tuning, shared.Tuning)
	own.CoresPerVCore = cmp.Or(own.CoresPerVCore, shared.CoresPerVCore)
	if len(own.Nodes) == 0 {
		own.Nodes = shared.Nodes
	}
	if len(shared.Hadoop) > 0 {
		properties := maps.Clone(shared.Hadoop)
		maps.Copy(properties, own.Hadoop)
		own.Hadoop = properties
	}
	if len(c.Policies) == 0 {
		c.Policies = e.Policies
	}
	if len(c.Steps) == 0 {
		c.Steps = e.Steps
	}
	return c
}

func (k *validator) distinctCases(cases []Case) {
	seen := map[string]bool{}
	for _, c := range cases {
		if k.oneLine("matrix", c.name()) && seen[c.name()] {
			k.addf("matrix", "two cases are named %q; give each its own Values", c.name())
		}
		seen[c.name()] = true
	}
}
