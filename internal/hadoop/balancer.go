package hadoop

import (
	"fmt"
	"regexp"
	"strconv"
)

// The Balancer's exit statuses for a cluster that it can bring no nearer to balance.
const (
	BalancerNoBlock    = 254
	BalancerNoProgress = 253
)

// BalancerJVMFlags keep the metrics system idle. Each iteration registers its
// metrics anew, and a running system ends the Balancer at the second.
const BalancerJVMFlags = "-Dhadoop.metrics.init.mode=standby"

var (
	balancerMove = regexp.MustCompile(`Successfully moved \S+ with size=(\d+) from `)
	// An iteration's row ends with the count of all blocks moved so far, and the NameNode.
	balancerRow  = regexp.MustCompile(`(?m)\s(\d+)\s+hdfs://\S+$`)
	balancerExit = regexp.MustCompile(`(?m)^(.*)\.  Exiting \.\.\.$`)
)

// BalancerSettings returns the Balancer's properties for a block size. By
// default it leaves blocks under 10 MiB alone, and so would move nothing of a
// scaled-down cluster, and it waits a minute whenever it finds nothing to move.
// Both shrink with the block.
func BalancerSettings(blockBytes int64) map[string]string {
	const usualBlock = 128 << 20
	if blockBytes >= usualBlock {
		return nil
	}
	return map[string]string{
		"dfs.balancer.getBlocks.min-block-size": strconv.FormatInt(blockBytes*10/128, 10),
		"dfs.balancer.max-no-move-interval":     strconv.FormatInt(max(2000, blockBytes*60_000/usualBlock), 10),
	}
}

// ParseBalancer adds up the moves in the Balancer's log, as its table rounds
// the bytes. It fails unless the table counts as many.
func ParseBalancer(table, log string) (replicas, bytes int64, err error) {
	for _, move := range balancerMove.FindAllStringSubmatch(log, -1) {
		size, _ := strconv.ParseInt(move[1], 10, 64) // Java wrote it from a long.
		replicas, bytes = replicas+1, bytes+size
	}
	rows := balancerRow.FindAllStringSubmatch(table, -1)
	if len(rows) == 0 {
		return 0, 0, fmt.Errorf("the Balancer printed no iteration: %q", table)
	}
	if counted := rows[len(rows)-1][1]; counted != strconv.FormatInt(replicas, 10) {
		return 0, 0, fmt.Errorf("the Balancer counts %s moves, and its log has %d", counted, replicas)
	}
	return replicas, bytes, nil
}

// BalancerComplaint returns the exception with which the Balancer's output ends, or "".
func BalancerComplaint(table string) string {
	if exit := balancerExit.FindStringSubmatch(table); exit != nil {
		return exit[1]
	}
	return ""
}
