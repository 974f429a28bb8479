package site

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/notebook"
)

func TestFormulasSurviveMarkdown(t *testing.T) {
	for prose, want := range map[string]string{
		"$a_1 * b_2 * c$":                       "<span class=\"math\">$a_1 * b_2 * c$</span>",
		"$$\nx\n- y \\\\ z < 1\n$$":             "<span class=\"math\">$$\nx\n- y \\\\ z &lt; 1\n$$</span>",
		`\begin{align}a &= $b$\\c\end{align} d`: `<span class="math">\begin{align}a &amp;= $b$\\c\end{align}</span> d`,
		"`$a$` and *b*":                         "<code>$a$</code> and <em>b</em>",
		"```\n$a$\n```":                         "<code>$a$\n</code>",
		`\$5 or \$6`:                            "<p>$5 or $6</p>",
		"$5\n\nand $6":                          "<p>$5</p>\n<p>and $6</p>",
		"| a |\n|---|\n| $|x|$ |":               "<td><span class=\"math\">$|x|$</span></td>",
		`\\(a_1 * b_2 * c\\) d`:                 `<span class="math">\(a_1 * b_2 * c\)</span> d`,
		"\\\\[\nx \\\\ y\n\\\\]":                "<span class=\"math\">\\[\nx \\\\ y\n\\]</span>",
		"\\\\(a\n\nb\\\\)":                      "<p>\\(a</p>",
		`$a \text{ if $b$}$`:                    `<span class="math">$a \text{ if $b$}$</span>`,
		"## The end":                            `<h2 id="The-end">`,
	} {
		var p page
		got, err := p.markdown(prose, nil)
		if err != nil || !strings.Contains(string(got), want) || p.Formulas != strings.Contains(want, "math") {
			t.Errorf("%q: got %q (formulas: %v, error: %v), want %q", prose, got, p.Formulas, err, want)
		}
	}
}

func TestProseIsSanitized(t *testing.T) {
	for prose, want := range map[string]string{
		"The <title> element, and more":         "<p>The &lt;title&gt; element, and more</p>",
		"A <script> tag, and <textarea> too":    "<p>A &lt;script&gt; tag, and &lt;textarea&gt; too</p>",
		"a <script>alert(1)</script> b":         "<p>a  b</p>",
		"a <!-- hidden --> b":                   "<p>a  b</p>",
		"<!-- never closed\n\nb":                "&lt;!-- never closed\n\nb",
		`<b onclick="alert(1)">a</b>`:           "<p><b>a</b></p>",
		"[a](javascript:alert(1))":              "<p>a</p>",
		"[a]($javascript:alert(1)$)":            `<p><a href="$javascript:alert%281%29$">a</a></p>`,
		"<details><summary>a</summary>":         "<details><summary>a</summary></details>",
		"</div></section>a":                     "&lt;/section&gt;a",
		`<p style="position:fixed;color:red">a`: `<p style="color: red">a</p>`,
		"![$a\"b$](https://example.org/a.png)":  `<p><img alt="$a&#34;b$" src="https://example.org/a.png"/></p>`,
		"| a |\n|--:|\n| 1 |": "<table>\n<thead>\n<tr>\n<th style=\"text-align: right\">a</th>\n</tr>\n</thead>\n" +
			"<tbody>\n<tr>\n<td style=\"text-align: right\">1</td>\n</tr>\n</tbody>\n</table>",
	} {
		got, err := new(page).markdown(prose, nil)
		if err != nil || strings.TrimSpace(string(got)) != want {
			t.Errorf("%q: got %q (error: %v), want %q", prose, got, err, want)
		}
	}
}

func TestLinksLeadToHeadingsWithFormulas(t *testing.T) {
	var p page
	got, err := p.markdown("# T\n## The *case* $x_1 < 2$\n## Again\n## Again\n[a](#The-case-$x_1 < 2$)", nil)
	const fragment = "#The-case-$x_1-%3C-2$"
	if err != nil || !strings.Contains(string(got), `id="The-case-$x_1-&lt;-2$"`) ||
		!strings.Contains(string(got), fragment) {
		t.Errorf("got %s, %v", got, err)
	}
	contents := p.Contents()
	if len(contents) != 3 || contents[0].Address() != fragment || contents[2].Address() != "#Again-2" ||
		contents[0].Words != `The case <span class="math">$x_1 &lt; 2$</span>` {
		t.Errorf("the contents are %v", contents)
	}
}

func source(t *testing.T, path, prose, code string, data map[string]string) Source {
	t.Helper()
	content, err := json.Marshal(map[string]any{"nbformat": 4, "cells": []any{
		map[string]any{"cell_type": "markdown", "source": prose},
		map[string]any{"cell_type": "code", "source": code,
			"outputs": []any{map[string]any{"output_type": "display_data", "data": data}}},
	}})
	if err != nil {
		t.Fatal(err)
	}
	nb, err := notebook.Parse(content)
	if err != nil {
		t.Fatal(err)
	}
	return Source{Path: path, Notebook: nb}
}

func TestWrite(t *testing.T) {
	from, dir := t.TempDir(), t.TempDir()
	for name, text := range map[string]string{"dot.svg": "<svg/>", "LICENSE": "terms", "tex.js": "typeset()",
		safeExtension: "guard()"} {
		if err := notebook.WriteFile(filepath.Join(from, name), []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	err := Site{
		Sources: []Source{
			source(t, filepath.Join(from, "part #1", "a.ipynb"),
				"# A <title>\n[back](../index.ipynb#B), [gone](../x.md), ![dot](../dot.svg)",
				`var s = "</script>"`, map[string]string{"text/html": "<chart>", "text/plain": "twin"}),
			source(t, filepath.Join(from, "index.ipynb"), "# B\n$x$ [on](part%20%231/a.ipynb)", "x",
				map[string]string{"text/plain": "<i>"}),
		},
		MathJax: filepath.Join(from, "tex.js"),
	}.Write(dir)
	if err != nil {
		t.Fatal(err)
	}
	for name, test := range map[string]struct{ has, lacks []string }{
		"index.html": {has: []string{`<a href="part%20%231/a.html">A &lt;title&gt;</a>`,
			`<a href="index.ipynb.html">B</a>`}},
		"part #1/a.html": {
			has: []string{`<a href="../index.ipynb.html#B">back</a>, <span>gone</span>,`,
				`src="data:image/svg+xml;base64,PHN2Zy8+"`,
				"&lt;/script&gt;", "<chart>"},
			lacks: []string{"twin", "<script defer", from},
		},
		"index.ipynb.html": {has: []string{"&lt;i&gt;", `href="part%20%231/a.html"`,
			`src="lib/formulas/script.js"`}},
		"lib/formulas/script.js":  {has: []string{"typeset()"}},
		"lib/formulas/ui/safe.js": {has: []string{"guard()"}},
		"lib/formulas/LICENSE":    {has: []string{"terms"}},
	} {
		text, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		for i, part := range append(test.has, test.lacks...) {
			if want := i < len(test.has); strings.Contains(string(text), part) != want {
				t.Errorf("%s: holds %q: %v, want %v", name, part, !want, want)
			}
		}
	}
}
