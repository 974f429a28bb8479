package kernel

// sendChartLibrary sends the chart library, if html needs it.
func sendChartLibrary(string) {}
