"""The benchmarks. Each takes a scratch folder and gives a piece of Markdown."""

import functools
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor

import beyondvoigt as bv
import h5py
import matplotlib.pyplot as plt
import numpy as np
import peers
import workload as generator
from measure import at_least, at_most, call, duration, error, plain_write, process, table, times

H5XS = os.environ["BV_H5XS"]
PLOT = "time-against-lines.png"
LOW, HIGH = generator.RANGE
GRID = bv.Grid(LOW, generator.STEP, round((HIGH - LOW) / generator.STEP) + 1)
HOT = {"low": 2000, "high": 4000, "step": 0.002}


@functools.cache
def kernel_times(isa):
    """Seconds a point and worst error by case, or None if the machine lacks the set."""
    environment = os.environ | {"BEYONDVOIGT_ISA": isa}
    probe = ["profile", "voigt", "--y", "1", "--x", "0:1:2"]
    if subprocess.run([H5XS, *probe], env=environment, capture_output=True).returncode:
        return None
    program = os.path.join(os.environ["BV_BUILD_DIR"], "tests", "bench", "kernels")
    rows = subprocess.check_output([program], env=environment, text=True).splitlines()
    return {name: (float(t) * 1e-9, e) for name, t, e in map(str.split, rows)}


def kernels(_):
    found = kernel_times(bv.instruction_set())

    def row(label, ours, peer, target):
        (t, e), (peer_t, peer_e) = found[ours], found[peer]
        return label, duration(t), e, duration(peer_t), peer_e, at_least(peer_t / t, target)

    sets = {isa: kernel_times(isa) for isa in ("baseline", "avx2", "avx512", "neon")}
    by_set = [
        (isa, *(f"{duration(s[p][0])}, {s[p][1]}" for p in ("voigt", "sdr")))
        for isa, s in sets.items()
        if s
    ]
    widths = "This machine lacks AVX-512, so AVX2 against it is not measured."
    if sets["avx512"]:
        ratio = max(sets["avx2"][p][0] / sets["avx512"][p][0] for p in ("voigt", "sdr"))
        widths = f"AVX2 takes {at_most(ratio, 2)} times as long as AVX-512."
    return "\n\n".join(
        [
            table(
                ("A point of", "Ours", "Error", "libcerf", "Error", "Times faster"),
                row("Voigt", "voigt", "voigt_cerf", 30),
                row("SDR", "sdr", "sdr_cerf", 40),
                row("Voigt, one point a call", "voigt_point", "voigt_cerf", 1),
                row("SDR, one point a call", "sdr_point", "sdr_cerf", 1),
            ),
            f"The limit, one division a point, is {duration(found['division'][0])}. {widths}",
            table(("Instruction set", "Voigt: time, error", "SDR: time, error"), *by_set),
        ]
    )


def gradients(_):
    found = kernel_times(bv.instruction_set())
    rows = [
        ("Profile", "Derivatives", "Alone", "With gradient", "Error", "Ratio", "Ratio in wings")
    ]
    for name in bv.profiles():
        (alone, _), (both, worst) = found[f"{name}_fit"], found[f"{name}_fit_gradient"]
        in_wings = times(found[f"{name}_gradient"][0] / found[name][0])
        count = len(set(bv.profile(name).parameters) - {"alpha"})
        rows += [
            (
                name,
                count,
                duration(alone),
                duration(both),
                worst,
                at_most(both / alone, 3),
                in_wings,
            )
        ]
    return table(*rows)


def compute(output, *arguments, repeats=1):
    command = H5XS, "compute", "-o", output, "--threads", 1, *arguments
    return process(*command, repeats=repeats, before=lambda: output.unlink(missing_ok=True))


def cross_sections(path):
    with h5py.File(path) as file:
        return file["cross_section"][...]


