package tropical

// Must returns v, or panics with err if that is not nil:
//
//	var star = tropical.Must(a.Star())
//
// In a notebook, the panic fails the cell and shows the error with its line.
// A plain cell needs no Must, as it checks errors by itself.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
