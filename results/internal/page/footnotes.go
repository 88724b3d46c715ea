package page

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Footnotes numbers the notes of one section.
type Footnotes struct{ texts []string }

// Mark gives the markers that refer to some notes, with a space in front.
func (f *Footnotes) Mark(notes ...string) string {
	var numbers []string
	for _, note := range notes {
		if note == "" {
			continue
		}
		i := slices.Index(f.texts, note)
		if i < 0 {
			i, f.texts = len(f.texts), append(f.texts, note)
		}
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	if len(numbers) == 0 {
		return ""
	}
	return " [" + strings.Join(numbers, ", ") + "]"
}

// Lines are the notes, each with its number.
func (f *Footnotes) Lines() []string {
	lines := make([]string, len(f.texts))
	for i, text := range f.texts {
		lines[i] = fmt.Sprintf("[%d] %s", i+1, text)
	}
	return lines
}
