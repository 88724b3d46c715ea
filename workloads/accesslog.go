package workloads

import (
	"context"
	"fmt"
	"strings"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/hadoop"
)

// accessLog is what the DataNodes' own logs have said of reads so far.
type accessLog struct {
	// seen counts the lines taken from each node.
	seen map[string]int
	// intervals has, for each, the bytes served of each block.
	intervals []map[int64]int64
}

// closeInterval makes an interval of the reads logged since the last, if there are any.
func (b *Bench) closeInterval(ctx context.Context) error {
	checker, err := agent.Call[string](ctx, b.cluster.Agent(), "data.client", agent.None{})
	if err != nil {
		return err
	}
	served := map[int64]int64{}
	for _, w := range b.cluster.Workers() {
		var lines strings.Builder
		skip := fmt.Sprintf("skip=%d", b.accesses.seen[w.Name])
		err := b.cluster.Exec(ctx, w.Name, clusters.Command{
			Args:   []string{"awk", "-v", skip, "/" + hadoop.ReadMark + "/ && ++n > skip", "/var/log/hadoop/datanode.log"},
			Stdout: &lines,
		})
		if err != nil {
			return err
		}
		b.accesses.seen[w.Name] += strings.Count(lines.String(), "\n")
		if err := addReads(served, lines.String(), checker); err != nil {
			return fmt.Errorf("%s: %w", w.Name, err)
		}
	}
	if len(served) > 0 {
		b.accesses.intervals = append(b.accesses.intervals, served)
	}
	return nil
}

// addReads leaves out the client that checks answers, which reads everything.
func addReads(served map[int64]int64, lines, checker string) error {
	for line := range strings.Lines(lines) {
		read, err := hadoop.ParseRead(line)
		if err != nil {
			return err
		}
		if read.Client != checker {
			served[read.Block] += read.Bytes
		}
	}
	return nil
}
