package toolchain

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
)

const ours = "tropicalnb/"

// Prepare compiles our packages and some others, and returns the files of a library that
// has them and their standard dependencies. The go command must run within our module.
func (g Go) Prepare(ctx context.Context, others ...string) (map[string][]byte, error) {
	all, err := g.list(ctx, "std", ours+"...")
	if err != nil {
		return nil, err
	}
	var index library.Index
	for _, p := range all {
		switch {
		case p.Name == "main" || p.GoFiles == nil || !isPublic(p.ImportPath):
		case p.Standard:
			index.Standard = append(index.Standard, p.ImportPath)
		default:
			index.Ours = append(index.Ours, p.ImportPath)
		}
	}
	stored, err := g.list(ctx, slices.Concat([]string{"-export", "-deps", library.Builtin}, index.Ours, others)...)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, p := range stored {
		if err := p.store(files); err != nil {
			return nil, fmt.Errorf("%s: %w", p.ImportPath, err)
		}
	}
	files[library.IndexFile], err = json.Marshal(index)
	return files, err
}

func isPublic(path string) bool {
	return keep.Visible(path, "X") && !strings.HasPrefix(path, "vendor/")
}

// store adds the files of a package. Of our internal ones it adds the
// documentation, since a public type may be an alias of one of theirs.
func (p listed) store(files map[string][]byte) error {
	if p.DepOnly && !strings.HasPrefix(p.ImportPath, ours) && (!p.Standard || !isPublic(p.ImportPath)) {
		return nil
	}
	docs, err := p.docs()
	if err == nil {
		files[library.DocsFile(p.ImportPath)], err = json.Marshal(docs)
	}
	if err == nil && p.Export != "" && isPublic(p.ImportPath) {
		files[library.TypesFile(p.ImportPath)], err = p.types()
	}
	return err
}
