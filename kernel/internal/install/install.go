package install

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"tropicalnb/kernel/internal/jupyter"
	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/kernel/internal/status"
)

// Options say what to install, and where.
type Options struct {
	Source  string // the module's folder
	Program string // the tropical command, built from Source
	Prefix  string // for a shared installation; "" for the user's own
	Out     io.Writer

	PrivateJupyter bool // install Jupyter into the private environment, even if the machine has one
}

type installer struct {
	Options
	release *Release
	jupyter *jupyter.Jupyter
	results []string // of the paper's notebooks
	notes   []string // for the closing message
}

type step struct {
	title string
	do    func(context.Context) error
}

// Install builds a new release, tries it on the paper's notebooks, and only
// then puts it in use. After an error, an earlier installation is as it was.
func Install(ctx context.Context, opts Options) error {
	in := &installer{Options: opts}
	if err := in.plan(ctx); err != nil {
		return err
	}
	h := in.release.Home
	lock, err := h.lock()
	if err != nil {
		return err
	}
	defer lock.Close()
	fmt.Fprintf(in.Out, "Installing into %s\n", h)
	earlier, _ := os.Readlink(h.current()) // There may be none.
	if err := in.runSteps(ctx); err != nil {
		if earlier != "" {
			fmt.Fprintln(in.Out, "Stopped. The earlier installation is still in use.")
		}
		return errors.Join(err, os.RemoveAll(in.release.dir))
	}
	// Kernels that are running still need the earlier release.
	if err := h.prune(in.release.dir, earlier); err != nil {
		in.notes = append(in.notes, fmt.Sprintf("An old release could not be removed: %v", err))
	}
	in.report()
	return nil
}

// plan chooses the places, and refuses early what cannot work.
func (in *installer) plan(ctx context.Context) (err error) {
	in.Source, err = filepath.Abs(in.Source)
	if err != nil {
		return err
	}
	if in.Prefix != "" {
		in.Prefix, err = filepath.Abs(in.Prefix)
		if err != nil {
			return err
		}
		syscall.Umask(0o022) // All may read it, and only its owner may write.
	}
	h, err := homeFor(in.Prefix)
	if err != nil {
		return err
	}
	if strings.ContainsAny(string(h), ",:|") {
		return fmt.Errorf("cannot install into %s, because Go's tools split a path at any of , : |\nChoose another "+
			"folder with --prefix", h)
	}
	goRoot, err := goSetting(ctx, in.Source, "GOROOT")
	if err != nil {
		return err
	}
	in.release = &Release{
		Home: h, Prefix: in.Prefix, GoBin: filepath.Join(goRoot, "bin"),
		dir: filepath.Join(h.releases(), time.Now().UTC().Format("20060102-150405.000")),
	}
	in.release.CommandLink, err = chooseCommandLink(h, in.Prefix)
	return err
}

func (in *installer) runSteps(ctx context.Context) error {
	steps := []step{{"Finding Jupyter", in.findJupyter}, {"Copying the module and its dependencies", in.copyModule}}
	for _, t := range tools {
		steps = append(steps, step{"Building " + t.name, func(ctx context.Context) error { return in.build(ctx, t) }})
	}
	steps = append(steps,
		step{"Fetching ECharts and MathJax", in.fetchScripts},
		step{"Compiling the packages for cells", in.prepareCells},
		step{"Running the paper's notebooks", in.runPaper},
		step{fmt.Sprintf("Registering the kernel %q", displayName), in.activate})
	for i, s := range steps {
		fmt.Fprintf(in.Out, "[%d/%d] %s\n", i+1, len(steps), s.title)
		if err := s.do(ctx); err != nil {
			return errors.Join(ctx.Err(), err)
		}
	}
	return nil
}

