package front

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
)

// A folder holds all the files of one kernel. Only its user can enter it.
//
// A watcher, which is a small shell script, removes the folder and kills GoNB's
// process group when the front ends, however it ends. If the watcher is killed
// too, the next kernel removes the folder.
type folder struct {
	path    string
	lock    *os.File
	watcher *exec.Cmd
	groups  io.WriteCloser // to the watcher, a process group on each line
}

const (
	folderPrefix = "tropical-kernel-"
	lockedFile   = "locked" // It shows that the folder's lock was taken, so a free lock means an ended kernel.
	watcher      = `trap '' INT TERM HUP
while read -r line; do group=$line; done
[ -z "$group" ] || kill -s KILL -- "-$group"
rm -rf -- "$0" || { sleep 1; rm -rf -- "$0"; }`
)

func newFolder() (*folder, error) {
	base, err := filepath.Abs(os.TempDir())
	if err != nil || len(base) > 60 { // The path of a socket can have about 100 bytes.
		base = "/tmp"
	}
	removeAbandoned(base)
	f := &folder{}
	f.path, err = os.MkdirTemp(base, folderPrefix)
	if err != nil {
		return nil, err
	}
	err = f.claim()
	if err == nil {
		err = f.startWatcher()
	}
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(f.path))
	}
	return f, nil
}

// claim locks the folder, and makes sure that it is private.
func (f *folder) claim() error {
	if !isOurs(f.path) {
		return fmt.Errorf("%s belongs to another user", f.path)
	}
	held, err := lock(f.path, 0)
	if err != nil {
		return err
	}
	f.lock = held
	return errors.Join(held.Chmod(0o700), os.WriteFile(filepath.Join(f.path, lockedFile), nil, 0o600))
}

func isOurs(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && int(info.Sys().(*syscall.Stat_t).Uid) == os.Getuid()
}

// restore makes the folder again if something has removed it, as a cleaner of temporary files may.
// The notebook finds out for itself which of its files are lost.
func (f *folder) restore() error {
	if _, err := os.Lstat(filepath.Join(f.path, lockedFile)); err == nil && isOurs(f.path) {
		return nil
	}
	f.lock.Close()
	err := os.MkdirAll(f.path, 0o700)
	if err == nil {
		err = f.claim()
	}
	if err != nil {
		//nolint:staticcheck // It is shown as it is.
		return fmt.Errorf("The kernel's temporary folder was removed, and cannot be made again (%w). "+
			"Restart the kernel.", err)
	}
	return nil
}

func (f *folder) startWatcher() (err error) {
	f.watcher = exec.Command("/bin/sh", "-c", watcher, f.path)
	f.watcher.Dir = "/"
	f.watcher.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // Jupyter kills the front's whole group.
	f.groups, err = f.watcher.StdinPipe()
	if err != nil {
		return err
	}
	return f.watcher.Start()
}

func lock(path string, flags int) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_DIRECTORY|syscall.O_NOFOLLOW, 0)
	if err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|flags); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}

// removeAbandoned removes the folders of this user's kernels that have ended.
func removeAbandoned(base string) {
	paths, _ := filepath.Glob(filepath.Join(base, folderPrefix+"*", lockedFile)) // The pattern is valid.
	for _, path := range paths {
		if !isOurs(filepath.Dir(path)) {
			continue
		}
		if file, err := lock(filepath.Dir(path), syscall.LOCK_NB); err == nil {
			_ = os.RemoveAll(filepath.Dir(path)) // The next kernel tries again.
			file.Close()
		}
	}
}

// watch tells the watcher which process group to kill at the end; 0 is none.
func (f *folder) watch(group int) {
	if group == 0 {
		fmt.Fprintln(f.groups)
		return
	}
	fmt.Fprintln(f.groups, group)
}

func (f *folder) remove() error {
	defer f.lock.Close()
	return errors.Join(f.groups.Close(), os.RemoveAll(f.path), ignoreExit(f.watcher.Wait()))
}

func ignoreExit(err error) error {
	if _, ok := errors.AsType[*exec.ExitError](err); ok {
		return nil
	}
	return err
}
