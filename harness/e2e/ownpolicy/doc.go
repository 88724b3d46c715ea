// Package ownpolicy tests users' own policies, sound and faulty, on real clusters.
package ownpolicy
