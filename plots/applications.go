package plots

// applicationView knows the values of the applications.
func applicationView(any, Notation) (View, bool, error) { return View{}, false, nil }
