//go:build e2e

package e2e

import (
	"maps"
	"os"
	"slices"
	"testing"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/wire"
)

// A trio is three kernels that get the same cells. One chooses a runner as usual,
// one interprets every cell without the fast path, and one compiles every cell.
type trio struct {
	t                            *testing.T
	usual, interpreted, compiled *client
	uncompiled                   int             // cells that the first ran without the compiler
	timed                        map[string]bool // files of values that may differ
}

// startTrio starts three kernels, each in a copy of a folder.
func startTrio(t *testing.T, dir string, env ...string) *trio {
	start := func(compile string) *client {
		own := t.TempDir()
		must(t, os.CopyFS(own, os.DirFS(dir)))
		settings := []string{"TROPICAL_BATCH=1", core.CompileVariable + "=" + compile}
		return startKernel(t, own, slices.Concat(env, settings)...)
	}
	return &trio{t: t, usual: start(""), interpreted: start("never"), compiled: start("1"), timed: map[string]bool{}}
}

// run requires the same outputs and kept values of all kernels, unless the cell measures time.
func (p *trio) run(code string, timing bool) outcome {
	p.t.Helper()
	id := p.compiled.send(p.compiled.shell, "execute_request", wire.Object{"code": code})
	usual, interpreted := p.usual.run(code), p.interpreted.run(code)
	want := p.compiled.collect([]string{id}, "", nil)[0]
	if !usual.compiled && want.compiled {
		p.uncompiled++
	}
	p.compare("as usual", code, timing, p.usual, usual, want)
	p.compare("interpreted", code, timing, p.interpreted, interpreted, want)
	return usual
}

func (p *trio) compare(way, code string, timing bool, kernel *client, got, want outcome) {
	p.t.Helper()
	gotValues, wantValues := kernel.keptValues(), p.compiled.keptValues()
	for file := range gotValues {
		if timing && gotValues[file] != wantValues[file] || p.timed[file] {
			p.timed[file], gotValues[file] = true, wantValues[file]
		}
	}
	if got.status != want.status || !timing && (got.text != want.text || !slices.Equal(got.bundles, want.bundles)) {
		p.t.Errorf("%s\n%s: %s\n%s\ncompiled: %s\n%s", code, way, got.status, got.text, want.status, want.text)
	}
	if !maps.Equal(gotValues, wantValues) {
		p.t.Fatalf("%s\nThe kept values differ, %s and compiled:\n%v\n%v", code, way, gotValues, wantValues)
	}
}
