package results

import "fmt"

// Difference is one policy against another, on one metric in one case. It is
// the same test that the report shows.
type Difference struct {
	Case    string
	Verdict Verdict
	// Mean and AgainstMean are in the metric's unit.
	Mean, AgainstMean float64
	// P is the Mann-Whitney p-value after Holm's correction.
	P float64
}

// Differences sets policy against another on a whole-cluster metric, in each
// case that ran both. A case that ran both but has no figure of one is an
// error, as is finding no case at all.
func (s *Set) Differences(metric, policy, against string) ([]Difference, error) {
	st, err := s.study()
	if err != nil {
		return nil, err
	}
	var differences []Difference
	for _, c := range st.cases {
		if c.find(policy) == nil || c.find(against) == nil || policy == against {
			continue
		}
		p, ok := c.analyse(measure{metric: metric}).pair(policy, against)
		if !ok {
			return nil, fmt.Errorf("case %s has no %q of both %s and %s; its metrics are %s",
				c.Name, metric, policy, against, metricNames(c.metrics))
		}
		differences = append(differences, Difference{c.Name, p.verdict, p.policy.Mean, p.against.Mean, p.p})
	}
	if len(differences) == 0 {
		return nil, fmt.Errorf("no case ran %q beside %q; the policies are %q", policy, against, st.Policies)
	}
	return differences, nil
}

func metricNames(metrics []metric) string {
	names := make([]string, len(metrics))
	for i, m := range metrics {
		names[i] = m.name
	}
	return fmt.Sprintf("%q", names)
}
