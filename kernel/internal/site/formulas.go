package site

import (
	"fmt"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// formulas are those of some prose, set aside because Markdown would read their _ and * and \\ as its own.
type formulas []string

// codeOrFormula matches a formula as its only group. Its other alternatives pass
// over code and escaped characters, in which a dollar sign is just that.
var codeOrFormula = regexp.MustCompile("(?s)```.*?```|~~~.*?~~~|``.*?``|`[^`]*`|" +
	`(\$\$.+?\$\$|\$(?:\\.|\{[^{}\n]*\}|[^$\\\n]|\n[^$\\\n])+\$|\\begin\{[a-z]+\*?\}|` +
	`\\\\\(` + inParagraph + `\\\\\)|\\\\\[` + inParagraph + `\\\\\])|\\[^b]`)

// inParagraph matches as little text as possible, and no empty line.
const inParagraph = `(?:[^\n]|\n[ \t]*[^\s])*?\n?`

// The mark of a formula is a word, so that it passes unchanged through a link's address too.
const markFormat = "QzFormula%dzQ"

var formulaMark = regexp.MustCompile(`QzFormula([0-9]+)zQ`)

// setFormulasAside puts a mark in the place of each formula.
func setFormulasAside(prose string) (string, formulas) {
	var out strings.Builder
	var found formulas
	for {
		at := codeOrFormula.FindStringSubmatchIndex(prose)
		if at == nil {
			return out.String() + prose, found
		}
		start, end := at[0], at[1]
		if at[2] < 0 {
			out.WriteString(prose[:end])
			prose = prose[end:]
			continue
		}
		name, isEnvironment := strings.CutPrefix(prose[start:end], `\begin`)
		closing := strings.Index(prose[end:], `\end`+name)
		if isEnvironment && closing >= 0 {
			end += closing + len(`\end`+name)
		}
		fmt.Fprintf(&out, "%s"+markFormat, prose[:start], len(found))
		formula := prose[start:end]
		if strings.HasPrefix(formula, `\\`) { // Markdown's \\( and \\) are TeX's \( and \).
			formula = formula[1:len(formula)-2] + formula[len(formula)-1:]
		}
		found, prose = append(found, formula), prose[end:]
	}
}

// inText returns text with the TeX of each formula in place of its mark.
func (f formulas) inText(text string) string {
	return formulaMark.ReplaceAllStringFunc(text, func(mark string) string {
		k, err := strconv.Atoi(formulaMark.FindStringSubmatch(mark)[1])
		if err != nil || k >= len(f) {
			return mark
		}
		return f[k]
	})
}

// inAddress is inText for a URL, such as that of a link to a heading with a formula.
func (f formulas) inAddress(address string) string {
	return formulaMark.ReplaceAllStringFunc(address, func(mark string) string {
		return url.PathEscape(anchor(f.inText(mark)))
	})
}

// inNode replaces each mark in a text node by an element that MathJax typesets.
func (f formulas) inNode(text *html.Node) {
	for {
		at := formulaMark.FindStringIndex(text.Data)
		if at == nil {
			return
		}
		span := &html.Node{Type: html.ElementNode, DataAtom: atom.Span, Data: "span"}
		setAttribute(span, "class", "math")
		span.AppendChild(&html.Node{Type: html.TextNode, Data: f.inText(text.Data[at[0]:at[1]])})
		text.Parent.InsertBefore(&html.Node{Type: html.TextNode, Data: text.Data[:at[0]]}, text)
		text.Parent.InsertBefore(span, text)
		text.Data = text.Data[at[1]:]
	}
}
