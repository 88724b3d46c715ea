// Package rounds decides which trials run, in what order and on which engine,
// and keeps their records in a folder from which a later run can go on. A round
// is every policy's run on every case, with one seed.
package rounds
