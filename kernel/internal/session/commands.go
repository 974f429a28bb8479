package session

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/gonb"
	"tropicalnb/kernel/internal/translate"
	"tropicalnb/kernel/internal/wire"
)

//go:embed help.md
var help string

// commandNames are all the commands that begin with %: the front's, and those that GoNB carries out.
var commandNames = strings.Fields(`args autoget capture cd env exec go goflags goworkfix help list ls main noautoget
	notation remove reset rm test track untrack version wasm widgets widgets_hb with_inputs with_password`)

// commands carries out the commands of a cell, except those that go with its program.
func (r *run) commands(c *translate.Cell) error {
	prompt := "" // %with_inputs or %with_password, for the next shell command
	for _, command := range c.Commands {
		var err error
		switch name := command.Name; name {
		case "!":
			err, prompt = r.shell(prompt+command.Text), ""
		case "with_inputs", "with_password":
			prompt = command.Text + "\n"
		case "help":
			r.out.display(wire.Object{"text/markdown": help, "text/plain": help}, "")
		case "ls", "list":
			r.list()
		case "rm", "remove":
			r.remove(strings.Fields(command.Arguments()))
		case "notation":
			err = r.setNotation(command.Arguments())
		case "env", "cd", "goflags", "reset":
			err = r.setting(command)
		case "go", "autoget", "noautoget":
		default:
			if !slices.Contains(commandNames, name) && name != "%" {
				err = r.unknownCommand(name)
			} else if !slices.Contains(programCommands, name) {
				err = r.shell(command.Text)
			}
		}
		if mistake, ok := errors.AsType[gonb.Failure](err); ok {
			message := strings.TrimPrefix(string(mistake), "executing special commands in cell: ")
			return &translate.Error{Message: message, Place: translate.Place{Source: r.source, Offset: command.Offset}}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *run) unknownCommand(name string) error {
	if translate.IsScript("%" + name) {
		return gonb.Failure("%" + name + " must be the first line of its cell.")
	}
	hint := "%help lists the commands."
	if nearest := translate.Nearest(name, commandNames); nearest != "" {
		hint = "Did you mean %" + nearest + "?"
	}
	r.out.note("There is no command %" + name + ", so its line was skipped. " + hint)
	return nil
}

// shell has GoNB carry out a command. One that ends with a code other than 0 does not fail the cell.
func (r *run) shell(command string) error {
	process, err := r.compiler.wait(r.ctx)
	if err == nil {
		err = process.Execute(r.ctx, r.Message, command, r.out.fromGoNB)
	}
	r.out.mu.Lock()
	if code, ok := strings.CutPrefix(r.out.ending, "exit status "); ok {
		r.out.ending = "The command ended with the code " + strings.TrimSpace(code) + ".\n"
	}
	if r.ctx.Err() != nil {
		r.out.ending = ""
	}
	r.out.mu.Unlock()
	r.out.releaseStderr()
	return errors.Join(err, r.ctx.Err())
}

// setting has GoNB carry out a command that later cells depend on, and does
// the same in the front, from which a new GoNB and package direct inherit.
func (r *run) setting(command translate.Command) error {
	process, err := r.compiler.wait(r.ctx)
	if err != nil {
		return err
	}
	if command.Name == "cd" && strings.ContainsFunc(command.Text, func(r rune) bool { return r > unicode.MaxASCII }) {
		// GoNB garbles such letters in an argument, so it gets a link to the folder.
		link := filepath.Join(r.compiler.config.Folder, "cd")
		defer os.Remove(link)
		if err := linkTo(strings.Trim(command.Arguments(), `"`), link); err != nil {
			return gonb.Failure(err.Error())
		}
		command.Text = fmt.Sprintf("%%cd %q", link)
	}
	printed := ""
	err = process.Execute(r.ctx, r.Message, command.Text, func(m *wire.Message) {
		var content struct{ Text string }
		_ = json.Unmarshal(m.Content, &content) // Other outputs have no text.
		printed += content.Text
		r.out.fromGoNB(m)
	})
	if err != nil {
		return err
	}
	defer r.runner.renew()
	// GoNB's answer holds the arguments as it has read them.
	before, quoted, _ := strings.Cut(strings.TrimSpace(printed), `"`)
	argument, _ := strconv.Unquote(`"` + quoted)
	switch {
	case command.Name == "env":
		return os.Setenv(strings.TrimSuffix(strings.TrimPrefix(before, "Set: "), "="), argument)
	case command.Name == "cd":
		return errors.Join(os.Chdir(argument), os.Setenv("GONB_DIR", argument))
	case command.Name == "goflags" && command.Arguments() != "":
		r.compiler.flags = command.Text
	case command.Name == "reset" && command.Arguments() == "":
		r.state = &translate.State{}
	}
	return nil
}

func linkTo(folder, link string) error {
	if rest, ok := strings.CutPrefix(folder, "~/"); ok {
		folder = filepath.Join(os.Getenv("HOME"), rest)
	}
	folder, err := filepath.Abs(folder)
	if err == nil {
		_, err = os.Stat(folder)
	}
	if err != nil {
		return err
	}
	return os.Symlink(folder, link)
}

func (r *run) setNotation(name string) error {
	name = strings.ToLower(name)
	if name == "" {
		r.out.print("stdout", fmt.Sprintf("The notation is %s.\n", cell.Notation()))
		return nil
	}
	if name != "paper" && name != "usual" {
		return gonb.Failure("Write %notation paper for 𝟘, 𝟙, ⊕ and ⊗, or %notation usual for −∞, 0, max and +.")
	}
	process, err := r.compiler.wait(r.ctx)
	if err != nil {
		return err
	}
	defer r.runner.renew()
	return errors.Join(quietly(r.ctx, process, "%env "+cell.NotationVariable+" "+name),
		os.Setenv(cell.NotationVariable, name))
}

func (r *run) list() {
	lines := r.state.List()
	if len(lines) == 0 {
		lines = []string{"Nothing has been declared or kept yet."}
	}
	r.out.print("stdout", strings.Join(lines, "\n")+"\n")
}

func (r *run) remove(names []string) {
	for _, name := range names {
		var kind string
		r.state, kind = r.state.Remove(name)
		if kind == "" {
			r.out.note(fmt.Sprintf("There is no %s to remove.", name))
		} else {
			r.out.print("stdout", fmt.Sprintf("Removed the %s %s.\n", kind, name))
		}
	}
}
