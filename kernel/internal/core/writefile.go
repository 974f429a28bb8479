package core

import (
	"errors"
	"fmt"
	"os"
	"strings"
)

// script carries out a cell whose first line is a command that takes the rest as its input.
func (r *run) script() error {
	text := strings.TrimPrefix(r.Code, "//gonb:")
	first, rest, _ := strings.Cut(text, "\n")
	if words := Words(first); words[0] == "%%writefile" {
		return r.writeFile(words[1:], rest)
	}
	return r.delegate(text, "")
}

// writeFile carries out %%writefile.
func (r *run) writeFile(words []string, content string) error {
	mode, done := os.O_TRUNC, "written"
	if len(words) == 2 && words[0] == "-a" {
		mode, done, words = os.O_APPEND, "appended", words[1:]
	}
	if len(words) != 1 {
		return CommandError("Write %%writefile FILE, or %%writefile -a FILE to append. A name with spaces needs " +
			"quotes.")
	}
	name := os.Expand(words[0], r.getenv)
	path, err := r.settings.Path(name)
	if err != nil {
		return err
	}
	if content != "" || strings.Contains(r.Code, "\n") {
		content += "\n" // GoNB ends the last line, even an empty one.
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o644)
	if err == nil {
		_, err = file.WriteString(content)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return CommandError("The file cannot be written: " + err.Error() + ".")
	}
	r.out.Note(fmt.Sprintf("Cell contents %s to %q.", done, name))
	return nil
}
