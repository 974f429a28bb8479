package translate

import (
	"context"
	"errors"
	"log"
	"os"
	"os/exec"
	"testing"

	"tropicalnb/kernel/internal/library"
)

var lib *library.Library

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "types")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	goCommand := func(ctx context.Context, args ...string) *exec.Cmd {
		cmd := exec.CommandContext(ctx, "go", args...)
		cmd.Dir = "../../.."
		cmd.Env = append(cmd.Environ(), "GOPROXY=off")
		if args[0] == "get" { // It would change our go.mod.
			cmd.Err = errors.New("tests fetch nothing")
		}
		return cmd
	}
	if err := library.Prepare(context.Background(), goCommand, folder); err != nil {
		log.Fatal(err)
	}
	lib, err = library.Open(folder, goCommand)
	if err != nil {
		log.Fatal(err)
	}
	m.Run()
}
