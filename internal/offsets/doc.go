// Package offsets reads, makes and writes the offsets of a file's records.
package offsets
