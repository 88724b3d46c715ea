// Package yamlfile reads YAML as people type it: in any Unicode encoding, with
// scales, a matrix and ${...} references, into Go structs. Every value keeps
// its line and column, and reading goes on past a mistake, so that all of a
// file's problems can be told at once.
package yamlfile
