package harness

import (
	"os"
	"slices"

	"example.com/placebench/internal/catalog"
	"example.com/placebench/internal/offsets"
	"example.com/placebench/units"
	"example.com/placebench/workloads"
)

// records checks the records that a load gives its data, and notes them in data.
func (s *stepValidator) records(path keyPath, l workloads.Load, data *storedData) workloads.Load {
	data.hasRecords = l.Record != 0 || l.Offsets != ""
	switch {
	case !data.hasRecords:
	case l.Record != 0 && l.Offsets != "":
		s.addf(path.Key("offsets"), "give either record, for equal records, or offsets")
	case l.Record != 0:
		s.equalRecords(path.Key("record"), l, data)
	case s.require(l.From != "", path.Key("offsets"), "offsets describe your own file; with a generated dataset, use record"):
		l.Offsets = s.ownOffsets(path.Key("offsets"), l, data)
	}
	return l
}

func (s *stepValidator) equalRecords(path keyPath, l workloads.Load, data *storedData) {
	if !s.size(path, l.Record) ||
		!s.require(l.Dataset != lineitemDataset && l.Dataset != dfsioDataset, path, "%s cannot be cut into records", l.Dataset) {
		return
	}
	s.require(data.bytes/float64(l.Record) <= offsets.MaxRecords, path, "%s makes more than %d records", l.Record, offsets.MaxRecords)
	data.cutsParticles = l.Record%catalog.ParticleBytes != 0 || units.Size(data.bytes)%catalog.ParticleBytes != 0
}

func (s *stepValidator) ownOffsets(at keyPath, l workloads.Load, data *storedData) string {
	path := s.userFile(at, l.Offsets)
	from, err := os.Stat(l.From)
	if info, missing := os.Stat(path); err != nil || missing != nil || !info.Mode().IsRegular() ||
		!s.require(!from.IsDir(), at, "offsets describe one file, and %s is a folder", l.From) {
		return path
	}
	records, err := offsets.Read(path, from.Size())
	if err != nil {
		s.addf(at, "%v", err)
	}
	data.cutsParticles = slices.ContainsFunc(records, func(r offsets.Record) bool { return r.Length%catalog.ParticleBytes != 0 })
	return path
}

// jobRecords checks what a job needs of its dataset beyond its kind.
func (s *stepValidator) jobRecords(path keyPath, j workloads.Job, w catalog.Workload, data storedData) {
	if j.Reads != 0 && s.between(path.Key("reads"), j.Reads, maxFiles) {
		s.require(data.read, path.Key("reads"), "reads takes its skew from a read step; put one of %s before this job", data.name)
	}
	if w.Records && s.require(data.hasRecords, path.Key("dataset"), "%s reads records, and %q has none; give its load record or offsets", w.Name, data.name) {
		s.require(!data.cutsParticles, path.Key("dataset"), "each record of %q must be a whole number of %d-byte particles", data.name, catalog.ParticleBytes)
	}
}
