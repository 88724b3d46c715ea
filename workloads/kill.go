package workloads

import (
	"context"
	"time"
)

// killTimeout is above the ten and a half minutes after which Hadoop, by default, gives a node up.
const killTimeout = time.Hour

// Kill ends a worker as a power cut would. It returns when the NameNode has
// given the node up, and every dataset is back at its factors.
func (b *Bench) Kill(ctx context.Context, node string) error {
	// The node's log of reads goes with it.
	if err := b.closeInterval(ctx); err != nil {
		return err
	}
	if err := b.cluster.Kill(ctx, node); err != nil {
		return err
	}
	loss := struct {
		Host    string   `json:"host"`
		Folders []string `json:"folders"`
	}{b.cluster.HostName(node), []string{}}
	for _, d := range b.datasets {
		loss.Folders = append(loss.Folders, d.Folder)
	}
	return within(ctx, killTimeout, "recovering from the loss of "+node, func(ctx context.Context) error {
		return b.do(ctx, "data.recover", loss)
	})
}
