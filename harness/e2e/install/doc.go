// Package install tests placebench as it is used away from its checkout.
package install
