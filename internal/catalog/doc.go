// Package catalog lists the built-in policies, datasets and workloads, and
// what each accepts. Validation and "placebench list" both read it.
package catalog
