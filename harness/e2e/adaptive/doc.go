// Package adaptive holds the end-to-end tests of SDPS, HABR, RBBD and WSCS.
package adaptive
