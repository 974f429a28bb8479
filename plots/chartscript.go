package plots

import (
	"fmt"
	"os"

	"tropicalnb/plots/internal/web"
)

// ChartScript returns a script element, of about 1 MB, that makes every picture
// on a page interactive. The page needs it once, anywhere, and no network.
//
// The path is that of echarts.min.js; an installation names its copy in the
// environment variable TROPICAL_ECHARTS. The script is empty if the path is,
// or if html, the content of the page, holds no picture.
func ChartScript(path, html string) (string, error) {
	if path == "" || !web.HasPicture(html) {
		return "", nil
	}
	source, err := os.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("cannot read the chart library: %w", err)
	}
	script, err := web.Library(string(source))
	if err != nil {
		return "", fmt.Errorf("cannot use %s as the chart library: %w", path, err)
	}
	return script, nil
}
