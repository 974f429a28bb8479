package child

import (
	"context"
	"os/exec"
	"strings"
	"syscall"
	"time"

	"tropicalnb/kernel/internal/core"
)

// Command runs a line or a script of the shell. It is needed only where there is no GoNB to do so.
func (r *Runner) Command(ctx context.Context, command core.Command, out *core.Output) error {
	first, script, _ := strings.Cut(command.Text, "\n")
	var cmd *exec.Cmd
	switch words := core.Words(first); {
	case command.Prompt != "":
		return core.Refusal("The command " + command.Prompt)
	case strings.HasPrefix(first, "!*"):
		return core.Refusal("The command " + "!*")
	case strings.HasPrefix(first, "!"):
		cmd = exec.CommandContext(ctx, "bash", "-c", first[1:])
	case words[0] == "%%bash" || words[0] == "%%sh":
		cmd = exec.CommandContext(ctx, words[0][2:], words[1:]...)
	case words[0] == "%%script" && len(words) > 1:
		cmd = exec.CommandContext(ctx, words[1], words[2:]...)
	case words[0] == "%%script":
		return core.CommandError("Write %%script and a program, as in %%script python3.")
	default:
		return core.Refusal("The command " + words[0])
	}
	cmd.Dir, cmd.Env = command.Folder, r.environ(command.Settings)
	if script != "" {
		cmd.Stdin = strings.NewReader(script + "\n")
	}
	cmd.Stdout, cmd.Stderr = &stream{name: core.Stdout, out: out}, &stream{name: core.Stderr, out: out}
	cmd.SysProcAttr, cmd.WaitDelay = &syscall.SysProcAttr{Setpgid: true}, time.Second
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	if err := cmd.Start(); err != nil {
		return core.CommandError("The command cannot be started: " + err.Error() + ".")
	}
	r.config.Started(cmd.Process.Pid)
	defer r.config.Started(0)
	return exitOf(cmd.Wait())
}
