// Package balance tests the balance step on a real cluster.
package balance
