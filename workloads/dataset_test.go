package workloads

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/placebench/units"
)

func TestFilesAddUpToTheSizeInWholeRecords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		generator, record := "weather", units.Size(1)
		if rapid.Bool().Draw(t, "records") {
			generator, record = "tera", 100
		}
		size := record * units.Size(rapid.Int64Range(0, 1<<40).Draw(t, "size"))
		files := rapid.IntRange(1, 200).Draw(t, "files")
		sizes, err := divide(generator, size, files)
		if err != nil {
			t.Fatal(err)
		}
		ragged := slices.ContainsFunc(sizes, func(s units.Size) bool { return s%record != 0 })
		total := plan("/data/d", generator, sizes).bytes()
		if len(sizes) != files || total != int64(size) || ragged || slices.Max(sizes)-slices.Min(sizes) > record {
			t.Fatalf("%d bytes became %d", size, sizes)
		}
	})
}

func TestASizeThatCannotBeMetIsRefused(t *testing.T) {
	for generator, want := range map[string]string{
		"tera":  "a multiple of 100, not 1001 bytes",
		"dfsio": "a size that 2 files divide",
		"rain":  `no generator "rain"`,
	} {
		if _, err := divide(generator, 1001, 2); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", generator, err, want)
		}
	}
}

func TestAnyNameGivesAFolderThatHadoopReadsLiterally(t *testing.T) {
	literal := regexp.MustCompile(`^/data/[A-Za-z0-9-][A-Za-z0-9._-]*$`)
	rapid.Check(t, func(t *rapid.T) {
		folder, err := new(Bench).newFolder(rapid.StringN(1, 300, -1).Draw(t, "name"))
		if err != nil || !literal.MatchString(folder) || len(folder) > 255 {
			t.Fatalf("got %q, %v", folder, err)
		}
	})
}

func TestLayoutLeavesOutDataThatOnlyWarmedUp(t *testing.T) {
	var b Bench
	add := func(folder string, bytes int64) {
		b.datasets = append(b.datasets, namedDataset{dataset: dataset{folder, []file{{Bytes: bytes}}}})
	}
	expect := func(want ...string) {
		t.Helper()
		if got := b.studiedFolders(); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	add("empty", 0)
	expect()
	add("calibration", 1)
	b.noteRead("calibration", true)
	expect("calibration")
	add("text", 1)
	expect("text")
	b.noteRead("calibration", false)
	expect("calibration", "text")
}
