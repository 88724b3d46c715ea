// Package userfiles walks a user's file or folder, in the one order in which
// it is checked, fingerprinted, simulated and loaded.
package userfiles

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Walk visits root if it is a file, or else the files under it. It follows
// links to files, and root itself if it is a link. A device or a pipe is visited too.
func Walk(root string, visit func(path string, info fs.FileInfo) error) error {
	if info, err := os.Stat(root); err != nil {
		return err
	} else if info.IsDir() {
		// WalkDir follows a link at the root only if a separator ends it.
		root += string(filepath.Separator)
	}
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return err
		case info.IsDir():
			return fmt.Errorf("%s is a link to a folder, which is not followed; load that folder in a step of its own", path)
		}
		return visit(path, info)
	})
}
