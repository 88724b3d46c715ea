package predict

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/placebench/internal/record"
)

func TestAMapTakesTheLongerOfItsReadAndItsWork(t *testing.T) {
	for name, c := range map[string]struct {
		node  Node
		speed float64
		want  float64
	}{
		"its work":            {Node{Disk: 100 * mb}, 1, 2},
		"on a slower core":    {Node{Disk: 100 * mb}, 0.5, 4},
		"its disk":            {Node{Disk: 10 * mb}, 1, 10},
		"from the page cache": {Node{Disk: 10 * mb, Cache: blockSize}, 1, 2},
	} {
		c.node.Slots = 1
		nodes := alike(1, 1, c.node)
		nodes[0].Speed = c.speed
		cluster := New(nodes, rulesWith(t), 1)
		outcome := mustRun(t, cluster, over(cluster, Cost{Master: 5, Map: 50 * mb}, fileOn(cluster, []int{0})))
		j := outcome.Jobs[0]
		wantNear(t, name+": from the disk", float64(outcome.Usage[0].DiskBytes), float64(blockSize-c.node.Cache), 1)
		// The master asks at its first heartbeat, and gets the container at its second.
		wantNear(t, name+": start", j.Tasks[0].Start, 5+2, 0)
		wantNear(t, name+": length", j.Tasks[0].End-j.Tasks[0].Start, c.want, 0.002)
	}
}

func TestThePageCacheForgetsWhatIsOldest(t *testing.T) {
	c := New(alike(1, 1, Node{Cache: 2 * blockSize}), Rules{}, 1)
	f := fileOn(c, []int{0}, []int{0})
	c.Read(f[0])
	f = append(f, fileOn(c, []int{0})...)
	c.Hold(f[2], nil)
	if held := c.nodes[0].cache.holds; !held(f[0]) || held(f[1]) || held(f[2]) {
		t.Errorf("it holds %v %v %v, want only the block that was read again", held(f[0]), held(f[1]), held(f[2]))
	}
}

func TestTasksShareCoresOnlyWhenTheyOutnumberThem(t *testing.T) {
	for cores, want := range map[float64]float64{4: 10, 2: 20} {
		nodes := alike(1, 1, Node{Slots: 4})
		nodes[0].Cores = cores
		c := New(nodes, rulesWith(t), 1)
		o := mustRun(t, c, over(c, Cost{Map: 10 * mb}, scattered(c, 4, 1, 1)))
		wantNear(t, "the maps' time", o.Seconds-2, want, 0.1)
	}
}

func TestAReaderTakesTheNearestReplica(t *testing.T) {
	c := New(alike(6, 2, Node{}), Rules{}, 1)
	for _, each := range []struct{ holders, want []int }{
		{[]int{1, 2, 0}, []int{0}}, {[]int{1, 2, 3, 4}, []int{2, 4}}, {[]int{1, 3, 5}, []int{1, 3, 5}},
	} {
		counts := map[int]float64{}
		for range 3000 {
			counts[c.nearest(c.nodes[0], &Block{Holders: each.holders}).index] += 1.0 / 3000
		}
		for _, n := range each.want {
			wantNear(t, "a replica's share", counts[n], 1/float64(len(each.want)), 0.04)
		}
	}
}

// With all blocks on one busy node, the other nine miss their offers until there have been more than the cluster has nodes.
func TestDelaySchedulingLetsOneRemoteMapGoForEachRoundOfMisses(t *testing.T) {
	firstTen := func(blocks int, pairs ...string) float64 {
		c := New(alike(10, 1, Node{Slots: 4}), rulesWith(t, pairs...), 1)
		tasks := mustRun(t, c, over(c, Cost{Map: mb}, scattered(c, blocks, 1, 1))).Jobs[0].Tasks
		var starts []float64
		for _, task := range tasks {
			if task.Locality == "rack" {
				starts = append(starts, task.Start)
			}
		}
		slices.Sort(starts)
		return starts[9] - starts[0]
	}
	// An offer after one that was taken is a miss too: 11 more heartbeats, at 9 a second, for each of 9 maps.
	wantNear(t, "seconds for ten remote maps", firstTen(400), 9*11/9.0, 1)
	wantNear(t, "with no delay", firstTen(400, capacity+"node-locality-delay", "-1"), 0, 0)
	// Any node will do after 40 maps x 2 places / 11 nodes, and that resets no count: each heartbeat then gives one.
	wantNear(t, "with few maps", firstTen(40), 1.5, 0.5)
}

