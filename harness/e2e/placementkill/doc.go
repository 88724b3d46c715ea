// Package placementkill tests placement policies while a DataNode dies.
package placementkill
