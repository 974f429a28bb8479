"""Runs one peer from PyPI on a file, and prints its answer and its time. Starting Python is not timed."""

import importlib
import json
import math
import sys
import time
from collections.abc import Callable
from typing import Any


def highs(highspy: Any, path: str) -> float:
    """Solves a mixed integer program in the LP format."""
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.readModel(path)
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"HiGHS ended with {solver.getModelStatus()}")
    return float(solver.getObjectiveValue())


def cp_sat(cp_model: Any, path: str) -> float:
    """Solves a dense minimum, with the solver's own constraint for each max."""
    with open(path, encoding="utf-8") as file:
        problem = json.load(file)
    model, box = cp_model.CpModel(), problem["box"]
    w = [model.new_int_var(-box, box, "") for _ in problem["cost"]] + [0]

    def side(row: list[int]) -> Any:
        largest = model.new_int_var(-2 * box, 2 * box, "")
        model.add_max_equality(largest, [a + x for a, x in zip(row, w)])
        return largest

    for left, right in zip(problem["left"], problem["right"]):
        model.add(side(left) >= side(right))
    model.minimize(side(problem["cost"]))
    solver = cp_model.CpSolver()
    if solver.solve(model) != cp_model.OPTIMAL:
        sys.exit("CP-SAT found no optimum")
    return float(solver.objective_value)


def z3_optimize(z3: Any, path: str) -> float:
    """Solves a minimum in SMT-LIB."""
    solver = z3.Optimize()
    solver.from_file(path)
    if solver.check() != z3.sat:
        sys.exit("Z3 found no optimum")
    return float(solver.model()[z3.Real("z")].as_fraction())


def product(gemm: Any, path: str) -> tuple[float, float]:
    """Multiplies two square matrices of int32s. Returns the sum of the result, and the least time of any exact type."""
    numpy = importlib.import_module("numpy")
    entries = numpy.fromfile(path, dtype="<i4")
    n = math.isqrt(entries.size // 2)
    best, total = math.inf, 0.0
    for kind, multiply in [("float32", gemm.maxplus_matmul), ("int32", gemm.maxplus_matmul_i32)]:
        a, b = entries.reshape(2, n, n).astype(kind)
        for _ in range(3):
            start = time.perf_counter()
            c = multiply(a, b)
            best = min(best, time.perf_counter() - start)
            total = float(numpy.sum(c, dtype="float64"))
    return total, best


SOLVERS: dict[str, Callable[[Any, str], float]] = {
    "highspy": highs,
    "ortools.sat.python.cp_model": cp_sat,
    "z3": z3_optimize,
}


def main(name: str, path: str) -> None:
    """Runs the peer whose module has the given name."""
    module = importlib.import_module(name)
    if name == "tropical_gemm":
        value, seconds = product(module, path)
    else:
        start = time.perf_counter()
        value = SOLVERS[name](module, path)
        seconds = time.perf_counter() - start
    print(f"value: {value} seconds: {seconds}")


if __name__ == "__main__":
    main(*sys.argv[1:])
