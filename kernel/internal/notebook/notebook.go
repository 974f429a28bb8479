// Package notebook reads, compares, runs and copies Jupyter notebook files.
package notebook

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A Notebook is the part of a notebook file that we read. Files are written
// from Content, so that no field unknown to us is lost.
type Notebook struct {
	Content []byte `json:"-"`
	Cells   []Cell `json:"cells"`
	Format  int    `json:"nbformat"`
}

// A Cell is one cell of a notebook.
type Cell struct {
	Type        string            `json:"cell_type"` // code, markdown or raw
	Source      Text              `json:"source"`
	Outputs     []Output          `json:"outputs"`
	Attachments map[string]Bundle `json:"attachments"`
	Metadata    struct {
		Tags []string `json:"tags"`
		// Front ends give the media type of a raw cell under either name.
		RawType Text `json:"raw_mimetype"`
		Format  Text `json:"format"`
	} `json:"metadata"`
}

// An Output is one output of a code cell.
type Output struct {
	Type      string   `json:"output_type"` // stream, display_data, execute_result or error
	Stream    string   `json:"name"`        // stdout or stderr
	Text      Text     `json:"text"`
	Data      Bundle   `json:"data"`
	Traceback []string `json:"traceback"`
}

// A Bundle holds the forms of one value, by media type.
type Bundle map[string]Text

// Text is a string, which a file may hold as a list of lines. Any other JSON
// value becomes its own JSON text, with sorted keys.
type Text string

// UnmarshalJSON implements json.Unmarshaler.
func (t *Text) UnmarshalJSON(data []byte) error {
	var lines []string
	if json.Unmarshal(data, &lines) == nil {
		*t = Text(strings.Join(lines, ""))
		return nil
	}
	var value any
	if err := json.Unmarshal(data, &value); err != nil {
		return err
	}
	if s, ok := value.(string); ok {
		*t = Text(s)
		return nil
	}
	sorted, err := json.Marshal(value)
	*t = Text(sorted)
	return err
}

// Parse reads the content of a notebook file.
func Parse(content []byte) (*Notebook, error) {
	nb := &Notebook{Content: bytes.TrimPrefix(content, []byte("\ufeff"))}
	err := json.Unmarshal(nb.Content, nb)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		err = fmt.Errorf("line %d: %w", 1+bytes.Count(nb.Content[:syntax.Offset], []byte("\n")), err)
	}
	if err != nil {
		return nil, fmt.Errorf("not a notebook: %w", err)
	}
	if nb.Format != 4 {
		return nil, errors.New(`not a notebook: it does not say "nbformat": 4`)
	}
	return nb, nil
}

// New returns a notebook with one code cell for each source.
func New(sources ...string) (*Notebook, error) {
	cells := make([]any, len(sources))
	for i, source := range sources {
		cells[i] = map[string]any{
			"cell_type": "code", "source": source, "metadata": struct{}{}, "outputs": []any{}, "execution_count": nil,
		}
	}
	content, err := json.Marshal(map[string]any{"cells": cells, "metadata": struct{}{}, "nbformat": 4,
		"nbformat_minor": 4})
	if err != nil {
		return nil, err
	}
	return Parse(content)
}

// Tagged reports whether the cell has the tag.
func (c Cell) Tagged(tag string) bool { return slices.Contains(c.Metadata.Tags, tag) }

// PlainText is the plain text of all the cell's outputs.
func (c Cell) PlainText() string {
	var text strings.Builder
	for _, out := range c.Outputs {
		if s := out.PlainText(); s != "" {
			text.WriteString(strings.TrimSuffix(s, "\n") + "\n")
		}
	}
	return text.String()
}

var colour = regexp.MustCompile("\x1b\\[[0-9;]*m")

// PlainText is the output as plain text, without terminal colours.
func (o Output) PlainText() string {
	return colour.ReplaceAllString(string(o.Text+o.Data["text/plain"])+strings.Join(o.Traceback, "\n"), "")
}

// Title is the notebook's first heading, or "" if it has none.
func (nb *Notebook) Title() string {
	for _, cell := range nb.Cells {
		if cell.Type != "markdown" {
			continue
		}
		for line := range strings.Lines(string(cell.Source)) {
			if strings.HasPrefix(line, "#") {
				return strings.Trim(line, "# \r\n")
			}
		}
	}
	return ""
}

// Result is what follows "Result:" in the output of the cell tagged result.
func (nb *Notebook) Result() (string, error) {
	for _, cell := range nb.Cells {
		if !cell.Tagged("result") {
			continue
		}
		for line := range strings.Lines(cell.PlainText()) {
			if result, ok := strings.CutPrefix(strings.TrimSpace(line), "Result:"); ok {
				return strings.TrimSpace(result), nil
			}
		}
	}
	return "", errors.New(`no cell tagged "result" printed a line that starts with "Result:"`)
}

// describe names a cell for a person: its place in the file and its first line of code.
func (nb *Notebook) describe(index int) string {
	name := fmt.Sprintf("cell %d", index+1)
	for line := range strings.Lines(string(nb.Cells[index].Source)) {
		line = strings.TrimSpace(line)
		if line != "" && line != "%%" {
			return fmt.Sprintf("%s (%s)", name, excerpt(line, 0, 60))
		}
	}
	return name
}
