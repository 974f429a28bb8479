package table

import (
	"strings"
	"unicode/utf8"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

var (
	// inputPrompt is that of MATLAB, Python, Scilab, Julia, Octave, Sage, IPython or Mathematica.
	inputPrompt = lazy.Regexp(`^[ \t]*(?:>>>?|-->|julia>|octave(?::\d+)?>|sage:|In ?\[\d+\]:=?)`)
	// rPrompt needs a name after it, since a lone > may start a label.
	rPrompt      = lazy.Regexp(`^([ \t]*>)(?: *$| [A-Za-z.][\w.]* *(?:$|[(\[=%$]|<-))`)
	continuing   = lazy.Regexp(`^[ \t]*(?:\.\.\.\.?:?|\+|>) `)
	colourCode   = lazy.Regexp(`\x1b\[[\d;]*m`)
	outputPrompt = lazy.Regexp(`^[ \t]*Out ?\[\d+\](?://\w+)?[:=]`)
)

func promptOf(line string) string {
	if m := rPrompt().FindStringSubmatch(line); m != nil {
		return m[1]
	}
	return inputPrompt().FindString(line)
}

// IsPrompt reports whether a line starts with a prompt.
func IsPrompt(line string) bool {
	line = line[:min(len(line), 200)]
	return promptOf(line) != "" || outputPrompt().MatchString(line)
}

func blanked(text string) string { return strings.Repeat(" ", utf8.RuneCountInString(text)) }

// Unprompted returns a session with a program as the matrix in it: what the
// program printed or, if it printed nothing, what was typed. The rest is blanked
// out, so that lines and columns stay right. Any other text is returned as it is,
// but for a terminal's colour codes.
func Unprompted(text string) string {
	if strings.Contains(text, "\x1b[") {
		text = colourCode().ReplaceAllString(text, "")
	}
	first, _, _ := strings.Cut(strings.TrimLeft(text, " \t\n"), "\n")
	body := strings.TrimRight(text, " \t\n")
	last := body[strings.LastIndexByte(body, '\n')+1:]
	if !IsPrompt(first) && (len(last) > 100 || promptOf(last) != last) {
		return text
	}
	var typed, printed strings.Builder
	outputs, inOutput, depth, at := 0, false, 0, 0
	for line := range strings.SplitSeq(text, "\n") {
		prompt := promptOf(line)
		if prompt == "" && depth > 0 {
			prompt = continuing().FindString(line)
		}
		if prompt != "" || depth > 0 {
			inOutput, depth = false, max(depth+bracketBalance(line[len(prompt):]), 0)
			typed.WriteString(blanked(prompt) + line[len(prompt):])
		} else if source.Trim(line) != "" {
			if !inOutput {
				outputs++
			}
			if outputs > 1 {
				source.Fail(text, at, "this is a second output; give one matrix at a time")
			}
			inOutput, prompt = true, outputPrompt().FindString(line)
			printed.WriteString(blanked(prompt) + line[len(prompt):])
		}
		typed.WriteByte('\n')
		printed.WriteByte('\n')
		at += len(line) + 1
	}
	if outputs == 0 {
		return typed.String()
	}
	return printed.String()
}

// bracketBalance returns how many more brackets a line opens than it closes.
func bracketBalance(line string) (depth int) {
	for _, r := range line {
		switch r {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
	}
	return depth
}

var (
	scilabTitle  = lazy.Regexp(`^\s*\w+ +=[ \t]*(?:\[\d+x\d+ \w+\][ \t]*)?\n`)
	scilabSize   = lazy.Regexp(`\[\d+x\d+ \w+\]`)
	scilabBorder = lazy.Regexp(`(?m)^([ \t]*)!(.*)![ \t]*$`)
	scilabMinus  = lazy.Regexp(`(?m)(^| )- (\d+\.|Inf)`)
)

// Respelled returns text with the spellings of Mathematica and Scilab that would
// split an entry replaced by others of the same width.
func Respelled(text string) string {
	text = strings.ReplaceAll(text, `\[Infinity]`, "Infinity   ")
	title := scilabTitle().FindString(head(text))
	if title == "" {
		return text
	}
	body := text[len(title):]
	if strings.HasPrefix(strings.TrimLeft(body, " \t\n"), "!") {
		body = scilabBorder().ReplaceAllString(body, "$1 $2")
	}
	if strings.Contains(body, "- ") && !strings.ContainsAny(body, "[{(,;") {
		body = scilabMinus().ReplaceAllString(body, "$1 -$2")
	}
	return scilabSize().ReplaceAllStringFunc(title, blanked) + body
}

// head returns enough of the start of text to recognize its format.
func head(text string) string { return text[:min(len(text), 4096)] }
