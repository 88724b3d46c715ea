package experiment

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/placebench/harness/internal/check"
	"example.com/placebench/internal/record"
	"example.com/placebench/internal/suggest"
)

// claims checks each claim. An inherited one that is about a case, policy or
// node that these cases lack is left out; at its own scale that is an error.
func (k *validator) claims(given []record.Claim, cases []Case, inherited bool) []record.Claim {
	var claims []record.Claim
	for i, c := range given {
		path := check.Path("claims").Index(i)
		c.Direction = strings.ToLower(c.Direction)
		k.claimForm(path, c)
		subject := newValidator(k.Origins)
		c = subject.claimSubject(path, c, cases)
		if inherited && len(subject.Problems) > 0 {
			continue
		}
		k.Problems = append(k.Problems, subject.Problems...)
		claims = append(claims, c)
	}
	return claims
}

func (k *validator) claimForm(path check.Path, c record.Claim) {
	k.Given(c.Text != "", path, "text")
	k.Given(c.Metric != "", path, "metric")
	k.Given(c.Policy != "", path, "policy")
	kinds := 0
	if c.Direction != "" || k.Origins.Unread(path.Key("direction")) {
		kinds++
		k.Require(c.Direction == "lower" || c.Direction == "higher", path.Key("direction"), "must be lower or higher, not %q", c.Direction)
	}
	for _, number := range []*float64{c.Change, c.Value} {
		if number != nil {
			kinds++
			k.Require(!math.IsNaN(*number) && !math.IsInf(*number, 0), path, "%v is not a figure that can be claimed", *number)
		}
	}
	if c.AtLeast != nil || c.AtMost != nil {
		kinds++
		low, high := *cmp.Or(c.AtLeast, c.AtMost), *cmp.Or(c.AtMost, c.AtLeast)
		k.Require(low <= high && !math.IsInf(high-low, 0) && !math.IsInf(low, 0), path, "at_least and at_most must be figures, with at_least the lower; a saving is negative")
	}
	k.Require(kinds == 1, path, "a claim has exactly one of change, direction and value, or else at_least and at_most")
}

// claimSubject checks that what the claim is about exists.
func (k *validator) claimSubject(path check.Path, c record.Claim, cases []Case) record.Claim {
	matched, err := matchCases(cases, c.Case)
	if err != nil {
		k.Addf(path.Key("case"), "%v", err)
	}
	hasNode := func(m Case) bool { return check.GroupsNamedBy(c.Node, m.Cluster.Nodes) > 0 }
	if c.Node != "" && len(matched) > 0 && !slices.ContainsFunc(matched, hasNode) {
		k.Addf(path.Key("node"), "no node or group is named %q; %s", c.Node, suggest.Hint(c.Node, check.NodeChoices(matched[0].Cluster.Nodes)))
	}
	names := cases[0].policyNames()
	if len(names) == 0 {
		return c
	}
	c.Policy, c.Against = k.claimedPolicy(path.Key("policy"), c.Policy, names), k.claimedPolicy(path.Key("against"), c.Against, names)
	if c.Value == nil && c.Policy != "" && (c.Policy == c.Against || c.Against == "" && c.Policy == names[0]) {
		k.Addf(path.Key("against"), "the claim compares %q with itself; set against to another policy", c.Policy)
	}
	return c
}

// claimedPolicy returns the policy's name as results spell it.
func (k *validator) claimedPolicy(path check.Path, name string, names []string) string {
	if i := slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, name) }); i >= 0 {
		return names[i]
	}
	if name != "" {
		k.Addf(path, "%q is not one of the experiment's policies; %s", name, suggest.Hint(name, names))
	}
	return name
}
