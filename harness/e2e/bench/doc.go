// Package bench measures what the harness itself costs. "make bench" runs it.
package bench
