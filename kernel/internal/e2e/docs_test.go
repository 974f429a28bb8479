//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var snippet = regexp.MustCompile("(?ms)^( *)```(go|sh|bash) *\n(.*?)^ *```")

// TestSnippets runs the code of each page of the manual in one folder that starts
// empty: first its sh blocks as one script, then its go blocks as the cells of one
// notebook, in each of the three ways. A go block with a package clause is a program of its own.
func TestSnippets(t *testing.T) {
	pages, err := filepath.Glob(checkout + "/docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatal("found no pages:", err)
	}
	for _, page := range append(pages, checkout+"/README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			var script strings.Builder
			var cells []string
			for _, match := range snippet.FindAllStringSubmatch(read(t, page), -1) {
				switch code := strings.ReplaceAll("\n"+match[3], "\n"+match[1], "\n")[1:]; {
				case match[2] != "go":
					script.WriteString(code)
				case strings.Contains("\n"+code, "\npackage main\n"):
					runProgram(t, code)
				default:
					cells = append(cells, code)
				}
			}
			dir, env := t.TempDir(), scratchHome(t)
			expect(t, with(in(dir, "bash", "-e", "-c", `trap 'echo "failed: $BASH_COMMAND"' ERR`+"\n"+script.String()),
				env...), 0)
			if len(cells) > 0 {
				kernels := startTrio(t, dir, env...)
				for _, code := range cells {
					if got := kernels.run(code, false); got.status != "ok" {
						t.Fatalf("%s\n%s", code, got.text)
					}
				}
			}
		})
	}
}

// scratchHome returns the settings for an empty home folder, with the installation and Go's caches of the real one.
func scratchHome(t *testing.T) []string {
	t.Helper()
	env := []string{"HOME=" + t.TempDir()}
	for _, name := range []string{"GOCACHE", "GOMODCACHE", "GOENV"} {
		env = append(env, name+"="+strings.TrimSpace(expect(t, in("", "go", "env", name), 0)))
	}
	if os.Getenv("XDG_DATA_HOME") == "" {
		env = append(env, "XDG_DATA_HOME="+filepath.Join(os.Getenv("HOME"), ".local", "share"))
	}
	return env
}

// runProgram builds and runs a program outside the checkout. It returns what that
// printed, and the modules that it links.
func runProgram(t *testing.T, code string) (out, modules string) {
	t.Helper()
	source, err := filepath.Abs(checkout)
	must(t, err)
	dir := t.TempDir()
	write(t, filepath.Join(dir, "main.go"), code)
	expect(t, in(dir, "sh", "-ec", `go mod init example; go mod edit -replace "tropicalnb=$0"; go mod tidy; go build`,
		source), 0)
	return expect(t, in(dir, filepath.Join(dir, "example")), 0), expect(t, in(dir, "go", "version", "-m", "example"), 0)
}

func TestPlainProgramLinksNoKernel(t *testing.T) {
	out, modules := runProgram(t, `package main
import ("fmt"; "tropicalnb/tropical"; _ "tropicalnb/tropical/games"
_ "tropicalnb/tropical/schedule"; _ "tropicalnb/tropical/subst")
func main() { fmt.Println(tropical.MustSolve(tropical.MustParse("minimize x\nx >= 7/3"))) }`)
	contains(t, out, "7/3")
	contains(t, modules, "dep\ttropicalnb")
	if strings.Contains(modules, "gonb") || strings.Contains(modules, "echarts") {
		t.Errorf("the program links\n%s", modules)
	}
}
