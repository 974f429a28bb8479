package events_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
	"tropicalnb/tropical/internal/readtest"
)

const sdf3 = `<?xml version="1.0" encoding="UTF-8"?>
<sdf3 type="sdf" version="1.0"><applicationGraph name="g"><sdf name="g" type="G">
<actor name="a" type="A"><port name="p" type="out" rate="1"/><port name="q" type="in" rate="1"/></actor>
<actor name="b" type="B"><port name="p" type="out" rate="1"/><port name="q" type="in" rate="1"/></actor>
<channel srcActor="a" srcPort="p" dstActor="b" dstPort="q"/>
<channel srcActor="b" srcPort="p" dstActor="a" dstPort="q" initialTokens="2"/>
</sdf><sdfProperties>
<actorProperties actor="a"><processor type="p" default="true"><executionTime time="3"/></processor></actorProperties>
<actorProperties actor="b"><processor type="p"><executionTime time="4.5"/></processor></actorProperties>
</sdfProperties></applicationGraph></sdf3>
`

// Each has two events, with the time 3 one way, and 4.5 and 2 tokens back.
var graphFiles = []string{
	"a -> b, 3\nb -> a, 4.5, 2 tokens\n",
	"\n" + `{"arcs": [{"from": "a", "to": "b", "time": 3}, {"from": "b", "to": "a", "time": 4.5, "tokens": 2}]}`,
	"from,to,time,tokens\na,b,3,0\nb,a,4.5,2\n",
	"Tokens;Source;Target;Duration\n;a;b;3\n2;b;a;4,5\n",
	"p two 2 2\na 1 2 3 0\na 2 1 4.5 2\n",
	"TimedEventGraph 2 2\n\n0 1: 3 0\n1 0: 4.5 2\n",
	sdf3,
}

func fileReader(t testing.TB) func(text string) (events.Graph, error) {
	path := filepath.Join(t.TempDir(), "graph")
	return func(text string) (events.Graph, error) {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return events.ReadFile(path)
	}
}

func TestFilesAreRead(t *testing.T) {
	read := fileReader(t)
	for _, text := range graphFiles {
		g, err := read(text)
		if err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		names := g.Events()
		if g.String() != fmt.Sprintf("%s -> %s, 3\n%[2]s -> %[1]s, 4.5, 2 tokens", names[0], names[1]) {
			t.Errorf("%s\nis read as\n%v", text, g)
		}
		head, rest, _ := strings.Cut(text, "\n")
		if text != sdf3 { // A header has free names, and XML has free text between its elements.
			readtest.Changes(t, rest, func(rest string) (any, error) { return read(head + "\n" + rest) })
		}
	}
}

func TestFilesWithNotesAndMistakes(t *testing.T) {
	read, said := fileReader(t), ""
	tropical.OnNote(func(n tropical.Note) { said += n.Message })
	defer tropical.OnNote(nil)
	changed := func(old, replacement string) string { return strings.Replace(sdf3, old, replacement, 1) }
	for text, want := range map[string]string{
		"c old\np g 2 1\nc mid\na 1 2 3":                 "got 1",
		"p g 2 1\nn 1 s\na 1 2 3 1":                      `line "n" was left out`,
		"p g 2 2\na 1 2 3 1":                             "declares 2 arcs, but has 1",
		"p g 2 2\na 1 2 3 1\na 2 1 3":                    "every arc has its tokens",
		"p g 2 1\na 1 2 3 -1":                            "-1 tokens",
		"TimedEventGraph 2 1\n1 2: 3 1":                  "from 0 to 1",
		"from,to,time\na,b,3":                            `name a column "tokens"`,
		"from,to,time,tokens,colour\na,b,3,1,red":        `"colour" was left out`,
		"from,to,time,tokens\nyard,Yard,3,1":             `"Yard"`,
		"yard -> Yard, 3":                                `"Yard"`,
		`{"arcs": [], "edges": []}`:                      `"edges"`,
		"1 2\n3 4":                                       "expected an arrow",
		changed(`rate="1"`, `rate="2"`):                  `port "p" of the actor "a" has the rate "2"`,
		changed(`<channel `, `<channel size="4" `):       `attribute "size" was left out`,
		changed(`</processor>`, `<memory/></processor>`): `element "memory" was left out`,
		changed(`srcActor="b"`, `srcActor="a"`):          `execution time of the actor "b" was left out`,
		changed(`srcActor="b"`, `srcActor="c"`):          "must name an actor",
		changed(`time="3"`, `time="3,4"`):                "the time as a number",
		changed(`</sdf>`, ``):                            "XML cannot be read",
		sdf3 + sdf3:                                      "second document",
	} {
		said = ""
		if _, err := read(text); !strings.Contains(fmt.Sprint(said, err), want) {
			t.Errorf("%s\ngives %q and %v, without %q", text, said, err, want)
		}
	}
}

func FuzzGraphFile(f *testing.F) {
	for _, text := range graphFiles {
		f.Add(text)
	}
	read := fileReader(f)
	f.Fuzz(func(t *testing.T, text string) {
		g, err := read(text)
		if n, m := g.Size(); err != nil || n > 1000 || m == 0 {
			return
		}
		if back, err := events.Parse(g.String()); err != nil || back.String() != g.String() {
			t.Errorf("%v is read back as %v, %v", g, back, err)
		}
	})
}
