package hadoop

import "example.com/placebench/units"

// HeapShare is the part of a task's container that placebench gives to its heap, in the same unit.
func HeapShare[N int | units.Size](container N) N { return container * 5 / 8 }
