package harness

import (
	"context"

	"example.com/placebench/internal/agent"
)

const lateCopiesNote = "the NameNode gave up on some copies and ordered them again, so the policy may have deleted a surplus; " +
	"if they were only slow, raise dfs.namenode.reconstruction.pending.timeout-sec under hadoop"

// lateCopies warns of copies that the NameNode ordered twice. Both can arrive,
// and deleting one changes the layout and adds to policy_time.
func (r *trialRun) lateCopies(ctx context.Context) ([]string, error) {
	late, err := agent.Call[int64](ctx, r.cluster.Agent(), "late-copies", agent.None{})
	if late == 0 {
		return nil, err
	}
	return []string{lateCopiesNote}, err
}
