package workloads

import (
	"errors"
	"fmt"
	"hash/crc32"
	"regexp"
	"strconv"
	"strings"

	"example.com/placebench/internal/agent"
	"example.com/placebench/results"
)

// dfsioDataset is the generator of the files that TestDFSIO reads and writes.
const dfsioDataset = "dfsio"

// dfsioFiles returns the dataset that dfsio-write must leave.
func (r *run) dfsioFiles() (dataset, error) {
	folder, err := r.newFolder(r.job.Name)
	if err != nil {
		return dataset{}, err
	}
	sizes, err := divide(dfsioDataset, r.job.Size, r.job.Files)
	if err != nil {
		return dataset{}, err
	}
	d := plan(folder, dfsioDataset, sizes)
	// TestDFSIO fills its buffer before it has a size, and so writes zeros.
	checksum := zerosChecksum(d.Files[0].Bytes)
	for i := range d.Files {
		d.Files[i].Checksum = checksum
	}
	return d, nil
}

func zerosChecksum(bytes int64) uint32 {
	zeros := make([]byte, 64<<10)
	var checksum uint32
	for ; bytes > 0; bytes -= int64(len(zeros)) {
		checksum = crc32.Update(checksum, castagnoli, zeros[:min(bytes, int64(len(zeros)))])
	}
	return checksum
}

func requireDFSIOFiles(d dataset) error {
	if d.Files[0].Name != "test_io_0" {
		return errors.New("dfsio-read reads only TestDFSIO's files: load the dataset dfsio, or run dfsio-write")
	}
	return nil
}

// dfsioSamples checks that TestDFSIO moved all of the dataset, and gives its figures.
func dfsioSamples(summary string, d dataset, seconds float64) ([]results.Sample, error) {
	totals, err := parseDFSIO(summary)
	if err != nil {
		return nil, &agent.Error{Cause: "TestDFSIO's totals cannot be read: " + err.Error(), Log: summary}
	}
	if totals.files != int64(len(d.Files)) || totals.bytes != d.bytes() {
		return nil, &agent.Error{Log: summary, Cause: fmt.Sprintf(
			"wrong answer: TestDFSIO moved %d bytes in %d files, not %d in %d",
			totals.bytes, totals.files, d.bytes(), len(d.Files))}
	}
	samples := []results.Sample{sample("time", seconds, "s"), sample("throughput", float64(totals.bytes)/seconds, "B/s")}
	if totals.taskMillis > 0 {
		samples = append(samples, sample("task_throughput", 1000*float64(totals.bytes)/float64(totals.taskMillis), "B/s"))
	}
	return samples, nil
}

// dfsioTotals are the sums over TestDFSIO's maps.
type dfsioTotals struct{ files, bytes, taskMillis int64 }

// dfsioLayout is the whole output of TestDFSIO's reducer, which sorts its keys
// and writes numbers as Java source does, whatever the locale.
var dfsioLayout = regexp.MustCompile(strings.NewReplacer(
	"FLOAT", `(?:[0-9]+\.[0-9]+(?:E-?[0-9]+)?|Infinity|NaN)`,
	"LONG", `(0|[1-9][0-9]*)`,
).Replace(`^f:rate\tFLOAT\nf:sqrate\tFLOAT\nl:size\tLONG\nl:tasks\tLONG\nl:time\tLONG\n$`))

func parseDFSIO(text string) (dfsioTotals, error) {
	fields := dfsioLayout.FindStringSubmatch(text)
	if fields == nil {
		return dfsioTotals{}, errors.New("they are not the five lines rate, sqrate, size, tasks and time, each with one number")
	}
	var totals dfsioTotals
	for i, total := range []*int64{&totals.bytes, &totals.files, &totals.taskMillis} {
		var err error
		if *total, err = strconv.ParseInt(fields[i+1], 10, 64); err != nil {
			return dfsioTotals{}, err
		}
	}
	return totals, nil
}
