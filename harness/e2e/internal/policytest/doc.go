// Package policytest starts real clusters under a policy, and reads where
// their blocks are, for the policies' end-to-end tests.
package policytest
