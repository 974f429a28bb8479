package core

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"tropicalnb/kernel/internal/cell"
)

// Words splits the arguments of a command, as GoNB does. Spaces part them, except
// between double quotes, where a backslash also protects a quote and makes \n and \t.
func Words(text string) []string {
	var words []string
	var word strings.Builder
	begun, quoted, escaped := false, false, false
	for _, r := range text {
		switch {
		case escaped:
			escaped = false
			word.WriteRune(cmp.Or(map[rune]rune{'n': '\n', 't': '\t'}[r], r))
		case r == '\\' && quoted:
			escaped = true
		case r == '"':
			begun, quoted = true, !quoted
		case quoted || !unicode.IsSpace(r):
			begun = true
			word.WriteRune(r)
		case begun:
			words, begun = append(words, word.String()), false
			word.Reset()
		}
	}
	if begun {
		words = append(words, word.String())
	}
	return words
}

// setVariable carries out %env.
func (r *run) setVariable(words []string) error {
	if len(words) == 1 {
		words = strings.SplitN(words[0], "=", 2)
	}
	if len(words) != 2 || words[0] == "" || strings.Contains(words[0], "=") ||
		strings.Contains(words[0]+words[1], "\x00") {
		return CommandError(`Write %env NAME value. A value with spaces needs quotes, as in %env NAME "two words".`)
	}
	r.settings = r.settings.with(words[0], words[1])
	r.out.Print(Stdout, fmt.Sprintf("Set: %s=%q\n", words[0], words[1]))
	return nil
}

// setFolder carries out %cd.
func (r *run) setFolder(words []string) error {
	if len(words) > 1 {
		return CommandError(`Write %cd folder. A name with spaces needs quotes, as in %cd "my data".`)
	}
	folder, err := r.settings.Path(append(words, ".")[0])
	if err == nil {
		folder, err = filepath.EvalSymlinks(folder)
	}
	if err == nil {
		_, err = os.Stat(folder + string(filepath.Separator) + ".") // This fails for a file, and without permission.
	}
	switch {
	case err != nil:
		return CommandError("The folder cannot be used: " + err.Error() + ".")
	case len(words) == 0:
		r.out.Print(Stdout, fmt.Sprintf("Current directory: %q\n", folder))
	default:
		r.settings.Folder = folder
		r.out.Print(Stdout, fmt.Sprintf("Changed directory to %q\n", folder))
	}
	return nil
}

// Path returns the absolute path of a name in a command, in which ~ stands for the user's home.
func (s Settings) Path(name string) (string, error) {
	if name == "~" || strings.HasPrefix(name, "~/") {
		home, err := os.UserHomeDir()
		return filepath.Join(home, name[1:]), err
	}
	if !filepath.IsAbs(name) {
		name = filepath.Join(s.Folder, name)
	}
	return filepath.Abs(name)
}

// setNotation carries out %notation.
func (r *run) setNotation(name string) error {
	switch name = strings.ToLower(name); name {
	case "":
		r.out.Print(Stdout, fmt.Sprintf("The notation is %s.\n", cmp.Or(r.getenv(cell.NotationVariable), "usual")))
	case "paper", "usual":
		r.settings = r.settings.with(cell.NotationVariable, name)
	default:
		return CommandError("Write %notation paper for 𝟘, 𝟙, ⊕ and ⊗, or %notation usual for −∞, 0, max and +.")
	}
	return nil
}
