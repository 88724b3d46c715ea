package experiment

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"example.com/placebench/clusters"
	"example.com/placebench/harness/internal/check"
	"example.com/placebench/internal/hadoop"
	"example.com/placebench/internal/yamlfile"
)

// maxSiteFileBytes is ten times the largest of Hadoop's own *-default.xml.
const maxSiteFileBytes = 4 << 20

// omission is a property of a site's file that an experiment does not take.
type omission struct{ file, name, why string }

// siteFiles reads the *-site.xml files that an experiment names, each once.
type siteFiles struct {
	read    map[string][]hadoop.Setting
	leftOut []omission
}

// merge gives the cluster the top level's properties. What is typed wins over
// any file, and a later file over an earlier one.
func (f *siteFiles) merge(k *validator, sources yamlfile.Sources, spec clusters.Spec) clusters.Spec {
	typed := map[string]string{}
	maps.Copy(typed, spec.Hadoop)
	for _, source := range sources {
		for _, key := range slices.Sorted(maps.Keys(source.Texts)) {
			path, value := source.Path.Key(key), source.Texts[key]
			if other, set := typed[key]; set && other != value {
				k.Addf(path, "is %q here but %q under cluster or above; set it once", value, other)
			} else if k.Property(path, key, value) {
				typed[key] = value
				k.Origins.Moved(path, propertyPath(key))
			}
		}
	}
	spec.Hadoop = nil
	if all := overlaid(f.take(k, sources, typed, &spec), typed); len(all) > 0 {
		spec.Hadoop = all
	}
	return spec
}

// take returns what applies of the files' properties. A block size goes to the spec.
func (f *siteFiles) take(k *validator, sources yamlfile.Sources, typed map[string]string, spec *clusters.Spec) map[string]string {
	decided := map[string]bool{hadoop.BlockBytes: spec.BlockSize != 0}
	for name := range typed {
		decided[hadoop.CurrentName(name)] = true
	}
	taken := map[string]string{}
	for _, source := range sources {
		for _, file := range f.named(k, source) {
			for _, s := range f.read[file] {
				name := hadoop.CurrentName(s.Name)
				size, isSize := hadoop.ParseBytes(s.Value)
				switch why := hadoop.LeftOut(name, s.Value); {
				case why != "":
					f.omit(file, s.Name, why)
				case s.Value == "":
					f.omit(file, s.Name, "it has no value")
				case decided[name]:
					f.omit(file, s.Name, "the experiment sets its own")
				case name == hadoop.BlockBytes && isSize:
					spec.BlockSize = size
					k.Origins.Moved(source.Path, "cluster.block_size")
				default:
					taken[name] = s.Value
					k.Origins.Moved(source.Path, propertyPath(name))
				}
			}
		}
	}
	return taken
}

func (f *siteFiles) omit(file, name, why string) {
	if o := (omission{filepath.Base(file), name, why}); !slices.Contains(f.leftOut, o) {
		f.leftOut = append(f.leftOut, o)
	}
}

// named reads the file that a source names, or a folder's site files, and returns their paths.
func (f *siteFiles) named(k *validator, source yamlfile.Source) []string {
	if source.File == "" {
		return nil
	}
	var files []string
	folder := check.AbsolutePath(k.Dir, source.File)
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if slices.Contains([]string{"core-site.xml", "hdfs-site.xml", "mapred-site.xml", "yarn-site.xml", "capacity-scheduler.xml"}, entry.Name()) {
			files = append(files, filepath.Join(folder, entry.Name()))
		}
	}
	if before := len(k.Problems); err != nil {
		if files = []string{k.UserFile(source.Path, source.File)}; len(k.Problems) > before {
			return nil
		}
	}
	k.Require(len(files) > 0, source.Path, "%s holds none of core-site.xml, hdfs-site.xml, mapred-site.xml and yarn-site.xml", folder)
	for _, file := range files {
		if err := f.load(file); err != nil {
			k.Addf(source.Path, "%s: %v", file, err)
		}
	}
	return files
}

func (f *siteFiles) load(file string) error {
	if _, done := f.read[file]; done {
		return nil
	}
	if info, err := os.Stat(file); err != nil {
		return err
	} else if !info.Mode().IsRegular() || info.Size() > maxSiteFileBytes {
		return errors.New("it is not a file of at most 4 MiB; is it really a Hadoop configuration?")
	}
	content, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	settings, err := hadoop.ReadSettings(bytes.NewReader(content))
	if err == nil {
		f.read[file] = settings
	}
	return err
}

// describeOmissions gives each file and reason a line, with the names under it.
// Values stay out, as a site's may be secret.
func describeOmissions(all []omission) []string {
	var lines []string
	for i, first := range all {
		alike := func(o omission) bool { return o.file == first.file && o.why == first.why }
		if slices.IndexFunc(all, alike) < i {
			continue
		}
		lines = append(lines, first.file+": "+first.why)
		for _, o := range all[i:] {
			if alike(o) {
				lines = append(lines, "  "+o.name)
			}
		}
	}
	return lines
}
