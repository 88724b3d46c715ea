package experiment

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/placebench/harness/internal/step"
	"example.com/placebench/internal/spec"
	"example.com/placebench/internal/workload"
	"example.com/placebench/units"
)

// modelled are the studies whose paper gives, or lets us assume, a whole cluster with links.
var modelled = []string{"sdps", "rbbd", "nsbps", "capacity"}

func slotsByWorker(spec spec.Cluster) (slots []int) {
	for _, w := range spec.Workers() {
		slots = append(slots, w.Slots)
	}
	return slots
}

func TestABlockCrossesALinkInThePapersTime(t *testing.T) {
	crossing := func(study, scale string) float64 {
		spec := loadPlan(t, study, scale).Cases[0].Cluster
		return 8 * float64(spec.BlockSize) / float64(spec.Nodes[0].Link)
	}
	for _, study := range modelled {
		for _, scale := range []string{"small", "model"} {
			if got, want := crossing(study, scale), crossing(study, "paper"); math.Abs(got/want-1) > 0.03 {
				t.Errorf("%s at %s: %.3f s, and %.3f at paper", study, scale, got, want)
			}
		}
	}
}

func TestAModelHasThePapersNodesAndBlocks(t *testing.T) {
	lastLoad := func(c PlannedCase) (blocks float64) {
		for _, s := range c.Steps {
			if s.Load != nil {
				blocks = float64(s.Load.Size) / float64(c.Cluster.BlockSize)
			} else if s.Run != nil && len(s.Run.Sizes) > 0 {
				blocks = float64(slices.Max(s.Run.Sizes)) / float64(c.Cluster.BlockSize)
			}
		}
		return blocks
	}
	for _, study := range modelled {
		model, paper := loadPlan(t, study, "model").Cases, loadPlan(t, study, "paper").Cases
		wantEqual(t, study+"'s workers", len(model[0].Cluster.Workers()), len(paper[0].Cluster.Workers()))
		if study == "nsbps" {
			model = model[1:] // The first has a sixteenth of the files.
		}
		for _, c := range model {
			if !slices.ContainsFunc(paper, func(p PlannedCase) bool { return math.Abs(lastLoad(c)/lastLoad(p)-1) < 0.005 }) {
				t.Errorf("%s: no case at paper has the %.0f blocks of %v", study, lastLoad(c), c.Values)
			}
		}
	}
}

func TestNSBPSFillsTheDisksAsFarWithFewerBlocks(t *testing.T) {
	for _, c := range loadPlan(t, "nsbps", "model").Cases {
		var data units.Size
		for _, size := range c.Steps[1].Run.Sizes {
			data += size
		}
		wantEqual(t, "blocks", fmt.Sprint(int64(data/c.Cluster.BlockSize)), c.Values[0].Value)
		wantEqual(t, "percent of the disks", math.Round(100*3*float64(data)/24/float64(c.Cluster.Nodes[0].Disk)), 80.0)
	}
}

func TestSDPSHasTwoSlotsANode(t *testing.T) {
	for scale, nodes := range map[string]int{"small": 8, "model": 29, "paper": 29} {
		spec := loadPlan(t, "sdps", scale).Cases[0].Cluster
		wantEqual(t, "slots at "+scale, slotsByWorker(spec), slices.Repeat([]int{2}, nodes))
		var cores []int
		for _, g := range spec.Nodes {
			cores = append(cores, g.Cores)
		}
		wantEqual(t, "cores at "+scale, cores, []int{8, 6, 4, 4})
	}
}

