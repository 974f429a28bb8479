package plots_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

func TestSaveNeedsNoCommandAndGivesTheSameFileEachTime(t *testing.T) {
	t.Setenv("PATH", "")
	picture := plots.MatrixGraph(tropical.MustMatrix("时间,b\n0,5\n.,1")).In(plots.Paper)
	for name, start := range map[string]string{"a.png": "\x89PNG", "a.PDF": "%PDF", "a.svg": "<svg"} {
		var files [2][]byte
		for k := range files {
			path := filepath.Join(t.TempDir(), name)
			files[k] = tropical.Must(os.ReadFile(tropical.Must(path, picture.Save(path))))
		}
		if !bytes.HasPrefix(files[0], []byte(start)) || !bytes.Equal(files[0], files[1]) {
			t.Errorf("%s starts with %q, or differs the second time", name, files[0][:4])
		}
	}
}