def workload(folder):
    lines, all_sdr, atmosphere, source = generator.standard_files(folder)
    job = "--range", f"{LOW}:{HIGH}", "--step", generator.STEP, "--atmosphere", atmosphere
    cases = {
        "auto": [lines],
        "voigt": [lines, "--profile", "voigt"],
        "sdr": [all_sdr],
        "sdr as voigt": [all_sdr, "--profile", "voigt"],
    }
    output, cost, errors, exact = folder / "out.h5", {}, {}, {}
    for _ in range(15):  # in turns, so that a slow spell is shared
        for name, case in cases.items():
            spent = compute(output, *case, *job)
            cost[name] = min(spent, cost.get(name, spent))
    for name, case in cases.items():
        compute(output, *case, *job, "--accuracy", 1e-10)
        exact[name] = cross_sections(output)
        compute(output, *case, *job)
        errors[name] = error(cross_sections(output), exact[name])
    size = output.stat().st_size
    limit = min(plain_write(folder / "plain", size) for _ in range(9))

    air, columns = bv.read_atmosphere(atmosphere), bv.read_lines(lines)
    states = list(zip(air.pressures_pa / 101325, air.temperatures, strict=True))
    plan = bv.Plan(columns, GRID, "voigt", accuracy=1e-10)
    name, state = peers.hapi_read(lines, folder)[1], states[7]
    peers.hapi_voigt(name, plan.wavenumbers[:9], *state)
    hapi_time, values = call(lambda: peers.hapi_voigt(name, plan.wavenumbers, *state))
    hapi_time *= len(states)
    hapi_error = error(values, sum(plan.cross_sections(*state).values()))

    radis_time, radis_values = 0, []
    for formula in plan.molecules:
        own = columns["molec_id"] == generator.MOLECULES[formula][0]
        chosen = {key: np.asarray(column)[own] for key, column in columns.items()}
        radis = peers.Radis(chosen, formula, LOW, HIGH, generator.STEP, folder)
        radis.tune(states[::9])
        for state, fraction in zip(states, air.mole_fractions[formula], strict=True):
            spent, values = call(functools.partial(radis.cross_section, *state, fraction), 2)
            radis_time += spent
            radis_values.append(values[: GRID.count])

    def ours(label, name, verdict=""):
        return label, duration(cost[name].seconds), errors[name], verdict

    auto, voigt = cost["auto"].seconds, cost["voigt"].seconds
    sdr_ratio = cost["sdr"].seconds / cost["sdr as voigt"].seconds
    radis_error = error(radis_values, exact["voigt"])
    shown = table(
        ("Run", "Time", "Error", "Ratio"),
        ours("Ours, `auto`", "auto", f"to `voigt`: {at_most(auto / voigt, 1.25)}"),
        ours("Ours, `voigt`", "voigt"),
        ours("Ours, SDR on every line", "sdr", f"to `voigt`: {at_most(sdr_ratio, 2)}"),
        (
            "HAPI, Voigt",
            duration(hapi_time),
            hapi_error,
            f"to `auto`: {at_least(hapi_time / auto, 2500)}",
        ),
        (
            "RADIS, Voigt",
            duration(radis_time),
            radis_error,
            f"to `auto`: {at_least(radis_time / auto, 10)}",
        ),
        (f"The limit: writing {size / 1e6:.0f} MB", duration(limit), "", ""),
    )
    return f"{shown}\n\nOn {source}. Peak memory in MB: {at_most(cost['auto'].megabytes, 150)}."


def threads(folder):
    lines, _, atmosphere, _ = generator.standard_files(folder)
    air, columns = bv.read_atmosphere(atmosphere), bv.read_lines(lines)
    states = list(zip(air.pressures_pa / 101325, air.temperatures, strict=True))
    plans = {n: bv.Plan(columns, GRID, threads=n) for n in (1, 2)}

    def run(n, chosen):
        for state in chosen:
            plans[n].cross_sections(*state)

    rows = [("Levels", "Two runs side by side, each", "One run on two threads", "Throughput, %")]
    with ThreadPoolExecutor(2) as pool:
        for chosen, turns in ((states[10:11], 400), (states, 40)):
            # The machine's speed drifts, so each turn is compared with its neighbour in time.
            apart, together = np.transpose(
                [
                    (
                        call(lambda c=chosen: list(pool.map(run, [1, 1], [c, c])))[0],
                        call(functools.partial(run, 2, chosen))[0],
                    )
                    for _ in range(turns)
                ]
            )
            one, two, share = np.median([apart, together, 50 * apart / together], axis=1)
            rows.append((len(chosen), duration(one), duration(two), at_least(share, 90)))
    return table(*rows)


def hot_lines(count):
    return generator.random_lines(count, HOT["low"], HOT["high"], 2, hottest=15000)


