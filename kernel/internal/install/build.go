package install

import (
	"context"
	"debug/buildinfo"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A tool is a Go program that the installer builds.
type tool struct {
	name    string
	pkg     string
	version string // "" if go.mod pins it
	file    string // in a release
}

var (
	gonb      = tool{name: "GoNB", pkg: "github.com/janpfeifer/gonb", file: "bin/gonb"}
	front     = tool{name: "the front", pkg: "tropicalnb/kernel/internal/cmd/front", file: FrontFile}
	goimports = tool{name: "goimports", pkg: "golang.org/x/tools/cmd/goimports", version: "v0.53.0",
		file: "libexec/goimports"}
	tools = []tool{gonb, front, goimports}

	interpreter = tool{name: "interpreter", file: InterpreterFile} // prepareCells builds it
)

// The parts of a release that prepareCells makes.
const (
	toolsFile = "tools.json"
	// GoNB runs goimports for every cell, and gopls if it finds one. The front does the work of both.
	noGoimports = "bin/goimports"
	noGopls     = "no-gopls/gopls"
)

// buildFlags are those of every build. With -trimpath a package is compiled once,
// whether it is read from the source, from this release or from the last.
const buildFlags = "-buildvcs=false -trimpath"

// goCommand runs the go command in the source folder, free of those settings of
// a user's that would break a build.
func (in *installer) goCommand(ctx context.Context, env map[string]string, args ...string) error {
	all := map[string]string{"GOFLAGS": buildFlags, "GO111MODULE": "on", "GOOS": "", "GOARCH": ""}
	maps.Copy(all, env)
	all["GOWORK"] = "off"
	return run(command(ctx, in.Source, all, filepath.Join(in.release.GoBin, "go"), args...))
}

// build builds a tool, or takes it from the earlier release if that has the same.
func (in *installer) build(ctx context.Context, t tool) error {
	target := in.release.path(t.file)
	if t.version == "" {
		return in.goCommand(ctx, nil, "build", "-o", target, t.pkg)
	}
	earlier := filepath.Join(in.release.Home.current(), t.file)
	info, err := buildinfo.ReadFile(earlier)
	if err == nil && info.Main.Version == t.version && info.GoVersion == runtime.Version() {
		return copyFile(earlier, target)
	}
	return in.goCommand(ctx, map[string]string{"GOBIN": filepath.Dir(target)}, "install", t.pkg+"@"+t.version)
}

// copyModule copies the module and this command to the release, and the modules
// that cells need to the installation. No user's "go clean" reaches them there.
func (in *installer) copyModule(ctx context.Context) error {
	if err := copyTree(in.Source, in.release.module(), belongsInRelease); err != nil {
		return err
	}
	if err := copyFile(in.Program, in.release.command()); err != nil {
		return err
	}
	cache, err := goSetting(ctx, in.Source, "GOMODCACHE")
	if err != nil {
		return err
	}
	proxy, err := goSetting(ctx, in.Source, "GOPROXY")
	if err != nil {
		return err
	}
	env := map[string]string{"GOMODCACHE": in.release.Home.modules(), "GOPROXY": cacheProxy(cache) + "," + proxy}
	return in.goCommand(ctx, env, "mod", "download", "-C", in.release.module(), "-modcacherw")
}

// belongsInRelease reports whether a release needs a file or folder of the source.
func belongsInRelease(name string, entry fs.DirEntry) bool {
	top, _, _ := strings.Cut(name, "/")
	base := entry.Name()
	return slices.Contains([]string{"go.mod", "go.sum", "README.md", "CHANGELOG.md", "LICENSE", "docs", "tropical",
		"plots", "kernel", "notebooks"}, top) &&
		!strings.HasPrefix(base, ".") && !strings.HasSuffix(base, "_test.go") && base != "testdata" &&
		base != "browsertest"
}

// prepareCells compiles what cells import, as the kernel would compile it, and
// builds the interpreter, with a list of those packages' names.
func (in *installer) prepareCells(ctx context.Context) error {
	r := in.release
	env := r.goEnv()
	env["PATH"], env["GOWORK"] = prependPath(os.Getenv("PATH"), r.GoBin), "off"
	if r.shared() {
		env["GOCACHE"] = r.Home.buildCache()
	}
	for _, file := range []string{noGoimports, noGopls} {
		if err := writeFile(r.path(file), strings.NewReader("#!/bin/sh\n"), 0o755); err != nil {
			return err
		}
	}
	err := writeJSON(r.path(toolsFile), map[string]string{
		"GoNB": r.path(gonb.file), "Goimports": r.path(goimports.file),
		"Interpreter": r.path(InterpreterFile), "Module": r.module(), "Types": r.path(TypesFolder),
	})
	if err != nil {
		return err
	}
	table := r.path("module", "kernel", "internal", "cmd", "interpreter", "main.go")
	if err := os.MkdirAll(filepath.Dir(table), 0o755); err != nil {
		return err
	}
	err = run(command(ctx, r.module(), env, r.path(front.file), "prepare", r.path(TypesFolder), table))
	if err != nil {
		return err
	}
	// A cell's program can import only a package that is not internal.
	source := r.path("module", "kernel", "internal", "running")
	err = copyTree(source, r.path("module", "kernel", "running"), func(string, fs.DirEntry) bool { return true })
	if err != nil {
		return err
	}
	if err := in.goCommand(ctx, env, "build", "-C", r.module(), "./kernel/running", gonb.pkg+"/gonbui"); err != nil {
		return err
	}
	return in.goCommand(ctx, env, "build", "-C", r.module(), "-o", r.path(InterpreterFile), table)
}
