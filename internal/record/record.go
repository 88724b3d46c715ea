package record

import (
	"encoding/json"
	"slices"
	"time"
)

// FormatVersion is the version of the records that this release writes. A
// reader of version 1 would count a void trial, and must refuse these.
const FormatVersion = 2

// Record is everything kept of one trial: one run of one policy on one case.
type Record struct {
	Format     int        `json:"format"`
	Experiment Experiment `json:"experiment"`
	Case       Case       `json:"case"`
	Policy     string     `json:"policy"`
	// SharedFrom names the case that the trial ran in, if it stands in this one too, whose setting could not affect it.
	SharedFrom string `json:"shared_from,omitempty"`
	// Run counts rounds from 1. Attempt counts tries of this trial from 1.
	Run     int `json:"run"`
	Attempt int `json:"attempt"`
	// Seed is the round's seed, which all its policies share.
	Seed     int64     `json:"seed"`
	Started  time.Time `json:"started"`
	Ended    time.Time `json:"ended"`
	Versions Versions  `json:"versions"`
	// Jars are the user's own, which took the place of Hadoop's stock ones.
	Jars []Jar `json:"jars,omitempty"`
	Host Host  `json:"host"`
	// Swarm has the other engines of a cluster that spanned several. Host ran its masters.
	Swarm []Host `json:"swarm,omitempty"`
	// CoresPerVCore is the share of a host core that one vcore was given.
	CoresPerVCore float64 `json:"cores_per_vcore"`
	// Reused counts the trials that the same containers had served before this one.
	Reused int `json:"reused,omitempty"`
	// Model is nil if the cluster ran, or was predicted, at its own size and speed.
	Model     *Model    `json:"model,omitempty"`
	Nodes     []Node    `json:"nodes"`
	Steps     []Step    `json:"steps"`
	Decisions Decisions `json:"decisions"`
	// Deployment is what a real cluster needs to run the policy. Records of format 1 have none.
	Deployment *Deployment `json:"deployment,omitempty"`
	// Samples are the trial's figures. A failed trial has none.
	Samples []Sample `json:"samples"`
	// Prediction is set on a real trial alone. A simulated trial's are its Samples.
	Prediction *Prediction `json:"prediction,omitempty"`
	// Notes are warnings that travel with the figures into every report.
	Notes   []string `json:"notes,omitempty"`
	Failure *Failure `json:"failure,omitempty"`
	// Void is set if the host spoilt the trial. Neither its samples nor its failure then count.
	Void *Void `json:"void,omitempty"`
}

// Experiment identifies the experiment that a trial belongs to.
type Experiment struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Scale       string `json:"scale,omitempty"`
	Runs        int    `json:"runs"`
	Seed        int64  `json:"seed"`
	// Fingerprint hashes all that decides a trial's outcome, except the
	// seed and the number of runs.
	Fingerprint string `json:"fingerprint"`
	// Simulated says that no cluster ran: every figure is a prediction. Such records are never pooled with real ones.
	Simulated bool `json:"simulated,omitempty"`
	// Precision, in percent, is set when rounds were to stop once the main
	// metric's changes were known that well. Runs is then their limit.
	Precision float64 `json:"precision,omitempty"`
	// Metric is the one by which the user chose to judge the policies. Empty is time, if anything was timed.
	Metric string `json:"metric,omitempty"`
	// Assumptions are the values that the experiment marks as unknown. Only a simulation varies them.
	Assumptions []Assumption `json:"assumptions,omitempty"`
	// Command repeats the experiment.
	Command string `json:"command,omitempty"`
	// Cases and Policies give the order of a report. The first policy is the baseline.
	Cases    []string `json:"cases"`
	Policies []string `json:"policies"`
	Claims   []Claim  `json:"claims,omitempty"`
	// Misquoted marks claims that a built-in study has since corrected. No report judges them.
	Misquoted bool `json:"misquoted,omitempty"`
}

// Assumption is a setting whose value is not known, as the file spells it.
type Assumption struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	// Others are the values to try in its place: the ends of its range, or its alternatives.
	Others []string `json:"others"`
}