func TestReducersRampUpAsTheMapsEnd(t *testing.T) {
	early := func(slowStart string) (most int) {
		c := New(alike(5, 1, Node{Slots: 2}), rulesWith(t, "mapreduce.job.reduce.slowstart.completedmaps", slowStart), 1)
		j := over(c, Cost{Start: 2, Map: 20 * mb}, scattered(c, 200, 5, 5))
		j.Reducers = 10
		done := mustRun(t, c, j).Jobs[0]
		maps := tasksOf(done, "map")
		for _, reducer := range tasksOf(done, "reduce") {
			if reducer.Start < maps[150].Start {
				most++
			}
			if reducer.Start < maps[19].End {
				t.Errorf("a reducer started at %g, before a tenth of the maps had earned it one of ten slots", reducer.Start)
			}
		}
		return most
	}
	if got := []int{early("0.05"), early("1.0")}; !slices.Equal(got, []int{5, 0}) {
		t.Errorf("got %v early reducers, want half the slots, and none with no slow start", got)
	}
}

func TestAShuffleIsBoundByTheReducersLink(t *testing.T) {
	c := New(alike(5, 1, Node{Slots: 4, Link: link}), rulesWith(t, "mapreduce.job.reduce.slowstart.completedmaps", "1"), 1)
	j := over(c, Cost{Reduce: 500 * mb}, fileOn(c, slices.Repeat([][]int{{0}, {1}, {2}, {3}, {4}}, 4)...))
	j.Reducers, j.Shuffle, j.Output, j.Create = 1, 1, 1, onWriter
	done := mustRun(t, c, j).Jobs[0]
	reducer := tasksOf(done, "reduce")[0]
	remote := slices.DeleteFunc(tasksOf(done, "map"), func(m record.Task) bool { return m.Node == reducer.Node })
	wantNear(t, "the reducer's time", reducer.End-reducer.Start, float64(len(remote))+20*0.2, 0.3)
}

func TestManyReducersStillGetEqualShares(t *testing.T) {
	c := New(alike(50, 1, Node{Slots: 2}), rulesWith(t, "mapreduce.job.reduce.slowstart.completedmaps", "1"), 1)
	j := over(c, Cost{Reduce: 10 * mb}, scattered(c, 500, 3, 50))
	j.Reducers, j.Shuffle = 50, 1
	for _, reducer := range tasksOf(mustRun(t, c, j).Jobs[0], "reduce") {
		wantNear(t, "a reducer's time", reducer.End-reducer.Start, 100, 0.01)
	}
}

func TestARacksNodesShareItsUplink(t *testing.T) {
	for uplink, want := range map[float64]float64{0: 1, link: 4} {
		// The even nodes are one rack, and hold the blocks. Only the odd ones have slots.
		nodes := alike(8, 2, Node{Slots: 1, Link: link, Uplink: uplink})
		for i := 0; i < len(nodes); i += 2 {
			nodes[i].Slots = 0
		}
		c := New(nodes, rulesWith(t), 1)
		var j Job
		for _, b := range fileOn(c, []int{0}, []int{2}, []int{4}, []int{6}) {
			j.Splits = append(j.Splits, Split{Parts: []Part{{Block: b, Bytes: b.Bytes}}})
		}
		o := mustRun(t, c, j)
		wantNear(t, "the reads' time", o.Seconds-2, want, 0.06)
		wantNear(t, "remote bytes", float64(o.RemoteBytes), 4*blockSize, 1)
	}
}

func TestTheOldestJobIsServedFirst(t *testing.T) {
	c := New(alike(2, 1, Node{Slots: 2}), rulesWith(t), 1)
	first := over(c, Cost{Map: 10 * mb}, scattered(c, 12, 2, 2))
	second := first
	second.Submit = 1
	o := mustRun(t, c, first, second)
	if last, next := o.Jobs[0].Tasks[11], o.Jobs[1].Tasks[0]; next.Start < last.Start {
		t.Errorf("the second job began at %g, and the first one's last map at %g", next.Start, last.Start)
	}
}

func TestSpeculationRescuesAMapFromASlowNode(t *testing.T) {
	run := func(speculate string) record.Job {
		nodes := alike(4, 1, Node{Slots: 1})
		nodes[0].Speed = 0.1
		c := New(nodes, rulesWith(t, "mapreduce.map.speculative", speculate), 1)
		return mustRun(t, c, over(c, Cost{Map: 10 * mb}, scattered(c, 4, 4, 4))).Jobs[0]
	}
	wantNear(t, "without", run("false").Ended, 2+100, 0.01)
	// The others end at 12 s. The speculator's next look, and two heartbeats, start the second attempt.
	if j := run("true"); j.KilledAttempts != 1 || j.Ended < 23 || j.Ended > 26 {
		t.Errorf("with speculation the job ended at %g, with %d killed attempts", j.Ended, j.KilledAttempts)
	}
}

