package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"tropicalnb/kernel/internal/install"
	"tropicalnb/kernel/internal/live"
	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/kernel/internal/site"
)

// withoutPublished leaves out the copies in a live site, which may lie below a folder of notebooks.
func withoutPublished(files []*notebook.File, paths []string) []*notebook.File {
	return slices.DeleteFunc(files, func(file *notebook.File) bool {
		return slices.ContainsFunc(paths, func(path string) bool { return live.Holds(path, file.Path) })
	})
}

// prepareLive does what could fail for --live before the notebooks run, which may take long.
func (r *notebookRun) prepareLive(ctx context.Context) (err error) {
	switch {
	case r.live && r.html == "":
		return errors.New("--live adds to a site, so it needs --html FOLDER")
	case !r.live && r.include != nil:
		return errors.New("--include names files for --live")
	case !r.live:
		return nil
	}
	for _, path := range r.include {
		if _, err := os.Stat(path); err != nil {
			return fmt.Errorf("--include: %w", err)
		}
	}
	if err := live.CheckPlace(r.html); err != nil {
		return err
	}
	r.parts, err = install.LiveParts(ctx, r.jupyter, r.stderr)
	return err
}

// exportLive writes the live part of the site, lists what it publishes, and gives each source its address there.
func (r *notebookRun) exportLive(sources []site.Source) error {
	var contents live.Contents
	for _, source := range sources {
		contents.AddNotebook(source.Path, source.Notebook)
	}
	for _, path := range r.include {
		if err := contents.Include(path); err != nil {
			return err
		}
	}
	if err := contents.Write(r.html, r.parts); err != nil {
		return err
	}
	for i, source := range sources {
		sources[i].Live = contents.Address(source.Path)
	}
	fmt.Fprintln(r.stdout, "The site publishes these files; --include adds others:")
	here, _ := os.Getwd() // Without it, the paths stay absolute.
	for _, file := range contents.Files() {
		if short, err := filepath.Rel(here, file); err == nil && len(short) < len(file) {
			file = short
		}
		fmt.Fprintln(r.stdout, "     ", file)
	}
	for _, remark := range contents.Remarks {
		fmt.Fprintln(r.stderr, "Note:", remark)
	}
	return nil
}