// Case is one combination of an experiment's matrix.
type Case struct {
	// Name is like "job=grep factor=1", or "base" with no matrix.
	Name   string  `json:"name"`
	Values []Value `json:"values,omitempty"`
	// Varies and Assumed are set in a variant: a case that repeats the one named
	// Varies, with one assumption at another value. Its records may have no steps.
	Varies  string `json:"varies,omitempty"`
	Assumed *Value `json:"assumed,omitempty"`
	// Resolved is the case's cluster, policies and steps with every default filled in.
	// It is for people. What a report needs of it is in the fields below.
	Resolved json.RawMessage `json:"resolved"`
	// Fraction says what part of the described cluster ran, if not all of it.
	Fraction string `json:"fraction,omitempty"`
	// Resident says that tasks ran inside the NodeManagers.
	Resident bool `json:"resident,omitempty"`
	// Timed names the workloads that make up the metric time, and Warmups the others.
	Timed      []string   `json:"timed,omitempty"`
	Warmups    []string   `json:"warmups,omitempty"`
	Conditions Conditions `json:"conditions,omitempty"`
}

// Value is a case's value on one axis of the matrix, as the file spells it.
type Value struct {
	Axis  string `json:"axis"`
	Value string `json:"value"`
}

// Versions names the software that ran a trial.
type Versions struct {
	Placebench string `json:"placebench"`
	// Source is a hash of the code that made the trial. Early records have none.
	Source string `json:"source,omitempty"`
	Hadoop string `json:"hadoop"`
	Java   string `json:"java"`
	Image  string `json:"image"`
}

// Host describes the machine behind the Docker engine.
type Host struct {
	Name        string `json:"name"`
	CPU         string `json:"cpu"`
	Cores       int    `json:"cores"`
	MemoryBytes int64  `json:"memory_bytes"`
	OS          string `json:"os"`
	Kernel      string `json:"kernel"`
	Engine      string `json:"engine"`
	Cgroup      string `json:"cgroup"`
	// EngineID tells engines apart. Endpoint is how the user named this one, if they did.
	EngineID string `json:"engine_id,omitempty"`
	Endpoint string `json:"endpoint,omitempty"`
}

// Node is a worker, and its disk as the NameNode saw it at the trial's end.
type Node struct {
	Name   string `json:"name"`
	Group  string `json:"group"`
	Rack   string `json:"rack"`
	VCores int    `json:"vcores"`
	// Slots is K: how many tasks the node can run at once.
	Slots         int   `json:"slots"`
	CapacityBytes int64 `json:"capacity_bytes"`
	FreeBytes     int64 `json:"free_bytes"`
	// EngineID says where the node ran, if the cluster spanned several engines.
	EngineID string `json:"engine_id,omitempty"`
}

// Sample is one figure of a trial. Node is empty for a whole-cluster figure.
type Sample struct {
	Node   string  `json:"node,omitempty"`
	Metric string  `json:"metric"`
	Value  float64 `json:"value"`
	Unit   string  `json:"unit"`
}

// Figure returns the trial's value of a whole-cluster metric.
func (r *Record) Figure(m Metric) (value float64, ok bool) { return figure(r.Samples, m) }

func figure(samples []Sample, m Metric) (value float64, ok bool) {
	for _, s := range samples {
		if s.Metric == m.Name && s.Node == "" {
			return s.Value, true
		}
	}
	return 0, false
}

// NodeSamples returns the trial's samples of a per-node metric.
func (r *Record) NodeSamples(m Metric) []Sample {
	return slices.DeleteFunc(slices.Clone(r.Samples), func(s Sample) bool { return s.Metric != m.Name || s.Node == "" })
}

// Decisions shows that the policy ran inside the NameNode. It is zero for
// Hadoop's own classes, which run untouched.
type Decisions struct {
	// Placements and Deletions count the replicas that the policy chose.
	Placements int64 `json:"placements"`
	Deletions  int64 `json:"deletions"`
	// Local and Remote count the new blocks that a worker wrote, by whether the policy gave that worker a replica.
	Local  int64 `json:"local,omitempty"`
	Remote int64 `json:"remote,omitempty"`
	// Moves counts the replicas that rebalance steps copied for it.
	Moves int64 `json:"moves,omitempty"`
	// Seconds is the time spent deciding.
	Seconds   float64    `json:"seconds"`
	Fallbacks []Fallback `json:"fallbacks,omitempty"`
}

// Fallback counts the decisions left to Hadoop's default for one reason.
type Fallback struct {
	Reason string `json:"reason"`
	Count  int64  `json:"count"`
}

// Failure says why a trial gave no figures.
type Failure struct {
	Step  string `json:"step"`
	Cause string `json:"cause"`
	// Log is the end of the log of the task or daemon at fault.
	Log string `json:"log,omitempty"`
	// TimeLimit is the seconds that a measured step was allowed, if it failed by passing them.
	TimeLimit float64 `json:"time_limit,omitempty"`
}
