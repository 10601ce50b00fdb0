"""Karp's own integer programme on HiGHS, as the baseline for codebooks."""

from collections import Counter
from math import ceil, log

import highspy
import numpy as np

from prefix_engine.bounds import capacity


def karp_cost(costs, weights):
    """The least cost, with an integer for each distinct weight and depth. Costs are whole."""
    groups = Counter(weights)
    horizon = ceil(log(sum(weights) / min(weights)) / capacity(tuple(sorted(costs)))) + max(costs)
    depths = range(1, horizon + 1)

    # A row for each depth: its words and non-terminals are at most the nodes made. Then the groups.
    made_by_root = [costs.count(depth) for depth in depths]
    low = np.array([-np.inf] * horizon + list(groups.values()))
    high = np.array(made_by_root + list(groups.values()), float)
    columns = []
    for depth in depths:
        children = Counter(depth + cost - 1 for cost in costs if depth + cost <= horizon)
        columns.append((0, {depth - 1: 1} | {row: -times for row, times in children.items()}))
        for row, weight in enumerate(groups, horizon):
            columns.append((weight * depth, {depth - 1: 1, row: 1}))

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.addRows(len(low), low, high, 0, [], [], [])
    size = len(columns)
    starts = np.cumsum([0] + [len(entries) for _, entries in columns[:-1]])
    rows = [row for _, entries in columns for row in entries]
    values = [value for _, entries in columns for value in entries.values()]
    objective, bounds = [cost for cost, _ in columns], ([0] * size, [np.inf] * size)
    highs.addCols(size, objective, *bounds, len(rows), starts, rows, values)
    highs.changeColsIntegrality(size, np.arange(size), np.ones(size, np.uint8))
    highs.run()
    return round(highs.getObjectiveValue())
