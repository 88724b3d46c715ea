package harness

import (
	"cmp"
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
	defaultTimeout  = units.Duration(30 * time.Minute)
	defaultInterval = units.Duration(time.Second)

	sortWorkload = "terasort"
	dfsioDataset = "dfsio"
	// inputPlaceholder in a jar's args stands for the dataset's folder.
	inputPlaceholder = "{input}"
)

// everyJobsKeys are the settings that all workloads take.
var everyJobsKeys = []string{"workload", "name", "warmup", "timeout"}

func (s *stepValidator) job(path keyPath, j workloads.Job) *workloads.Job {
	w, ok := catalog.Find(catalog.Workloads, j.Workload)
	if !ok {
		if s.given(j.Workload != "", path, "workload") {
			s.addf(path.Key("workload"), "unknown workload %q; %s", j.Workload, suggest.Hint(j.Workload, catalog.Names(catalog.Workloads)))
		}
		s.dataUnknown = true
		return &j
	}
	j.Workload = w.Name
	s.jobKeys(path, j, w)
	taken, reserved := s.jobs, s.chosenJobs
	if w.Writes {
		taken, reserved = slices.Concat(taken, s.dataNames()), slices.Concat(reserved, s.chosenData)
	}
	j.Name = s.uniqueName(path.Key("name"), j.Name, w.Name, taken, reserved)
	s.jobs = append(s.jobs, j.Name)
	j = s.jobSettings(path, j, w)
	namesInput := slices.ContainsFunc(j.Args, func(arg string) bool { return strings.Contains(arg, inputPlaceholder) })
	if w.Reads || namesInput || slices.Contains(w.Keys, "dataset") && (j.Dataset != "" || len(s.stored) > 0) {
		j.Dataset = s.jobInput(path, j, w)
	}
	if w.Writes {
		j = s.jobOutput(path, j, w)
	}
	return &j
}

func (s *stepValidator) jobKeys(path keyPath, j workloads.Job, w catalog.Workload) {
	set, takes := yamlfile.SetKeys(j), slices.Concat(w.Keys, everyJobsKeys[1:])
	for _, key := range set {
		if key != "workload" && !slices.Contains(takes, key) {
			s.addf(path.Key(key), "%s does not take %s; it takes %s", w.Name, key, strings.Join(takes, ", "))
		}
	}
	for _, key := range w.Required {
		s.require(slices.Contains(set, key), path.Key(key), "%s needs %s", w.Name, key)
	}
}

func (s *stepValidator) jobSettings(path keyPath, j workloads.Job, w catalog.Workload) workloads.Job {
	j.Timeout = cmp.Or(j.Timeout, defaultTimeout)
	s.notNegative(path.Key("timeout"), int64(j.Timeout))
	s.xmlText(path.Key("pattern"), j.Pattern)
	s.require(!strings.Contains(j.Pattern, "${"), path.Key("pattern"), "Hadoop would read ${ as a variable; write it as [$][{]")
	if slices.Contains(w.Keys, "reducers") {
		if w.Name == sortWorkload {
			j.Reducers = cmp.Or(j.Reducers, max(2, min(4, s.site.slots)))
		}
		j.Reducers = cmp.Or(j.Reducers, 1)
		s.between(path.Key("reducers"), j.Reducers, maxReducers)
	}
	if slices.Contains(w.Keys, "users") {
		j.Users, j.Interval = cmp.Or(j.Users, 1), cmp.Or(j.Interval, defaultInterval)
		s.between(path.Key("users"), j.Users, maxUsers)
		s.notNegative(path.Key("interval"), int64(j.Interval))
	}
	for i, arg := range j.Args {
		s.xmlText(path.Key("args").Index(i), arg)
	}
	if j.Class != "" {
		s.className(path.Key("class"), j.Class)
	}
	if j.Jar != "" {
		j.Jar = s.userFile(path.Key("jar"), j.Jar)
	}
	if j.Expect != "" {
		j.Expect = s.userFile(path.Key("expect"), j.Expect)
	}
	return j
}

// jobInput returns the name of the dataset that the job reads.
func (s *stepValidator) jobInput(path keyPath, j workloads.Job, w catalog.Workload) string {
	data := s.find(path.Key("dataset"), j.Dataset)
	if data == nil {
		return j.Dataset
	}
	// The user's own data can be in any format but TestDFSIO's, whose files have set names.
	if w.Input != "" && data.kind != w.Input && (data.kind != "" || data.own && w.Input == dfsioDataset) {
		s.addf(path.Key("dataset"), "%s reads %s data, which %q is not", w.Name, w.Input, data.name)
	}
	s.jobRecords(path, j, w, *data)
	if w.Name == sortWorkload {
		output := storedData{name: "sorted output", bytes: data.bytes, factor: 1}
		s.checkRoom(path, append(slices.Clip(s.stored), output))
	}
	return data.name
}

// jobOutput checks and stores the dataset that the job writes.
func (s *stepValidator) jobOutput(path keyPath, j workloads.Job, w catalog.Workload) workloads.Job {
	data := storedData{name: j.Name, path: path, kind: w.Output}
	j.Replication, data.factor = s.replication(path.Key("replication"), j.Replication)
	if len(j.Sizes) > 0 {
		s.require(j.Size == 0 && j.Files == 0, path.Key("sizes"), "give either sizes, or size and files")
		for i, size := range j.Sizes {
			if at := path.Key("sizes").Index(i); s.require(size != 0, at, "must not be 0B; give a value above zero") && s.size(at, size) {
				data.bytes += float64(size)
			}
		}
		s.store(data)
		return j
	}
	if w.Output == dfsioDataset {
		j.Files = cmp.Or(j.Files, s.site.nodes)
	} else if j.Size == 0 && !s.origins.Unread(path.Key("sizes")) {
		s.addf(path.Key("size"), "%s needs size or sizes", j.Workload)
	}
	j.Files = cmp.Or(j.Files, 1)
	if s.between(path.Key("files"), j.Files, maxFiles) && s.size(path.Key("size"), j.Size) && j.Size > 0 {
		output, _ := catalog.Find(catalog.Datasets, w.Output)
		s.divisible(path.Key("size"), output, j.Size, j.Files)
		data.bytes = float64(j.Size)
	}
	s.store(data)
	return j
}
