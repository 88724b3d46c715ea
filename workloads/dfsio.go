package workloads

import (
	"errors"
	"fmt"
	"hash/crc32"

	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/hadoop"
	"example.com/placebench/internal/record"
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
func dfsioSamples(summary string, d dataset, seconds float64) ([]record.Sample, error) {
	totals, err := hadoop.ParseDFSIO(summary)
	if err != nil {
		return nil, &agent.Error{Cause: "TestDFSIO's totals cannot be read: " + err.Error(), Log: summary}
	}
	if totals.Files != int64(len(d.Files)) || totals.Bytes != d.bytes() {
		return nil, &agent.Error{Log: summary, Cause: fmt.Sprintf(
			"wrong answer: TestDFSIO moved %d bytes in %d files, not %d in %d",
			totals.Bytes, totals.Files, d.bytes(), len(d.Files))}
	}
	samples := []record.Sample{record.Time.Sample(seconds), record.Throughput.Sample(float64(totals.Bytes) / seconds)}
	if totals.TaskMillis > 0 {
		samples = append(samples, record.TaskThroughput.Sample(1000*float64(totals.Bytes)/float64(totals.TaskMillis)))
	}
	return samples, nil
}
