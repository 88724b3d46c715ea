package clusters

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/engine"
)

const agentLog = "/var/log/hadoop/agent.log"

func (c *Cluster) startAgent(context.Context) error {
	stdin, requests := io.Pipe()
	replies, stdout := io.Pipe()
	const script = `HADOOP_OPTS=-Xms64m HADOOP_CLASSPATH='` + engine.Home + `/hive/*' exec hadoop placebench.agent.Agent 2>` + agentLog
	go func() {
		err := c.engines[0].Exec(c.alive, c.HostName(Master), Command{Args: []string{"bash", "-c", script}, Stdin: stdin, Stdout: stdout})
		stdout.CloseWithError(err)
	}()
	context.AfterFunc(c.alive, func() { stdin.CloseWithError(c.Err()) })
	c.agent = agent.Connect(c.alive, requests, replies, c.agentLost)
	return nil
}

// awaitReady returns once the cluster can take work, and YARN's view of every
// node is the one asked for.
func (c *Cluster) awaitReady(ctx context.Context, limit time.Duration) error {
	type expected struct {
		DataNodes    int      `json:"dataNodes"`
		NodeManagers []string `json:"nodeManagers"`
		AppMasters   string   `json:"appMasters"`
		Label        string   `json:"label"`
		Millis       int64    `json:"millis"`
	}
	want := expected{NodeManagers: []string{}, DataNodes: len(c.workers()), AppMasters: c.HostName(AppMasters), Label: appMastersLabel, Millis: limit.Milliseconds()}
	if c.jobs > 0 {
		// By name, as YARN counts a killed node as running for ten minutes.
		for _, n := range c.running()[1:] {
			want.NodeManagers = append(want.NodeManagers, n.container)
		}
	}
	offers, err := agent.Call[[]offer](ctx, c.agent, "ready", want)
	if err != nil || c.jobs == 0 {
		return err
	}
	for _, n := range c.running()[1:] {
		if !slices.Contains(offers, c.offer(n)) {
			return fmt.Errorf("YARN should see %+v, but sees %+v; set a node's size with vcores and memory, not under hadoop", c.offer(n), offers)
		}
	}
	return nil
}
