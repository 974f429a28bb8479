package main

import (
	"bytes"
	"context"
	"debug/macho"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"tropicalnb/kernel/internal/install"
	"tropicalnb/kernel/internal/library/toolchain"
	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/kernel/internal/run/interpret/table"
)

const (
	commandPackage   = "tropicalnb/kernel/cmd/tropical"
	frontPackage     = "tropicalnb/kernel/internal/cmd/front"
	interpretPackage = "tropicalnb/kernel/internal/run/interpret"
)

// toolchain builds programs that need no C library, and that run on the oldest processors of the platform.
func (p platform) toolchain(source, tags string) toolchain.Go {
	return toolchain.Go{Command: func(ctx context.Context, name string, args ...string) *exec.Cmd {
		cmd := exec.CommandContext(ctx, name, args...)
		cmd.Dir = source
		cmd.Env = append(cmd.Environ(), "GOOS="+p.goos, "GOARCH="+p.goarch, "GOAMD64=v1", "GOARM64=v8.0",
			"CGO_ENABLED=0", "GOWORK=off", "GO111MODULE=on", "GOFLAGS=-buildvcs=false -trimpath -tags="+tags)
		cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, 20*time.Second
		return cmd
	}}
}

// build writes the files that depend on the platform into a tree, and returns the platform's tag.
func (p platform) build(ctx context.Context, source, tree string) (string, error) {
	inRelease := func(name string) string { return filepath.Join(tree, project, name) }
	forHosts, forCells := p.toolchain(source, ""), p.toolchain(source, "tropicalcell")
	licences, err := forHosts.Licences(ctx, commandPackage, frontPackage, interpretPackage, "tropicalnb/kernel")
	if err != nil {
		return "", err
	}
	if !bytes.Contains(licences, []byte("github.com/goplus/ixgo ")) {
		return "", errors.New("the interpreter does not build with this version of Go, " +
			"so the wheel could not run a loop; use Go 1.26 or 1.27")
	}
	if err := notebook.WriteFile(filepath.Join(tree, licenceFile), licences); err != nil {
		return "", err
	}
	if err := forHosts.Build(ctx, commandPackage, inRelease(install.CommandFile)); err != nil {
		return "", err
	}
	if err := forHosts.Build(ctx, frontPackage, inRelease(install.FrontFile)); err != nil {
		return "", err
	}
	err = buildInterpreter(ctx, forCells, inRelease(install.TypesFolder), inRelease(install.InterpreterFile))
	if err != nil {
		return "", err
	}
	if p.goos == "linux" { // The programs are static, so this tag asks for more than they need.
		return "manylinux_2_17_" + p.machine, nil
	}
	major, err := oldestMacOS(inRelease(install.CommandFile))
	return fmt.Sprintf("macosx_%d_0_%s", major, p.machine), err
}

// buildInterpreter stores the types and the documentation of the packages for cells, and builds their interpreter.
func buildInterpreter(ctx context.Context, g toolchain.Go, types, program string) error {
	files, err := g.Prepare(ctx, table.Standard...)
	if err != nil {
		return err
	}
	source, err := table.StoreTypes(ctx, files, types)
	if err != nil {
		return err
	}
	return g.BuildSource(ctx, source, program)
}

// oldestMacOS reads which version of macOS a program needs. That rises with the version of Go.
func oldestMacOS(program string) (uint32, error) {
	file, err := macho.Open(program)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	const buildVersion = 0x32 // LC_BUILD_VERSION, whose words are: command, size, platform, oldest version
	for _, load := range file.Loads {
		if raw := load.Raw(); len(raw) >= 16 && file.ByteOrder.Uint32(raw) == buildVersion {
			return file.ByteOrder.Uint32(raw[12:]) >> 16, nil
		}
	}
	return 0, fmt.Errorf("%s does not say which macOS it needs", program)
}
