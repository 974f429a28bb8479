// Wheels builds the kernel and the command as packages for pip. "./install.sh --wheels" runs it.
//
//	wheels SOURCE FOLDER [PLATFORM...]
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"tropicalnb/kernel/internal/install"
)

// A platform is what one wheel is built for.
type platform struct {
	name, goos, goarch string
	machine            string // as in a wheel's tag
}

var platforms = []platform{
	{"linux-x86_64", "linux", "amd64", "x86_64"},
	{"linux-arm64", "linux", "arm64", "aarch64"},
	{"macos-x86_64", "darwin", "amd64", "x86_64"},
	{"macos-arm64", "darwin", "arm64", "arm64"},
}

func main() {
	if len(os.Args) < 3 {
		fail(2, errors.New("usage: wheels SOURCE FOLDER [PLATFORM...]"))
	}
	chosen, err := choose(os.Args[3:])
	if err == nil {
		err = os.MkdirAll(os.Args[2], 0o755)
	}
	if err != nil {
		fail(2, err)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := buildAll(ctx, os.Args[1], os.Args[2], chosen); ctx.Err() != nil {
		fail(130, errors.New("interrupted"))
	} else if err != nil {
		fail(1, err)
	}
}

func fail(status int, err error) {
	fmt.Fprintln(os.Stderr, "install.sh:", err)
	os.Exit(status)
}

// choose returns the named platforms, or all if none is named.
func choose(names []string) ([]platform, error) {
	var known []string
	var chosen []platform
	for _, p := range platforms {
		known = append(known, p.name)
		if len(names) == 0 || slices.Contains(names, p.name) {
			chosen = append(chosen, p)
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("there is no wheel for %s. The platforms are: %s", name, strings.Join(known, " "))
		}
	}
	return chosen, nil
}

func buildAll(ctx context.Context, source, folder string, chosen []platform) error {
	temp, err := os.MkdirTemp("", "tropical-wheels-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	temp, err = filepath.Abs(temp)
	if err != nil {
		return err
	}
	// A wheel holds the files of two trees: one that all share, and that of its platform.
	shared := filepath.Join(temp, "shared")
	err = install.LayOutWheel(ctx, source, filepath.Join(shared, project), filepath.Join(shared, dataFolder))
	if err != nil {
		return err
	}
	for i, p := range chosen {
		fmt.Printf("[%d/%d] Building for %s. The first time takes a few minutes.\n", i+1, len(chosen), p.name)
		own := filepath.Join(temp, p.name)
		tag, err := p.build(ctx, source, own)
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		file, size, err := writeWheel(folder, tag, os.DirFS(shared), os.DirFS(own))
		if err != nil {
			return err
		}
		fmt.Printf("      %s (%.1f MB)\n", file, float64(size)/1e6)
	}
	fmt.Println("\nInstall one with pip install FILE, and open the notebooks with tropical notebook.")
	return nil
}
