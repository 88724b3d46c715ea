// Package hadoop holds all that the Go side takes from one release of Hadoop:
// its settings, and the layout of what it prints. The Java side keeps its
// share in the bridge's source folder src/main/hadoop-VERSION.
package hadoop
