package live

import (
	"fmt"
	"go/scanner"
	"go/token"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/kernel/internal/notebook"
)

// Contents are the author's files that the live part publishes, each by its absolute path.
// The zero value is empty.
type Contents struct {
	notebooks map[string]*notebook.Notebook // nil for any other file
	// Remarks say what the author should know before the site is published.
	Remarks []string
}

func absolute(file string) string {
	if abs, err := filepath.Abs(file); err == nil {
		return abs
	}
	return file // With no current folder, nothing could be read before.
}

func (c *Contents) add(file string, nb *notebook.Notebook) {
	if c.notebooks == nil {
		c.notebooks = map[string]*notebook.Notebook{}
	}
	if file = absolute(file); c.notebooks[file] == nil {
		c.notebooks[file] = nb
	}
}

// AddNotebook adds a notebook, with the files that its code names in a string and the images of its prose.
func (c *Contents) AddNotebook(file string, nb *notebook.Notebook) {
	c.add(file, nb)
	folder := filepath.Dir(file)
	var saved []string // The notebook makes these by itself.
	hasAnswers := false
	for _, cell := range nb.Cells {
		var names []string
		var from string
		switch cell.Type {
		case "markdown":
			names, from = images(string(cell.Source)), filepath.Dir(file)
		case "code":
			for _, change := range changeOfFolder.FindAllStringSubmatch(string(cell.Source), -1) {
				folder = filepath.Join(folder, change[1])
			}
			hasAnswers = hasAnswers || answerMark.MatchString(string(cell.Source))
			names, from = stringsOf(string(cell.Source), &saved), folder
		}
		for _, name := range names {
			place := filepath.Join(from, name)
			if filepath.IsAbs(name) && isFile(name) {
				c.Remarks = append(c.Remarks, fmt.Sprintf("%s names %s, which a browser will not find. "+
					"Put it beside the notebook, and write a relative path.", file, name))
			} else if !filepath.IsAbs(name) && isFile(place) {
				c.add(place, nil)
			}
		}
	}
	if hasAnswers {
		c.Remarks = append(c.Remarks, file+" has solutions or hidden tests, which every reader of the site can see.")
	}
}

func isFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular()
}

// Include adds a file, or all those below a folder that are not hidden.
func (c *Contents) Include(name string) error {
	if isFile(name) {
		c.add(name, nil)
		return nil
	}
	return notebook.WalkVisible(name, func(below string) error {
		if file := filepath.Join(name, below); isFile(file) && !Holds(name, file) {
			c.add(file, nil)
		}
		return nil
	})
}

// Holds reports whether a file lies in the live part of a site, and that part lies below a folder.
func Holds(folder, file string) bool {
	folder = absolute(folder)
	for dir := filepath.Dir(absolute(file)); len(dir) > len(folder); dir = filepath.Dir(dir) {
		if Is(dir) {
			return true
		}
	}
	return false
}

// Files lists all that is published, notebooks included.
func (c *Contents) Files() []string { return slices.Sorted(maps.Keys(c.notebooks)) }

// name is the path of a file from the deepest folder that holds them all.
func (c *Contents) name(file string) string {
	file = absolute(file)
	top := filepath.Dir(file)
	for other := range c.notebooks {
		for top != "/" && !strings.HasPrefix(other, top+"/") {
			top = filepath.Dir(top)
		}
	}
	return strings.TrimPrefix(strings.TrimPrefix(file, top), "/")
}

var (
	answerMark     = regexp.MustCompile(`BEGIN (SOLUTION|HIDDEN TESTS)`) // as nbgrader has them
	changeOfFolder = regexp.MustCompile(`(?m)^%cd\s+"?([^"\n]*[^"\s])`)
	image          = regexp.MustCompile(`!\[[^\]]*\]\(\s*(?:<([^>]+)>|([^)\s]+))|<img\s[^>]*?src=["']([^"']+)`)
)

func images(markdown string) []string {
	var names []string
	for _, match := range image.FindAllStringSubmatch(markdown, -1) {
		if name, err := url.PathUnescape(match[1] + match[2] + match[3]); err == nil {
			names = append(names, name)
		}
	}
	return names
}

// writingCalls are those whose first argument names a file that need not be there.
var writingCalls = []string{"Save", "WriteFile", "Create"}

// stringsOf returns the strings in some code, less those that name a file which has been saved. It adds to those.
func stringsOf(code string, saved *[]string) []string {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0) // It passes over ⊕ and the like.
	var found []string
	var call, last string // the two tokens before this one
	for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
		if value, err := strconv.Unquote(text); kind == token.STRING && err == nil {
			if slices.Contains(writingCalls, call) {
				*saved = append(*saved, value)
			} else if !slices.Contains(*saved, value) {
				found = append(found, value)
			}
		}
		call, last = last, text
	}
	return found
}
