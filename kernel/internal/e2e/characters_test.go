//go:build e2e

package e2e

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestNoCharacterVanishesFromAPDF(t *testing.T) {
	t.Parallel()
	const signs = "◇□⊕𝟘λ₁✗ж时"
	prose := toJSON(t, map[string]any{"cell_type": "markdown", "metadata": struct{}{},
		"source": "prose" + signs + " and $f" + signs + `\Diamond$`})
	// Jupyter's own command needs a display of ours, and ours does not.
	for last, command := range map[string][]string{"[1 2]": {"jupyter"}, "fmt.Println(1)": {"tropical", "jupyter"}} {
		dir := t.TempDir()
		path := filepath.Join(dir, "a.ipynb")
		writeNotebook(t, path, `fmt.Println("code`+signs+`")`, last)
		write(t, path, strings.Replace(read(t, path), `"cells":[`, `"cells":[`+prose+",", 1))
		expect(t, in(dir, "tropical", "run", "a.ipynb"), 0)
		expect(t, in(dir, command[0], append(command[1:], "nbconvert", "--to", "latex", "a.ipynb")...), 0)
		for range 2 {
			expect(t, in(dir, "xelatex", "-halt-on-error", "-interaction=batchmode", "a.tex"), 0)
		}
		if _, missing, found := strings.Cut(read(t, filepath.Join(dir, "a.log")), "Missing character"); found {
			t.Errorf("%v: a character is missing%.80s", command, missing)
		}
		text := expect(t, in(dir, "pdftotext", "a.pdf", "-"), 0)
		for _, sign := range []string{"□", "⊕", "ж", "[U+65F6]"} {
			if strings.Count(text, sign) != 4 {
				t.Errorf("%v: the prose, its formula, the code and its output do not each have %s:\n%s",
					command, sign, text)
			}
		}
	}
}
