// Package multi tests runs on two engines. "make test-multi" starts them.
package multi
