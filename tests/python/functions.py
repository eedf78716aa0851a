"""Objectives that a worker process can import."""

import os
import time

import numpy

BOX = [(-5, 5)] * 3


def sphere(x):
    return x @ x


def shifted(x, centre):
    return sphere(x - centre)


def columns(x):
    return (x * x).sum(axis=0)


def broken(x):
    raise LookupError("no such alloy")


def dies(x):
    os._exit(3)


class Recorded:
    """It keeps the very arrays that it is given."""

    def __init__(self, function=sphere):
        self.function = function
        self.seen = []

    def __call__(self, x):
        self.seen.append(x)
        return self.function(x)

    @property
    def points(self):
        return numpy.array(self.seen)


def slow_noise(x):
    time.sleep(0.02)
    return numpy.random.normal()
