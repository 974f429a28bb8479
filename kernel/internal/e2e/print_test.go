//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/notebook"
)

func TestAPaperNotebookBecomesAPDF(t *testing.T) {
	dir := t.ArtifactDir() // go test -artifacts keeps the pages
	write(t, filepath.Join(dir, "paper.ipynb"), read(t, checkout+"/notebooks/paper/6.2-minimization.ipynb"))
	write(t, filepath.Join(dir, "6.2-printed.txt"), read(t, checkout+"/notebooks/paper/6.2-printed.txt"))
	expect(t, in(dir, "tropical", "run", "paper.ipynb"), 0)
	file, err := notebook.Open(filepath.Join(dir, "paper.ipynb"))
	must(t, err)
	pictures := 0
	for _, cell := range file.Cells {
		for _, out := range cell.Outputs {
			hasImage := strings.Contains(string(out.Data["text/html"]), "<img")
			if out.Data != nil && (hasImage != (out.Data["image/png"] != "") || !hasImage &&
				out.Data["text/latex"] == "") {
				t.Errorf("an output lacks its PNG or its LaTeX: %.80s", out.PlainText())
			}
			if hasImage && out.Data["text/latex"] == "" {
				pictures++
			}
		}
	}
	if pictures < 4 || len(file.Content) > 1_000_000 {
		t.Errorf("the notebook has %d pictures, and %d bytes", pictures, len(file.Content))
	}

	expect(t, in(dir, "jupyter", "nbconvert", "--to", "pdf", "paper.ipynb"), 0)
	images := expect(t, in(dir, "pdfimages", "-list", "paper.pdf"), 0)
	if len(regexp.MustCompile(`(?m)^ +\d+ +\d+ image `).FindAllString(images, -1)) != pictures {
		t.Errorf("the notebook has %d pictures, but the PDF has\n%s", pictures, images)
	}
	expect(t, in(dir, "pdftotext", "paper.pdf", "-"), 0, "Step 0: minimize", "They agree", "⊗")

	// nbconvert throws XeLaTeX's log away, and only that names a glyph that is missing.
	// Like nbconvert, this takes more than one pass.
	expect(t, in(dir, "jupyter", "nbconvert", "--to", "latex", "--output", "logged", "paper.ipynb"), 0)
	for range 2 {
		expect(t, in(dir, "xelatex", "-no-pdf", "-halt-on-error", "-interaction=batchmode", "logged.tex"), 0)
	}
	missing := regexp.MustCompile(`Missing character.*`).FindAllString(read(t, filepath.Join(dir, "logged.log")), 10)
	if missing != nil {
		t.Error(strings.Join(missing, "\n"))
	}
}

func TestWidgetsAndOperatorsInPrint(t *testing.T) {
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "a.ipynb"), "two = 1 ⊗ 1", "p = minimize x\nx >= 1\nx >= y",
		`kernel.SlideCoefficient(p, "d[1]", 0, 2, 1)`, "kernel.ChoosePivot(subst.Start(p))")
	expect(t, in(dir, "tropical", "run", "a.ipynb"), 0)
	expect(t, in(dir, "jupyter", "nbconvert", "--to", "pdf", "a.ipynb"), 0)
	text := expect(t, in(dir, "pdftotext", "a.pdf", "-"), 0, "With d[1] = 1", "level line", "Choose a pivot")
	if strings.Contains(text, "[The feasible set") {
		t.Errorf("the slider's picture is printed as its description:\n%s", text)
	}
	// The red of the box that marks a mistake in code is used nowhere else.
	expect(t, in(dir, "pdftocairo", "-svg", "-f", "1", "-l", "1", "a.pdf", "a.svg"), 0)
	if regexp.MustCompile(`rgb\(100%, ?0%, ?0%\)`).MatchString(read(t, filepath.Join(dir, "a.svg"))) {
		t.Error("⊗ is marked as a mistake")
	}
}

func TestACellSavesEveryFormatOfPicture(t *testing.T) {
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "a.ipynb"), `%%
for _, name := range []string{"a.svg", "a.png", "a.pdf"} {
	kernel.Show(plots.HeatMap(tropical.Identity(2)).In(plots.Paper).Save(name))
}`)
	expect(t, in(dir, "tropical", "run", "a.ipynb"), 0)
	expect(t, in(dir, "pdftotext", "a.pdf", "-"), 0, "𝟘", "𝟙")
	if !strings.HasPrefix(read(t, filepath.Join(dir, "a.png")), "\x89PNG") {
		t.Error("a.png is not a PNG")
	}
}

func TestCheckComparesValues(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "my notes.ipynb")
	write(t, filepath.Join(dir, "p.txt"), "min x; x >= 7/3")
	writeNotebook(t, path, `%%
text, _ := os.ReadFile("p.txt")
kernel.Show(tropical.MustSolve(tropical.MustParse(string(text))))`)
	expect(t, in(dir, "tropical", "run", "."), 0)
	write(t, path, strings.ReplaceAll(read(t, path), "the minimum is", "the least value is"))
	expect(t, in(dir, "tropical", "run", "--check", "."), 0)
	write(t, filepath.Join(dir, "p.txt"), "min x; x >= 3")
	expect(t, in(dir, "tropical", "run", "--check", "."), 1, "- Value = 7/3", "+ Value = 3")

	must(t, os.WriteFile(path, []byte(`{"nbformat": 4, "nbformat_minor": 4, "metadata": {},
		"cells": [{"cell_type": "code",
		"execution_count": 1, "metadata": {}, "source": "%%\nkernel.Show(5)",
			"outputs": [{"output_type": "display_data", "metadata": {},
		"data": {"text/plain": "5",
		"text/html": "<div class=\"tn tex2jax_ignore mathjax_ignore\"><p>5</p></div>"}}]}]}`), 0o644))
	expect(t, in(dir, "tropical", "run", "--check", "."), 1, "display has changed", "tropical run 'my notes.ipynb'")
}
