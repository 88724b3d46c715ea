package units

import "time"

// Size is a number of bytes.
type Size int64

// Sizes follow Hadoop: each is 1024 times the one before.
const (
	KiB Size = 1 << (10 * (iota + 1))
	MiB
	GiB
	TiB
)

// Rate is a number of bits per second.
type Rate int64

// Rates follow network practice: each is 1000 times the one before.
const (
	Kbit Rate = 1000
	Mbit      = 1000 * Kbit
	Gbit      = 1000 * Mbit
)

// Duration is a span of time, written as "30s" or "5m".
type Duration time.Duration

// Percent is a share from 0 to 100, written as "50%".
type Percent float64
