"""Prints COCO's nanoseconds an evaluation of each BBOB function, less what a call costs."""

import sys
import timeit

import cocoex
import numpy

POINTS = 500


def nanoseconds(function: int, dimension: int) -> float:
    problem = cocoex.BareProblem("bbob", function, dimension, 1)
    points = numpy.random.default_rng(1).uniform(-5, 5, (POINTS, dimension))
    return 1e9 * min(timeit.repeat(lambda: problem(points), number=1, repeat=5)) / POINTS


if __name__ == "__main__":
    # The whole time of the cheapest function counts as the call's, which favours COCO.
    overhead = min(nanoseconds(function, 2) for function in (1, 5))
    for number in range(1, 25):
        print(nanoseconds(number, int(sys.argv[1])) - overhead)
