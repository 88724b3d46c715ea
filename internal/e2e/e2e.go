// Package e2e is shared by the tests that start real clusters.
package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/gofrs/flock"
)

// Exclusive waits until the machine has room for the test's cluster, and
// keeps that room until the test ends. go test runs packages side by side,
// and a cluster takes two cores.
func Exclusive(t testing.TB) {
	t.Helper()
	for {
		for slot := range max(1, runtime.NumCPU()/2) {
			lock := flock.New(filepath.Join(os.TempDir(), fmt.Sprintf("placebench-e2e-%d.lock", slot)))
			held, err := lock.TryLock()
			if err != nil {
				t.Fatal(err)
			}
			if held {
				t.Cleanup(func() {
					_ = lock.Close()
					time.Sleep(2 * poll) // Lets a waiting package go before this one's next test.
				})
				return
			}
		}
		time.Sleep(poll)
	}
}

const poll = 50 * time.Millisecond
