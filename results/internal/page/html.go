package page

import (
	_ "embed" // for the template
	"encoding/base64"
	"html/template"
	"io"
	"strings"
)

//go:embed page.html
var htmlSource string

var htmlPage = template.Must(template.New("page").Funcs(template.FuncMap{
	"line": oneLine,
	// On a narrow screen, a cell may break before its brackets and nowhere else.
	"pieces": func(cell string) []string { return strings.Split(strings.ReplaceAll(oneLine(cell), " (", "\n("), "\n") },
	// As an image, an SVG runs no script and shares no style with the page.
	"image": func(svg []byte) template.URL {
		return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))
	},
}).Parse(htmlSource))

// HTML writes one file that loads nothing else.
func HTML(w io.Writer, p Page) error { return htmlPage.Execute(w, p) }