def long_lists(folder):
    grid = bv.Grid(HOT["low"], HOT["step"], round((HOT["high"] - HOT["low"]) / HOT["step"]) + 1)
    setting = None  # the longest list takes that of the one before
    counts, state, series = [10**n for n in range(3, 8)], (1, 2000), {}
    rows = [("Lines", "Ours, 1e-6", "Ours, 1e-4", "Error", "RADIS", "Error", "Times faster")]
    for count in counts:
        lines = hot_lines(count)

        def ours(accuracy, lines=lines):
            return bv.Plan(lines, grid, "voigt", accuracy=accuracy).cross_sections(*state)["CO2"]

        exact, (default, _) = ours(1e-10), call(lambda: ours(1e-6), 3)
        quick, values = call(lambda: ours(1e-4), 3)
        radis = peers.Radis(lines, "CO2", **HOT, folder=folder)
        setting = radis.tune([state]) if count <= 10**6 else radis.configure(*setting)
        peer, peer_values = call(functools.partial(radis.cross_section, *state), 2)
        ratio = at_least(peer / quick, 5) if count == counts[-1] else times(peer / quick)
        rows += [
            (f"{count:,}", duration(default), duration(quick), error(values, exact))
            + (duration(peer), error(peer_values[: grid.count], exact), ratio)
        ]
        for name, seconds in (("RADIS", peer), ("ours, 1e-6", default), ("ours, 1e-4", quick)):
            series.setdefault(name, []).append(seconds)

    figure, axes = plt.subplots(figsize=(6.4, 4), layout="constrained")
    for name, seconds in series.items():
        axes.loglog(counts, seconds, "o-", label=name)
    axes.set(xlabel="Lines", ylabel="Time (s)", title="10⁶ points, 2000 K, 1 atm, one thread")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(PLOT, dpi=100)
    return table(*rows)


def settle(output):
    """Start without an old file, and without the disk still busy with it."""
    output.unlink(missing_ok=True)
    os.sync()


def timed_run(output, *arguments, repeats=1):
    command = H5XS, *arguments, "-o", output
    return process(*command, repeats=repeats, before=lambda: settle(output))


def many_cores(jobs):
    """Rank 0 takes in every value, so a run stops scaling when its link or its disk is full."""
    rows = [("Job", "One core makes", "Cores that fill 1 GB/s", "1,000 cores need")]
    for label, size, seconds in jobs:
        rate = size / seconds
        rows += [(label, f"{rate / 1e6:.3g} MB/s", f"{1e9 / rate:.0f}", f"{rate / 1e6:.3g} GB/s")]
    return table(*rows)


def scaling(folder):
    output, one_thread = folder / "out.h5", ("compute", "--threads", 1)
    hot_job = "--range", f"{HOT['low']}:{HOT['high']}", "--step", HOT["step"]
    rows, table_bytes = [("Job", "A tenth", "Whole", "Ratio", "Peak memory, MB")], {}

    def add(label, job, bound):
        # Both sizes get the same share of the clock, in turns, since only a short run can fit into
        # one of the machine's fast spells.
        order = ([1] * 5 + [10] + [1] * 5) * 2
        costs = [(tenths, job(tenths)) for tenths in order]
        part, whole = (np.mean([c.seconds for n, c in costs if n == size]) for size in (1, 10))
        peak = at_most(max(c.megabytes for _, c in costs), bound)
        rows.append((label, duration(part), duration(whole), at_most(whole / part, 12), peak))
        return whole

    @functools.cache
    def text(tenths):
        return generator.write_par(folder / f"{tenths}.par", hot_lines(tenths * 10**6))

    def convert(tenths):
        return timed_run(folder / f"{tenths}.h5", "convert", text(tenths))

    def from_lines(tenths, temperatures="2000"):
        job = folder / f"{tenths}.h5", *hot_job, "--temperature", temperatures
        return timed_run(output, *one_thread, *job)

    def big_table(tenths):
        job = "--range", f"{LOW}:{HIGH}", "--step", generator.STEP, "--table"
        job += "--pressure", f"1e-5atm:1atm:{tenths * 10}:log", "--temperature", "180:320:26"
        cost = timed_run(output, *one_thread, generator.standard_files(folder)[0], *job)
        table_bytes[tenths] = output.stat().st_size
        return cost

    add("`convert`, 10⁷ lines of `.par`", convert, 400)
    one_level = add("`compute`, those lines on 10⁶ points", from_lines, 1000)
    four_more = from_lines(10, "1800:2200:5").seconds - one_level
    rates = [("10⁷ lines on 10⁶ points", 4 * output.stat().st_size / 6, four_more)]
    seconds = add("`compute --table`, 5 GB", big_table, 1000)
    rates += [("The standard workload as a table", table_bytes[10], seconds)]
    return f"{table(*rows)}\n\n{many_cores(rates)}"


def reading(folder):
    text, output = generator.write_par(folder / "read.data", hot_lines(10**6)), folder / "read.h5"
    generator.write_header(text)
    ours = timed_run(output, "convert", text, repeats=3).seconds
    peer, name = peers.hapi_read(text, folder)
    theirs, converted = peers.hapi.LOCAL_TABLE_CACHE[name]["data"], bv.read_lines(output)
    same = all(np.array_equal(np.sort(converted[k]), np.sort(theirs[k])) for k in hot_lines(1))
    return table(
        ("`h5xs convert`, whole process", "HAPI, reading alone", "Numbers", "Times faster"),
        (
            duration(ours),
            duration(peer),
            "the same" if same else "differ",
            at_least(peer / ours, 20),
        ),
    )
