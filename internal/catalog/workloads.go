package catalog

// Dataset is a built-in generator.
type Dataset struct {
	Name    string
	Summary string
	// RecordBytes, if set, must divide the dataset's size.
	RecordBytes int64
	// EqualFiles says that the number of files must divide the size.
	EqualFiles bool
}

// Divide shares bytes out over files in whole records. The first files get a record more.
func (d Dataset) Divide(bytes int64, files int) []int64 {
	record := max(1, d.RecordBytes)
	sizes := make([]int64, files)
	for i := range sizes {
		sizes[i] = (bytes/record + int64(files-1-i)) / int64(files) * record
	}
	return sizes
}

// ParticleBytes is the size of one particle.
const ParticleBytes = 32

// Datasets are the built-in generators.
var Datasets = []Dataset{
	{Name: "weather", Summary: "daily weather readings as comma-separated lines"},
	{Name: "text", Summary: "lines of Zipf-distributed words"},
	{Name: "tera", Summary: "100-byte records with 10-byte keys", RecordBytes: 100},
	{Name: "lineitem", Summary: "the TPC-H lineitem table, sized by scale_factor"},
	{Name: "particles", Summary: "32-byte particles: position, velocity, mass and tag", RecordBytes: ParticleBytes},
	{Name: "random", Summary: "random bytes"},
	{Name: "dfsio", Summary: "the files that dfsio-write leaves, made without a job", EqualFiles: true},
}

// Workload is a built-in workload.
type Workload struct {
	Name    string
	Summary string
	// YARN says that it runs jobs.
	YARN bool
	// Reads says that it needs a dataset, and Input, if set, which of
	// Datasets it must be. The user's own data is always accepted, except by
	// dfsio-read.
	Reads bool
	Input string
	// Records says that the dataset must have record offsets.
	Records bool
	// Writes says that it leaves a dataset under the step's name, and Output
	// which of Datasets that is.
	Writes bool
	Output string
	// Keys are the settings that it takes beyond workload, name, warmup and
	// timeout. Required are those of them that it cannot do without.
	Keys, Required []string
}

// Workloads are the built-in workloads.
var Workloads = []Workload{
	{Name: "grep", Summary: "counts a pattern's matches, then sorts them", YARN: true, Reads: true,
		Keys: []string{"dataset", "pattern", "reads"}, Required: []string{"pattern"}},
	{Name: "wordcount", Summary: "counts words", YARN: true, Reads: true,
		Keys: []string{"dataset", "reducers", "reads"}},
	{Name: "terasort", Summary: "sorts 100-byte records into a total order", YARN: true, Reads: true, Input: "tera",
		Keys: []string{"dataset", "reducers"}},
	{Name: "tpch-q6", Summary: "runs TPC-H query 6 in Hive, for concurrent users", YARN: true, Reads: true, Input: "lineitem",
		Keys: []string{"dataset", "users", "interval"}},
	{Name: "mean-mass", Summary: "gives the mean mass in each grid cell, one map to a record", YARN: true, Reads: true, Input: "particles", Records: true,
		Keys: []string{"dataset"}},
	{Name: "dfsio-write", Summary: "writes files with Hadoop's TestDFSIO", YARN: true, Writes: true, Output: "dfsio",
		Keys: []string{"size", "files", "replication"}, Required: []string{"size"}},
	{Name: "dfsio-read", Summary: "reads them back with Hadoop's TestDFSIO", YARN: true, Reads: true, Input: "dfsio",
		Keys: []string{"dataset"}},
	{Name: "upload", Summary: "writes files through the HDFS client", Writes: true, Output: "random",
		Keys: []string{"size", "files", "sizes", "replication"}},
	{Name: "jar", Summary: "runs your own jar", YARN: true,
		Keys: []string{"dataset", "jar", "class", "args", "side_files", "expect"}, Required: []string{"jar"}},
}
