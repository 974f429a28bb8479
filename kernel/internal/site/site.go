// Package site writes notebooks as a folder of web pages that needs no network.
package site

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/plots"
)

var (
	//go:embed site.html
	markup string
	//go:embed site.css
	style string
	//go:embed site.js
	script string
)

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"style":  func() template.CSS { return template.CSS(style) },
	"script": func() template.JS { return template.JS("(function () {\n" + script + "})()") },
}).Parse(markup))

// A Source is a notebook to export, and the path of its file.
type Source struct {
	Path     string
	Notebook *notebook.Notebook
	Live     string // the URL, from the top of the site, at which a reader can run it; "" if there is none
}

// A Site is a set of notebooks, with the scripts that their pages may need.
// Each script's licences lie beside it, and its path is "" if it is not at hand.
type Site struct {
	Sources []Source
	ECharts string // the path of echarts.min.js
	MathJax string // the path of tex-svg-full.js, beside which lies safeExtension
}

// safeExtension keeps a formula from running a script or covering the page, as \href and \style could.
const safeExtension = "ui/safe.js"

// A page is one notebook in the site.
type page struct {
	Title            string
	Cells            []template.HTML
	Root             string // the way from the page up to the index
	Charts, Formulas bool   // whether it loads each script

	headings []heading
	source   Source
	name     string           // in the site, with slashes
	pages    map[string]*page // the whole site, by the absolute path of the notebook
}

// Write writes a page for each notebook, and index.html. Pages keep the
// arrangement of the notebooks' folders. Other files in dir stay.
func (s Site) Write(dir string) error {
	pages, err := s.plan()
	if err != nil {
		return err
	}
	var charts, formulas []byte
	for _, p := range pages {
		if err := p.render(); err != nil {
			return err
		}
		library, err := s.chartScript(p)
		if err != nil {
			return err
		}
		p.Charts = library != nil
		if p.Charts {
			charts = library
		}
		p.Formulas = p.Formulas && s.MathJax != ""
		if p.Formulas && formulas == nil {
			formulas, err = os.ReadFile(s.MathJax)
			if err != nil {
				return err
			}
		}
		if err := writePage(filepath.Join(dir, p.name), "page", p); err != nil {
			return err
		}
	}
	index := struct {
		Sections []section
		Formulas bool
		Root     string
	}{Sections: sections(pages), Formulas: slices.ContainsFunc(pages, func(p *page) bool {
		return p.Formulas && strings.Contains(string(p.Heading()), `class="math"`)
	})}
	return errors.Join(
		writeScript(filepath.Join(dir, "lib", "charts"), charts, filepath.Dir(s.ECharts)),
		writeScript(filepath.Join(dir, "lib", "formulas"), formulas, filepath.Dir(s.MathJax), safeExtension),
		writePage(filepath.Join(dir, "index.html"), "index", index))
}

// chartScript is the JavaScript that makes a page's pictures live, or nil if it has none.
func (s Site) chartScript(p *page) ([]byte, error) {
	element, err := plots.ChartScript(s.ECharts, fmt.Sprint(p.Cells))
	if element == "" {
		return nil, err
	}
	return []byte(strings.TrimSuffix(strings.TrimPrefix(element, "<script>"), "</script>")), nil
}

// plan names the pages.
func (s Site) plan() ([]*page, error) {
	pages, byPath := make([]*page, len(s.Sources)), map[string]*page{}
	var top string
	for i, source := range s.Sources {
		var err error
		source.Path, err = filepath.Abs(source.Path)
		if err != nil {
			return nil, err
		}
		if i == 0 {
			top = filepath.Dir(source.Path)
		}
		for top != "/" && !strings.HasPrefix(source.Path, top+"/") {
			top = filepath.Dir(top)
		}
		pages[i] = &page{source: source, pages: byPath}
		byPath[source.Path] = pages[i]
	}
	for _, p := range pages {
		file := strings.TrimPrefix(strings.TrimPrefix(p.source.Path, top), "/")
		stem := strings.TrimSuffix(file, notebook.Extension)
		p.Title = p.source.Notebook.Title()
		if p.Title == "" {
			p.Title = path.Base(stem)
		}
		p.name = stem + ".html"
		if strings.EqualFold(stem, "index") {
			p.name = file + ".html"
		}
		p.Root = strings.Repeat("../", strings.Count(p.name, "/"))
	}
	return pages, nil
}

// Address is the page's URL, from the index.
func (p *page) Address() string { return (&url.URL{Path: p.name}).String() }

// Live is the URL, from the index, at which a reader can run the page's notebook, or "".
func (p *page) Live() string { return p.source.Live }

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

// writeScript writes a script, if there is one, with the licences and the needed files from its folder.
func writeScript(dir string, script []byte, from string, needed ...string) error {
	if script == nil {
		return nil
	}
	for _, name := range slices.Concat(needed, []string{"LICENSE", "NOTICE", "licenses/LICENSE-d3"}) {
		text, err := os.ReadFile(filepath.Join(from, name))
		if errors.Is(err, fs.ErrNotExist) && !slices.Contains(needed, name) {
			continue
		} else if err != nil {
			return err
		}
		if err := notebook.WriteFile(filepath.Join(dir, name), text); err != nil {
			return err
		}
	}
	return notebook.WriteFile(filepath.Join(dir, "script.js"), script)
}
