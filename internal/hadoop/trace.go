package hadoop

import (
	"fmt"
	"regexp"
	"strconv"
)

// ReadMark is in each line of a DataNode's log that tells of a block read.
const ReadMark = ", op: HDFS_READ, "

var traceLine = regexp.MustCompile(`, bytes: (\d+)` + ReadMark + `cliID: (.*), offset: .*, blockid: \S+:blk_(-?\d+)_`)

// BlockRead is one request that a DataNode served.
type BlockRead struct {
	Client       string
	Block, Bytes int64
}

// ParseRead reads a line that holds [ReadMark].
func ParseRead(line string) (BlockRead, error) {
	fields := traceLine.FindStringSubmatch(line)
	if fields == nil {
		return BlockRead{}, fmt.Errorf("cannot read this line of the DataNode's log: %q", line)
	}
	bytes, _ := strconv.ParseInt(fields[1], 10, 64) // Java wrote both from longs.
	block, _ := strconv.ParseInt(fields[3], 10, 64)
	return BlockRead{Client: fields[2], Block: block, Bytes: bytes}, nil
}
