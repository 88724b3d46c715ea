package clusters

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"
	"time"

	"example.com/placebench/internal/record"
)

// maxReadings bounds one node's series, so that a step of hours makes a record of kilobytes.
const maxReadings = 240

// sampler follows every node's counters.
type sampler struct {
	stop context.CancelFunc
	// asks makes a node answer at once, for each line written.
	asks []*io.PipeWriter

	mu       sync.Mutex
	readings map[*node][]reading
	err      error
}

func (c *Cluster) sample(ctx context.Context) *sampler {
	s := &sampler{readings: map[*node][]reading{}}
	ctx, s.stop = context.WithCancel(ctx)
	for _, n := range c.running() {
		asked, ask := io.Pipe()
		s.asks = append(s.asks, ask)
		go func() {
			defer ask.Close()
			err := followCounters(ctx, n, asked, func(r reading) {
				s.mu.Lock()
				defer s.mu.Unlock()
				s.readings[n] = append(s.readings[n], r)
			})
			s.mu.Lock()
			defer s.mu.Unlock()
			if !n.killed.Load() {
				s.err = fmt.Errorf("reading the usage of %s: %w", n.name, err)
			}
		}()
	}
	return s
}

// mark is one end of a measured span.
type mark struct {
	at time.Time
	// hostSeconds is, by engine, all the CPU time that its host has used or had stolen.
	hostSeconds []float64
}

// mark gets a fresh reading of every node.
func (c *Cluster) mark(ctx context.Context, s *sampler) (mark, error) {
	asked := time.Now()
	for _, ask := range s.asks {
		_, _ = io.WriteString(ask, "\n") // If the node has stopped answering, s.err says why.
	}
	for {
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
	s.mu.Lock()
	defer s.mu.Unlock()
	m := mark{time.Now(), make([]float64, len(c.engines))}
	for n, readings := range s.readings {
		on := slices.Index(c.engines, n.engine)
		m.hostSeconds[on] = max(m.hostSeconds[on], readings[len(readings)-1].hostSeconds)
	}
	return m, nil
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
func (s *sampler) series(n *node, from, zero time.Time) []record.Reading {
	s.mu.Lock()
	defer s.mu.Unlock()
	readings := s.readings[n]
	for len(readings) > 1 && !readings[1].at.After(from) {
		readings = readings[1:]
	}
	first := readings[0]
	millis := func(seconds float64) float64 { return math.Round(seconds*1000) / 1000 }
	var series []record.Reading
	for _, r := range readings {
		series = append(series, record.Reading{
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
func thin(series []record.Reading) []record.Reading {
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
