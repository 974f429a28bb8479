package core

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/translate"
)

//go:embed help.md
var help string

// commandNames are all the commands that begin with %: the core's, and those that GoNB carries out.
var commandNames = strings.Fields(`args autoget capture cd env exec go goflags goworkfix help list ls main noautoget
	notation remove reset rm test time track untrack version wasm widgets widgets_hb with_inputs with_password`)

// commands carries out the commands of a cell, except those that go with its program.
func (r *run) commands(c *translate.Cell) error {
	prompt := "" // %with_inputs or %with_password, for the next shell command
	for _, command := range c.Commands {
		var err error
		switch name := command.Name; name {
		case "!":
			err, prompt = r.delegate(command.Text, prompt), ""
		case "with_inputs", "with_password":
			if r.Input {
				prompt = "%" + name
			}
		case "help":
			r.showHelp()
		case "ls", "list":
			r.list()
		case "rm", "remove":
			r.remove(strings.Fields(command.Arguments()))
		case "reset":
			err = r.reset(command)
		case "notation":
			err = r.setNotation(command.Arguments())
		case "env":
			err = r.setVariable(Words(command.Arguments()))
		case "cd":
			err = r.setFolder(Words(command.Arguments()))
		case "go", "time", "%time", "autoget", "noautoget":
		default:
			if !slices.Contains(commandNames, name) && name != "%" {
				err = r.unknownCommand(name)
			} else if !slices.Contains(programCommands, name) {
				err = r.delegate(command.Text, "")
			}
		}
		if refusal, ok := errors.AsType[Refusal](err); ok {
			err = CommandError(refusal.Error())
		}
		if mistake, ok := errors.AsType[CommandError](err); ok {
			place := translate.Place{Source: r.source, Offset: command.Offset}
			return &translate.Error{Message: string(mistake), Place: place}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *run) showHelp() { r.out.show(map[string]any{"text/markdown": help, "text/plain": help}) }

func (r *run) unknownCommand(name string) error {
	if translate.IsScript("%" + name) {
		return CommandError("%" + name + " must be the first line of its cell.")
	}
	hint := "%help lists the commands."
	if nearest := translate.Nearest(name, commandNames); nearest != "" {
		hint = "Did you mean %" + nearest + "?"
	}
	r.out.Note("There is no command %" + name + ", so its line was skipped. " + hint)
	return nil
}

// delegate has a runner carry out a command. A shell that fails does not fail the cell.
func (r *run) delegate(text, prompt string) error {
	runner := r.compiler()
	if runner == nil {
		runner = r.config.Interpreter
	}
	err := runner.Command(r.ctx, Command{Settings: r.settings, Text: text, Prompt: prompt}, r.out)
	r.out.releaseStderr()
	if r.ctx.Err() != nil {
		return r.ctx.Err()
	}
	if exit, ok := errors.AsType[Exit](err); ok {
		r.out.Print(Stderr, describeExit("command", exit)+".\n")
		return nil
	}
	return err
}

// reset forgets all names. The compiler is told too, as it then begins a new module for the notebook.
func (r *run) reset(command translate.Command) error {
	switch command.Arguments() {
	case "":
		r.state = &translate.State{}
		r.out.Print(Stdout, "Removed all declared and kept names.\n")
	case "go.mod":
	default:
		return CommandError("Write %reset to remove all names, or %reset go.mod to remove only the added modules.")
	}
	if r.compiler() == nil {
		return nil
	}
	return r.delegate(ResetModule, "")
}

// ResetModule is the command that takes the user's modules out of a compiler.
const ResetModule = "%reset go.mod"

func (r *run) list() {
	lines := r.state.List()
	if len(lines) == 0 {
		lines = []string{"Nothing has been declared or kept yet."}
	}
	r.out.Print(Stdout, strings.Join(lines, "\n")+"\n")
}

func (r *run) remove(names []string) {
	for _, name := range names {
		var kind string
		r.state, kind = r.state.Remove(name)
		if kind == "" {
			r.out.Note(fmt.Sprintf("There is no %s to remove.", name))
		} else {
			r.out.Print(Stdout, fmt.Sprintf("Removed the %s %s.\n", kind, name))
		}
	}
}
