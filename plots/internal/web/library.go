package web

import (
	_ "embed"
	"errors"
	"strings"
)

//go:embed charts.js
var chartsScript string

// Library returns a script element that upgrades every picture on its page,
// now and later. The argument is the text of echarts.min.js.
//
// ECharts runs inside a function that hides RequireJS from it, and that a page
// which already has it does not call.
func Library(echarts string) (string, error) {
	if !strings.Contains(echarts, "Apache Software Foundation") || !strings.Contains(echarts, ".echarts=") {
		return "", errors.New("it is not the ECharts library")
	}
	if strings.Contains(echarts, "</script") || strings.Contains(echarts, "<!--") {
		return "", errors.New("it holds text that would end a script element")
	}
	return "<script>(function () {\n" + chartsScript +
		"\nstartCharts(function (exports, module, define) {\n" + echarts + "\n});\n})()</script>", nil
}
