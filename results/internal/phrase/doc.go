// Package phrase words the figures and lists that reports have in common.
package phrase
