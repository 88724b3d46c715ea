package hadoop

import (
	"archive/zip"
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

func TestEachReleaseHasADictionaryOfItsOwn(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CACHE_HOME", home)
	clear(installed)
	t.Cleanup(func() { clear(installed) })
	install := func(release, property string) string {
		const artifact = "hadoop-yarn-server-nodemanager"
		var jar bytes.Buffer
		w := zip.NewWriter(&jar)
		err := w.AddFS(fstest.MapFS{"a-default.xml": {Data: []byte(`<configuration><property name="` + property + `" value="true"/></configuration>`)}})
		file := filepath.Join(home, ".m2/repository/org/apache/hadoop", artifact, release, artifact+"-"+release+".jar")
		if err := errors.Join(err, w.Close(), os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, jar.Bytes(), 0o644)); err != nil {
			t.Fatal(err)
		}
		return file
	}
	install("3.3.6", "an.old.flag")
	newer := install("3.5.0", "a.new.flag")
	for what, c := range map[string]struct {
		known      *Dictionary
		name, want string
	}{
		"a later release's":           {Installed("3.3.6"), "a.new.flag", "3.5.0"},
		"an earlier release's":        {Installed("3.5.0"), "an.old.flag", "3.3.6"},
		"its own":                     {Installed("3.5.0"), "a.new.flag", ""},
		"nobody's":                    {Installed("3.5.0"), "my.own.setting", ""},
		"one that a user's jar adds":  {Installed("3.3.6", newer), "a.new.flag", ""},
		"of a release with no jars":   {Installed("3.4.1"), "a.new.flag", ""},
		"of a pattern, not a release": {Installed("3.3.*"), "a.new.flag", ""},
	} {
		if got, _ := c.known.OnlyIn(c.name); got != c.want {
			t.Errorf("%s: got %q, want %q", what, got, c.want)
		}
	}
}
