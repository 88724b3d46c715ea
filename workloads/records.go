package workloads

import (
	"context"
	"os"
	"slices"

	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/offsets"
	"example.com/placebench/results"
)

// fileRecords are the records of a dataset's files, by the files' paths in HDFS.
type fileRecords map[string][]offsets.Record

// storeOffsets puts a dataset's record offsets, if it has any, beside the
// folder that is about to be written. The NameNode reads them as it places.
func (b *Bench) storeOffsets(ctx context.Context, folder string, l Load) (fileRecords, error) {
	if l.Record == 0 && l.Offsets == "" {
		return nil, nil
	}
	files, err := plannedFiles(folder, l)
	if err != nil {
		return nil, err
	}
	all := fileRecords{}
	for _, f := range files {
		var records []offsets.Record
		if l.Offsets == "" {
			records = offsets.Equal(f.Bytes, int64(l.Record))
		} else if records, err = offsets.Read(l.Offsets, f.Bytes); err != nil {
			return nil, err
		}
		all[folder+"/"+f.Name] = records
		stored := piece{folder + ".offsets/" + f.Name, b.replicationOr(0), append([]byte{}, offsets.Format(records)...), true}
		if err := b.do(ctx, "data.put", stored); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func plannedFiles(folder string, l Load) ([]file, error) {
	if l.From == "" {
		sizes, err := divide(l.Dataset, l.Size, l.Files)
		return plan(folder, l.Dataset, sizes).Files, err
	}
	sources, err := ownFiles(l.From)
	if err != nil {
		return nil, err
	}
	var files []file
	for _, source := range sources {
		info, err := os.Stat(source.path)
		if err != nil {
			return nil, err
		}
		files = append(files, file{Name: source.name, Bytes: info.Size()})
	}
	return files, nil
}

// blockHosts are the hosts of each block of some files, by path.
type blockHosts map[string][][]string

func (b *Bench) locate(ctx context.Context, d dataset) (blockHosts, error) {
	blocks, err := agent.Call[[]struct {
		File  string   `json:"file"`
		Hosts []string `json:"hosts"`
	}](ctx, b.cluster.Agent(), "data.blocks", d)
	located := blockHosts{}
	for _, block := range blocks {
		located[block.File] = append(located[block.File], block.Hosts)
	}
	return located, err
}

// wholeRecords gives the share of the datasets' records, if they have any, of
// which one node holds every block.
func (b *Bench) wholeRecords(ctx context.Context) ([]results.Sample, error) {
	var whole, all float64
	blockSize := int64(b.cluster.Spec().BlockSize)
	for _, d := range b.datasets {
		if d.records == nil {
			continue
		}
		located, err := b.locate(ctx, d.dataset)
		if err != nil {
			return nil, err
		}
		for path, records := range d.records {
			for _, r := range records {
				if all++; isWhole(r, located[path], blockSize) {
					whole++
				}
			}
		}
	}
	if all == 0 {
		return nil, nil
	}
	return []results.Sample{sample("whole_records", 100*whole/all, "%")}, nil
}

func isWhole(r offsets.Record, blocks [][]string, blockSize int64) bool {
	first, last := r.Offset/blockSize, (r.End()-1)/blockSize
	if last >= int64(len(blocks)) {
		return false
	}
	return slices.ContainsFunc(blocks[first], func(host string) bool {
		return !slices.ContainsFunc(blocks[first:last+1], func(hosts []string) bool { return !slices.Contains(hosts, host) })
	})
}
