package clusters

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/moby/moby/api/pkg/stdcopy"
	"github.com/moby/moby/client"

	"example.com/placebench/internal/agent"
)

// watchNode ends the cluster when a node stops. Hadoop would work round the
// loss, and give a time for a different cluster than the one described.
func (c *Cluster) watchNode(n *node) {
	wait := n.engine.ContainerWait(c.alive, n.container, client.ContainerWaitOptions{})
	select {
	case err := <-wait.Error:
		c.end(fmt.Errorf("the Docker engine was lost: %w", err))
	case <-wait.Result:
		if !n.killed.Load() {
			c.end(c.postMortem(n))
		}
	}
}

// postMortem reads what node.sh prints when a daemon ends: a cause, then its log.
func (c *Cluster) postMortem(n *node) error {
	var printed strings.Builder
	if logs, err := n.engine.ContainerLogs(c.alive, n.container, client.ContainerLogsOptions{ShowStdout: true, ShowStderr: true}); err == nil {
		_, _ = stdcopy.StdCopy(&printed, &printed, logs) // Part of a log is better than none.
		_ = logs.Close()
	}
	cause := "its container was stopped"
	for line := range strings.Lines(printed.String()) {
		if strings.HasPrefix(line, "its ") {
			cause = strings.TrimSpace(line)
		}
	}
	state, err := n.engine.ContainerInspect(c.alive, n.container, client.ContainerInspectOptions{})
	if err == nil && state.Container.State.OOMKilled {
		cause += ", and it had run out of memory; give it more"
	}
	return &agent.Error{Cause: fmt.Sprintf("node %s died: %s", n.name, cause), Log: printed.String()}
}

// watchEngine ends the cluster if the engine freezes, which no stream would show.
func (c *Cluster) watchEngine() {
	for {
		select {
		case <-c.alive.Done():
			return
		case <-time.After(10 * time.Second):
			if err := c.engines.Answers(c.alive); err != nil {
				c.end(err)
			}
		}
	}
}

func (c *Cluster) agentLost(err error) {
	// The agent also ends with its container or engine, whose watchers know more.
	select {
	case <-c.alive.Done():
	case <-time.After(3 * time.Second):
		log, _ := c.nodes[0].Output(c.alive, "tail", "-n", "40", agentLog)
		c.end(&agent.Error{Cause: "the agent ended: " + err.Error(), Log: log})
	}
}

// SaveLogs writes each node's daemon and task logs to dir, as NODE.tar. It
// works on a node that has died.
func (c *Cluster) SaveLogs(ctx context.Context, dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	return each(c.started(), func(n *node) error {
		logs, err := n.engine.CopyFromContainer(ctx, n.container, client.CopyFromContainerOptions{SourcePath: "/var/log/hadoop"})
		if err != nil {
			return err
		}
		defer logs.Content.Close()
		file, err := os.Create(filepath.Join(dir, n.name+".tar"))
		if err != nil {
			return err
		}
		_, err = io.Copy(file, logs.Content)
		return errors.Join(err, file.Close())
	})
}
