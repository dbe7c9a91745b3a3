"""A PGLib-UC file as one tight mixed-integer program in native HiGHS.

Usage: commitment_model.py FILE SECONDS GOAL. Prints a line of JSON for each better schedule, and one at the end.
The model has three binaries a period, minimum times as sums of starts and stops, start costs by matching, start and
stop limits on each cost segment, and the paths up from a start and down to a stop.
"""

import json
import os
import resource
import sys
import threading
import time

import highspy
import numpy as np

INF = highspy.kHighsInf


class Program:
    def __init__(self):
        self.columns, self.limits, self.starts, self.indices, self.values = [], [], [0], [], []

    def variable(self, lower, upper, cost=0.0, integer=False):
        self.columns.append((lower, upper, cost, integer))
        return len(self.columns) - 1

    def row(self, terms, lower=-INF, upper=INF):
        weights = {}
        for variable, weight in terms:
            weights[variable] = weights.get(variable, 0) + weight
        for variable, weight in weights.items():
            if abs(weight) > 1e-9:
                self.indices.append(variable)
                self.values.append(weight)
        self.starts.append(len(self.indices))
        self.limits.append((lower, upper))

    def model(self):
        lp = highspy.HighsLp()
        lp.num_col_, lp.num_row_ = len(self.columns), len(self.limits)
        lp.col_lower_, lp.col_upper_, lp.col_cost_, integers = np.array(self.columns, dtype=float).T
        lp.row_lower_, lp.row_upper_ = np.array(self.limits, dtype=float).T
        kinds = highspy.HighsVarType
        lp.integrality_ = [kinds.kInteger if integer else kinds.kContinuous for integer in integers]
        lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = self.starts, self.indices, self.values
        return lp


def add_states(program, unit, periods):
    was_on, up, down = unit["unit_on_t0"], max(1, unit["time_up_minimum"]), max(1, unit["time_down_minimum"])
    held = up - unit["time_up_t0"] if was_on else down - unit["time_down_t0"]
    if was_on and unit["power_output_t0"] > stop_limit(unit):
        held = max(held, 1)
    idle_cost, coldest = unit["piecewise_production"][0]["cost"], unit["startup"][-1]
    on = [
        program.variable(unit["must_run"] or (was_on and t < held), was_on or t >= held, idle_cost, True)
        for t in periods
    ]
    start = [program.variable(0, 1, coldest["cost"], True) for _ in periods]
    stop = [program.variable(0, 1, 0, True) for _ in periods]
    for t in periods:
        before = was_on if t == 0 else 0
        program.row([(on[t], 1), (start[t], -1), (stop[t], 1)] + ([(on[t - 1], -1)] if t else []), before, before)
        program.row([(start[s], 1) for s in range(max(0, t - up + 1), t + 1)] + [(on[t], -1)], upper=0)
        program.row([(stop[s], 1) for s in range(max(0, t - down + 1), t + 1)] + [(on[t], 1)], upper=1)

    matched = {t: [] for t in periods}
    for since in ([] if was_on else [-unit["time_down_t0"]]) + list(periods):
        used = []
        for t in range(max(0, since + down), min(len(periods), since + coldest["lag"])):
            cost = [entry for entry in unit["startup"] if entry["lag"] <= t - since] or unit["startup"][:1]
            used.append((program.variable(0, 1, cost[-1]["cost"] - coldest["cost"]), 1))
            matched[t].append(used[-1])
        if used:
            program.row(used + ([(stop[since], -1)] if since >= 0 else []), upper=0 if since >= 0 else 1)
    for t, matches in matched.items():
        if matches:
            program.row(matches + [(start[t], -1)], upper=0)
    return on, start, stop


def stop_limit(unit):
    return min(unit["ramp_shutdown_limit"], unit["power_output_minimum"] + unit["ramp_down_limit"])


