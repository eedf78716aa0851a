"""Reads amplitude, decay, frequency and phase, a point a line; prints the squared error."""

import math
import sys
from collections.abc import Sequence


def model(parameters: Sequence[float], time: float) -> float:
    amplitude, decay, frequency, phase = parameters
    return amplitude * math.exp(-decay * time) * math.cos(frequency * time + phase)


# Put your measurements here. These are made from the model, so that the answer is known.
SAMPLES = [(step / 10, model((2.5, 0.3, 7.0, 0.8), step / 10)) for step in range(60)]


def squared_error(parameters: Sequence[float]) -> float:
    return sum((model(parameters, time) - value) ** 2 for time, value in SAMPLES)


if __name__ == "__main__":
    for line in sys.stdin:
        print(squared_error([float(word) for word in line.split()]), flush=True)
