package subst

import (
	"context"
	"fmt"
	"runtime"
	"sync"
)

// inParallel calls work for 0, …, count − 1 on every processor, and done after each, one call at a time.
// Whatever the number of processors, it returns the error of the lowest index, or repeats its panic.
func inParallel(ctx context.Context, count int, work func(k int) error, done func()) error {
	var (
		mu     sync.Mutex
		next   int
		failed = count // the lowest index that has
		err    error
	)
	take := func() (k int, ok bool) {
		mu.Lock()
		defer mu.Unlock()
		next++
		return next - 1, next <= failed
	}
	panicked := false
	worker := func() {
		for k, ok := take(); ok; k, ok = take() {
			isPanic, failure := attempt(ctx, k, work)
			mu.Lock()
			if failure != nil && k < failed {
				failed, err, panicked = k, failure, isPanic
			}
			done()
			mu.Unlock()
		}
	}
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) - 1 {
		workers.Go(worker)
	}
	worker()
	workers.Wait()
	if panicked {
		_ = work(failed) // It panics again, now with a stack that leads back to the caller.
	}
	return err
}

func attempt(ctx context.Context, k int, work func(k int) error) (panicked bool, err error) {
	defer func() {
		if failure := recover(); failure != nil {
			panicked, err = true, fmt.Errorf("panic: %v", failure)
		}
	}()
	if ctx.Err() != nil {
		return false, ctx.Err()
	}
	return false, work(k)
}
