// Package site writes notebooks as a folder of web pages that needs no network.
package site

import (
	"bytes"
	_ "embed"
	"html/template"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/notebook"
)

//go:embed site.html
var markup string

var templates = template.Must(template.New("").Parse(markup))

// A Source is a notebook to export, and the path of its file.
type Source struct {
	Path     string
	Notebook *notebook.Notebook
}

// A Library is a script that some pages need.
type Library struct {
	Script   []byte // nil if it is not at hand
	Licences string // the folder with its LICENSE and NOTICE files
}

// A Site is a set of notebooks, with the libraries for their pages.
type Site struct {
	Sources  []Source
	Charts   Library
	Formulas Library
	// HasChart reports whether an HTML output needs the library for charts.
	HasChart func(html string) bool
}

// Needs says which libraries a page, or a whole site, would use.
type Needs struct{ Charts, Formulas bool }

// A page is one notebook in the site.
type page struct {
	Needs
	Title string
	Cells []template.HTML
	Root  string // the way from the page up to the index

	source   Source
	name     string           // in the site, with slashes
	pages    map[string]*page // the whole site, by the absolute path of the notebook
	hasChart func(html string) bool
}

// Write writes a page for each notebook, and index.html. Pages keep the
// arrangement of the notebooks' folders. Other files in dir stay.
func (s Site) Write(dir string) (Needs, error) {
	pages, err := s.plan()
	if err != nil {
		return Needs{}, err
	}
	var all Needs
	for _, p := range pages {
		if err := p.render(); err != nil {
			return all, err
		}
		all = Needs{all.Charts || p.Charts, all.Formulas || p.Formulas}
		p.Needs = Needs{p.Charts && s.Charts.Script != nil, p.Formulas && s.Formulas.Script != nil}
		if err := writePage(filepath.Join(dir, p.name), "page", p); err != nil {
			return all, err
		}
	}
	if err := s.Charts.write(filepath.Join(dir, "lib", "charts"), all.Charts); err != nil {
		return all, err
	}
	if err := s.Formulas.write(filepath.Join(dir, "lib", "formulas"), all.Formulas); err != nil {
		return all, err
	}
	return all, writePage(filepath.Join(dir, "index.html"), "index", sections(pages))
}

// plan names the pages.
func (s Site) plan() ([]*page, error) {
	pages, byPath := make([]*page, len(s.Sources)), map[string]*page{}
	var top string
	for i, source := range s.Sources {
		var err error
		if source.Path, err = filepath.Abs(source.Path); err != nil {
			return nil, err
		}
		if i == 0 {
			top = filepath.Dir(source.Path)
		}
		for top != "/" && !strings.HasPrefix(source.Path, top+"/") {
			top = filepath.Dir(top)
		}
		pages[i] = &page{source: source, pages: byPath, hasChart: s.HasChart}
		byPath[source.Path] = pages[i]
	}
	for _, p := range pages {
		file := strings.TrimPrefix(strings.TrimPrefix(p.source.Path, top), "/")
		stem := strings.TrimSuffix(file, notebook.Extension)
		if p.Title = p.source.Notebook.Title(); p.Title == "" {
			p.Title = path.Base(stem)
		}
		if p.name = stem + ".html"; strings.EqualFold(stem, "index") {
			p.name = file + ".html"
		}
		p.Root = strings.Repeat("../", strings.Count(p.name, "/"))
	}
	return pages, nil
}

// Address is the page's URL, from the index.
func (p *page) Address() string { return (&url.URL{Path: p.name}).String() }

// A section is the pages of one folder.
type section struct {
	Folder string
	Pages  []*page
}

// sections groups pages by folder, the top folder first, and otherwise in the order given.
func sections(pages []*page) []section {
	all := []section{{}}
	for _, p := range pages {
		folder, _ := path.Split(p.name)
		folder = strings.TrimSuffix(folder, "/")
		i := slices.IndexFunc(all, func(s section) bool { return s.Folder == folder })
		if i < 0 {
			i, all = len(all), append(all, section{Folder: folder})
		}
		all[i].Pages = append(all[i].Pages, p)
	}
	return all
}

func writePage(file, name string, data any) error {
	var b bytes.Buffer
	if err := templates.ExecuteTemplate(&b, name, data); err != nil {
		return err
	}
	return notebook.WriteFile(file, b.Bytes())
}

func (l Library) write(dir string, needed bool) error {
	if !needed || l.Script == nil {
		return nil
	}
	for _, name := range []string{"LICENSE", "NOTICE", "licenses/LICENSE-d3"} {
		text, err := os.ReadFile(filepath.Join(l.Licences, name))
		if os.IsNotExist(err) {
			continue
		} else if err != nil {
			return err
		}
		if err := notebook.WriteFile(filepath.Join(dir, name), text); err != nil {
			return err
		}
	}
	return notebook.WriteFile(filepath.Join(dir, "script.js"), l.Script)
}