def add_unit(program, unit, periods):
    """Returns each period's terms of output, and its reserve. Outputs are counted from the minimum."""
    on, start, stop = add_states(program, unit, periods)
    least, rise, fall = unit["power_output_minimum"], unit["ramp_up_limit"], unit["ramp_down_limit"]
    width, up = unit["power_output_maximum"] - least, unit["time_up_minimum"]
    first, last = min(width, rise, unit["ramp_startup_limit"] - least), min(width, stop_limit(unit) - least)
    points = unit["piecewise_production"]
    above = [program.variable(0, width) for _ in periods]
    reserve = [program.variable(0, width) for _ in periods]

    def cap(t, terms, size, starting, stopping):
        stopping = [(stop[t + 1], stopping)] if t + 1 in periods else []
        for cuts in [starting + stopping] if up > 1 else [starting, stopping]:
            program.row(terms + [(on[t], -size)] + cuts, upper=0)

    for t in periods:
        pieces = []
        for low, high in zip(points, points[1:]):
            size, below = high["mw"] - low["mw"], low["mw"] - least
            pieces.append((program.variable(0, size, (high["cost"] - low["cost"]) / size), 1))
            cut = lambda limit: min(size, max(0, below + size - limit))
            cap(t, pieces[-1:], size, [(start[t], cut(first))], cut(last))
        program.row(pieces + [(above[t], -1)], 0, 0)
        climb = [(start[t - i], max(0, width - first - i * rise)) for i in range(min(t, max(0, up - 2)) + 1)]
        cap(t, [(above[t], 1), (reserve[t], 1)], width, climb, max(0, width + least - unit["ramp_shutdown_limit"]))
        if least + last < min(least + width, unit["ramp_shutdown_limit"]):
            cap(t, [(above[t], 1)], width, [], width - last)
        if last + fall < width and up > 1:
            ahead = [i for i in range(up) if t + 1 + i in periods]
            descent = [(stop[t + 1 + i], max(0, width - last - i * fall)) for i in ahead]
            program.row([(above[t], 1), (on[t], -width)] + descent, upper=0)
        past = unit["unit_on_t0"] * (unit["power_output_t0"] - least) if t == 0 else 0
        change = [(above[t], 1)] + ([(above[t - 1], -1)] if t else [])
        if rise < width:
            program.row(change + [(reserve[t], 1), (on[t], -rise), (start[t], rise - first)], upper=past)
        if fall < width:
            program.row(change + [(on[t], fall), (start[t], -fall), (stop[t], last)], lower=past)
    return [[(above[t], 1), (on[t], least)] for t in periods], reserve


def build(day):
    program, periods = Program(), range(day["time_periods"])
    units = [add_unit(program, unit, periods) for unit in day["thermal_generators"].values()]
    for t in periods:
        free = [
            sum(unit[f"power_output_{side}"][t] for unit in day["renewable_generators"].values())
            for side in ("maximum", "minimum")
        ]
        program.row([term for outputs, _ in units for term in outputs[t]], *(day["demand"][t] - mw for mw in free))
        program.row([(reserve[t], 1) for _, reserve in units], lower=day["reserves"][t])
    return program.model()


def main(path, seconds, goal):
    with open(path) as file:
        model = build(json.load(file))
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "mip_rel_gap": 1e-6, "mip_heuristic_effort": 0.3}.items():
        highs.setOptionValue(name, value)
    highs.passModel(model)
    began = time.perf_counter()

    def report(**figures):
        print(json.dumps({"seconds": time.perf_counter() - began, **figures}), flush=True)

    def finish():
        report(peakMB=resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
        os._exit(0)

    def improved(event):
        report(cost=event.data_out.objective_function_value)
        if event.data_out.objective_function_value <= goal:
            finish()

    highs.cbMipImprovingSolution.subscribe(improved)
    # HiGHS can overrun its own time limit by most of a minute.
    threading.Timer(seconds, finish).start()
    highs.run()
    finish()


main(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]))
