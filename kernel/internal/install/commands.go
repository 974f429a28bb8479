package install

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// command prepares a program to run in a folder, with additions to the environment.
func command(ctx context.Context, dir string, env map[string]string, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = dir
	cmd.Env = cmd.Environ()
	for name, value := range env {
		cmd.Env = append(cmd.Env, name+"="+value)
	}
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, 20*time.Second
	return cmd
}

// output runs a program, and returns what it printed. The error holds its complaints.
func output(cmd *exec.Cmd) (string, error) {
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		complaint := strings.TrimRight("\n"+stderr.String(), "\n")
		return "", fmt.Errorf("%s: %w%s", strings.Join(cmd.Args, " "), err, complaint)
	}
	return strings.TrimSpace(stdout.String()), nil
}

func run(cmd *exec.Cmd) error {
	_, err := output(cmd)
	return err
}

// goSetting is the value of one of the go command's settings in a folder.
func goSetting(ctx context.Context, dir, name string) (string, error) {
	return output(command(ctx, dir, nil, "go", "env", name))
}

// quote writes a word so that a shell reads it back.
func quote(word string) string {
	if !strings.ContainsAny(word, " \t\n'\"\\$&;|<>()*?[]{}#~!`") {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
