package live

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"tropicalnb/kernel/internal/notebook"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// inFolder goes to a new folder that has some files.
func inFolder(t *testing.T, names ...string) {
	t.Chdir(t.TempDir())
	for _, name := range names {
		must(0, notebook.WriteFile(name, []byte("text of "+name)))
	}
}

func names(c *Contents) []string {
	var all []string
	for _, file := range c.Files() {
		all = append(all, c.name(file))
	}
	return all
}

func TestOnlyUsedFilesArePublished(t *testing.T) {
	inFolder(t, "top/data/A.csv", "top/data/unused.csv", "top/p/b.txt", "top/p/comment.txt", "top/p/made.pdf",
		"top/p/a figure.png", "top/p/linked.txt", "top/p/sub/c.csv", "top/more/x", "top/more/.secret", "elsewhere")
	nb := must(notebook.New(
		"A = read(\"../data/A.csv\") ⊗ read(`b.txt`) // \"comment.txt\"\nlist(\"../data\", \"\", \"*\")",
		`picture.Save("made.pdf"); size("made.pdf"); read("`+absolute("elsewhere")+`")`,
		"%cd sub\nread(\"c.csv\")\n// BEGIN SOLUTION"))
	nb.Cells = append(nb.Cells, notebook.Cell{Type: "markdown",
		Source: `![](a%20figure.png) [see](linked.txt) "comment.txt"`})
	var c Contents
	c.AddNotebook("top/p/n.ipynb", nb)
	must(0, c.Include("top/more"))
	want := []string{"data/A.csv", "more/x", "p/a figure.png", "p/b.txt", "p/n.ipynb", "p/sub/c.csv"}
	if !slices.Equal(names(&c), want) {
		t.Errorf("published %q, want %q", names(&c), want)
	}
	if len(c.Remarks) != 2 || !strings.Contains(c.Remarks[0], "elsewhere") ||
		!strings.Contains(c.Remarks[1], "solutions") {
		t.Errorf("the remarks are %q", c.Remarks)
	}
}

// smallParts stands for JupyterLite and the kernel. The real ones are tested in browsertest/live.
func smallParts(kernel string) Parts {
	var application, wheel bytes.Buffer
	packed := gzip.NewWriter(&application)
	must(0, tar.NewWriter(packed).AddFS(fstest.MapFS{
		"package/jupyter-lite.json": {Data: []byte(`{"jupyter-config-data": {}}`)},
	}))
	packed.Close()
	archive := zip.NewWriter(&wheel)
	must(0, archive.AddFS(fstest.MapFS{
		"jupyterlite_core/jupyterlite-app-" + JupyterLiteVersion + ".tgz":        {Data: application.Bytes()},
		"jupyterlite_core-" + JupyterLiteVersion + ".dist-info/licenses/LICENSE": {},
	}))
	archive.Close()
	return Parts{JupyterLite: wheel.Bytes(), Kernel: fstest.MapFS{"kernel.wasm.gz": {Data: []byte(kernel)}}}
}

func TestPublishingAgain(t *testing.T) {
	inFolder(t, "a/b/data.csv", "mine/live/work.txt")
	publish := func(dir, code string, parts Parts) error {
		var c Contents
		c.AddNotebook("n.ipynb", must(notebook.New(code)))
		return c.Write(dir, parts)
	}
	kernels := func() []string { return must(filepath.Glob("site/live/" + extension + "/*/kernel.wasm.gz")) }
	must(0, publish("site", `"a/b/data.csv"`, smallParts("one")))
	var listing struct{ Content []listed }
	must(0, json.Unmarshal(must(os.ReadFile("site/live/api/contents/a/all.json")), &listing))
	if len(listing.Content) != 1 || listing.Content[0].Path != "a/b" || listing.Content[0].Type != "directory" {
		t.Errorf("the folder a has %v", listing.Content)
	}
	first := kernels()
	err := publish("site", "1", Parts{Kernel: fstest.MapFS{}})
	if err == nil || !isFile("site/live/files/a/b/data.csv") {
		t.Errorf("a publication without JupyterLite gave %v, or harmed the site", err)
	}
	must(0, publish("site", "1", smallParts("two")))
	if isFile("site/live/files/a/b/data.csv") || len(kernels()) != 1 || kernels()[0] == first[0] {
		t.Errorf("an old file is still published, or the kernels %q and %q have one address", first, kernels())
	}
	if !Holds(".", "site/live/files/n.ipynb") || Holds("site/live/files", "site/live/files/n.ipynb") {
		t.Error("a published copy is not told from a notebook that the user names")
	}
	if err := publish("mine", "1", smallParts("")); err == nil || !isFile("mine/live/work.txt") {
		t.Errorf("a folder of the user's was replaced: %v", err)
	}
}

func TestNames(t *testing.T) {
	inFolder(t)
	for name, want := range map[string]string{
		"é & b+c/d.ipynb": "path=%C3%A9%20%26%20b%2Bc/d.ipynb", "50%.ipynb": "rename", "a#b/c.ipynb": "rename",
		"live/a.ipynb": "rename",
	} {
		var c Contents
		c.AddNotebook("first.ipynb", must(notebook.New()))
		c.AddNotebook(name, must(notebook.New()))
		got := c.Address(name)
		if err := c.Write("site", smallParts("")); err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestHandler(t *testing.T) {
	inFolder(t, "site/live/a.txt", "other/index.html", "private.txt")
	must(0, os.Symlink("../private.txt", "site/link.txt"))
	handler, top := Handler(must(os.OpenRoot("site")))
	if _, other := Handler(must(os.OpenRoot("other"))); other == top {
		t.Errorf("two sites have the path %s", top)
	}
	for address, want := range map[string]string{
		"http://127.0.0.1:1" + top + "live/a.txt":    "text of site/live/a.txt",
		"http://localhost:1/live/a.txt?path=b":       top + "live/a.txt?path=b",
		"http://127.0.0.1:1" + top + "link.txt":      "",
		"http://127.0.0.1" + top + "../private.txt":  "",
		"http://site.invalid:1" + top + "live/a.txt": "",
	} {
		answer := httptest.NewRecorder() // No request leaves this process.
		handler.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, address, nil))
		if (answer.Code >= 400) != (want == "") || !strings.Contains(answer.Body.String(), want) {
			t.Errorf("%s: %d %q, want %q", address, answer.Code, answer.Body, want)
		}
	}
}
