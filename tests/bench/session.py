"""A long REPL session, in which each entry builds on those before it."""

import os
import subprocess
import time
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path

SMALL_PROGRAM: str = "val list0 = List(1, 2, 3).map(_ + 1)\n"


def entries() -> Iterator[str]:
    """Each is answered with one line. The first of every ten is like `SMALL_PROGRAM`."""
    for n in count():
        earlier: str = f"next{n - 1}(x)" if n else "x"
        yield f"val list{n} = List(1, 2, 3).map(_ + 1)"
        yield f"def step{n}(x: Int): Int = if x > 0 then x else {earlier}"
        yield f"case class Item{n}(id: Int, name: String)"
        yield f"trait Sized{n} {{ def size: Int }}"
        yield f"class Box{n}(items: List[Item{n}]) extends Sized{n} {{ def size = items.length }}"
        yield f"given order{n}: Ordering[Item{n}] = Ordering.by(_.id)"
        yield f"var total{n} = Box{n}(list{n}.map(Item{n}(_, \"a\")).sorted).size"
        yield f"extension (item: Item{n}) def next = item.copy(id = item.id + total{n})"
        yield f"def next{n}(x: Int): Int = step{n}(Item{n}(x, \"b\").next.id)"
        yield f"println(next{n}(1))"


def processor_seconds(process: int) -> float:
    tasks: Iterator[Path] = Path(f"/proc/{process}/task").iterdir()
    return sum(int((task / "schedstat").read_text().split()[0]) for task in tasks) / 1e9


def entry_times(capc: str, length: int, cpu_time: bool) -> list[float]:
    """The time from sending each entry to its answer. The first includes starting the REPL."""
    times: list[float] = []
    before: float = 0.0 if cpu_time else time.perf_counter()
    with subprocess.Popen([capc, "repl"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as repl:
        assert repl.stdin and repl.stdout
        for entry in islice(entries(), length):
            os.write(repl.stdin.fileno(), f"{entry}\n".encode())
            repl.stdout.readline()
            now: float = processor_seconds(repl.pid) if cpu_time else time.perf_counter()
            times.append(now - before)
            before = now
    if repl.returncode != 0:
        raise SystemExit("an entry of the REPL session failed")
    return times
