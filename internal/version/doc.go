// Package version tells which build of placebench is running.
package version