func (in *installer) findJupyter(ctx context.Context) (err error) {
	r := in.release
	ji := jupyterInstaller{venv: r.Home.venv(), private: in.PrivateJupyter, root: os.Geteuid() == 0, out: in.Out}
	earlier, err := openRelease(r.Home.current())
	if err == nil {
		ji.earlier = earlier.Python
	}
	in.jupyter, err = ji.ensure(ctx)
	if err != nil {
		return err
	}
	ji.say("Using %v", in.jupyter)
	if in.jupyter.FrontEnds[0].Classic() {
		in.notes = append(in.notes, fmt.Sprintf("%v works, but it is old. To get JupyterLab 4 and Notebook 7 too, run:"+
			"\n    ./install.sh --private-jupyter", in.jupyter.FrontEnds[0]))
	}
	r.Python, r.KernelDir = in.jupyter.Python, kernelDirIn(in.jupyter.DataDir)
	if r.shared() {
		r.KernelDir = kernelDirIn(r.sharedDataDir())
	}
	if err := writeJSON(r.path(manifestName), r); err != nil {
		return err
	}
	return writeKernelSpec(kernelDirIn(r.path("jupyter")), r.command())
}

func (in *installer) fetchScripts(ctx context.Context) error {
	for _, s := range scripts {
		if err := s.install(ctx, in.release); err != nil {
			in.notes = append(in.notes,
				fmt.Sprintf("%s Installing again adds it, once npm can fetch it.\nThe cause: %v", s.absence(), err))
		}
	}
	return ctx.Err()
}

// runPaper runs the paper's notebooks on the new release's kernel, and keeps their results.
func (in *installer) runPaper(ctx context.Context) error {
	files, err := notebook.OpenAll(filepath.Join(in.release.Notebooks(), "paper"))
	if err != nil {
		return err
	}
	j := *in.jupyter
	j.Env = in.release.jupyterEnv()
	if in.release.shared() {
		j.Env = append(j.Env, "GOCACHE="+in.release.Home.buildCache())
	}
	for _, file := range files {
		name := filepath.Base(file.Path)
		fmt.Fprintf(in.Out, "      %s\n", name)
		result, err := resultOf(ctx, notebook.Runner{Jupyter: &j, Progress: status.Cells(in.Out, "      "+name)}, file)
		status.Clear(in.Out)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		in.results = append(in.results, fmt.Sprintf("%s\n      %s", file.Title(), result))
	}
	return nil
}

// resultOf runs a notebook in a copy of its folder, which holds its data files, and returns its result.
func resultOf(ctx context.Context, runner notebook.Runner, file *notebook.File) (string, error) {
	folder, err := os.MkdirTemp("", "tropical-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(folder)
	err = os.CopyFS(folder, os.DirFS(filepath.Dir(file.Path)))
	if err != nil {
		return "", err
	}
	fresh, err := runner.Run(ctx, file.Notebook, folder)
	if err != nil {
		return "", err
	}
	return fresh.Result()
}

// activate puts the release in use. Only its last step matters to an earlier release.
func (in *installer) activate(context.Context) error {
	r := in.release
	if err := link(r.Home.command(), r.CommandLink); err != nil {
		return err
	}
	if err := writeKernelSpec(r.KernelDir, r.Home.command()); err != nil {
		return err
	}
	return link(r.dir, r.Home.current())
}

func (in *installer) report() {
	fmt.Fprintln(in.Out, "\nThe paper's examples, as the kernel has just computed them:")
	for _, result := range in.results {
		fmt.Fprintln(in.Out, " ", result)
	}
	r := in.release
	if r.shared() {
		in.notes = append(in.notes, r.sharingNotes()...)
	}
	name := "tropical"
	if !r.onPath() {
		name = quote(r.CommandLink)
		in.notes = append(in.notes, "To call the command by its name alone, "+r.pathFix())
	}
	for _, note := range in.notes {
		fmt.Fprintf(in.Out, "\n%s\n", note)
	}
	fmt.Fprintf(in.Out, "\nRun Jupyter's own commands, such as nbconvert, with:\n    %s jupyter nbconvert\n", name)
	fmt.Fprintf(in.Out, "\nOpen the notebooks with:\n    %s notebook\n", name)
}