func TestAJobThatWouldNeverEndIsRefusedOrCancelled(t *testing.T) {
	c := New(alike(1, 1, Node{Slots: 1}), rulesWith(t, "yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms", "1000000"), 1)
	j := over(c, Cost{Map: 1}, scattered(c, 1, 1, 1))
	if _, err := c.Run(t.Context(), []Job{j}); !errors.Is(err, errEndless) {
		t.Errorf("got %v", err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := c.Run(ended, []Job{j}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAnyJobRunsEachTaskOnceWithinTheSlots(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		draw := func(name string, least, most int) int { return rapid.IntRange(least, most).Draw(r, name) }
		nodes := alike(draw("nodes", 1, 6), draw("racks", 1, 3), Node{Slots: 1, Link: link, Uplink: link, Disk: 50 * mb, Cache: 2 * blockSize})
		slots := map[string]int{}
		for i := range nodes {
			nodes[i].Slots, nodes[i].Speed = draw("slots", 1, 3), 1/float64(draw("slowness", 1, 5))
			slots[nodes[i].Name] = nodes[i].Slots
		}
		rules := rulesWith(t)
		rules.Speculate, rules.SlowStart = [2]bool{draw("maps", 0, 1) > 0, draw("reducers", 0, 1) > 0}, float64(draw("slow start", 0, 2))/2
		blocks, factor, reducers, users := draw("blocks", 0, 25), draw("factor", 1, len(nodes)), draw("reducers", 0, 6), draw("users", 1, 3)
		seed, combine := int64(draw("seed", 1, 100)), draw("combine", 0, 1) > 0
		var maps int
		run := func() Outcome {
			c := New(nodes, rules, seed)
			f := scattered(c, blocks, factor, len(nodes))
			j := over(c, Cost{Master: 2, Start: 2, Map: 30 * mb, Reduce: 50 * mb}, f)
			if combine {
				j.Splits = c.CombineFiles([]File{f})
			}
			maps, j.Reducers, j.Shuffle, j.Output, j.Create = len(j.Splits), reducers, 1, 1, onWriter
			o, err := c.Run(r.Context(), slices.Repeat([]Job{j}, users))
			if c.stop(&c.sharing); err != nil || len(c.alarms) > 0 || len(c.changing) > 0 {
				r.Fatalf("%v, with %d timers and %d flows left", err, len(c.alarms), len(c.changing))
			}
			return o
		}
		o := run()
		if !reflect.DeepEqual(o, run()) {
			r.Fatal("one seed gave two outcomes")
		}
		var all []record.Task
		for _, j := range o.Jobs {
			if m, n := len(tasksOf(j, "map")), len(tasksOf(j, "reduce")); m != maps || n != reducers {
				r.Fatalf("%d maps and %d reducers succeeded", m, n)
			}
			all = append(all, j.Tasks...)
		}
		for _, task := range all {
			beside := slices.DeleteFunc(slices.Clone(all), func(o record.Task) bool { return o.Node != task.Node || o.Start > task.Start || o.End <= task.Start })
			if len(beside) > slots[task.Node] {
				r.Fatalf("%s ran %d tasks at once", task.Node, len(beside))
			}
		}
		var in, out, served int64
		for _, u := range o.Usage {
			in, out, served = in+u.Series[1].BytesIn, out+u.Series[1].BytesOut, served+u.ServedBytes
		}
		if max(in-out, out-in) > 10 || served < int64(users*blocks)*blockSize {
			r.Fatalf("%d bytes came in, %d went out and %d were served", in, out, served)
		}
	})
}

// BenchmarkJobs has 20 blocks for each node, all of them on a half of the nodes, so that many reads are remote.
func BenchmarkJobs(b *testing.B) {
	for _, sorts := range []bool{false, true} {
		for _, nodes := range []int{22, 50, 500, 5000} {
			b.Run(fmt.Sprintf("sort=%v/nodes=%d", sorts, nodes), func(b *testing.B) {
				b.ReportAllocs()
				var seconds float64
				for b.Loop() {
					c := New(alike(nodes, max(1, nodes/25), Node{Slots: 4, Link: link, Uplink: 10 * link, Disk: 125 * mb}), rulesWith(b), 1)
					j := over(c, Cost{Master: 7, Start: 5, Map: 40 * mb, Reduce: 40 * mb}, scattered(c, 20*nodes, 3, nodes/2))
					if j.Reducers = 1; sorts {
						j.Reducers, j.Shuffle, j.Output, j.Create = nodes, 1, 1, onWriter
					}
					seconds = mustRun(b, c, j).Seconds
				}
				b.ReportMetric(seconds, "predicted-s")
			})
		}
	}
}
