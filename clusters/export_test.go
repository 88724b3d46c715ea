package clusters

import "github.com/moby/moby/api/types/system"

// Fits is what an engine lacks to measure the cluster, for the tests that import the studies.
func Fits(spec Spec, host system.Info, jobs int) error {
	spec = spec.WithDefaults()
	return spec.pack([]system.Info{host}, jobs).fit(spec, true)
}
