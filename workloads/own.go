package workloads

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/placebench/internal/userfiles"
)

// pieceBytes is how much of a user's file is in memory at once.
const pieceBytes = 1 << 20

// piece is the next bytes of a file in HDFS.
type piece struct {
	Path        string `json:"path"`
	Replication int    `json:"replication"`
	Bytes       []byte `json:"bytes"`
	Last        bool   `json:"last"`
}

// ownFile is one of the user's files, and its name in HDFS.
type ownFile struct {
	path, name string
	bytes      int64
}

// loadOwn streams the user's file or folder into HDFS, byte for byte.
func (b *Bench) loadOwn(ctx context.Context, folder string, l Load) (dataset, error) {
	sources, err := ownFiles(l.From)
	if err != nil {
		return dataset{}, err
	}
	d := dataset{Folder: folder}
	buffer := make([]byte, pieceBytes)
	for _, source := range sources {
		f, err := source.stream(buffer, func(bytes []byte, last bool) error {
			return b.do(ctx, "data.put", piece{folder + "/" + source.name, l.Replication, bytes, last})
		})
		if err != nil {
			return dataset{}, fmt.Errorf("loading %s: %w", source.path, err)
		}
		d.Files = append(d.Files, f)
	}
	return d, nil
}

// stream hands the file to put in pieces, of which an empty file has one.
func (o ownFile) stream(buffer []byte, put func(bytes []byte, last bool) error) (file, error) {
	content, err := os.Open(o.path)
	if err != nil {
		return file{}, err
	}
	defer content.Close()
	f := file{Name: o.name}
	for last := false; !last; {
		n, err := io.ReadFull(content, buffer)
		last = errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
		if err != nil && !last {
			return file{}, err
		}
		if err := put(buffer[:n], last); err != nil {
			return file{}, err
		}
		f.Bytes += int64(n)
		f.Checksum = crc32.Update(f.Checksum, castagnoli, buffer[:n])
	}
	return f, nil
}

// ownFiles lists every file at or under root. The number that leads each new
// name keeps namesakes apart, and stops Hadoop from hiding a name that began
// with "_" or ".".
func ownFiles(root string) ([]ownFile, error) {
	var files []ownFile
	err := userfiles.Walk(root, func(path string, info fs.FileInfo) error {
		if !info.Mode().IsRegular() {
			return fmt.Errorf("%s is neither a file nor a link to one: move it away, or put files in its place", path)
		}
		files = append(files, ownFile{path, fmt.Sprintf("%05d-%s", len(files), plainName(filepath.Base(path))), info.Size()})
		return nil
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s holds no files", root)
	}
	return files, err
}
