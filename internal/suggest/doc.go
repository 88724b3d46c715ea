// Package suggest words the "did you mean" of an error about an unknown name.
package suggest
