package workloads

import (
	"bytes"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func writeFile(t *testing.T, path string, content []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, content, 0o644); err != nil {
		t.Fatal(err)
	}
}

func link(t *testing.T, target, path string) string {
	t.Helper()
	if err := os.Symlink(target, path); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEveryOwnFileGetsAVisibleLiteralName(t *testing.T) {
	root := t.TempDir()
	for _, name := range []string{".hidden", "_SUCCESS", "a,b [*]{x}:é.gz", "one/same", "two/.git/same"} {
		writeFile(t, filepath.Join(root, name), nil)
	}
	link(t, ".hidden", filepath.Join(root, "z"))
	want := []string{"00000-.hidden", "00001-_SUCCESS", "00002-a_b_____x___.gz", "00003-same", "00004-same", "00005-z"}

	for _, from := range []string{root, link(t, root, filepath.Join(t.TempDir(), "link"))} {
		files, err := ownFiles(from)
		var names []string
		for _, f := range files {
			names = append(names, f.name)
		}
		if err != nil || !slices.Equal(names, want) {
			t.Errorf("%s: got %q, %v", from, names, err)
		}
	}
}

func TestWhatCannotBeLoadedIsNamed(t *testing.T) {
	withLink := func(target string) string { return filepath.Dir(link(t, target, filepath.Join(t.TempDir(), "odd"))) }
	for root, want := range map[string]string{
		t.TempDir():           "holds no files",
		withLink(t.TempDir()): "odd is a link to a folder",
		withLink(os.DevNull):  "odd is neither a file nor a link to one",
		withLink("nowhere"):   "odd: no such file",
	} {
		if _, err := ownFiles(root); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAFileIsStreamedWholeAndClosedOnce(t *testing.T) {
	for _, content := range []string{"", "abc", "abcd", "abcdefghi"} {
		source := ownFile{path: filepath.Join(t.TempDir(), "f"), name: "f"}
		writeFile(t, source.path, []byte(content))
		var sent bytes.Buffer
		got, err := source.stream(make([]byte, 4), func(piece []byte, last bool) error {
			sent.Write(piece)
			if last {
				sent.WriteString("<end>")
			}
			return nil
		})
		want := file{"f", int64(len(content)), crc32.Checksum([]byte(content), castagnoli)}
		if err != nil || got != want || sent.String() != content+"<end>" {
			t.Errorf("%q: sent %q as %+v, %v", content, &sent, got, err)
		}
	}
}