func TestStudiesLoadAtEveryScale(t *testing.T) {
	for _, study := range studies(t) {
		for _, scale := range []string{"smoke", "small", "paper"} {
			t.Run(study.Name+"/"+scale, func(t *testing.T) {
				e := loadPlan(t, study.Name, scale)
				wantEqual(t, "name and scale", []string{e.Name, e.Scale}, []string{study.Name, scale})
				wantEqual(t, "asks for real cores", e.Cases[0].Cluster.CoresPerVCore > 0, (scale == "paper" || study.Name == "forked") && !e.Cases[0].Needs().Simulator)
				for _, c := range e.Cases {
					if needs := fittedTo(smallHost, c.Case).Needs(step.DemandOf(c.Cluster, c.Steps)); scale != "paper" && !c.Needs().Simulator && needs.Memory > 7500*units.MiB {
						t.Errorf("%s needs %s, more than a host of 8 GB has", c.Name(), needs.Memory)
					}
				}
			})
		}
	}
}

func TestHardDistributionHasThePapersShape(t *testing.T) {
	for _, scale := range []string{"small", "model", "paper"} {
		for _, c := range loadPlan(t, "hard-distribution", scale).Cases {
			wantEqual(t, "blocks", fmt.Sprint(float64(c.Steps[0].Load.Size)/float64(c.Cluster.BlockSize)), c.Values[0].Value)
			nodesByK := map[int]int{}
			for _, w := range c.Cluster.Workers() {
				nodesByK[w.Slots]++
			}
			wantEqual(t, "nodes by K", nodesByK, map[int]int{4: 10, 2: 10, 12: 2})
		}
	}
}

func TestWSCSHasThePapersShape(t *testing.T) {
	e := loadPlan(t, "wscs", "small")
	nodesInRack := map[string]int{}
	for _, w := range e.Cases[0].Cluster.Workers() {
		nodesInRack[w.Group.Rack]++
	}
	wantEqual(t, "racks, and nodes in the first and last", []int{len(nodesInRack), nodesInRack["r1-1"], nodesInRack["r1-100"]}, []int{100, 50, 50})
	wantEqual(t, "needs the simulator", e.Cases[0].Needs().Simulator, true)
}

func TestTheCostsThatHardJobsAssumesAreTheCalibratedOnes(t *testing.T) {
	for _, c := range loadPlan(t, "hard-jobs", "").Cases {
		job := c.Steps[len(c.Steps)-1].Run
		kind, _ := workload.Find(job.Workload)
		usual, block := kind.About().Cost, float64(c.Cluster.BlockSize)
		if got, want := job.Cost.Or(usual).MapSeconds(block), usual.MapSeconds(block); math.Abs(got/want-1) > 0.005 {
			t.Errorf("%s assumes a map of %.2f s, and the built-in cost gives %.2f", c.Name(), got, want)
		}
	}
}

func TestAnEstimateCountsEachStartOfACluster(t *testing.T) {
	demo := loadPlan(t, "demo", "")
	saved := func(e Plan, rounds int) float64 {
		return (e.Estimate(smallHost, rounds, true) - e.Estimate(smallHost, rounds, false)).Seconds()
	}
	// A round has three trials, and a cluster serves 30.
	start := saved(demo, 1) / 2
	for rounds, spared := range map[int]float64{10: 29, 11: 31} {
		if got := saved(demo, rounds) / start; !(got > spared-0.01 && got < spared+0.01) {
			t.Errorf("%d rounds are spared %v starts, want %v", rounds, got, spared)
		}
	}
	wantEqual(t, "saved with no model", saved(loadPlan(t, "forked", ""), 10), 0.0)
}

func TestOnlyTimedModelsRunSideBySide(t *testing.T) {
	large := spec.Host{Cores: 16, Memory: 64 * units.GiB}
	wantEqual(t, "demo", loadPlan(t, "demo", "").Lanes(large, 3), 3)
	wantEqual(t, "demo in little RAM", loadPlan(t, "demo", "").Lanes(spec.Host{Cores: 16, Memory: 4 * units.GiB}, 3), 1)
	for _, study := range []string{"forked", "hard-distribution"} {
		wantEqual(t, study, loadPlan(t, study, "").Lanes(large, 3), 1)
	}
}
