//go:build !unix

package safewrite

import (
	"io/fs"
	"os"
)

func hasHardLinks(fs.FileInfo) bool   { return false }
func keepOwner(*os.File, fs.FileInfo) {}
