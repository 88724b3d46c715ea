// Package record defines what is stored of a trial, and the one table of the
// metrics that a trial can give. Those who measure and those who report both
// import it, so it imports nothing of either.
package record
