"""Times SciPy's linear_sum_assignment on a square matrix of float64s in the file that the argument names."""

import math
import sys
import time

import numpy
from scipy.optimize import linear_sum_assignment


def main(path: str) -> None:
    entries = numpy.fromfile(path, dtype="<f8")
    matrix = entries.reshape(math.isqrt(entries.size), -1)
    best = math.inf
    for _ in range(3):
        start = time.process_time()
        rows, columns = linear_sum_assignment(matrix, maximize=True)
        best = min(best, time.process_time() - start)
    print(f"seconds {best:.6f} value {matrix[rows, columns].sum():.0f}")


if __name__ == "__main__":
    main(sys.argv[1])
