package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
)

// randomParity writes a game with 2 to 5 edges from each vertex. If priorities is n, they all differ.
func randomParity(n, priorities int) []byte {
	r := rand.New(rand.NewPCG(uint64(n), uint64(priorities)))
	text := fmt.Appendf(nil, "parity %d;\n", n)
	for v, priority := range r.Perm(n) {
		text = fmt.Appendf(text, "%d %d %d %d", v, priority%priorities, r.IntN(2), r.IntN(n))
		for range 1 + r.IntN(4) {
			text = fmt.Appendf(text, ",%d", r.IntN(n))
		}
		text = append(text, ";\n"...)
	}
	return text
}

// parityRace holds the paths of the two commands. The one of Oink may be empty.
type parityRace struct{ tropical, oink string }

// parity compares whole processes. Each reads a game, solves it, checks its answer and writes it.
func parity() {
	race := parityRace{os.Getenv("BENCH_TROPICAL"), oink.find()}
	if race.tropical == "" {
		race.tropical = filepath.Join(folder, "tropical")
		mustExecute("env", "CGO_ENABLED=0", // as the installer builds it
			"go", "build", "-o", race.tropical, "tropicalnb/kernel/cmd/tropical")
	}
	race.run("one vertex: the time to start", 30, writeFile("game.pg", []byte("parity 1;\n0 0 0 0;\n")))
	for _, size := range [][2]int{{100_000, 100}, {25_000, 25_000}, {100_000, 100_000}} {
		text := randomParity(size[0], size[1])
		perVertex := allocated(func() { solveParity(text) }) / float64(size[0])
		work := fmt.Sprintf("%d random vertices, %d priorities, %.0f bytes allocated a vertex",
			size[0], size[1], perVertex)
		race.run(work, 7, writeFile("game.pg", text))
	}
	examples := os.Getenv("BENCH_GAMES")
	files, _ := filepath.Glob(filepath.Join(examples, "*.pg"))
	if examples == "" || len(files) == 0 {
		note("Parity games in files", "not measured: set BENCH_GAMES to a folder of .pg files, such as Oink's examples")
		return
	}
	slices.SortFunc(files, func(a, b string) int {
		return cmp.Compare(tropical.Must(os.Stat(b)).Size(), tropical.Must(os.Stat(a)).Size())
	})
	race.run(fmt.Sprintf("all %d files in BENCH_GAMES", len(files)), 3, files...)
	largest := files[:min(len(files), 10)]
	race.run(fmt.Sprintf("the largest %d of them", len(largest)), 5, largest...)
}

func solveParity(text []byte) {
	game := tropical.Must(games.Read(bytes.NewReader(text)))
	tropical.Must(games.SolveParity(background, game.(*games.Parity)))
}

// run prints a line for the total time on some files, each the least of some runs taken in turn.
func (r parityRace) run(work string, runs int, files ...string) {
	var ours, theirs float64
	solution := filepath.Join(folder, "oink.sol")
	for _, file := range files {
		a, b, answer := math.Inf(1), math.Inf(1), ""
		for range runs {
			out, time := mustExecute(r.tropical, "game", "--json", file)
			a, answer = min(a, time), out
			if r.oink != "" {
				_, time = mustExecute(r.oink, "--verify", file, solution)
				b = min(b, time)
			}
		}
		if r.oink != "" && !slices.Equal(ourWinners(answer), oinkWinners(solution)) {
			fail(fmt.Errorf("the winners of %s differ from Oink's", file))
		}
		ours, theirs = ours+a, theirs+b
	}
	work = "`tropical game`, " + work
	if r.oink == "" {
		note(work, duration(ours))
		return
	}
	measured := fmt.Sprintf("%.2f times Oink (%s, %s)", ours/theirs, duration(ours), duration(theirs))
	atMost(work, measured, ours/theirs, 1.5)
}

// ourWinners returns the vertices that Even wins. Notes may come before the JSON.
func ourWinners(out string) []int {
	var answer struct {
		WonByEven []int `json:"won_by_even"`
	}
	if err := json.Unmarshal([]byte(out[max(strings.Index(out, "{"), 0):]), &answer); err != nil {
		fail(err)
	}
	return answer.WonByEven
}

var wonByEven = regexp.MustCompile(`(?m)^(\d+) 0[ ;]`)

func oinkWinners(file string) (vertices []int) {
	for _, line := range wonByEven.FindAllSubmatch(tropical.Must(os.ReadFile(file)), -1) {
		vertices = append(vertices, tropical.Must(strconv.Atoi(string(line[1]))))
	}
	return vertices
}
