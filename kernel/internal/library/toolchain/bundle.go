package toolchain

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Build compiles a package main into a file, without its symbols.
func (g Go) Build(ctx context.Context, pkg, file string, flags ...string) error {
	_, err := g.run(ctx, slices.Concat([]string{"build", "-ldflags=-s -w", "-o", file}, flags, []string{pkg})...)
	return err
}

// BuildSource is [Go.Build] for the text of a program that may import the kernel's internal packages.
// The go command must run in our module's folder, where nothing is written.
func (g Go) BuildSource(ctx context.Context, source []byte, file string) error {
	temp, err := os.MkdirTemp("", "tropical-build-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	const pkg = "./kernel/internal/cmd/generated"
	text, overlay := filepath.Join(temp, "main.go"), filepath.Join(temp, "overlay")
	places, _ := json.Marshal(map[string]any{"Replace": map[string]string{pkg + "/main.go": text}}) // It is only text.
	if err := errors.Join(os.WriteFile(text, source, 0o600), os.WriteFile(overlay, places, 0o600)); err != nil {
		return err
	}
	return g.Build(ctx, pkg, file, "-overlay", overlay)
}

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)`)

// Licences returns, as one text, the licences of Go and of each other module that some packages are made from.
// A module that has none is an error, since it could not be passed on.
func (g Go) Licences(ctx context.Context, packages ...string) ([]byte, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	modules, err := g.run(ctx, append([]string{"list", "-deps", "-f", format}, packages...)...)
	if err != nil {
		return nil, err
	}
	// Debian's Go has no licence in its folder. The Go project's modules carry the same text.
	goItself, err := g.run(ctx, "list", "-f", "Go\t{{.Module.Dir}}", "golang.org/x/tools/go/gcexportdata")
	if err != nil {
		return nil, err
	}
	var all bytes.Buffer
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(goItself) + string(modules)))) {
		module, folder, found := strings.Cut(strings.TrimSpace(line), "\t")
		if !found {
			continue
		}
		entries, err := os.ReadDir(folder)
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool {
			return e.IsDir() || !licenceName.MatchString(e.Name())
		})
		if len(entries) == 0 {
			return nil, errors.Join(fmt.Errorf("found no licence of %s in %s", module, folder), err)
		}
		for _, entry := range entries {
			text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&all, "==== %s: %s ====\n\n%s\n", module, entry.Name(), text)
		}
	}
	return all.Bytes(), nil
}
