package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestAddImports(t *testing.T) {
	for _, test := range []struct{ rest, added string }{
		{"var p = tropical.Misspelt()", `; import "tropicalnb/tropical"`},
		{"func main() { kernel.Show(subst.Start(p)) }", `; import "tropicalnb/kernel"; import "tropicalnb/tropical/subst"`},
		{"import \"tropicalnb/plots\"\nvar n = plots.Paper", ""},
		{"import \"example.org/plots\"\nvar n = plots.New", ""},
		{"import games \"math/rand\"\nvar n = games.Int", ""},
		{`var s = "tropical.Solve" // kernel.Show`, ""},
		{"var p = tropical.Parse(", ""},
	} {
		if got, want := addImports("package main\n"+test.rest), "package main"+test.added+"\n"+test.rest; got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestEveryPublicPackageIsListed(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`,
		"tropicalnb/tropical/...", "tropicalnb/plots/...", "tropicalnb/kernel/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, pkg := range strings.Fields(string(out)) {
		if !strings.Contains(pkg, "/internal") && !slices.Contains(packages, pkg) {
			t.Errorf("%s is not in packages", pkg)
		}
	}
}
