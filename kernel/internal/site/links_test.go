package site

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"tropicalnb/kernel/internal/notebook"
)

// parsePages returns the pages below a folder, by path.
func parsePages(t *testing.T, dir string) map[string]*html.Node {
	pages := map[string]*html.Node{}
	err := notebook.WalkVisible(dir, func(name string) error {
		text, err := os.ReadFile(filepath.Join(dir, name))
		if err == nil && filepath.Ext(name) == ".html" {
			pages[name], err = html.Parse(strings.NewReader(string(text)))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

func hasTarget(page *html.Node, fragment string) bool {
	for node := range page.Descendants() {
		if fragment == "" || attribute(node, "id") == fragment || attribute(node, "name") == fragment {
			return true
		}
	}
	return false
}

func TestEveryLinkHasATarget(t *testing.T) {
	const folder = "../../../notebooks"
	files, err := notebook.OpenAll(folder)
	if err != nil {
		t.Fatal(err)
	}
	odd := "# T\n## Step 1: go\n## javascript:x\n## 50% of a/b?\n## \"λ\" & #2\n[a](#Step-1:-go)"
	s := Site{Sources: []Source{source(t, folder+"/a: b.ipynb", odd, "", nil)}}
	for _, file := range files {
		s.Sources = append(s.Sources, Source{Path: file.Path, Notebook: file.Notebook})
	}
	dir := t.TempDir()
	if err := s.Write(dir); err != nil {
		t.Fatal(err)
	}
	pages, links := parsePages(t, dir), 0
	for name, page := range pages {
		for node := range page.Descendants() {
			address := attribute(node, "href")
			if node.Data != "a" || address == "" || strings.HasPrefix(address, "http") {
				continue
			}
			links++
			to, err := (&url.URL{Path: "/" + name}).Parse(address)
			if err != nil || to.Scheme != "" || pages[to.Path[1:]] == nil ||
				!hasTarget(pages[to.Path[1:]], to.Fragment) {
				t.Errorf("%s: the link %q leads nowhere (%s)", name, textOf(node), address)
			}
		}
	}
	if links < 5*len(files) {
		t.Errorf("found only %d links", links)
	}
}

func TestRawCellsAndAttachments(t *testing.T) {
	nb, err := notebook.Parse([]byte(`{"nbformat": 4, "cells": [
		{"cell_type": "raw", "source": "plain <i>"},
		{"cell_type": "raw", "source": "hidden", "metadata": {"raw_mimetype": "text/latex"}},
		{"cell_type": "raw", "source": "hidden", "metadata": {"format": "text/restructuredtext"}},
		{"cell_type": "raw", "source": "<b>bold</b><script>hidden</script>", "metadata": {"raw_mimetype": "text/html"}},
		{"cell_type": "markdown", "source": "![a](attachment:a.webp)",
			"attachments": {"a.webp": {"image/webp": "UklG"}}}]}`))
	if err != nil {
		t.Fatal(err)
	}
	p := &page{source: Source{Notebook: nb}}
	if err := p.render(); err != nil || len(p.Cells) != 3 {
		t.Fatalf("got %v, %v", p.Cells, err)
	}
	for k, want := range []string{"plain &lt;i&gt;", "<b>bold</b>", `src="data:image/webp;base64,UklG"`} {
		if got := string(p.Cells[k]); !strings.Contains(got, want) || strings.Contains(got, "hidden") {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
