package hadoop

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// Version is the release that a cluster runs unless it names another.
const Version = "3.4.1"

// Releases are those that placebench is tested on, one of each line.
var Releases = []string{"3.3.6", Version, "3.5.0"}

// Release returns the release that a cluster's setting stands for.
func Release(setting string) string { return cmp.Or(setting, Version) }

var releaseNumber = regexp.MustCompile(`^(\d+\.\d+\.)(0|[1-9]\d{0,2})$`)

// Tested returns the tested release of the same line, as 3.3.6 for 3.3.4.
func Tested(release string) (tested string, found bool) {
	parts := releaseNumber.FindStringSubmatch(release)
	if parts == nil {
		return "", false
	}
	i := slices.IndexFunc(Releases, func(known string) bool { return strings.HasPrefix(known, parts[1]) })
	if i < 0 {
		return "", false
	}
	return Releases[i], true
}

// Shipped returns the settings that Hadoop's distribution has in its own
// configuration files, which Maven does not carry.
func Shipped() map[string]string {
	return map[string]string{"yarn.scheduler.capacity.node-locality-delay": "40"}
}
