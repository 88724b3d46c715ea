package record

import "time"

// Step is what one step of a trial did.
type Step struct {
	// Kind is the step's key in the experiment, such as load or run. Name tells steps apart.
	Kind    string    `json:"kind"`
	Name    string    `json:"name"`
	Started time.Time `json:"started"`
	Seconds float64   `json:"seconds"`
	// Measured steps ran under the limits, and carry Usage.
	Measured bool    `json:"measured,omitempty"`
	Jobs     []Job   `json:"jobs,omitempty"`
	Usage    []Usage `json:"usage,omitempty"`
	// OtherCores is the mean CPU that the host spent outside this cluster
	// during a measured step, time stolen by a hypervisor included.
	OtherCores float64 `json:"other_cores,omitempty"`
	// MasterCores is the mean CPU of the masters and ApplicationMasters.
	MasterCores float64 `json:"master_cores,omitempty"`
	Disturbance
	// Engines is in records of format 1 alone, with an entry for each engine of a swarm.
	Engines []EngineLoad `json:"engines,omitempty"`
	// Layouts ends with the layout that the step left. An upload of several files has one for each.
	Layouts []Layout `json:"layouts,omitempty"`
	// Holdings has each dataset whose blocks a real step placed or moved.
	Holdings []Holdings `json:"holdings,omitempty"`
}

// Holdings is where each block of a dataset is.
type Holdings struct {
	Dataset string `json:"dataset"`
	// Files is in the first Holdings of a dataset alone.
	Files []HeldFile `json:"files,omitempty"`
	// Holders has those of each block, file after file. A worker is its place among the case's nodes, from 0.
	Holders [][]int `json:"holders"`
}

// HeldFile is a file of a dataset.
type HeldFile struct {
	Name  string `json:"name"`
	Bytes int64  `json:"bytes"`
}

// Layout is where the replicas of a trial's datasets were at some point.
type Layout struct {
	// File counts, from 1, the file of an upload that had just been written.
	File int `json:"file,omitempty"`
	// Blocks counts the replicas on each live worker, by its name.
	Blocks map[string]int `json:"blocks"`
}

// EngineLoad is what one engine of a swarm had to give during a measured step.
type EngineLoad struct {
	EngineID string `json:"engine_id"`
	Cores    int    `json:"cores"`
	// Demand is its workers' CPU quotas, plus all that anything else used on its host.
	Demand float64 `json:"demand"`
}

// Job is one YARN job.
type Job struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Times are in seconds since the step began.
	Submitted      float64 `json:"submitted"`
	Started        float64 `json:"started"`
	Ended          float64 `json:"ended"`
	NodeLocalMaps  int     `json:"node_local_maps"`
	RackLocalMaps  int     `json:"rack_local_maps"`
	RemoteMaps     int     `json:"remote_maps"`
	FailedAttempts int     `json:"failed_attempts"`
	KilledAttempts int     `json:"killed_attempts"`
	Tasks          []Task  `json:"tasks"`
}

// Add counts a map by the attempt that succeeded. Hadoop's own locality
// counters count every attempt that was launched.
func (j *Job) Add(task Task) {
	j.Tasks = append(j.Tasks, task)
	switch {
	case task.State == "failed":
		j.FailedAttempts++
	case task.State == "killed":
		j.KilledAttempts++
	case task.Locality == "node":
		j.NodeLocalMaps++
	case task.Locality == "rack":
		j.RackLocalMaps++
	case task.Locality == "remote":
		j.RemoteMaps++
	}
}

// Task is one attempt at a map or a reduce.
type Task struct {
	ID   string `json:"id"`
	Kind string `json:"kind"` // map or reduce
	Node string `json:"node"`
	// Start and End are in seconds since the step began.
	Start float64 `json:"start"`
	End   float64 `json:"end"`
	State string  `json:"state"` // succeeded, failed or killed
	// Locality is node, rack or remote. It is empty for a reduce, and for a
	// map whose split says nothing of where its data is.
	Locality string `json:"locality,omitempty"`
}

// Usage is one worker's limits and consumption during a measured step.
type Usage struct {
	Node   string `json:"node"`
	Limits Limits `json:"limits"`
	// CPUWeight is the worker's claim on a contended CPU, where a master has 1.
	CPUWeight float64 `json:"cpu_weight,omitempty"`
	// Ingress is the kind of device that limited what the worker received: ifb or veth.
	Ingress string `json:"ingress,omitempty"`
	// Series runs from the step's start to its end.
	Series []Reading `json:"series"`
	// ServedBytes is what its DataNode read for any reader, on this node or another.
	ServedBytes int64 `json:"served_bytes,omitempty"`
	// DiskBytes is the part of that which was not in the page cache. Only a model and a prediction give it.
	DiskBytes int64 `json:"disk_bytes,omitempty"`
}

// Limits are a worker's limits as read back from the kernel and the
// DataNode. Zero is no limit.
type Limits struct {
	Cores        float64 `json:"cores"`
	MemoryBytes  int64   `json:"memory_bytes"`
	LinkInBits   int64   `json:"link_in_bits"`
	LinkOutBits  int64   `json:"link_out_bits"`
	DiskReadBits int64   `json:"disk_read_bits"`
	IOPS         float64 `json:"iops,omitempty"`
}

// Reading is a worker's counters At some seconds after the step began. All
// but MemoryBytes are totals since the first reading.
type Reading struct {
	At               float64 `json:"at"`
	BytesIn          int64   `json:"bytes_in"`
	BytesOut         int64   `json:"bytes_out"`
	CPUSeconds       float64 `json:"cpu_seconds"`
	ThrottledSeconds float64 `json:"throttled_seconds"`
	MemoryBytes      int64   `json:"memory_bytes"`
}
