"""Prints SciPy's answers for the cases of tests/study/analysis/statistics.cpp.

    /usr/bin/python3 tests/study/analysis/scipy/record.py > tests/study/analysis/scipy/cases.json

A test that SciPy cannot do, or that has too little data, is null.
"""

import json
import math
import warnings
from typing import Any, Optional

import numpy
import scipy
from scipy import stats

Sample = list[float]
Answer = Optional[dict[str, float]]


def answer(result: Any) -> Answer:
    if math.isnan(result.pvalue):
        return None
    return {"statistic": float(result.statistic), "p": float(result.pvalue)}


def signed_rank(a: Sample, b: Sample) -> Answer:
    sizes = [abs(x - y) for x, y in zip(a, b) if x != y]
    if len(sizes) < 2:
        return None
    # Left to itself, SciPy 1.10 uses the table for untied ranks on tied ones too.
    method = "approx" if len(set(sizes)) < len(sizes) else "auto"
    return answer(stats.wilcoxon(a, b, method=method))


def two_samples(name: str, a: Sample, b: Sample) -> dict[str, Any]:
    pairs = min(len(a), len(b))
    return {
        "name": name,
        "a": a,
        "b": b,
        "rank_sum": answer(stats.mannwhitneyu(a, b)) if pairs > 1 else None,
        "signed_rank": signed_rank(a[:pairs], b[:pairs]),
        "effect": float(stats.mannwhitneyu(b, a).statistic) / (len(a) * len(b)),
        "mean": float(numpy.mean(a)),
        "std": float(stats.tstd(a)) if len(a) > 1 else 0,
        "quartiles": [float(q) for q in stats.scoreatpercentile(a, [25, 50, 75])],
    }


def groups(name: str, samples: list[Sample]) -> dict[str, Any]:
    testable = min(map(len, samples)) > 1 and len(set(sum(samples, []))) > 1
    return {
        "name": name,
        "samples": samples,
        "kruskal_wallis": answer(stats.kruskal(*samples)) if testable else None,
    }


def blocks(name: str, rows: list[Sample]) -> dict[str, Any]:
    n, k = len(rows), len(rows[0])
    ranks = stats.rankdata(rows, axis=1).mean(axis=0)
    error = math.sqrt(k * (k + 1) / (6 * n))
    raw = 2 * stats.norm.sf(abs(ranks[1:] - ranks[0]) / error)
    holm = [max(min(1, q * sum(raw >= q)) for q in raw if q <= p) for p in raw]
    reach = stats.studentized_range.ppf(0.95, k, numpy.inf) / math.sqrt(2)
    return {
        "name": name,
        "rows": rows,
        "mean_ranks": ranks.tolist(),
        "friedman": answer(stats.friedmanchisquare(*zip(*rows))) if n > 1 else None,
        "holm": [float(p) for p in holm] if n > 1 else None,
        "critical_difference": float(reach * error),
    }


def main() -> None:
    warnings.simplefilter("ignore")
    random = numpy.random.default_rng(1)

    def untied(count: int, centre: float = 0) -> Sample:
        return [round(float(x), 5) for x in random.lognormal(centre, 1, count)]

    def tied(count: int, most: int = 4) -> Sample:
        return [float(x) for x in random.integers(0, most, count)]

    sizes = [(2, 2), (3, 3), (5, 8), (8, 60), (9, 9), (25, 10), (50, 50), (51, 51)]
    cases = {
        "two_samples": [
            *(two_samples(f"untied {m}, {n}", untied(m), untied(n, 0.7)) for m, n in sizes),
            *(two_samples(f"tied {m}, {n}", tied(m), tied(n, 6)) for m, n in sizes),
            two_samples("far apart", untied(51), untied(51, 9)),
            two_samples("far apart, few", untied(7, 9), untied(7)),
            two_samples("tied differences", [1, 2, 3, 4, 5, 6], [2, 4, 5, 7, 4, 9]),
            two_samples("mostly zero", [0] * 20, [0] * 15 + untied(5)),
            two_samples("each constant", [200] * 10, [300] * 10),
            two_samples("all equal", [200] * 10, [200] * 7),
            two_samples("all zero", [0] * 25, [0] * 25),
            two_samples("a single run", [1.5], untied(5)),
            two_samples("single runs", [1.5], [2.5]),
        ],
        "groups": [
            groups("untied", [untied(9), untied(9, 1), untied(9, 2)]),
            groups("tied, unequal", [tied(5), tied(12), tied(30, 7), tied(2)]),
            groups("two", [untied(6), untied(4)]),
            groups("all zero", [[0] * 5] * 3),
            groups("all equal", [[7] * 5, [7] * 3]),
            groups("a single run", [[1], untied(4), untied(4)]),
        ],
        "blocks": [
            blocks("untied", [[untied(1, j / 3)[0] for j in range(5)] for _ in range(29)]),
            blocks("tied", [[tied(1, 2 + j)[0] for j in range(12)] for _ in range(10)]),
            blocks("some all zero", [[0.0] * 3] * 4 + [untied(3) for _ in range(4)]),
            blocks("all zero", [[0, 0, 0]] * 6),
            blocks("one function", [untied(4)]),
        ],
    }
    print(f'{{"scipy": "{scipy.__version__}"', end="")
    for kind, entries in cases.items():
        print(f',\n"{kind}": [\n' + ",\n".join(map(json.dumps, entries)) + "]", end="")
    print("}")


if __name__ == "__main__":
    main()
