package harness

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/placebench/internal/catalog"
	"example.com/placebench/internal/suggest"
)

const hadoopPolicy = "default"

var javaClassName = regexp.MustCompile(`^[\pL_$][\pL\pN_$]*(\.[\pL_$][\pL\pN_$]*)*$`)

func policyChoices(fits func(catalog.Policy) bool) []string {
	var names []string
	for _, p := range catalog.Policies {
		if fits(p) {
			names = append(names, p.Name)
		}
	}
	return names
}

func (k *validator) policies(given []Policy, site clusterFacts) []Policy {
	const path keyPath = "policies"
	if !k.given(len(given) > 0, "", "policies") || !k.require(len(given) <= maxPolicies, path, "%d policies are over the limit of %d", len(given), maxPolicies) {
		return nil
	}
	var policies []Policy
	seen := map[string]bool{}
	for i, p := range given {
		p = k.policy(path.Index(i), p)
		k.policyOptions(path.Index(i).Key("options"), p, site)
		if p.Name != "" && seen[strings.ToLower(p.Name)] {
			k.addf(path.Index(i), "%q is listed twice; give each its own name, as in {name: other, deletion: hard}", p.Name)
		}
		seen[strings.ToLower(p.Name)] = true
		policies = append(policies, p)
	}
	return policies
}

func (k *validator) policy(path keyPath, p Policy) Policy {
	own := p.Source != "" || p.Jar != "" || p.Class != ""
	if !own && p.Placement == "" && p.Deletion == "" && p.Scheduling == "" {
		return k.policyByName(path, p)
	}
	p.Placement = k.policyPart(path, "placement", p.Placement, func(b catalog.Policy) bool { return b.Places })
	p.Deletion = k.policyPart(path, "deletion", p.Deletion, func(b catalog.Policy) bool { return b.Deletes })
	p.Scheduling = k.policyPart(path, "scheduling", p.Scheduling, func(b catalog.Policy) bool { return b.Schedules })
	k.oneRebalancer(path, p)
	if own {
		p = k.ownPolicy(path, p)
	} else {
		p.Placement, p.Deletion = cmp.Or(p.Placement, hadoopPolicy), cmp.Or(p.Deletion, hadoopPolicy)
		p.Name = cmp.Or(p.Name, combinedName(p))
	}
	// A table that says "hard" must mean hard.
	if builtin, taken := catalog.Find(catalog.Policies, p.Name); taken {
		k.require(!own && combinedName(p) == builtin.Name, path.Key("name"),
			"%q is a built-in policy, and this one differs from it; choose another name, and combine built-in ones as {placement: nsbps, deletion: hard}", p.Name)
		p.Name = builtin.Name
	}
	k.oneLine(path.Key("name"), p.Name)
	return p
}

func (k *validator) policyByName(path keyPath, p Policy) Policy {
	builtin, ok := catalog.Find(catalog.Policies, p.Name)
	switch {
	case ok:
		p.Name, p.Placement, p.Deletion = builtin.Name, hadoopPolicy, hadoopPolicy
		if builtin.Places {
			p.Placement = builtin.Name
		}
		if builtin.Deletes {
			p.Deletion = builtin.Name
		}
		if builtin.Schedules {
			p.Scheduling = builtin.Name
		}
	case p.Name == "":
		k.addf(path.Key("name"), "a policy needs a name, a placement, a deletion, a source or a jar")
	default:
		k.addf(path.Key("name"), "unknown policy %q; %s", p.Name, suggest.Hint(p.Name, catalog.Names(catalog.Policies)))
	}
	return p
}

func (k *validator) policyPart(path keyPath, role, name string, fits func(catalog.Policy) bool) string {
	builtin, ok := catalog.Find(catalog.Policies, name)
	if name != "" && (!ok || !fits(builtin)) {
		k.addf(path.Key(role), "%q is not a %s policy; %s", name, role, suggest.Hint(name, policyChoices(fits)))
	}
	return cmp.Or(builtin.Name, name)
}

func (k *validator) oneRebalancer(path keyPath, p Policy) {
	places, _ := catalog.Find(catalog.Policies, p.Placement)
	deletes, _ := catalog.Find(catalog.Policies, p.Deletion)
	k.require(places.Rebalancer == "" || deletes.Rebalancer == "" || places.Name == deletes.Name, path.Key("deletion"),
		"%s and %s would both answer a rebalance step; keep one of them", places.Name, deletes.Name)
}

// combinedName is like "nsbps+hard", and leaves out a part that is Hadoop's own.
func combinedName(p Policy) string {
	parts := slices.DeleteFunc([]string{p.Placement, p.Deletion, cmp.Or(p.Scheduling, hadoopPolicy)}, func(name string) bool { return name == hadoopPolicy })
	return cmp.Or(strings.Join(slices.Compact(parts), "+"), hadoopPolicy)
}

func (k *validator) ownPolicy(path keyPath, p Policy) Policy {
	if p.Source != "" {
		k.require(p.Jar == "" && p.Class == "", path.Key("source"), "give either source, or jar and class")
		k.require(p.Placement == "" || p.Deletion == "", path.Key("source"), "with both placement and deletion built in, the source would decide nothing; drop one")
		p.Name = cmp.Or(p.Name, strings.TrimSuffix(filepath.Base(p.Source), filepath.Ext(p.Source)))
		p.Source = k.userFile(path.Key("source"), p.Source)
		return p
	}
	k.require(p.Placement == "", path.Key("placement"), "a jar's class does the placing; it combines only with a deletion")
	if k.given(p.Jar != "", path, "jar") {
		p.Jar = k.userFile(path.Key("jar"), p.Jar)
	}
	if k.given(p.Class != "", path, "class") {
		k.className(path.Key("class"), p.Class)
	}
	p.Name = cmp.Or(p.Name, p.Class[strings.LastIndex(p.Class, ".")+1:], "jar")
	return p
}

func (k *validator) className(path keyPath, class string) {
	k.require(javaClassName.MatchString(class), path, "%q is not a Java class name such as org.example.Mine", class)
}
