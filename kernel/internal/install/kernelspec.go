package install

import (
	"bytes"
	"embed"
	"encoding/json"
	"os"
	"path/filepath"

	"tropicalnb/kernel/internal/jupyter"
)

const displayName = "Go (tropical)"

// logos holds the kernel's logo, a tropical line. The PNG files are renderings of the SVG file.
//
//go:embed logo
var logos embed.FS

// logoNames are the files that Jupyter looks for beside kernel.json.
var logoNames = []string{"logo-svg.svg", "logo-32x32.png", "logo-64x64.png"}

// A kernelSpec is Jupyter's kernel.json.
type kernelSpec struct {
	Argv          []string `json:"argv"`
	DisplayName   string   `json:"display_name"`
	Language      string   `json:"language"`
	InterruptMode string   `json:"interrupt_mode"`
}

func kernelSpecFile(dir string) string { return filepath.Join(dir, "kernel.json") }

func kernelDirIn(dataDir string) string {
	return filepath.Join(dataDir, "kernels", jupyter.KernelName)
}

// writeKernelSpec writes a kernelspec that starts the kernel through a command.
func writeKernelSpec(dir, command string) error {
	for _, name := range logoNames {
		logo, err := logos.ReadFile("logo/" + name)
		if err == nil {
			err = writeFile(filepath.Join(dir, name), bytes.NewReader(logo), 0o644)
		}
		if err != nil {
			return err
		}
	}
	return writeJSON(kernelSpecFile(dir), kernelSpec{
		Argv:        []string{command, "kernel", "{connection_file}"},
		DisplayName: displayName, Language: "go", InterruptMode: "message",
	})
}

// kernelCommand is the program that a kernelspec starts, or "" if it cannot be read.
func kernelCommand(dir string) string {
	var spec kernelSpec
	data, err := os.ReadFile(kernelSpecFile(dir))
	if err != nil || json.Unmarshal(data, &spec) != nil || len(spec.Argv) == 0 {
		return ""
	}
	return spec.Argv[0]
}
