package hadoop

import (
	"fmt"
	"strings"
	"testing"
)

// Whatever is accepted must hold exactly the numbers that were read from it.
func FuzzParseDFSIO(f *testing.F) {
	f.Add("f:rate\t1.25E7\nf:sqrate\tInfinity\nl:size\t2048\nl:tasks\t2\nl:time\t500\n")
	f.Add("Throughput mb/sec: 12,5\n")
	f.Fuzz(func(t *testing.T, text string) {
		got, err := ParseDFSIO(text)
		if err != nil {
			return
		}
		tail := fmt.Sprintf("\nl:size\t%d\nl:tasks\t%d\nl:time\t%d\n", got.Bytes, got.Files, got.TaskMillis)
		if !strings.HasSuffix(text, tail) || strings.Count(text, "\n") != 5 || min(got.Bytes, got.Files, got.TaskMillis) < 0 {
			t.Errorf("read %+v from %q", got, text)
		}
	})
}
