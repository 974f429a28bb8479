package live

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// The pinned JupyterLite. The scripts depend on its insides, so run the check "live" with any other.
const (
	JupyterLiteVersion = "0.8.6"
	JupyterLiteSHA256  = "2c77f7ca2a667e5404800632abedbc83d3edb9cc73303aa357016138e94e7aaa" // of the wheel
)

//go:embed script/*.js from-disk.html
var embedded embed.FS

// Pack returns the name and the content under which the scripts look for a file.
// It is compressed, since not every host would do that, and some take a % in a name amiss.
func Pack(name string, data []byte) (string, []byte) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(data) // A buffer takes any data.
	w.Close()
	return strings.ReplaceAll(name, "%", "-") + ".gz", packed.Bytes()
}

// writeExtension writes the kernel and our scripts, and returns the name of the script that JupyterLite is to load.
// Their folder is named after their content, so that no browser mixes those of two publications.
func writeExtension(w *writer, parts Parts) string {
	files := map[string][]byte{}
	w.fail(fs.WalkDir(parts.Kernel, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name], err = fs.ReadFile(parts.Kernel, name)
		}
		return err
	}))
	w.write("licences/kernel.txt", files["licences.txt"])
	join := func(names ...string) []byte {
		script := []byte("(function () {\n\"use strict\";\n")
		for _, name := range names {
			script = append(script, w.must(embedded.ReadFile("script/"+name+".js"))...)
		}
		return append(script, "})();\n"...)
	}
	files["worker.js"] = slices.Concat(files["wasm_exec.js"], join("link", "files", "worker"))
	files["extension.js"] = join("link", "drive", "kernel", "edits", "extension")
	delete(files, "wasm_exec.js")
	delete(files, "licences.txt")
	if parts.ECharts != "" {
		name, packed := Pack("echarts.min.js", w.must(os.ReadFile(parts.ECharts)))
		files[name] = packed
		for _, name := range []string{"LICENSE", "NOTICE", "licenses/LICENSE-d3"} {
			if text, err := os.ReadFile(filepath.Join(filepath.Dir(parts.ECharts), name)); err == nil {
				w.write("licences/echarts-"+path.Base(name)+".txt", text)
			}
		}
	}
	var contents [][]byte
	for _, name := range slices.Sorted(maps.Keys(files)) {
		contents = append(contents, files[name])
	}
	folder := digest(contents...)
	for name, data := range files {
		w.write(path.Join(extension, folder, name), data)
	}
	return folder + "/extension.js"
}

// writeApplication unpacks JupyterLite from its wheel, with some additions to its configuration.
func writeApplication(w *writer, wheel []byte, additions map[string]any) {
	archive, err := zip.NewReader(bytes.NewReader(wheel), int64(len(wheel)))
	if err != nil {
		w.fail(err)
		return
	}
	licence := "jupyterlite_core-" + JupyterLiteVersion + ".dist-info/licenses/LICENSE"
	w.write("licences/jupyterlite.txt", w.must(fs.ReadFile(archive, licence)))
	w.write("from-disk.html", w.must(embedded.ReadFile("from-disk.html")))
	w.write("build/schemas/all_federated.json", []byte("[]")) // the settings of extensions, which it asks for often
	packed := w.must(fs.ReadFile(archive, "jupyterlite_core/jupyterlite-app-"+JupyterLiteVersion+".tgz"))
	w.fail(eachFile(packed, func(name string, data []byte) {
		switch {
		case !isNeeded(name):
			return
		case name == "build/third-party-licenses.json":
			w.write("licences/jupyterlite-libraries.json", data)
		case name == "jupyter-lite.json":
			data = w.must(configure(data, additions))
		case path.Base(name) == "index.html":
			head := fmt.Appendf(nil, "<head><script>\n%spreparePage(%q);\n</script>",
				w.must(embedded.ReadFile("script/head.js")), strings.Repeat("../", strings.Count(name, "/")))
			data = bytes.Replace(data, []byte("<head>"), head, 1)
		}
		w.write(name, data)
	}))
}

// isNeeded reports whether a browser may ask for a file of the application. The source maps are two thirds of it.
func isNeeded(name string) bool {
	return filepath.IsLocal(name) && path.Ext(name) != ".map" && !strings.HasPrefix(name, "rspack.") &&
		path.Base(name) != "package.json"
}

// eachFile visits the files of a package of npm's.
func eachFile(packed []byte, visit func(name string, data []byte)) error {
	unzipped, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	for entries := tar.NewReader(unzipped); ; {
		entry, err := entries.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		data, err := io.ReadAll(entries)
		if err != nil {
			return err
		}
		if entry.Typeflag == tar.TypeReg {
			visit(strings.TrimPrefix(entry.Name, "package/"), data)
		}
	}
}

func configure(original []byte, additions map[string]any) ([]byte, error) {
	var file struct {
		Version int            `json:"jupyter-lite-schema-version"`
		Data    map[string]any `json:"jupyter-config-data"`
	}
	if err := json.Unmarshal(original, &file); err != nil {
		return nil, err
	}
	maps.Copy(file.Data, additions)
	maps.Copy(file.Data, map[string]any{
		"appUrl": "./tree", "defaultKernelName": "tropical", "contentsAllJsonFile": listingName,
		// On a slow device, the first Tab takes longer than the second that JupyterLab would wait.
		"settingsOverrides": map[string]any{
			"@jupyterlab/completer-extension:manager": map[string]any{"providerTimeout": 20_000},
		},
		"exposeAppInBrowser": true, // as window.jupyterapp, for the tests and the benchmark
		// Only other kernels need a service worker, and it would outlive the page.
		"disabledExtensions": []string{"@jupyterlite/application-extension:service-worker-manager",
			"@jupyter-notebook/notebook-extension:tab-icon"}, // It asks for missing icons at each cell.
	})
	return json.MarshalIndent(file, "", "  ")
}
