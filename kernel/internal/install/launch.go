package install

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
)

// downloadSettings are the go command's settings that the kernel overrides and
// Get needs. The kernel keeps the user's values under savedPrefix.
var downloadSettings = []string{"GOPROXY", "GOSUMDB"}

const savedPrefix = "TROPICAL_"

// goEnv overrides each setting of a user's that is known to break cells.
func (r *Release) goEnv() map[string]string {
	return map[string]string{
		"GOMODCACHE": r.Home.modules(),
		// A cell's import must not use the network, nor see newer versions than
		// the installed ones. What is in the cache was verified as it came in.
		"GOPROXY": cacheProxy(r.Home.modules()) + ",off",
		"GOSUMDB": "off",
		// A cell links sooner with -w, and with the tag, which leaves the fonts out of package plots.
		"GOFLAGS":     buildFlags + " -modcacherw -ldflags=-w -tags=tropicalcell",
		"GOTOOLCHAIN": "local",
		"GO111MODULE": "on",
		"GOWORK":      "", "GOROOT": "", "GOOS": "", "GOARCH": "",
	}
}

// cacheProxy is the GOPROXY entry that serves what a module cache holds.
func cacheProxy(cache string) string {
	return (&url.URL{Scheme: "file", Path: filepath.Join(cache, "cache", "download")}).String()
}

// kernelEnv is what the kernel's environment has besides that of Jupyter.
func (r *Release) kernelEnv() map[string]string {
	if r.FromPip {
		return map[string]string{"PATH": prependPath(os.Getenv("PATH"), r.path("bin"))}
	}
	env := r.goEnv()
	for _, name := range downloadSettings {
		if _, nested := os.LookupEnv(savedPrefix + name); !nested {
			env[savedPrefix+name] = os.Getenv(name)
		}
	}
	env["PATH"] = prependPath(os.Getenv("PATH"), r.path("bin"), r.GoBin)
	if _, err := exec.LookPath("gopls"); err == nil {
		env["PATH"] = prependPath(env["PATH"], filepath.Dir(r.path(noGopls)))
	}
	return env
}

// StartKernel replaces this process by the front, set up for the release.
func (r *Release) StartKernel(ctx context.Context, connectionFile string) error {
	for name, value := range r.kernelEnv() {
		if err := os.Setenv(name, value); err != nil {
			return err
		}
	}
	if r.shared() {
		if err := r.seedBuildCache(ctx); err != nil {
			fmt.Fprintln(os.Stderr, "tropical: the first cell will be slow:", err)
		}
	}
	program := r.path(front.file)
	return syscall.Exec(program, []string{program, "serve", connectionFile, r.path(toolsFile)}, os.Environ())
}

// seedBuildCache copies, once for each release, what the installer compiled to
// the user's build cache. Users cannot share one cache, as each could poison it.
func (r *Release) seedBuildCache(ctx context.Context) error {
	cache, err := goSetting(ctx, "", "GOCACHE")
	if err != nil || cache == r.Home.buildCache() {
		return err
	}
	marker := filepath.Join(cache, "tropicalnb-"+filepath.Base(r.dir))
	if exists(marker) {
		return nil
	}
	err = copyTree(r.Home.buildCache(), cache, func(name string, entry fs.DirEntry) bool {
		return entry.IsDir() || !exists(filepath.Join(cache, name))
	})
	if err != nil {
		return err
	}
	return os.WriteFile(marker, nil, 0o644)
}

// Get adds packages to the notebook whose cell calls it, with the user's own
// settings for downloads. It is silent on success, so that the cell's output
// is the same from run to run.
func Get(ctx context.Context, packages []string) error {
	if r, err := Find(); err == nil && r.FromPip {
		return errGetNeedsGo
	}
	scratch := os.Getenv("GONB_TMP_DIR")
	if scratch == "" {
		return fmt.Errorf("this works in a cell of a notebook, as: !tropical get %s", strings.Join(packages, " "))
	}
	refusal := checkWritable(os.Getenv("GOMODCACHE"))
	if errors.Is(refusal, fs.ErrPermission) || errors.Is(refusal, syscall.EROFS) {
		cache, err := os.UserCacheDir()
		if err != nil {
			return err
		}
		return fmt.Errorf(
			"the shared modules are read-only; to use a folder of your own, start the cell with:\n%%env GOMODCACHE %q",
			filepath.Join(cache, "tropicalnb-modules"))
	}
	env := map[string]string{}
	for _, name := range downloadSettings {
		env[name] = os.Getenv(savedPrefix + name)
	}
	proxy, err := output(command(ctx, scratch, env, "go", "env", "GOPROXY"))
	if err != nil {
		return err
	}
	// The installed modules stay first, as the user's proxy may not have them.
	env["GOPROXY"] = strings.TrimSuffix(os.Getenv("GOPROXY"), "off") + proxy
	return run(command(ctx, scratch, env, "go", append([]string{"get", "--"}, packages...)...))
}
