package clusters

// taskProperties say how a node runs its tasks.
func (c *Cluster) taskProperties(*node) properties { return nil }
