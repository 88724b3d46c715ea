package main

import (
	"fmt"
	"strings"
)

// Timelines is the report's table of the time before, in and after the maps.
func (s *study) Timelines() (string, error) { return s.whyTable("Time before, in and after the maps") }

// Maps is the report's table of where the maps ran.
func (s *study) Maps() (string, error) { return s.whyTable("Where the maps ran") }

// whyTable finds a table of the report's section Why by the start of its caption, and returns both.
func (s *study) whyTable(caption string) (string, error) {
	section, err := s.Section("Why")
	if err != nil {
		return "", err
	}
	blocks := strings.Split(section, "\n\n")
	for i, block := range blocks[:len(blocks)-1] {
		if strings.HasPrefix(block, caption) {
			return block + "\n\n" + blocks[i+1], nil
		}
	}
	return "", fmt.Errorf("the report of %s has no table %q; it needs a study that runs jobs", s.study, caption)
}
