package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"text/template"
)

//go:embed page.md
var pageTemplate string

// files is the page and its plots, by their paths under the docs.
type files map[string][]byte

func writePage(docs string) error {
	made, err := render(docs)
	if err != nil {
		return err
	}
	for name, content := range made {
		if err := os.WriteFile(filepath.Join(docs, name), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// page is what the template sees.
type page struct {
	Seed    int
	studies []*study
}

var blankLines = regexp.MustCompile(`\n{3,}`)

func render(docs string) (files, error) {
	made, p := files{}, page{Seed: seed}
	for _, planned := range plan {
		s, err := open(docs, planned, made)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", planned.study, err)
		}
		p.studies = append(p.studies, s)
	}
	t, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := t.Execute(&out, p); err != nil {
		return nil, err
	}
	made["reproductions.md"] = append(bytes.TrimSpace(blankLines.ReplaceAll(out.Bytes(), []byte("\n\n"))), '\n')
	return made, nil
}

// Study returns a study that has all its runs, or nil. Figures of an
// unfinished one would invite stopping when they please.
func (p page) Study(name string) (*study, error) {
	for _, s := range p.studies {
		if s.study == name && s.finished() {
			return s, nil
		}
	}
	_, err := find(name)
	return nil, err
}

// Overview has a row for each planned study, and one for them all.
func (p page) Overview() (string, error) {
	t := table{{"Study", "Cases run", "Trials"}}
	for _, verdict := range verdictColumns {
		t[0] = append(t[0], strings.ToUpper(verdict[:1])+verdict[1:])
	}
	addRow := func(counts map[string]int, row ...string) {
		for _, verdict := range verdictColumns {
			cell := ""
			if counts[verdict] > 0 {
				cell = strconv.Itoa(counts[verdict])
			}
			row = append(row, cell)
		}
		t = append(t, row)
	}
	all := map[string]int{}
	for _, s := range p.studies {
		name, cases, trials := "`"+s.study+"`", "all", fmt.Sprintf("%d of %d", s.good(), s.trials)
		if s.only != "" {
			cases = "`" + s.only + "`"
		}
		if !s.finished() {
			addRow(nil, name, cases, trials+": **not run to the end, so no verdict**")
			continue
		}
		counts, err := s.verdicts()
		if err != nil {
			return "", err
		}
		for verdict, n := range counts {
			all[verdict] += n
		}
		addRow(counts, fmt.Sprintf("[%s](#%s)", name, s.study), cases, trials)
	}
	addRow(all, "**All**", "", "")
	return t.String(), nil
}

// table is a row of titles, and rows of cells.
type table [][]string

func (t table) String() string {
	var lines []string
	for i, row := range t {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
		if i == 0 {
			lines = append(lines, strings.Repeat("|---", len(row))+"|")
		}
	}
	return strings.Join(lines, "\n")
}
