package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func TestTheCommandsAndFlagsOfEachReleaseAreKept(t *testing.T) {
	lists, err := filepath.Glob("../../internal/release/testdata/*/commands.txt")
	if err != nil || len(lists) == 0 {
		t.Fatal("found no release:", err)
	}
	for _, list := range lists {
		for line := range strings.Lines(string(tropical.Must(os.ReadFile(list)))) {
			words := strings.Fields(line)
			cmd, _, err := root.Find(words[:1])
			if err != nil {
				t.Fatalf("%s: %v", list, err)
			}
			for _, flag := range words[1:] {
				long, isLong := strings.CutPrefix(flag, "--")
				if isLong && cmd.Flags().Lookup(long) == nil ||
					!isLong && cmd.Flags().ShorthandLookup(flag[1:]) == nil {
					t.Errorf("%s: tropical %s has lost %s", list, words[0], flag)
				}
			}
		}
	}
}
