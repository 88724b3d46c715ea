package harness

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/placebench/internal/userfiles"
)

// pathSize is the outcome of looking at a user's file or folder.
type pathSize struct {
	bytes int64
	err   error
}

// absolutePath reads a path as typed in a file that lies in dir.
func absolutePath(dir, path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// withFiles returns the case with each path of a user's file replaced.
func (c Case) withFiles(replace func(path string) string) Case {
	var paths []*string
	c.Policies, c.Steps = slices.Clone(c.Policies), slices.Clone(c.Steps)
	for i := range c.Policies {
		paths = append(paths, &c.Policies[i].Source, &c.Policies[i].Jar)
	}
	for i := range c.Steps {
		step := &c.Steps[i]
		if step.Load != nil {
			step.Load = new(*step.Load)
			paths = append(paths, &step.Load.From, &step.Load.Offsets)
		}
		if step.Run != nil {
			step.Run = new(*step.Run)
			paths = append(paths, &step.Run.Jar, &step.Run.Expect)
		}
	}
	for _, path := range paths {
		if *path != "" {
			*path = replace(*path)
		}
	}
	return c
}

// userFile checks that a file exists, and returns its absolute path.
func (k *validator) userFile(at keyPath, typed string) string {
	path := absolutePath(k.dir, typed)
	if info, err := os.Stat(path); err != nil {
		k.fileProblem(at, err)
	} else if !info.Mode().IsRegular() {
		k.addf(at, "%s is not a regular file", path)
	}
	return path
}

// userData checks a file or folder to load, and returns its absolute path and size.
func (k *validator) userData(at keyPath, typed string) (string, float64) {
	path := absolutePath(k.dir, typed)
	size, known := k.sizes[path]
	if !known {
		size = sizeOfUserData(path)
		k.sizes[path] = size
	}
	if size.err != nil {
		k.fileProblem(at, size.err)
	} else if size.bytes == 0 {
		k.addf(at, "%s holds no data", path)
	}
	return path, float64(size.bytes)
}

func (k *validator) fileProblem(at keyPath, err error) {
	var failed *fs.PathError
	if errors.Is(err, fs.ErrNotExist) && errors.As(err, &failed) {
		k.addf(at, "%s does not exist", failed.Path)
		return
	}
	k.addf(at, "%v", err)
}

func sizeOfUserData(root string) (size pathSize) {
	size.err = eachUserFile(root, func(_ string, info fs.FileInfo) error {
		size.bytes += info.Size()
		return nil
	})
	return size
}

// eachUserFile passes over devices and pipes, which have no size and may never end.
func eachUserFile(root string, visit func(path string, info fs.FileInfo) error) error {
	return userfiles.Walk(root, func(path string, info fs.FileInfo) error {
		if !info.Mode().IsRegular() {
			return nil
		}
		return visit(path, info)
	})
}

// contentDigest hashes a file, or a folder's files with their names inside it.
func contentDigest(root string) (string, error) {
	sum := sha256.New()
	err := eachUserFile(root, func(path string, info fs.FileInfo) error {
		f, err := os.Open(path)
		if err != nil {
			return err
		}
		defer f.Close()
		fmt.Fprintf(sum, "%q %d\n", strings.TrimPrefix(path, root), info.Size())
		_, err = io.Copy(sum, f)
		return err
	})
	return fmt.Sprintf("%x", sum.Sum(nil)), err
}
