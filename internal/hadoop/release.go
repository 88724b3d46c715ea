package hadoop

// Version is the release that the node image holds.
const Version = "3.4.1"

// Shipped returns the settings that Hadoop's distribution has in its own
// configuration files, which Maven does not carry.
func Shipped() map[string]string {
	return map[string]string{"yarn.scheduler.capacity.node-locality-delay": "40"}
}
