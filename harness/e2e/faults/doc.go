// Package faults shows, on the real command and engine, that a run loses
// nothing finished and counts nothing broken.
package faults
