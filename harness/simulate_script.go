package harness

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"example.com/placebench/internal/catalog"
	"example.com/placebench/internal/offsets"
	"example.com/placebench/internal/simulator"
	"example.com/placebench/internal/yamlfile"
	"example.com/placebench/units"
	"example.com/placebench/workloads"
)

const (
	// maxSimulatedBlocks take about 5 GB of heap.
	maxSimulatedBlocks = 50_000_000
	// typicalLineitemBytes is the table's size at scale factor 1.
	typicalLineitemBytes = 725 * units.MiB
	uploadWorkload       = "upload"
)

// simulatedLoadKeys are the keys of a load whose effect on the layout the simulator knows.
var simulatedLoadKeys = []string{"dataset", "from", "name", "size", "scale_factor", "files", "replication", "record", "offsets"}

// script is what the simulator can do of a case.
type script struct {
	actions []action
	// studied names the datasets that the layout counts.
	studied []string
	// notes say what was left out.
	notes []string
}

// action is one step for the simulator. One of write, replicate and cover is set.
type action struct {
	kind, name string
	write      *simulator.Dataset
	replicate  *workloads.Replicate
	cover      *Cover
	// On a real cluster, nodes would by now have these to report.
	underTraffic, afterJob bool
}

// scriptWriter follows a case's steps in order.
type scriptWriter struct {
	script
	blockSize, blocks      int64
	skipped                []string
	underTraffic, afterJob bool
	// measured says, of each dataset that a job reads, whether any such job is no warm-up.
	measured map[string]bool
}

// script translates a resolved case. It leaves out steps that move no replica,
// and refuses any other that it does not know.
func (c Case) script() (script, error) {
	w := scriptWriter{blockSize: int64(c.Cluster.BlockSize), measured: map[string]bool{}}
	if _, set := c.Cluster.Hadoop["dfs.blocksize"]; set {
		return script{}, inputErrorf("the simulator does not read dfs.blocksize; set the cluster's block_size")
	}
	for i, step := range c.Steps {
		if err := w.step(step); err != nil {
			return script{}, inputErrorf("steps[%d] cannot be simulated: %v", i, err)
		}
	}
	if len(w.studied) == 0 {
		return script{}, inputErrorf("there is nothing to simulate: no step loads or uploads data")
	}
	// As on a real cluster, data that only warm-up jobs read is left out if there is other data.
	rest := slices.DeleteFunc(slices.Clone(w.studied), func(name string) bool {
		measured, read := w.measured[name]
		return read && !measured
	})
	if len(rest) > 0 {
		w.studied = rest
	}
	if len(w.skipped) > 0 {
		w.notes = append(w.notes, "not simulated: "+strings.Join(w.skipped, ", "))
	}
	if len(c.Cluster.Hadoop) > 0 {
		w.notes = append(w.notes, "in a simulation these act only if they change K or the placement class reads them: "+
			strings.Join(slices.Sorted(maps.Keys(c.Cluster.Hadoop)), ", "))
	}
	return w.script, nil
}

func (w *scriptWriter) step(step Step) error {
	switch {
	case step.Load != nil:
		return w.load(*step.Load)
	case step.Replicate != nil:
		w.add(action{kind: "replicate", name: fmt.Sprintf("%s to %d", step.Replicate.Dataset, step.Replicate.Factor), replicate: step.Replicate})
	case step.Cover != nil:
		w.add(action{kind: "cover", name: step.Cover.Dataset, cover: step.Cover})
	case step.Traffic != nil:
		if w.underTraffic = len(step.Traffic.Nodes) > 0; w.underTraffic {
			w.skipped = append(w.skipped, "traffic on "+strings.Join(step.Traffic.Nodes, " and "))
		}
	case step.Run != nil:
		return w.job(*step.Run)
	default:
		return fmt.Errorf("a %s step needs a real cluster; use placebench run", strings.Join(yamlfile.SetKeys(step), " and "))
	}
	return nil
}

func (w *scriptWriter) add(a action) {
	a.underTraffic, a.afterJob = w.underTraffic, w.afterJob
	w.actions = append(w.actions, a)
}

func (w *scriptWriter) load(l workloads.Load) error {
	for _, key := range yamlfile.SetKeys(l) {
		if !slices.Contains(simulatedLoadKeys, key) {
			return fmt.Errorf("a load with %s needs a real cluster; use placebench run", key)
		}
	}
	d := simulator.Dataset{Name: l.Name, Replication: l.Replication}
	if l.From != "" {
		err := eachUserFile(l.From, func(_ string, info fs.FileInfo) error {
			d.Files = append(d.Files, info.Size())
			return nil
		})
		if err != nil {
			return err
		}
		return w.writeRecords(d, l)
	}
	if l.Dataset == lineitemDataset {
		l.Size = units.Size(max(1, l.ScaleFactor*float64(typicalLineitemBytes)))
		w.notes = append(w.notes, fmt.Sprintf("the size of %s is an estimate: %s", l.Name, roughSize(float64(l.Size))))
	}
	generator, _ := catalog.Find(catalog.Datasets, l.Dataset)
	d.Files = generator.Divide(int64(l.Size), l.Files)
	return w.writeRecords(d, l)
}

// writeRecords gives each file the records that the load asks for, if any.
func (w *scriptWriter) writeRecords(d simulator.Dataset, l workloads.Load) error {
	if l.Record == 0 && l.Offsets == "" {
		return w.write("load", d)
	}
	for _, bytes := range d.Files {
		records, err := offsets.Of(bytes, int64(l.Record), l.Offsets)
		if err != nil {
			return err
		}
		spans := make([]simulator.Span, len(records))
		for i, r := range records {
			spans[i] = simulator.Span(r)
		}
		d.Records = append(d.Records, spans)
	}
	return w.write("load", d)
}

func (w *scriptWriter) job(j workloads.Job) error {
	workload, _ := catalog.Find(catalog.Workloads, j.Workload)
	switch {
	case j.Workload == uploadWorkload:
		d := simulator.Dataset{Name: j.Name, Replication: j.Replication, Files: catalog.Dataset{}.Divide(int64(j.Size), j.Files)}
		for _, size := range j.Sizes {
			d.Files = append(d.Files, int64(size))
		}
		w.skipped = append(w.skipped, "the time of "+j.Name)
		return w.write("run", d)
	case workload.Writes:
		return fmt.Errorf("where %s writes depends on where YARN runs its tasks; use placebench run, or load the dataset %s in its place", j.Workload, workload.Output)
	}
	w.skipped, w.afterJob = append(w.skipped, "run "+j.Name), true
	w.measured[j.Dataset] = w.measured[j.Dataset] || !j.Warmup
	return nil
}

func (w *scriptWriter) write(kind string, d simulator.Dataset) error {
	for _, bytes := range d.Files {
		w.blocks += (bytes + w.blockSize - 1) / w.blockSize
	}
	if w.blocks > maxSimulatedBlocks {
		return fmt.Errorf("%d blocks are over the limit of %d; raise block_size", w.blocks, maxSimulatedBlocks)
	}
	w.studied = append(w.studied, d.Name)
	w.add(action{kind: kind, name: d.Name, write: &d})
	return nil
}
