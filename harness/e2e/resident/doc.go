// Package resident tests tasks that run on threads of their NodeManager.
package resident
