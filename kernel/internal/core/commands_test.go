package core

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestWords(t *testing.T) {
	for text, want := range map[string][]string{
		"": nil, " a  é ": {"a", "é"}, `"two words" ""`: {"two words", ""}, `"a\"b\n" c\d`: {"a\"b\n", `c\d`},
	} {
		if got := Words(text); !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestSettingsReachEveryRunner(t *testing.T) {
	b := newBench(t)
	home, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil || os.Mkdir(home+"/mes données", 0o700) != nil {
		t.Fatal("cannot make a folder", err)
	}
	t.Setenv("HOME", home)
	t.Setenv("TROPICAL_NOTATION", "")
	b.expect("%notation", "The notation is usual.\n")
	b.expect("%env A \"two words\"\n%env B=c=d\n%notation Paper", "Set: A=\"two words\"\nSet: B=\"c=d\"\n")
	b.expect("%cd ~\n%cd \"mes données\"", "…Changed directory to \""+home+"/mes données\"\n")
	b.expect("%cd\n%notation", "Current directory: \""+home+"/mes données\"\nThe notation is paper.\n")
	for code, message := range map[string]string{
		"%env": "Write %env", "%env A b c": "Write %env", "%cd a b": "Write %cd",
		"%cd missing": "The folder cannot be used", "%notation other": "Write %notation",
		"%reset all": "Write %reset", "n = 1\n%%bash": "%%bash must be the first",
	} {
		b.expect(code, "!"+message+"…^")
	}
	if len(b.compiler.commands) > 0 {
		t.Error("the compiler was needed for", b.compiler.commands)
	}
	b.expect("!ls\nn = 1", "")
	want := Settings{Folder: home + "/mes données",
		Variables: map[string]string{"A": "two words", "B": "c=d", "TROPICAL_NOTATION": "paper"}}
	if got := b.interpreter.jobs[0].Settings; !got.Equal(want) || !b.compiler.commands[0].Equal(want) ||
		!slices.Equal(b.Settings().Environ(), []string{"A=two words", "B=c=d", "TROPICAL_NOTATION=paper"}) {
		t.Errorf("the settings are %v", got)
	}
}

func TestWriteFile(t *testing.T) {
	b, folder := newBench(t), t.TempDir()
	b.expect("%cd \""+folder+"\"\n%env NAME data", "…")
	b.expect("%%writefile $NAME.txt\nold", `[note Cell contents written to "data.txt".]`)
	b.expect("%%writefile data.txt\n1 2\n%ls", "…")
	b.expect("%%writefile -a data.txt\n3 4", `[note Cell contents appended to "data.txt".]`)
	if data, err := os.ReadFile(folder + "/data.txt"); string(data) != "1 2\n%ls\n3 4\n" {
		t.Errorf("the file has %q, %v", data, err)
	}
	b.expect("%%writefile\ntext", "!Write %%writefile FILE…")
	b.expect("%%writefile no/such.txt\ntext", "!The file cannot be written…")
}

func TestCommandsOfARunner(t *testing.T) {
	b := newBench(t)
	b.compiler.writes(Stdout, Exit{Code: 3}, "out\n")
	b.expect("!exit 3\nn = 1", "out\n[stderr The command ended with the code 3.\n]")
	b.expect("%with_inputs\n!first", "")
	b.request.Input = true
	b.expect("%with_password\n!second\n!third", "")
	b.expect("%%bash\nfourth", "")
	b.expect("%lss", "[note There is no command %lss, so its line was skipped. Did you mean %ls?]")
	b.expect("%rm n m", "Removed the value n.\n[note There is no m to remove.]")
	b.expect("k = 1", "")
	b.expect("%reset\n%ls", "Removed all declared and kept names.\nNothing has been declared or kept yet.\n")
	var got []string
	for _, command := range b.compiler.commands {
		got = append(got, command.Prompt+command.Text)
	}
	want := []string{"!exit 3", "!first", "%with_password!second", "!third", "%%bash\nfourth", ResetModule}
	if !slices.Equal(got, want) {
		t.Errorf("the compiler got %q", got)
	}
	b.expect("%go\nn = 1", "[display package main…func main() {…]")
}
