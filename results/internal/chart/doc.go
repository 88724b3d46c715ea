// Package chart draws bars, lines, dots and timelines as SVG or PDF. It uses
// only greys, dashes and shapes, so that a chart survives a black-and-white printer.
package chart
