package translate

import "tropicalnb/kernel/internal/library/librarytest"

var lib = librarytest.Open()
