//go:build e2e && long

package resident

import (
	_ "embed"
	"flag"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/placebench/clusters"
	"example.com/placebench/harness/e2e/internal/policytest"
)

//go:embed testdata/ManyJobs.java
var manyJobs string

var jobCount = flag.Int("jobs", 100, "how many jobs the test for leaks runs")

const jobsAtOnce = 4

// A gauge is something that a NodeManager holds. Its script may read $pid, and the class histogram in $objects.
type gauge struct {
	name, script string
	// perJob is the growth that passes. Pools and caches wander, so it is not zero.
	perJob float64
	// ofTasks says that running tasks must raise the gauge. Of others, a pool or a cache may shrink by more meanwhile.
	ofTasks bool
}

func instances(class string, ofTasks bool) gauge {
	return gauge{class, `awk '$4 ~ /[.]` + class + `$/ { n += $2 } END { print n + 0 }' <<<"$objects"`, 0.2, ofTasks}
}

// Anything of which each job leaves one behind, on a node, grows five times as fast as passes.
var gauges = []gauge{
	{"threads", `ls /proc/$pid/task | wc -l`, 0.2, false},
	{"open files", `ls /proc/$pid/fd | wc -l`, 0.2, false},
	{"local files", `find /var/hadoop/yarn /tmp | wc -l`, 0.2, true},
	instances("DFSClient", true), instances("MapTask", true), instances("ResidentTask", true),
	instances("JobConf", false), instances("URLClassLoader", false),
	// Java compiles an accessor class for each method that reflection has called 15 times, and so goes on for a while.
	{"classes", `$JAVA_HOME/bin/jcmd $pid VM.class_hierarchy | grep / | grep -vc 'reflect[.]Generated'`, 0.2, false},
	// Hadoop itself remembers each job for as long as it keeps its logs. A job's configuration alone is several times this.
	{"KiB of heap", `awk '$1 == "Total" { print int($3 / 1024) }' <<<"$objects"`, 32, false},
}

// census reads every gauge of a worker, after a full garbage collection.
func (r rig) census(t *testing.T, node string) []int {
	t.Helper()
	script := "pid=" + nodeManager + "\nobjects=$($JAVA_HOME/bin/jcmd $pid GC.class_histogram)"
	for _, g := range gauges {
		script += "\n" + g.script
	}
	var counts []int
	for field := range strings.FieldsSeq(r.shell(t, node, script)) {
		n, err := strconv.Atoi(field)
		policytest.Must(t, err)
		counts = append(counts, n)
	}
	if len(counts) != len(gauges) {
		t.Fatalf("%s gave %v for %d gauges", node, counts, len(gauges))
	}
	return counts
}

func grown(before, after []int, jobs int) (faults []string) {
	for i, g := range gauges {
		if float64(after[i]-before[i]) > g.perJob*float64(jobs) {
			faults = append(faults, fmt.Sprintf("%s went from %d to %d", g.name, before[i], after[i]))
		}
	}
	return faults
}

func (r rig) runJobs(t *testing.T, jobs int) {
	t.Helper()
	r.shell(t, clusters.Master, fmt.Sprintf("HADOOP_CLASSPATH=/tmp/many hadoop leaks.ManyJobs %d %d", jobs, jobsAtOnce))
	r.awaitJobsCleared(t)
}

// awaitJobsCleared waits out the ApplicationMasters, which linger, and the deletion of their jobs' local files.
func (r rig) awaitJobsCleared(t *testing.T) {
	t.Helper()
	const folders = `find /var/hadoop/yarn -name 'application_*' | wc -l`
	for end := time.Now().Add(time.Minute); r.onWorkers(t, folders) > 0; time.Sleep(time.Second) {
		if time.Now().After(end) {
			t.Fatalf("ended jobs left %d local folders", r.onWorkers(t, folders))
		}
	}
}

func (r rig) testLeaks(t *testing.T) {
	const compile = `mkdir /tmp/many; cd /tmp/many; cat >ManyJobs.java; $JAVA_HOME/bin/javac -proc:none -d . ManyJobs.java`
	policytest.Must(t, r.cluster.Exec(t.Context(), clusters.Master, clusters.Command{Args: []string{"bash", "-ec", compile}, Stdin: strings.NewReader(manyJobs)}))
	first := *jobCount / 5
	rest := *jobCount - first
	r.runJobs(t, first)
	before, after := map[string][]int{}, map[string][]int{}
	for _, w := range r.cluster.Workers() {
		before[w.Name] = r.census(t, w.Name)
	}
	r.runJobs(t, rest)
	// Idle threads of a pool end after a minute.
	end := time.Now().Add(70 * time.Second)
	for node, was := range before {
		now := r.census(t, node)
		for ; len(grown(was, now, rest)) > 0 && time.Now().Before(end); now = r.census(t, node) {
			time.Sleep(5 * time.Second)
		}
		for i, g := range gauges {
			t.Logf("%s, %s: %d after %d jobs, %d after %d", node, g.name, was[i], first, now[i], *jobCount)
		}
		for _, fault := range grown(was, now, rest) {
			t.Errorf("over %d jobs, %s's %s", rest, node, fault)
		}
		after[node] = now
	}
	r.expectGaugesToSeeTasks(t, after)
}

// expectGaugesToSeeTasks holds a task in every slot, as a leak would. A gauge that misses those could not fail.
func (r rig) expectGaugesToSeeTasks(t *testing.T, idle map[string][]int) {
	t.Helper()
	const (
		node  = "large-1"
		await = `for _ in {1..120}; do [ "$(cat /proc/[0-9]*/task/*/comm 2>/dev/null | grep -c ^communication)" -lt 4 ] || exit 0; sleep 0.5; done; exit 1`
	)
	r.shell(t, clusters.Master, "setsid -f "+testJob("SleepJob", "-Dmapreduce.map.speculative=false -m 6 -r 0 -mt 600000 >/dev/null"))
	r.shell(t, node, await)
	busy := r.census(t, node)
	r.shell(t, clusters.Master, `yarn application -kill $(yarn application -list 2>/dev/null | grep -o '^application_[0-9_]*')`)
	r.awaitTaskThreads(t, false)
	t.Logf("with a task in each slot, %s has %v", node, busy)
	for i, g := range gauges {
		if busy[i] == 0 || g.ofTasks && busy[i] <= idle[node][i] {
			t.Errorf("%s is %d with tasks running, and %d without", g.name, busy[i], idle[node][i])
		}
	}
}
