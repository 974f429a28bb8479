// Package cellmath holds the Go calls that the notation of a plain cell stands for, where package tropical has
// none. %go shows them, and a classic cell or a program can call them too:
//
//	A(1, 2)       cellmath.Entry(A, 1, 2)
//	A(:, 2)       cellmath.Entries(A, cellmath.All, 2)
//	A(1:2, :)     cellmath.Part(A, cellmath.Range(1, 1, 2), cellmath.All)
//	A(1, 2) = 7   A, err = cellmath.SetMatrix(nil, A, 7, 1, 2)
//	A <= B        cellmath.Holds(A, "<=", B)
//	A - B         cellmath.Difference(A, B)
//
// Here, and nowhere else in our packages, indices count from 1. An index is a whole number, a [Range], [All], or
// a list of whole numbers: a slice, or a matrix of one row or column. An array is a tropical.Matrix,
// a tropical.MinPlus or a tropical.Vector.
package cellmath
