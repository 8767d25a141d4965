// Package safewrite replaces a file's content so that a crash, a full disk or
// another writer cannot leave half a file or lose an edit.
package safewrite

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrChanged says that a file is no longer as it was read.
var ErrChanged = errors.New("it changed while keyperf was working on it; run keyperf again")

// Replace gives a file new content, if it still holds old. A file that does not
// exist holds "". Its mode, its owner and the links to it are kept.
func Replace(path, old, content string) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		info = nil
	case err != nil:
		return err
	case info.Mode()&0o222 == 0:
		return errors.New("it is read-only; make it writable")
	case hasHardLinks(info):
		return overwrite(path, old, content, info)
	}
	temp, err := writeBeside(path, ".keyperf-*.tmp", content, info)
	if err != nil {
		return err
	}
	defer os.Remove(temp)
	// Check just before the rename, to leave the least time for an edit to be lost.
	if err := checkHolds(path, old); err != nil {
		return err
	}
	return os.Rename(temp, path)
}

func checkHolds(path, old string) error {
	current, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if string(current) != old {
		return ErrChanged
	}
	return nil
}

// writeBeside writes a temporary file in the folder of path. It gets the mode
// and owner of like, unless that is nil.
func writeBeside(path, pattern, content string, like fs.FileInfo) (name string, err error) {
	file, err := os.CreateTemp(filepath.Dir(path), pattern)
	if err != nil {
		return "", err
	}
	mode := fs.FileMode(0o644)
	if like != nil {
		mode = like.Mode()
		keepOwner(file, like)
	}
	_, err = file.WriteString(content)
	if err := errors.Join(err, file.Chmod(mode), file.Sync(), file.Close()); err != nil {
		return "", errors.Join(err, os.Remove(file.Name()))
	}
	return file.Name(), nil
}

// overwrite writes in place, since a rename would separate a file from its hard
// links. That cannot be atomic, so a copy stays beside it until it is done.
func overwrite(path, old, content string, info fs.FileInfo) error {
	backup, err := writeBeside(path, filepath.Base(path)+".keyperf-*.orig", old, info)
	if err != nil {
		return err
	}
	if err := checkHolds(path, old); err != nil {
		return errors.Join(err, os.Remove(backup))
	}
	err = writeInPlace(path, content)
	if err != nil {
		if restoreErr := writeInPlace(path, old); restoreErr != nil {
			return fmt.Errorf("%w; its old content is in %s", err, backup)
		}
	}
	return errors.Join(err, os.Remove(backup))
}

func writeInPlace(path, content string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = file.WriteString(content)
	if err == nil {
		err = file.Truncate(int64(len(content)))
	}
	return errors.Join(err, file.Sync(), file.Close())
}
