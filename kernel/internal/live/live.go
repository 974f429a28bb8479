// Package live adds JupyterLite and the kernel of package web to a site, so that its notebooks run in a
// reader's browser. The result is plain files, which work on any static host and under any path.
package live

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"

	"tropicalnb/kernel/internal/notebook"
)

// Folder is the name of the live part within a site.
const Folder = "live"

// extension is the folder of our own files within the live part. It also marks that part as ours.
const extension = "extensions/tropicalnb"

// Parts are what the live part is made from, besides the author's files.
type Parts struct {
	JupyterLite []byte // the wheel of jupyterlite-core
	Kernel      fs.FS  // what the program webkernel has built
	ECharts     string // the path of echarts.min.js, beside which lie its licences; "" if it is not at hand
}

// Write replaces the live part of the site in dir. If that fails, the earlier one stays.
func (c *Contents) Write(dir string, parts Parts) error {
	target := filepath.Join(dir, Folder)
	if err := CheckPlace(dir); err != nil {
		return err
	}
	if err := c.checkNames(); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	temp, err := os.MkdirTemp(dir, ".live-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	w := &writer{dir: filepath.Join(temp, "new")}
	editions := c.write(w)
	entry := writeExtension(w, parts)
	writeApplication(w, parts.JupyterLite, map[string]any{
		"federated_extensions": []any{map[string]any{"name": path.Base(extension), "load": entry, "extension": "."}},
		"tropicalEditions":     editions,
	})
	if w.err != nil {
		return w.err
	}
	if err := os.Rename(target, filepath.Join(temp, "old")); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.Rename(w.dir, target)
}

// checkNames refuses the names that would not work in a browser.
func (c *Contents) checkNames() error {
	for _, file := range c.Files() {
		name := c.name(file)
		if c.notebooks[file] == nil {
			name = path.Dir(name) // A cell reads a file of any name.
		} else if strings.HasPrefix(name, Folder+"/") {
			return fmt.Errorf("the page of %s would lie among the files of --live; rename its folder %q", file, Folder)
		}
		if strings.ContainsAny(name, `%#?:\`) {
			return fmt.Errorf(`rename %q: JupyterLite cannot open a path that has %% # ? : or \ in it`, name)
		}
	}
	return nil
}

// CheckPlace fails if the site in dir has something else where the live part would be.
func CheckPlace(dir string) error {
	target := filepath.Join(dir, Folder)
	entries, err := os.ReadDir(target)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(entries) == 0 || Is(target) {
		return nil
	}
	return fmt.Errorf("--live would replace %s, which it has not written; move it, or choose another folder", target)
}

// Is reports whether a folder is the live part of a site.
func Is(folder string) bool {
	info, err := os.Stat(filepath.Join(folder, extension))
	return err == nil && info.IsDir()
}

// Address returns the URL, from the top of the site, that opens one of the notebooks.
func (c *Contents) Address(file string) string {
	query := strings.NewReplacer("%2F", "/", "+", "%20").Replace(url.QueryEscape(c.name(file)))
	return Folder + "/notebooks/index.html?path=" + query
}

// A writer writes files below a folder, until its first error.
type writer struct {
	dir string
	err error
}

func (w *writer) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// must returns some data that was read, and records the error.
func (w *writer) must(data []byte, err error) []byte {
	w.fail(err)
	return data
}

func (w *writer) write(name string, data []byte) {
	file := filepath.Join(w.dir, name)
	if w.err == nil {
		w.err = os.MkdirAll(filepath.Dir(file), 0o755)
	}
	if w.err == nil {
		w.err = os.WriteFile(file, data, 0o644)
	}
}

func digest(data ...[]byte) string {
	hash := sha256.New()
	for _, part := range data {
		hash.Write(part)
	}
	return fmt.Sprintf("%.6x", hash.Sum(nil))
}

// A listed is a file or folder, as Jupyter's contents API describes it.
type listed struct {
	Name     string    `json:"name"`
	Path     string    `json:"path"`
	Type     string    `json:"type"`
	Size     int       `json:"size"`
	Created  time.Time `json:"created"`
	Modified time.Time `json:"last_modified"`
	Writable bool      `json:"writable"`
}

// write writes the files, and a listing of each folder. It returns a digest of each notebook, by its name.
func (c *Contents) write(w *writer) map[string]string {
	editions, listings := map[string]string{}, map[string][]listed{}
	var add func(listed)
	add = func(entry listed) {
		folder := path.Dir(entry.Path)
		if listings[folder] == nil && folder != "." {
			add(listed{Path: folder, Type: "directory", Modified: entry.Modified})
		}
		entry.Name, entry.Created, entry.Writable = path.Base(entry.Path), entry.Modified, true
		listings[folder] = append(listings[folder], entry)
	}
	for _, file := range c.Files() {
		entry := listed{Path: c.name(file), Type: "file"}
		if info, err := os.Stat(file); err == nil {
			entry.Modified = info.ModTime().UTC().Truncate(time.Second)
		}
		var data []byte
		if nb := c.notebooks[file]; nb != nil {
			data = w.must(forReaders(nb))
			entry.Type, editions[entry.Path] = "notebook", digest(data)
		} else {
			data = w.must(os.ReadFile(file))
		}
		entry.Size = len(data)
		w.write(path.Join("files", entry.Path), data)
		add(entry)
	}
	for folder, entries := range listings {
		listing := w.must(json.Marshal(map[string]any{"content": entries}))
		w.write(path.Join("api/contents", folder, listingName), listing)
	}
	return editions
}

// listingName is that of the file that lists a folder.
const listingName = "all.json"

// forReaders returns a notebook that names our kernel, and whose saved outputs are shown in full, as on its page.
func forReaders(nb *notebook.Notebook) ([]byte, error) {
	var whole map[string]any
	decoder := json.NewDecoder(strings.NewReader(string(nb.Content)))
	decoder.UseNumber()
	if err := decoder.Decode(&whole); err != nil {
		return nil, err
	}
	metadata := func(owner map[string]any) map[string]any {
		if _, ok := owner["metadata"].(map[string]any); !ok {
			owner["metadata"] = map[string]any{}
		}
		return owner["metadata"].(map[string]any)
	}
	metadata(whole)["kernelspec"] = map[string]any{"name": "tropical", "display_name": "Go (tropical)",
		"language": "go"}
	cells, _ := whole["cells"].([]any)
	for _, cell := range cells {
		if cell, ok := cell.(map[string]any); ok && cell["cell_type"] == "code" {
			metadata(cell)["trusted"] = true
		}
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(whole)
	return []byte(text.String()), err
}
