package translate

import (
	"bytes"
	"go/token"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A Command is a line that begins with % or !, and the lines that continue it.
type Command struct {
	Text   string // with the % or !, on one line
	Name   string // the word after %, which is "%" for %%; "!" for a shell command
	Offset int
}

// Arguments is the text after the command's name.
func (c Command) Arguments() string {
	_, rest, _ := strings.Cut(c.Text[1:], c.Name)
	return strings.TrimSpace(rest)
}

// A Cell is a cell whose commands have been told from its code.
type Cell struct {
	*Source
	Commands []Command
	Asks     string // the x of a cell that is only help(x) or x?
	code     []byte // the text, with spaces in place of the commands
	problem  *problemCell
}

// commentedCommand may stand before a command, so that an editor of Go files accepts the line.
const commentedCommand = "//gonb:"

// IsScript reports whether a cell begins with a command that takes the rest of the cell as its input.
func IsScript(text string) bool {
	first, _, _ := strings.Cut(strings.TrimPrefix(text, commentedCommand), "\n")
	words := strings.Fields(first)
	return len(words) > 0 && slices.Contains([]string{"%%writefile", "%%script", "%%bash", "%%sh", "%%gx"}, words[0])
}

// helpRequest matches a cell that asks for documentation as in IPython or MATLAB: help(A), help A, A? or ?A.
var helpRequest = sync.OnceValue(func() *regexp.Regexp {
	const name = `([\pL\pN_.()]*)`
	return regexp.MustCompile(`^\s*(?:help *\( *` + name + ` *\)|help\b *` + name + `|` + name + `\?\??|\?\?? *` +
		name + `)\s*$`)
})

// Read finds the commands of a cell. A line inside a string or a comment is
// none, and nor is any line of problem text.
func (s *State) Read(source *Source) *Cell {
	c := &Cell{Source: source, code: []byte(source.Text)}
	if question := helpRequest().FindStringSubmatch(source.Text); question != nil && !s.has("help") {
		blank(c.code)
		if c.Asks = strings.TrimSpace(strings.Join(question[1:], "")); c.Asks == "" {
			c.Commands = []Command{{Text: "%help", Name: "help"}}
		}
		return c
	}
	l := &lexer{text: []byte(source.Text)}
	begun := false
	for next := range l.all() {
		atLineStart := next.offset == 0 || l.text[next.offset-1] == '\n'
		line := bytes.TrimPrefix(l.text[next.offset:], []byte(commentedCommand))
		switch {
		case atLineStart && isRemarkLine(line):
			blank(restOfLine(c.code, next.offset))
			l.seek(next.offset + len(restOfLine(c.code, next.offset)))
		case atLineStart && len(line) > 0 && (line[0] == '%' || line[0] == '!'):
			l.seek(c.takeCommand(next.offset))
		case next.token == token.COMMENT:
			if next.text[0] == '#' {
				blank(c.code[next.offset:next.end()])
			}
		case next.token == token.PACKAGE && atLineStart:
			clause := restOfLine(c.code, next.offset)
			blank(clause)
			l.seek(next.offset + len(clause))
		case !begun:
			begun = true
			if c.find(classicCommands...) == nil {
				c.problem = s.problemAt(source, next.offset)
			}
			if c.problem != nil {
				return c
			}
		}
	}
	return c
}

// spacedCommand matches the commands that may have a space after their %.
var spacedCommand = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^%\s+(%|(ls|list|reset|go|help)|(notation|cd|rm|remove) +\S+|env +\S+( +\S+)?)\s*$`)
})

// isRemarkLine reports whether a text begins with a comment as MATLAB writes it.
func isRemarkLine(text []byte) bool {
	return (bytes.HasPrefix(text, []byte("% ")) || bytes.HasPrefix(text, []byte("%\t"))) &&
		!spacedCommand().Match(restOfLine(text, 0))
}

// takeCommand moves the command at an offset from the code to the list, and returns its end.
func (c *Cell) takeCommand(offset int) int {
	const timed = "%time " // The rest of its line is code.
	if strings.HasPrefix(c.Text[offset:], timed) {
		blank(c.code[offset : offset+len(timed)])
		c.Commands = append(c.Commands, Command{Text: "%time", Name: "time", Offset: offset})
		return offset + len(timed)
	}
	command, end := Command{Offset: offset}, offset
	for line := range strings.Lines(c.Text[offset:]) {
		end += len(line)
		text, continued := strings.CutSuffix(strings.TrimRight(strings.TrimPrefix(line, commentedCommand), "\r\n"), `\`)
		command.Text += text + " "
		if !continued {
			break
		}
	}
	blank(c.code[offset:end])
	command.Text = strings.TrimRight(command.Text, " \t")
	words := strings.Fields(command.Text[1:])
	if len(words) > 0 { // A lone % or ! asks for nothing.
		command.Name = words[0]
		if command.Text[0] == '!' {
			command.Name = "!"
		}
		c.Commands = append(c.Commands, command)
	}
	return end
}

// classicCommands make a cell classic.
var classicCommands = []string{"%", "main", "exec", "test", "wasm"}

// find returns the first command that has one of the names, or nil.
func (c *Cell) find(names ...string) *Command {
	for i, command := range c.Commands {
		if slices.Contains(names, command.Name) {
			return &c.Commands[i]
		}
	}
	return nil
}

// Has reports whether the cell has a command of one of these names.
func (c *Cell) Has(names ...string) bool { return c.find(names...) != nil }

// HasCode reports whether there is anything to run besides the commands.
func (c *Cell) HasCode() bool { return len(lexemes(c.code)) > 0 || c.Has("test", "exec") }

// isClassic reports whether the cell has a main function, in any of its spellings.
func (c *Cell) isClassic() bool {
	tokens := lexemes(c.code)
	for i := 1; i < len(tokens); i++ {
		if tokens[i-1].token == token.FUNC && tokens[i].text == "main" {
			return true
		}
	}
	return c.Has(classicCommands...)
}

// IsComplete reports whether a text could be run as it stands, for a console that reads line by line.
// A problem may have more rows, so it ends with an empty line.
func IsComplete(text string) bool {
	c := (&State{}).Read(&Source{Text: text})
	if c.problem != nil {
		lines := strings.Split(text, "\n")
		return len(lines) > 1 && strings.TrimSpace(lines[len(lines)-1]) == ""
	}
	masked := mask(c.code, nil, nil).text
	tokens := lexemes(masked)
	// Go's scanner adds a semicolon after the last token if that can end a statement.
	return len(unclosed(masked)) == 0 && (len(tokens) == 0 || tokens[len(tokens)-1].token == token.SEMICOLON)
}
