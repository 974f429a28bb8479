package core

import (
	"path/filepath"
	"slices"
	"strings"
)

// The work here is done for every cell, so it asks the store only about a few of the kept values, however many there
// are.

// mayHaveLostValues looks for the files of the names that occur in the cell, and of a few others.
func (r *run) mayHaveLostValues(files map[string]string) bool {
	others := 16
	for name, file := range files {
		if others--; (others >= 0 || strings.Contains(r.Code, name)) && !r.config.Store.Has(file) {
			return true
		}
	}
	return false
}

// forgetLostValues removes the names whose files have gone, as when a cleaner has emptied the temporary folder.
func (r *run) forgetLostValues(files map[string]string) {
	var lost []string
	for name, file := range files {
		if !r.config.Store.Has(file) {
			r.state, _ = r.state.Remove(name)
			lost = append(lost, name)
		}
	}
	slices.Sort(lost)
	const cause = "Files were removed from the kernel's temporary folder, so "
	if last := len(lost) - 1; last == 0 {
		r.out.Note(cause + "the value of " + lost[0] + " is lost. Run the cell that made it again.")
	} else if last > 0 {
		r.out.Note(cause + "the values of " + strings.Join(lost[:last], ", ") + " and " + lost[last] +
			" are lost. Run the cells that made them again.")
	}
}

// removeUnused removes the files that the cell has left unused: those of its own folder, and those that it replaced.
func (r *run) removeUnused(before map[string]string) {
	after, used := r.state.Files(), map[string][]string{} // by folder
	if r.results != "" {
		used[filepath.Clean(r.results)] = nil
	}
	for name, file := range before {
		if after[name] != file {
			used[filepath.Dir(file)] = nil
		}
	}
	for _, file := range after {
		folder := filepath.Dir(file)
		if files, changed := used[folder]; changed {
			used[folder] = append(files, file)
		}
	}
	for folder, files := range used {
		r.config.Store.RemoveExcept(folder, files)
	}
}
