//go:build !unix

package server

import (
	"errors"
	"io/fs"
	"os"
)

func isAlive(process int) bool {
	found, err := os.FindProcess(process)
	if err != nil {
		return errors.Is(err, fs.ErrPermission)
	}
	_ = found.Release() // it was opened only to see if it is there
	return true
}
