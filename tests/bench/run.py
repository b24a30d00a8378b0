#!/usr/bin/env python3
"""Measures capc beside gcc, ocamlopt, Java and Go, and prints the tables of docs/performance.md.

A peer that is not installed is left out. The exit status is 1 if a program fails or prints the wrong text.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean, mean, median

sys.dont_write_bytecode = True
import large  # noqa: E402
import session  # noqa: E402

HERE: Path = Path(__file__).resolve().parent
SCALING_SIZES: dict[str, int] = {"live_heap": 4_400_000, "deep_stack": 1_000_000, "old_array": 1_000_000}
VISITS: int = 50_000_000


@dataclass(frozen=True)
class System:
    name: str
    source: str
    build: list[str]
    run: list[str]


@dataclass(frozen=True)
class Sample:
    seconds: float
    megabytes: float
    output: str

    def cell(self) -> str:
        return f"{self.seconds:.2f} ({self.megabytes:.0f})"


@dataclass(frozen=True)
class Result:
    build: float
    run: float
    megabytes: float


@dataclass(frozen=True)
class Settings:
    systems: dict[str, System]
    capc: str
    runs: int
    only: list[str]
    cpu_time: bool
    scratch: Path

    def folder(self, *names: str) -> Path:
        path: Path = self.scratch.joinpath(*names)
        path.mkdir(parents=True, exist_ok=True)
        return path

    def sample(self, command: list[str], folder: Path) -> Sample:
        # A child's peak memory starts at its parent's, so a small parent measures it.
        peak: Path = self.scratch / "peak"
        measured: list[str] = ["time", "--format=%M", f"--output={peak}", *command]
        started: float = time.perf_counter()
        child = subprocess.Popen(measured, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        output: str = child.stdout.read() if child.stdout else ""
        _, status, usage = os.wait4(child.pid, 0)
        elapsed: float = time.perf_counter() - started
        if status != 0:
            sys.exit(f"`{' '.join(command)}` failed in {folder.relative_to(self.scratch)}:\n{output[:2000]}")
        seconds: float = usage.ru_utime + usage.ru_stime if self.cpu_time else elapsed
        return Sample(seconds, int(peak.read_text()) / 1024, output.strip())

    def repeated(self, command: list[str], folder: Path) -> Sample:
        return summary([self.sample(command, folder) for _ in range(self.runs)])


def summary(samples: list[Sample]) -> Sample:
    return Sample(median(it.seconds for it in samples), max(it.megabytes for it in samples), samples[0].output)


def installed_systems(capc: str) -> dict[str, System]:
    known: list[System] = [
        System("capc", "main.cc", [capc, "build", "main.cc", "-o", "main"], ["./main"]),
        System("C", "main.c", ["gcc", "-O2", "main.c", "-o", "main", "-lm"], ["./main"]),
        System("OCaml", "main.ml", ["ocamlopt", "main.ml", "-o", "main"], ["./main"]),
        System("Java", "Main.java", ["javac", "Main.java"], ["java", "Main"]),
        System("Go", "main.go", ["go", "build", "-o", "main", "main.go"], ["env", "GOMAXPROCS=1", "./main"]),
    ]
    return {system.name: system for system in known if shutil.which(system.build[0])}


def print_row(cells: Iterable[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_head(cells: list[str]) -> None:
    print()
    print_row(cells)
    print_row("---" for _ in cells)


def measure_program(settings: Settings, case: Path) -> dict[str, Result]:
    size, expected = (case / "case.txt").read_text().split("\n", 1)
    systems: dict[str, System] = {name: it for name, it in settings.systems.items() if (case / it.source).exists()}
    folders: dict[str, Path] = {name: settings.folder(case.name, name) for name in systems}
    builds: dict[str, float] = {}
    for name, system in systems.items():
        shutil.copy(case / system.source, folders[name])
        builds[name] = settings.repeated(system.build, folders[name]).seconds
    # The systems take turns, so that a change in the machine's load falls on all of them.
    samples: dict[str, list[Sample]] = {name: [] for name in systems}
    for _ in range(settings.runs):
        for name, system in systems.items():
            samples[name].append(settings.sample([*system.run, size], folders[name]))
            if samples[name][-1].output != expected.strip():
                sys.exit(f"{case.name} under {name} printed:\n{samples[name][-1].output}")
    return {name: Result(builds[name], summary(runs).seconds, summary(runs).megabytes) for name, runs in samples.items()}


def programs(settings: Settings, group: str) -> None:
    cases: list[Path] = sorted(path.parent for path in (HERE / group).glob("*/case.txt"))
    names: list[str] = [name for name, it in settings.systems.items() if any((case / it.source).exists() for case in cases)]
    builders: list[str] = [name for name in ("capc", "OCaml") if name in names]
    print_head(["Program", *(f"{name}, s (MB)" for name in names), *(f"{name} build, ms" for name in builders)])
    rows: list[dict[str, Result]] = []
    for case in (case for case in cases if not settings.only or case.name in settings.only):
        row: dict[str, Result] = measure_program(settings, case)
        rows.append(row)
        runs: list[str] = [f"{row[name].run:.2f} ({row[name].megabytes:.0f})" if name in row else "" for name in names]
        print_row([case.name, *runs, *(f"{row[name].build * 1000:.0f}" if name in row else "" for name in builders)])
    print_ratios(rows)


def print_ratios(rows: list[dict[str, Result]]) -> None:
    figures: list[tuple[str, list[str], Callable[[Result], float]]] = [
        ("run time over the faster of OCaml and Java", ["OCaml", "Java"], lambda result: result.run),
        ("run time over C's", ["C"], lambda result: result.run),
        ("peak memory over OCaml's", ["OCaml"], lambda result: result.megabytes),
        ("run time over Go's, on one thread", ["Go"], lambda result: result.run),
        ("peak memory over Go's", ["Go"], lambda result: result.megabytes),
        ("build time over ocamlopt's", ["OCaml"], lambda result: result.build),
    ]
    print_head(["Ratio", "Geometric mean", "Worst"])
    for title, peers, figure in figures:
        ratios: list[float] = []
        for row in rows:
            if theirs := [figure(row[peer]) for peer in peers if peer in row]:
                ratios.append(figure(row["capc"]) / min(theirs))
        if ratios:
            print_row([title, f"{geometric_mean(ratios):.2f}", f"{max(ratios):.2f}"])


def compiler(settings: Settings) -> None:
    small, big = settings.folder("10000"), settings.folder("100000")
    (small / "main.cc").write_text(large.cc_program(10_000))
    (small / "main.ml").write_text(large.ml_program(10_000))
    (big / "main.cc").write_text(large.cc_program(100_000))
    print_head(["Compiling", "s (MB)", "Against, s (MB)", "Ratio of times"])
    if "OCaml" in settings.systems:
        builds: list[Sample] = []
        outputs: set[str] = set()
        for system in (settings.systems["capc"], settings.systems["OCaml"]):
            builds.append(settings.repeated(system.build, small))
            outputs.add(settings.sample(system.run, small).output)
        if len(outputs) > 1:
            sys.exit(f"the large programs disagree: {outputs}")
        ours, theirs = builds
        ratio: str = f"{ours.seconds / theirs.seconds:.2f}"
        print_row(["`build` of 10,000 lines, against ocamlopt", ours.cell(), theirs.cell(), ratio])
    more, fewer = (settings.repeated([settings.capc, "check", "main.cc"], folder) for folder in (big, small))
    ratio = f"{more.seconds / fewer.seconds:.1f}"
    print_row(["`check` of 100,000 lines, against 10,000", more.cell(), fewer.cell(), ratio])


def repl(settings: Settings) -> None:
    folder: Path = settings.folder("repl")
    (folder / "main.cc").write_text(session.SMALL_PROGRAM)
    check: float = settings.repeated([settings.capc, "check", "main.cc"], folder).seconds
    runs: list[list[float]] = [session.entry_times(settings.capc, 1_000, settings.cpu_time) for _ in range(settings.runs)]
    print_head(["Entries", "Mean, ms", "Slowest, ms", "Slowest over a small `check`"])
    for name, first, last in (("1, with the start", 1, 1), ("191 to 200", 191, 200), ("991 to 1,000", 991, 1_000)):
        times: list[float] = [median(run[index] for run in runs) for index in range(first - 1, last)]
        print_row([name, f"{mean(times) * 1000:.1f}", f"{max(times) * 1000:.1f}", f"{max(times) / check:.2f}"])


def scaling(settings: Settings) -> None:
    print_head(["Case", "Size", "s (MB)", "At ten times the size, s (MB)", "Ratio of times"])
    for name, size in SCALING_SIZES.items():
        folder: Path = settings.folder(name)
        shutil.copy(HERE / "scaling" / f"{name}.cc", folder / "main.cc")
        settings.sample(settings.systems["capc"].build, folder)
        once, tenfold = (settings.repeated(["./main", str(size * factor)], folder) for factor in (1, 10))
        print_row([name, f"{size:,}", once.cell(), tenfold.cell(), f"{tenfold.seconds / once.seconds:.1f}"])


def generator(settings: Settings) -> None:
    folder: Path = settings.folder("generator")
    shutil.copy(HERE / "scaling" / "generator.cc", folder / "main.cc")
    settings.sample(settings.systems["capc"].build, folder)
    print_head(["Nodes", "`Iterator.generate`, ns a node", "By hand with a `mutable.Stack`", "By hand with a `List`"])
    for nodes in (1_000, 100_000, 1_000_000):
        commands: list[list[str]] = [["./main", way, str(nodes), str(VISITS // nodes)] for way in ("generator", "stack", "list")]
        samples: list[Sample] = [settings.repeated(command, folder) for command in commands]
        if len({sample.output for sample in samples}) > 1:
            sys.exit(f"the walks of {nodes} nodes disagree")
        print_row([f"{nodes:,}", *(f"{sample.seconds / VISITS * 1e9:.1f}" for sample in samples)])


def main() -> None:
    parts: dict[str, Callable[[Settings], None]] = {
        "apps": partial(programs, group="apps"),
        "kernels": partial(programs, group="kernels"),
        "tasks": partial(programs, group="tasks"),
        "generator": generator,
        "compiler": compiler,
        "repl": repl,
        "scaling": scaling,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--capc", default=str(HERE.parents[1] / "target/release/capc"))
    parser.add_argument("--part", choices=list(parts), action="append", help="default: all")
    parser.add_argument("--program", action="append", default=[], help="a folder's name; default: all")
    parser.add_argument("--without", choices=["C", "OCaml", "Java", "Go"], action="append", default=[])
    parser.add_argument("--runs", type=int, default=3, help="each figure is the median of so many")
    parser.add_argument("--cpu-time", action="store_true", help="count user and system time, for a busy machine")
    options = parser.parse_args()
    capc: str | None = shutil.which(options.capc)
    if capc is None:
        sys.exit(f"{options.capc} is missing: run `cargo build --release`, or pass --capc")
    if shutil.which("time") is None:
        sys.exit("GNU time is missing: install the package `time`")
    capc = os.path.abspath(capc)
    systems: dict[str, System] = {name: it for name, it in installed_systems(capc).items() if name not in options.without}
    with tempfile.TemporaryDirectory() as scratch:
        settings = Settings(systems, capc, options.runs, options.program, options.cpu_time, Path(scratch))
        for part in options.part or parts:
            parts[part](settings)


if __name__ == "__main__":
    main()
