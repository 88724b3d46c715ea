package chart

import (
	"bytes"
	"fmt"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// SVG renders the chart with its text as text.
func (c Chart) SVG() ([]byte, error) {
	canvas := &measuredSVG{Canvas: vgsvg.New(c.width, c.height())}
	c.draw(draw.New(canvas))
	var plain bytes.Buffer
	if _, err := canvas.WriteTo(&plain); err != nil {
		return nil, err
	}
	// A viewer that lacks the font picks a wider one, and labels would run
	// under the bars. So each text is held to the width that it was laid out with.
	parts := bytes.Split(plain.Bytes(), []byte("<text "))
	if len(parts) != len(canvas.widths)+1 {
		return nil, fmt.Errorf("drew %d texts, but the SVG holds %d", len(canvas.widths), len(parts)-1)
	}
	svg := bytes.Clone(parts[0])
	for i, part := range parts[1:] {
		svg = fmt.Appendf(svg, `<text textLength="%.1f" lengthAdjust="spacingAndGlyphs" `, canvas.widths[i])
		svg = append(svg, bytes.Replace(part, []byte("Liberation Sans;"), []byte("Liberation Sans,Arial,Helvetica,sans-serif;"), 1)...)
	}
	return svg, nil
}

// measuredSVG notes the width of each text that it draws.
type measuredSVG struct {
	*vgsvg.Canvas
	widths []vg.Length
}

func (c *measuredSVG) FillString(face font.Face, at vg.Point, s string) {
	c.widths = append(c.widths, face.Width(strings.TrimSpace(s)))
	c.Canvas.FillString(face, at, s)
}

// PDF renders the chart with its font embedded.
func (c Chart) PDF() ([]byte, error) {
	canvas := vgpdf.New(c.width, c.height())
	c.draw(draw.New(westernPDF{canvas}))
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	return out.Bytes(), err
}

// westernPDF recodes text, because vgpdf reads a string's bytes as Windows-1252.
type westernPDF struct{ *vgpdf.Canvas }

func (c westernPDF) FillString(face font.Face, at vg.Point, s string) {
	var coded []byte
	for _, r := range s {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if !ok {
			b = '?'
		}
		coded = append(coded, b)
	}
	c.Canvas.FillString(face, at, string(coded))
}
