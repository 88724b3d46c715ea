package clusters

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"example.com/placebench/internal/agent"
	bridge "example.com/placebench/policies-java-bridge"
	"example.com/placebench/policies-java-bridge/nodeimage"
)

// Renewable says whether [Cluster.Renew] could give the cluster this policy. Only a model can be
// renewed: elsewhere, a task's time follows how warm its JVM is.
func (c *Cluster) Renewable(p bridge.Setup) bool {
	ofYARN := func(setup bridge.Setup) map[string]string {
		own := maps.Clone(setup.Properties)
		maps.DeleteFunc(own, func(name, _ string) bool { return !strings.HasPrefix(name, "yarn.") })
		return own
	}
	whole := len(c.lateGroups) == 0 && !slices.ContainsFunc(c.nodes, func(n *node) bool { return n.killed.Load() })
	// Which of a patch's classes were loaded is counted for each trial.
	return c.spec.Model != nil && c.Err() == nil && whole && !c.config().ListsClasses && maps.Equal(ofYARN(c.policy), ofYARN(p))
}

// Renew gives the cluster an empty HDFS under another policy: a newly formatted NameNode in a new
// JVM, and new DataNodes. YARN stays, as does the code that the workers have compiled.
func (c *Cluster) Renew(ctx context.Context, p bridge.Setup) error {
	limit, err := startLimit(len(c.spec.Workers()))
	if err != nil {
		return err
	}
	if !c.Renewable(p) {
		return errors.New("only a whole model can be renewed, and only for a policy that asks the same of YARN")
	}
	c.policy = p
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	err = c.whileAlive(ctx, func(ctx context.Context) error {
		const script = nodeimage.Home + "/image/renew.sh"
		master := c.nodes[0]
		if _, err := master.Output(ctx, "bash", script, "hold", nodeimage.Home+"/user.jar"); err != nil {
			return err
		}
		err := each(c.nodes, func(n *node) error {
			files, err := c.config().Files(n.config())
			if err == nil {
				err = n.engine.CopyFiles(ctx, n.container, files)
			}
			if err == nil && n.worker != nil {
				_, err = n.Output(ctx, "bash", script, "datanode")
			}
			return err
		})
		if err != nil {
			return err
		}
		if _, err := master.Output(ctx, "bash", script, "release"); err != nil {
			return err
		}
		if _, err := agent.Call[agent.None](ctx, c.agent, "renew", agent.None{}); err != nil {
			return err
		}
		if err := c.startModel(ctx); err != nil {
			return err
		}
		return c.awaitReady(ctx, limit)
	})
	if err != nil {
		return c.whyNotStarted(ctx, err)
	}
	return nil
}
