package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/csv"
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/renameio/v2"

	"tropicalnb/kernel/internal/release"
)

// These are names within a wheel, as Python's "Binary distribution format" fixes them.
const (
	project     = "tropicalnb"
	stem        = project + "-" + release.Version
	dataFolder  = stem + ".data/data"
	infoFolder  = stem + ".dist-info"
	licenceFile = infoFolder + "/licenses/third-party.txt"
	recordFile  = infoFolder + "/RECORD"
)

// The classifier makes a public index refuse the wheel, as the project has no licence.
const metadata = `Metadata-Version: 2.1
Name: ` + project + `
Version: ` + release.Version + `
Summary: Max-plus linear programming: the Jupyter kernel "Go (tropical)" and the command tropical
Classifier: Private :: Do Not Upload
Requires-Python: >=3.10
Requires-Dist: jupyterlab>=4
Requires-Dist: nbclient

Open the notebooks with "tropical notebook". No Go is needed: an interpreter runs every cell.

The licences of the bundled Go modules and fonts are in licenses/third-party.txt beside this file.
Those of ECharts and MathJax are in the package's folders echarts and mathjax.
`

const entryPoints = "[console_scripts]\ntropical = " + project + ".__main__:main\n"

//go:embed launcher.py
var launcher []byte

// A member is a file of a wheel.
type member struct {
	data       []byte
	executable bool
}

// writeWheel packs the files of some trees into a wheel in a folder. The same files give the same bytes.
func writeWheel(folder, platformTag string, trees ...fs.FS) (file string, size int, err error) {
	tag := "py3-none-" + platformTag
	members := map[string]member{
		project + "/__init__.py":         {},
		project + "/__main__.py":         {data: launcher},
		infoFolder + "/METADATA":         {data: []byte(metadata)},
		infoFolder + "/entry_points.txt": {data: []byte(entryPoints)},
		infoFolder + "/WHEEL": {
			data: []byte("Wheel-Version: 1.0\nGenerator: " + project + "\nRoot-Is-Purelib: false\nTag: " + tag + "\n"),
		},
	}
	for _, tree := range trees {
		if err := readTree(tree, members); err != nil {
			return "", 0, err
		}
	}
	data, err := pack(members)
	if err != nil {
		return "", 0, err
	}
	file = filepath.Join(folder, stem+"-"+tag+".whl")
	return file, len(data), renameio.WriteFile(file, data, 0o644)
}

func readTree(tree fs.FS, members map[string]member) error {
	return fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		data, err := fs.ReadFile(tree, name)
		members[name] = member{data: data, executable: info.Mode()&0o100 != 0}
		return err
	})
}

// pack returns the archive, which ends with the record of each member's hash and size.
func pack(members map[string]member) ([]byte, error) {
	var packed, record bytes.Buffer
	archive := zip.NewWriter(&packed)
	names := slices.Sorted(maps.Keys(members))
	// The folder of metadata belongs at the end. Its name sorts before the package's.
	first := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, project+"/") })
	var rows [][]string
	for _, name := range slices.Concat(names[first:], names[:first]) {
		m := members[name]
		if err := m.addTo(archive, name); err != nil {
			return nil, err
		}
		sum := sha256.Sum256(m.data)
		rows = append(rows, []string{name, "sha256=" + base64.RawURLEncoding.EncodeToString(sum[:]),
			strconv.Itoa(len(m.data))})
	}
	err := csv.NewWriter(&record).WriteAll(append(rows, []string{recordFile, "", ""}))
	err = errors.Join(err, member{data: record.Bytes()}.addTo(archive, recordFile), archive.Close())
	return packed.Bytes(), err
}

func (m member) addTo(archive *zip.Writer, name string) error {
	header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
	header.SetMode(0o644)
	if m.executable {
		header.SetMode(0o755)
	}
	file, err := archive.CreateHeader(header)
	if err == nil {
		_, err = file.Write(m.data)
	}
	return err
}
