package table

import (
	"context"
	"os"
	"path/filepath"

	"tropicalnb/kernel/internal/library"
)

// StoreTypes writes the files of a library to a folder, and returns the [Source] of its table.
func StoreTypes(ctx context.Context, files map[string][]byte, folder string) ([]byte, error) {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return nil, err
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o644); err != nil {
			return nil, err
		}
	}
	lib, err := library.Open(os.DirFS(folder), nil)
	if err != nil {
		return nil, err
	}
	return Source(ctx, lib)
}
