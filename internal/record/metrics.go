package record

// The table of metrics. Reports, compare, claims and "placebench list" all draw
// on it. A row's Meaning is its documentation.
var (
	Time = define(Metric{Name: "time", Unit: "s", Worse: Higher, Total: Sum, Place: Lead, From: "every workload",
		Meaning: "For jobs, from the first job's submission to the last job's end, as YARN records them. " +
			"For `tpch-q6`, the mean over users of that span, for each user's own job. For `upload`, the sum over files, from creation to closing"})
	Locality = define(Metric{Name: "locality", Unit: "%", Worse: Lower, Total: MeanOverMaps, Place: Lead, From: "jobs but TestDFSIO",
		Meaning: "The share of successful maps that ran on a node with their block. Maps of empty files, and of Grep's sort, do not count"})
	Blocks = define(Metric{Name: "blocks", Unit: "blocks", PerNode: true, From: "the trial's end",
		Meaning: "Replicas on each worker, over the trial's datasets"})
	BlocksSD = define(Metric{Name: "blocks_sd", Unit: "blocks", Worse: Higher, Place: Lead, From: "the trial's end",
		Meaning: "The population standard deviation of `blocks`, empty workers included"})
	Free = define(Metric{Name: "free", Unit: "B", PerNode: true, From: "the trial's end",
		Meaning: "Each worker's free space, as the NameNode has it"})
	UsedRatioSD = define(Metric{Name: "used_ratio_sd", Worse: Higher, Place: Early, From: "the trial's end",
		Meaning: "The population standard deviation of the used share of each worker's disk"})
	MinRacks = define(Metric{Name: "min_racks", Unit: "racks", Worse: Lower, Place: Early, From: "the trial's end",
		Meaning: "The fewest racks that any block spans"})
	WholeRecords = define(Metric{Name: "whole_records", Unit: "%", Worse: Lower, From: "the trial's end",
		Meaning: "The share of a dataset's records of which one node holds every block"})
	RemoteBytes = define(Metric{Name: "remote_bytes", Unit: "B", Worse: Higher, Total: Sum, Place: Early, From: "jobs",
		Meaning: "What DataNodes sent to readers on other nodes, by the kernel's count. " +
			"It includes each job's own files: about 0.3 MB for each node that takes part, or 0.5 MB under Hive. It leaves out the shuffle"})
	PolicyTime = define(Metric{Name: "policy_time", Unit: "s", Worse: Higher, Place: Early, From: "the trial's end",
		Meaning: "All time spent deciding in the NameNode, the adapter's checks included. Hadoop's own classes are not timed"})
	RemoteShare = define(Metric{Name: "remote_share", Unit: "%", Worse: Higher, From: "`mean-mass`",
		Meaning: "`remote_bytes` against the data's size"})
	Network = define(Metric{Name: "network", Unit: "bit/s", From: "jobs",
		Meaning: "The mean rate at which all workers together sent, the shuffle included"})
	Matches = define(Metric{Name: "matches", Unit: "matches", From: "`grep`",
		Meaning: "The answer: how often the pattern matched"})
	Revenue = define(Metric{Name: "revenue", Unit: "dollars", From: "`tpch-q6`",
		Meaning: "The answer: 1193053.2253 at scale factor 0.01"})
	TimeP50 = define(Metric{Name: "time_p50", Unit: "s", Worse: Higher, From: "`tpch-q6`",
		Meaning: "The median of the users' times"})
	TimeP95 = define(Metric{Name: "time_p95", Unit: "s", Worse: Higher, From: "`tpch-q6`",
		Meaning: "The 95th percentile of the users' times, by nearest rank"})
	Makespan = define(Metric{Name: "makespan", Unit: "s", Worse: Higher, From: "`tpch-q6`",
		Meaning: "From the first user's submission to the last user's end"})
	Concurrency = define(Metric{Name: "concurrency", Unit: "jobs", From: "`tpch-q6`",
		Meaning: "The most jobs that ran at once. One that waits for its ApplicationMaster does not count"})
	Throughput = define(Metric{Name: "throughput", Unit: "B/s", Worse: Lower, From: "TestDFSIO, `upload`",
		Meaning: "All bytes, without their replicas, divided by `time`"})
	TaskThroughput = define(Metric{Name: "task_throughput", Unit: "B/s", Worse: Lower, From: "TestDFSIO",
		Meaning: "All bytes divided by the maps' summed I/O time: one stream's rate. TestDFSIO prints it as `Throughput mb/sec`, in MiB"})
	MovedBytes = define(Metric{Name: "moved_bytes", Unit: "B", Total: Sum, From: "`rebalance`, `balance`",
		Meaning: "All bytes that were copied. In a rebalance, Hadoop chooses nodes for a change of factor, so some replicas are copied twice"})
	MovedReplicas = define(Metric{Name: "moved_replicas", Unit: "replicas", From: "`rebalance`, `balance`",
		Meaning: "The replicas that make up `moved_bytes`"})
	MoveTime = define(Metric{Name: "move_time", Unit: "s", Worse: Higher, Total: Sum, From: "`rebalance`, `balance`",
		Meaning: "From setting the factors, or starting the Balancer, to the last deletion, waits for heartbeats included. It is not part of `time`"})
	PlanTime = define(Metric{Name: "plan_time", Unit: "s", Worse: Higher, From: "`rebalance`",
		Meaning: "The part of `move_time` that was spent inside the policy"})
	Storage = define(Metric{Name: "storage", Unit: "%", From: "`rebalance`",
		Meaning: "The bytes of all replicas against the data's size: 300 at factor 3"})
	Hot = define(Metric{Name: "hot", Unit: "%", From: "`rebalance`",
		Meaning: "The share of the data that the policy classed as hot"})
	Warm = define(Metric{Name: "warm", Unit: "%", From: "`rebalance`",
		Meaning: "The share of the data that the policy classed as warm"})
	Cold = define(Metric{Name: "cold", Unit: "%", From: "`rebalance`",
		Meaning: "The share of the data that the policy classed as cold"})
	VirtualRacks = define(Metric{Name: "virtual_racks", Unit: "racks", From: "`rebalance`",
		Meaning: "How many classes of like nodes the policy found"})
	VirtualRack = define(Metric{Name: "virtual_rack", PerNode: true, From: "`rebalance`",
		Meaning: "Each worker's class, from 1 for the best"})
	TrafficRate = define(Metric{Name: "traffic_rate", Unit: "bit/s", PerNode: true, From: "`traffic`",
		Meaning: "What came back from each loaded worker, headers included, per second that the load was on"})
	Latency = define(Metric{Name: "latency", Unit: "ms", Worse: Higher, From: "`cover`",
		Meaning: "What a reader paid for the racks that it used, as a mean over readers"})
	RacksRead = define(Metric{Name: "racks_read", Unit: "racks", From: "`cover`",
		Meaning: "How many racks a reader used, as a mean over readers"})
)

