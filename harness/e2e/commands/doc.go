// Package commands runs the commands that need an engine as a user would.
package commands
