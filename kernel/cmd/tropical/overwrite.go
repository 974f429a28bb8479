package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"
)

// outputFile returns the name and the state of the regular file that the result
// would go to, through --output or standard output. The state is nil if there is none.
func outputFile(cmd *cobra.Command) (name string, info fs.FileInfo) {
	name = stringFlag(cmd, "output")
	if name == "" || name == "-" {
		return "standard output", regularFile(cmd.OutOrStdout())
	}
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return name, nil
	}
	return name, info
}

// regularFile returns the state of a stream that is a regular file, or nil.
func regularFile(stream any) fs.FileInfo {
	file, ok := stream.(*os.File)
	if !ok {
		return nil
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}

// readGuarded is read(r), unless the result would be written over what r holds.
// A file is known under any name or link. What comes through a pipe is known by its content.
func readGuarded[T any](cmd *cobra.Command, r io.Reader, read func(io.Reader) (T, error)) (T, error) {
	var none T
	name, target := outputFile(cmd)
	refusal := fmt.Errorf("this input would be lost, since the result goes to the same file (%s); "+
		"write the result to another", name)
	input := regularFile(r)
	switch {
	case target != nil && input != nil && os.SameFile(input, target):
		return none, refusal
	case target == nil || input != nil:
		return read(r)
	}
	seen := sha256.New()
	v, err := read(io.TeeReader(r, seen))
	if err == nil && bytes.Equal(seen.Sum(nil), digestOf(stringFlag(cmd, "output"))) {
		return none, refusal
	}
	return v, err
}

// digestOf returns the SHA-256 of a file, or nil if it cannot be read.
func digestOf(path string) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	digest := sha256.New()
	_, err = io.Copy(digest, file)
	if err != nil {
		return nil
	}
	return digest.Sum(nil)
}
