//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/install"
	"tropicalnb/plots"
)

// startStockGoNB starts GoNB as its own users do: with the real goimports, and with none of our settings.
func startStockGoNB(t *testing.T) *client {
	release, err := install.Find()
	must(t, err)
	root := filepath.Join(release.Notebooks(), "..", "..")
	return startProgram(t, t.TempDir(), []string{root + "/bin/gonb", "-raw_error", "-logtostderr=false",
		"-stderrthreshold=FATAL", "-log_file=" + os.DevNull, "--kernel"},
		"PATH="+root+"/libexec:"+os.Getenv("PATH"), "GOWORK=")
}

// TestStockGoNB follows the manual's section on a GoNB of one's own.
func TestStockGoNB(t *testing.T) {
	t.Setenv(install.EChartsVariable, "") // This restores the variable at the end.
	must(t, os.Unsetenv(install.EChartsVariable))
	source, err := filepath.Abs(checkout)
	must(t, err)
	c := startStockGoNB(t)
	defer func() {
		c.send(c.control, "shutdown_request", map[string]any{"restart": false})
		must(t, c.process.Wait())
	}()
	_, section, _ := strings.Cut(read(t, checkout+"/docs/gonb.md"), "```text\n")
	first, _, _ := strings.Cut(section, "```")
	got := c.run(strings.ReplaceAll(first, "/path/to/checkout", source))
	if got.status != "ok" || len(got.bundles) == 0 {
		t.Fatalf("the manual's cell gave %s: %s", got.status, got.text)
	}
	contains(t, got.bundles[0], `"text/html"`, `"text/latex"`, "minimum is 6")
	if !strings.Contains(got.passing, "echarts") || len(got.passing) < 500_000 {
		t.Errorf("the page got %d bytes of the chart library", len(got.passing))
	}

	got = c.run(`import "tropicalnb/tropical/subst"
%%
kernel.Show(plots.FeasibleSet(p))
kernel.Show(plots.Player(tropical.Must(subst.Run(kernel.Context(), p))))
kernel.ChoosePivot(subst.Start(p))
kernel.SlideCoefficient(p, "d[1]", 0, 2, 1)
gonbui.DisplayHTML("<b>GoNB's own</b>")
gonbui.Sync()`)
	if got.status != "ok" || len(got.bundles) < 5 {
		t.Fatalf("got %s with %d displays: %s", got.status, len(got.bundles), got.text)
	}
	contains(t, got.bundles[0], "image/svg+xml", `"image/png"`)
	contains(t, got.bundles[1], "player")
	contains(t, got.bundles[2], "DecompressionStream")
	contains(t, got.bundles[3], "DecompressionStream")
	contains(t, got.bundles[len(got.bundles)-1], "GoNB's own")
	if strings.Contains(strings.Join(got.bundles, ""), plots.DrawingMIME) {
		t.Error("a drawing was left in an output")
	}
}
