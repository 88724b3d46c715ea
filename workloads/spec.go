package workloads

import "example.com/placebench/units"

// Load puts a dataset into HDFS. It is preparation, and is not measured.
type Load struct {
	// Dataset names a generator. From names the user's own file or folder instead.
	Dataset string `json:"dataset,omitempty" yaml:"dataset"`
	From    string `json:"from,omitempty" yaml:"from"`
	// Name is how later steps refer to the data. It defaults to Dataset, or "data".
	Name string     `json:"name" yaml:"name"`
	Size units.Size `json:"size,omitempty" yaml:"size"`
	// ScaleFactor sizes the lineitem dataset, in place of Size.
	ScaleFactor float64 `json:"scale_factor,omitempty" yaml:"scale_factor"`
	Files       int     `json:"files,omitempty" yaml:"files"`
	Replication int     `json:"replication" yaml:"replication"`
	// Record cuts each file into records of that size, which a job cannot split.
	// Offsets instead names a file that lists the records of From.
	Record  units.Size `json:"record,omitempty" yaml:"record"`
	Offsets string     `json:"offsets,omitempty" yaml:"offsets"`
}

// Job is a workload, run under the cluster's limits, with its answer checked.
type Job struct {
	Workload string `json:"workload" yaml:"workload"`
	// Name tells a trial's steps apart. It defaults to Workload.
	Name string `json:"name" yaml:"name"`
	// Dataset names the input. It defaults to the data loaded or written last.
	Dataset string `json:"dataset,omitempty" yaml:"dataset"`
	// Warmup runs the job under the limits but leaves it out of the trial's figures.
	Warmup  bool           `json:"warmup,omitempty" yaml:"warmup"`
	Timeout units.Duration `json:"timeout" yaml:"timeout"`

	// Pattern is grep's Java regular expression.
	Pattern  string `json:"pattern,omitempty" yaml:"pattern"`
	Reducers int    `json:"reducers,omitempty" yaml:"reducers"`
	// Reads makes the input so many of the dataset's files, popular ones more
	// than once, with the skew of its last [Read].
	Reads int `json:"reads,omitempty" yaml:"reads"`

	// Size (of all files together), Files and Replication shape what
	// dfsio-write and upload write. Sizes gives upload's files one by one instead.
	Size        units.Size   `json:"size,omitempty" yaml:"size"`
	Files       int          `json:"files,omitempty" yaml:"files"`
	Sizes       []units.Size `json:"sizes,omitempty" yaml:"sizes"`
	Replication int          `json:"replication,omitempty" yaml:"replication"`

	// Users start tpch-q6 Interval apart.
	Users    int            `json:"users,omitempty" yaml:"users"`
	Interval units.Duration `json:"interval,omitempty" yaml:"interval"`

	// Jar, Class and Args are the user's own job; Expect is a file that holds its output.
	Jar    string   `json:"jar,omitempty" yaml:"jar"`
	Class  string   `json:"class,omitempty" yaml:"class"`
	Args   []string `json:"args,omitempty" yaml:"args"`
	Expect string   `json:"expect,omitempty" yaml:"expect"`
	// SideFiles are put, by their names, in the folder where the jar's driver runs.
	SideFiles []string `json:"side_files,omitempty" yaml:"side_files"`
}
