package workloads

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/montanaflynn/stats"

	"example.com/placebench/internal/record"
)

// jobSamples derives a step's figures from the history of its jobs.
func jobSamples(spec stepSpec, jobs []record.Job, summary string) ([]record.Sample, error) {
	switch spec.Workload {
	case "tpch-q6":
		samples, err := userSamples(jobs, spec.Users)
		return slices.Concat(samples, locality(jobs), answer(record.Revenue, summary)), err
	case "grep":
		return append(timeAndLocality(jobs), answer(record.Matches, summary)...), nil
	case "dfsio-read", "dfsio-write":
		return dfsioSamples(summary, spec.Dataset, span(jobs))
	}
	return timeAndLocality(jobs), nil
}

func timeAndLocality(jobs []record.Job) []record.Sample {
	return append([]record.Sample{record.Time.Sample(span(jobs))}, locality(jobs)...)
}

// answer reports a checked answer that is a number. Hive's sum of no rows is not.
func answer(metric record.Metric, text string) []record.Sample {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return nil
	}
	return []record.Sample{metric.Sample(value)}
}

// span is the time from the first job's submission to the last one's end.
func span(jobs []record.Job) float64 {
	first, last := math.Inf(1), math.Inf(-1)
	for _, j := range jobs {
		first, last = min(first, j.Submitted), max(last, j.Ended)
	}
	// YARN counts milliseconds: the rest is the subtraction's rounding error.
	return math.Round((last-first)*1000) / 1000
}

// locality is the node-local share of the maps that read blocks, if any did.
func locality(jobs []record.Job) []record.Sample {
	var local, all int
	for _, j := range jobs {
		local += j.NodeLocalMaps
		all += j.NodeLocalMaps + j.RackLocalMaps + j.RemoteMaps
	}
	if all == 0 {
		return nil
	}
	return []record.Sample{record.Locality.Sample(100 * float64(local) / float64(all))}
}

// userSamples sums up the times of users, whose jobs carry their names.
func userSamples(jobs []record.Job, users int) ([]record.Sample, error) {
	byUser := map[string][]record.Job{}
	var names []string
	for _, j := range jobs {
		if byUser[j.Name] == nil {
			names = append(names, j.Name)
		}
		byUser[j.Name] = append(byUser[j.Name], j)
	}
	if len(names) != users {
		return nil, fmt.Errorf("%d users asked, but YARN ran jobs for %d: %s", users, len(names), strings.Join(names, ", "))
	}
	var times stats.Float64Data
	for _, name := range names {
		times = append(times, span(byUser[name]))
	}
	// These fail only on no data, and there is a user at least.
	mean, _ := times.Mean()
	median, _ := times.Median()
	p95, _ := times.PercentileNearestRank(95)
	return []record.Sample{
		record.Time.Sample(mean),
		record.TimeP50.Sample(median),
		record.TimeP95.Sample(p95),
		record.Makespan.Sample(span(jobs)),
		record.Concurrency.Sample(float64(concurrency(jobs))),
	}, nil
}

// concurrency is the most jobs that ran at once. One that waits for its
// ApplicationMaster is not running.
func concurrency(jobs []record.Job) int {
	most := 0
	for _, starting := range jobs {
		running := 0
		for _, j := range jobs {
			if j.Started <= starting.Started && starting.Started < j.Ended {
				running++
			}
		}
		most = max(most, running)
	}
	return most
}

// network is the mean rate at which all workers together sent.
func network(usage []record.Usage) record.Sample {
	var bits float64
	for _, u := range usage {
		if len(u.Series) == 0 {
			continue
		}
		if last := u.Series[len(u.Series)-1]; last.At > 0 {
			bits += 8 * float64(last.BytesOut) / last.At
		}
	}
	return record.Network.Sample(bits)
}
