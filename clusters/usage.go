package clusters

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/moby/moby/api/types/container"
	"github.com/moby/moby/client"

	"example.com/placebench/results"
)

// maxReadings bounds one node's series, so that a step of hours makes a record of kilobytes.
const maxReadings = 240

// reading is a container's counters since it started.
type reading struct {
	at time.Time
	results.Reading
}

// sampler follows the engine's statistics, which come about once a second
// and cost the nodes nothing.
type sampler struct {
	stop context.CancelFunc

	mu       sync.Mutex
	readings map[*node][]reading
	err      error
}

func (c *Cluster) sample(ctx context.Context) *sampler {
	s := &sampler{readings: map[*node][]reading{}}
	ctx, s.stop = context.WithCancel(ctx)
	for _, n := range c.nodes {
		go func() {
			err := s.follow(ctx, n)
			s.mu.Lock()
			defer s.mu.Unlock()
			if !n.killed.Load() {
				s.err = fmt.Errorf("reading the usage of %s: %w", n.name, err)
			}
		}()
	}
	return s
}

func (s *sampler) follow(ctx context.Context, n *node) error {
	stream, err := n.engine.ContainerStats(ctx, n.container, client.ContainerStatsOptions{Stream: true})
	if err != nil {
		return err
	}
	defer stream.Body.Close()
	for decoder := json.NewDecoder(stream.Body); ; {
		var stats container.StatsResponse
		if err := decoder.Decode(&stats); err != nil {
			return err
		}
		if stats.Read.IsZero() { // A stopped container gives all zeros.
			continue
		}
		s.mu.Lock()
		s.readings[n] = append(s.readings[n], reading{time.Now(), counters(stats)})
		s.mu.Unlock()
	}
}

func counters(stats container.StatsResponse) results.Reading {
	memory := stats.MemoryStats
	// Page cache that the kernel would drop at once, by its names in v1 and v2.
	cache := max(memory.Stats["total_inactive_file"], memory.Stats["inactive_file"])
	return results.Reading{
		BytesIn:          int64(stats.Networks["eth0"].RxBytes),
		BytesOut:         int64(stats.Networks["eth0"].TxBytes),
		CPUSeconds:       time.Duration(stats.CPUStats.CPUUsage.TotalUsage).Seconds(),
		ThrottledSeconds: time.Duration(stats.CPUStats.ThrottlingData.ThrottledTime).Seconds(),
		MemoryBytes:      int64(memory.Usage - min(cache, memory.Usage)),
	}
}

// mark is one end of a measured span.
type mark struct {
	at time.Time
	// hostSeconds is by engine.
	hostSeconds []float64
}

// mark waits for a fresh reading of every node, then reads the host's counter.
func (c *Cluster) mark(ctx context.Context, s *sampler) (mark, error) {
	for asked := time.Now(); ; {
		fresh, err := s.allAfter(c.nodes, asked)
		if err != nil {
			return mark{}, err
		}
		if fresh {
			break
		}
		select {
		case <-ctx.Done():
			return mark{}, context.Cause(ctx)
		case <-time.After(10 * time.Millisecond):
		}
	}
	at := time.Now()
	seconds, err := c.hostSeconds(ctx)
	return mark{at, seconds}, err
}

func (s *sampler) allAfter(nodes []*node, t time.Time) (bool, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	stale := func(n *node) bool {
		r := s.readings[n]
		return !n.killed.Load() && (len(r) == 0 || r[len(r)-1].at.Before(t))
	}
	return !slices.ContainsFunc(nodes, stale), s.err
}

// series returns a node's readings from the last one before from, as totals since that one.
func (s *sampler) series(n *node, from, zero time.Time) []results.Reading {
	s.mu.Lock()
	defer s.mu.Unlock()
	readings := s.readings[n]
	for len(readings) > 1 && !readings[1].at.After(from) {
		readings = readings[1:]
	}
	first := readings[0]
	millis := func(seconds float64) float64 { return math.Round(seconds*1000) / 1000 }
	var series []results.Reading
	for _, r := range readings {
		series = append(series, results.Reading{
			At:               millis(r.at.Sub(zero).Seconds()),
			BytesIn:          r.BytesIn - first.BytesIn,
			BytesOut:         r.BytesOut - first.BytesOut,
			CPUSeconds:       millis(r.CPUSeconds - first.CPUSeconds),
			ThrottledSeconds: millis(r.ThrottledSeconds - first.ThrottledSeconds),
			MemoryBytes:      r.MemoryBytes,
		})
	}
	return thin(series)
}

// thin keeps the first and last readings, the totals and the peak of memory.
func thin(series []results.Reading) []results.Reading {
	if len(series) <= maxReadings {
		return series
	}
	thinned := series[:1:1]
	for span := range slices.Chunk(series[1:], 1+len(series)/(maxReadings-1)) {
		kept := span[len(span)-1]
		for _, r := range span {
			kept.MemoryBytes = max(kept.MemoryBytes, r.MemoryBytes)
		}
		thinned = append(thinned, kept)
	}
	return thinned
}