// No record stores these metrics: a report works them out from the tasks and
// the usage of the steps that gave the trial's time.
var (
	MapTime = derived(Metric{Name: "map_time", Unit: "s", Worse: Higher, Total: Sum, Place: Early, From: "jobs' tasks",
		Meaning: "The part of `time` from the first successful map's start to the last one's end. " +
			"Where a workload runs jobs in turn, as Grep does, only the first job's maps count. With several users, the mean over users. " +
			"`compare` checks it only if `--metric` names it"})
	BeforeMaps = derived(Metric{Name: "before_maps", Unit: "s", Total: Sum, From: "jobs' tasks",
		Meaning: "The part of `time` before `map_time`: starting the ApplicationMaster, and waiting for a slot"})
	AfterMaps = derived(Metric{Name: "after_maps", Unit: "s", Total: Sum, From: "jobs' tasks",
		Meaning: "The part of `time` after `map_time`: the reduces, and any later jobs"})
	Waves = derived(Metric{Name: "waves", From: "jobs' tasks",
		Meaning: "The maps of `map_time`, of all users, for each slot of the cluster. With several steps, the most of any"})
	SlotUse = derived(Metric{Name: "slot_use", Unit: "%", From: "jobs' tasks",
		Meaning: "The mean share of the slots that ran a task while any user was in `map_time`. Every attempt at a map or a reduce counts as one slot"})
	MapShare = derived(Metric{Name: "map_share", Unit: "%", PerNode: true, From: "jobs' tasks",
		Meaning: "Each worker's share of the maps of `map_time`"})
	BytesIn = derived(Metric{Name: "bytes_in", Unit: "B", PerNode: true, From: "workers' usage",
		Meaning: "All that each worker received during the workloads, the shuffle and any `traffic` included"})
	BytesOut = derived(Metric{Name: "bytes_out", Unit: "B", PerNode: true, From: "workers' usage",
		Meaning: "All that each worker sent during the workloads"})
	LinkUse = derived(Metric{Name: "link_use", Unit: "%", From: "workers' usage",
		Meaning: "The busiest link's mean rate during the workloads, in its busier direction, against its limit"})
	DiskUse = derived(Metric{Name: "disk_use", Unit: "%", From: "workers' usage",
		Meaning: "The busiest disk's mean rate of reading during the workloads, against its `disk_read`"})
	CPUUse = derived(Metric{Name: "cpu_use", Unit: "%", From: "workers' usage",
		Meaning: "The busiest worker's mean CPU during the workloads, against its quota"})
)
