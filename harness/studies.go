package harness

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed studies/*.yaml
var studyFiles embed.FS

// Study is a built-in experiment file.
type Study struct {
	// Name is what [Load] takes.
	Name string
	// Source is the file's text.
	Source string
}

// Studies lists the built-in studies, by name.
func Studies() []Study {
	var studies []Study
	for _, name := range studyNames() {
		source, _ := studySource(name)
		studies = append(studies, Study{Name: name, Source: string(source)})
	}
	return studies
}

func studyNames() []string {
	// Glob fails only on a malformed pattern.
	names, _ := fs.Glob(studyFiles, "studies/*.yaml")
	for i, file := range names {
		names[i] = strings.TrimSuffix(strings.TrimPrefix(file, "studies/"), ".yaml")
	}
	return names
}

func studySource(name string) ([]byte, bool) {
	source, err := studyFiles.ReadFile("studies/" + strings.ToLower(name) + ".yaml")
	return source, err == nil
}
