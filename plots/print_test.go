//go:build e2e

package plots_test

import (
	"encoding/base64"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/plots/paint"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// These tests need TeX, nbconvert and Poppler. With go test -artifacts their pages are kept.

// output runs a program in a folder, and returns what it prints.
func output(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	log, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, log[max(0, len(log)-2000):])
	}
	return string(log)
}

// typeset compiles all.tex, which must lose no character, and put nothing of a kind 30 points past its box.
func typeset(t *testing.T, dir, engine, kind string) {
	t.Helper()
	output(t, dir, engine, "-halt-on-error", "-interaction=nonstopmode", "all.tex")
	log := tropical.Must(os.ReadFile(filepath.Join(dir, "all.log")))
	faults := regexp.MustCompile(`Missing character.*|Overfull \\hbox \(([3-9]\d|\d{3,})\..*` + kind)
	for _, fault := range faults.FindAll(log, 10) {
		t.Errorf("%s: %s", engine, fault)
	}
}

func writeFile(t *testing.T, dir, name string, content []byte) {
	t.Helper()
	err := os.WriteFile(filepath.Join(dir, name), content, 0o644)
	if err != nil {
		t.Fatal(err)
	}
}

func TestLaTeXCompilesInAnArticle(t *testing.T) {
	body := ""
	for _, n := range []plots.Notation{plots.Usual, plots.Paper} {
		for _, v := range latexSamples() {
			body += tropical.Must(plots.LaTeX(v, n)) + "\n"
		}
	}
	document := func(packages string) []byte {
		return []byte(`\documentclass{article}\usepackage{` + packages + "}\\begin{document}\n" +
			body + `\end{document}`)
	}
	dir := t.ArtifactDir()
	writeFile(t, dir, "bare.tex", document("amsmath,amssymb"))
	output(t, dir, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "bare.tex")
	writeFile(t, dir, "all.tex", document("amsmath,amssymb,pgf"))
	typeset(t, dir, "pdflatex", "in paragraph") // A matrix on its own is never scaled, so that it can be read back.
}

func TestOutputsCompileInNbconvertsTemplate(t *testing.T) {
	type fields = map[string]any
	var cells []fields
	for k, v := range append(latexSamples(), latexSamples()...) {
		data := tropical.Must(plots.Bundle(t.Context(), v, plots.Notation(k/len(latexSamples()))))
		if data[plots.DrawingMIME] != "" {
			data["image/png"] = base64.StdEncoding.EncodeToString(tropical.Must(paint.Preview(data[plots.DrawingMIME])))
		}
		cells = append(cells, fields{"cell_type": "code", "source": "show()", "metadata": fields{},
			"execution_count": k,
			"outputs":         []fields{{"output_type": "display_data", "metadata": fields{}, "data": data}}})
	}
	dir := t.ArtifactDir()
	notebook := fields{"cells": cells, "metadata": fields{}, "nbformat": 4, "nbformat_minor": 4}
	writeFile(t, dir, "all.ipynb", tropical.Must(json.Marshal(notebook)))
	output(t, dir, "jupyter", "nbconvert", "--to", "latex", "all.ipynb")
	typeset(t, dir, "xelatex", "")
	if !strings.Contains(output(t, dir, "pdftotext", "all.pdf", "-"), "critical graph") {
		t.Error("the picture within a spectrum is not drawn")
	}
}

func TestASavedPDFHasTextAndNoBitmap(t *testing.T) {
	dir := t.ArtifactDir()
	picture := plots.IntervalHierarchy(subst.Start(tropical.MustParse(paperMaximum))).In(plots.Paper)
	tropical.Must(dir, picture.Save(filepath.Join(dir, "step.pdf")))
	tropical.Must(dir, plots.HeatMap(tropical.Identity(2)).In(plots.Paper).Save(filepath.Join(dir, "heat.pdf")))
	text := output(t, dir, "pdftotext", "step.pdf", "-") + output(t, dir, "pdftotext", "heat.pdf", "-")
	for _, want := range []string{"⊕", "⊗", "x₂", "𝟘", "𝟙"} {
		if !strings.Contains(text, want) {
			t.Errorf("the PDF lacks %s:\n%s", want, text)
		}
	}
	images := output(t, dir, "pdfimages", "-list", "step.pdf")
	if strings.Count(images, "\n") != 2 {
		t.Errorf("the PDF holds a bitmap:\n%s", images)
	}
}

func TestASavedTableAndFigureFitTwoColumns(t *testing.T) {
	const millimetres = 80.6 // the column of the class article
	dir, table := t.ArtifactDir(), plots.Table(ruleScores()).Select("rule", "variables", "percent", "low", "high")
	for name, v := range map[string]interface{ Save(string) error }{"scores.tex": table,
		"trials.tex": plots.Table(trials),
		"figure.pdf": scoresChart().ForPaper(millimetres), "drawn.tex": scoresChart().ForPaper(millimetres)} {
		tropical.Must(dir, v.Save(filepath.Join(dir, name)))
	}
	writeFile(t, dir, "all.tex", []byte(`\documentclass[twocolumn]{article}
\usepackage{amsmath,amssymb,booktabs,graphicx,pgf}
\begin{document}\setlength{\parindent}{0pt}\input{scores}\par\input{trials}\par
\includegraphics{figure}\par
\setbox0\vbox{\input{drawn}}\ifdim\ht0>150pt\typeout{It takes room.}\fi\box0\end{document}`))
	log := output(t, dir, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex")
	text := output(t, dir, "pdftotext", "-layout", "all.pdf", "-")
	if strings.Contains(log, "Overfull") || !strings.Contains(log, "It takes room.") ||
		strings.Count(text, "variables") != 3 || !strings.Contains(text, "50% & <b>") {
		t.Errorf("the page has\n%s\nand the log\n%s", text, log)
	}
}
