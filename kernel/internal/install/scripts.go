package install

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha512"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// A script is a JavaScript library that the installer takes from npm. All
// works without it, though less well.
type script struct {
	name, version string
	variable      string   // the environment variable that holds its path
	sha512        string   // of the package's archive, as npm writes it
	files         []string // the script, then any extension of it and its licences
	without       string   // what users get if it is missing
}

// These environment variables hold the paths of the scripts.
const (
	EChartsVariable = "TROPICAL_ECHARTS" // makes pictures interactive
	MathJaxVariable = "TROPICAL_MATHJAX" // sets the formulas of an exported site
)

var scripts = []script{
	{
		name: "echarts", version: "5.4.3", variable: EChartsVariable,
		sha512:  "mYKxLxhzy6zyTi/FaEbJMOZU1ULGEQHaeIeuMR5L+JnJTpz+YR03mnnpBhbR4+UYJAgiXgpyTVLffPAjOTLkZA==",
		files:   []string{"dist/echarts.min.js", "LICENSE", "NOTICE", "licenses/LICENSE-d3"},
		without: "charts are static",
	},
	{
		name: "mathjax", version: "3.2.2", variable: MathJaxVariable,
		sha512:  "Bt+SSVU8eBG27zChVewOicYs7Xsdt40qm4+UpHyX7k0/O9NliPc+x77k1/FEsPsjKPZGJvtRZM1vO+geW0OhGw==",
		files:   []string{"es5/tex-svg-full.js", "es5/ui/safe.js", "LICENSE"},
		without: "exported pages show $…$ formulas as TeX",
	},
}

// installedName is the name of one of the package's files in the script's folder.
func (s script) installedName(file string) string {
	return strings.TrimPrefix(file, path.Dir(s.files[0])+"/")
}

// script is the path of a script in the release, or "" if it has none.
func (r *Release) script(s script) string {
	if file := r.path(s.name, s.installedName(s.files[0])); exists(file) {
		return file
	}
	return ""
}

// ExportScripts sets the variable of each installed script, for this process and
// the kernels that it starts, unless the user has set it.
func ExportScripts() error {
	r, err := Find()
	if err != nil {
		return nil // With no installation there are no scripts.
	}
	for _, s := range scripts {
		if _, set := os.LookupEnv(s.variable); !set && r.script(s) != "" {
			// The path through current outlives this release, as a server may.
			file := filepath.Join(r.Home.current(), s.name, s.installedName(s.files[0]))
			if !exists(file) {
				file = r.script(s)
			}
			if err := os.Setenv(s.variable, file); err != nil {
				return err
			}
		}
	}
	return nil
}

// MissingScripts says, for each script whose variable is empty, what users get without it.
func MissingScripts() []string {
	var notes []string
	for _, s := range scripts {
		if os.Getenv(s.variable) == "" {
			notes = append(notes, s.absence())
		}
	}
	return notes
}

func (s script) absence() string { return fmt.Sprintf("Without %s, %s.", s.name, s.without) }

// archive is where an installation keeps the package, so that it is fetched only once.
func (s script) archive(h home) string {
	return filepath.Join(h.downloads(), s.name+"-"+s.version+".tgz")
}

// install puts the script and its licences into the release.
func (s script) install(ctx context.Context, r *Release) error {
	data, err := s.readArchive(r.Home)
	if err != nil {
		if err := s.fetch(ctx, r.Home); err != nil {
			return err
		}
		data, err = s.readArchive(r.Home)
		if err != nil {
			return err
		}
	}
	return s.unpack(data, r.path(s.name))
}

func (s script) fetch(ctx context.Context, h home) error {
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("npm is not installed")
	}
	if err := os.MkdirAll(h.downloads(), 0o755); err != nil {
		return err
	}
	return run(command(ctx, h.downloads(), nil, "npm", "pack", "--loglevel=error", "--ignore-scripts",
		"--fetch-retries=1", "--no-update-notifier", s.name+"@"+s.version))
}

func (s script) readArchive(h home) ([]byte, error) {
	data, err := os.ReadFile(s.archive(h))
	if err != nil {
		return nil, err
	}
	if sum := sha512.Sum512(data); base64.StdEncoding.EncodeToString(sum[:]) != s.sha512 {
		return nil, fmt.Errorf("%s does not have the expected hash", filepath.Base(s.archive(h)))
	}
	return data, nil
}

func (s script) unpack(archive []byte, dir string) error {
	unzipped, err := gzip.NewReader(bytes.NewReader(archive))
	if err != nil {
		return err
	}
	for entries, left := tar.NewReader(unzipped), len(s.files); left > 0; {
		entry, err := entries.Next()
		if err != nil {
			return fmt.Errorf("unpacking %s: %w", s.name, err)
		}
		if i := slices.IndexFunc(s.files, func(file string) bool { return entry.Name == "package/"+file }); i >= 0 {
			if err := writeFile(filepath.Join(dir, s.installedName(s.files[i])), entries, 0o644); err != nil {
				return err
			}
			left--
		}
	}
	return nil
}
