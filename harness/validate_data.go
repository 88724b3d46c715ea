package harness

import (
	"fmt"
	"slices"
	"strings"

	"example.com/placebench/internal/catalog"
	"example.com/placebench/internal/suggest"
	"example.com/placebench/units"
)

// storedData is a dataset in HDFS at some point of a trial.
type storedData struct {
	name string
	path keyPath
	// kind is one of the catalog's datasets, unless the data is the user's own.
	kind string
	own  bool
	// bytes and factor are 0 if a mistake leaves them unknown.
	bytes  float64
	factor int
	// files is 0 if unknown.
	files int
	// read says that a read step has given it a skew.
	read bool
	// cutsParticles says that a record is not a whole number of particles.
	hasRecords, cutsParticles bool
}

func (s *stepValidator) dataNames() []string {
	var names []string
	for _, d := range s.stored {
		names = append(names, d.name)
	}
	return names
}

func (s *stepValidator) store(data storedData) {
	s.stored = append(s.stored, data)
	s.checkRoom(data.path, s.stored)
}

// find returns the named dataset, or with no name the latest, or else nil.
func (s *stepValidator) find(path keyPath, name string) *storedData {
	i := len(s.stored) - 1
	if name != "" {
		i = slices.Index(s.dataNames(), name)
	}
	switch {
	case s.origins.Unread(path), s.dataUnknown && (name == "" || i < 0):
	case i >= 0:
		return &s.stored[i]
	case len(s.stored) == 0:
		s.addf(path, "there is no data yet; put a load step before this one")
	default:
		s.addf(path, "no earlier step makes a dataset named %q; %s", name, suggest.Hint(name, s.dataNames()))
	}
	return nil
}

// checkRoom reports the first step at which the data cannot fit, however it is placed.
func (s *stepValidator) checkRoom(path keyPath, stored []storedData) {
	if !s.site.disksKnown || s.overflowed {
		return
	}
	var data, replicas float64
	for _, d := range stored {
		need := d.bytes * float64(d.factor)
		if room := s.site.room(d.bytes); need > room {
			s.overflow(path, fmt.Sprintf("%s of %s at factor %d needs", roughSize(d.bytes), d.name, d.factor), need, room)
			return
		}
		data, replicas = data+d.bytes, replicas+need
	}
	if room := s.site.room(data); replicas > room {
		s.overflow(path, "by this step, all datasets together need", replicas, room)
	}
}

func (s *stepValidator) overflow(path keyPath, what string, need, room float64) {
	s.overflowed = true
	s.addf(path, "the data cannot fit: %s %s, and the disks can take %s of that (a node holds one replica of a block at most); raise disk, or lower the size or the factor",
		what, roughSize(need), roughSize(room))
}

// divisible checks that exactly size bytes of the dataset can be made, in so many files.
func (k *validator) divisible(path keyPath, d catalog.Dataset, size units.Size, files int) {
	record, count := units.Size(max(1, d.RecordBytes)), units.Size(files)
	// A multiple of unit KiB is both valid and short to write.
	nearby := func(unit units.Size) units.Size { return max(1, size/(unit*units.KiB)) * unit * units.KiB }
	switch {
	case size%record != 0:
		k.addf(path, "%s is not a whole number of %s's %d-byte records; %s is", size, d.Name, record, nearby(record))
	case size/record < count:
		k.addf(path, "%s is too little for %d files", size, files)
	case d.EqualFiles && size%count != 0:
		k.addf(path, "%s does not divide into %d equal files; change files, or use %s", size, files, nearby(count))
	}
}

// roughSize writes bytes for people, as in "47.3GiB".
func roughSize(bytes float64) string {
	names := []string{"B", "KiB", "MiB", "GiB", "TiB"}
	for ; bytes >= 1024 && len(names) > 1; names = names[1:] {
		bytes /= 1024
	}
	return strings.TrimSuffix(fmt.Sprintf("%.1f", bytes), ".0") + names[0]
}
