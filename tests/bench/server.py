#!/usr/bin/env python3
"""Measures examples/file_server.cc beside Go's net/http on one thread, with wrk on the loopback interface."""

import argparse
import os
import re
import resource
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

HERE: Path = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Load:
    file_bytes: int
    clients: int
    stalled: int


LOADS: list[Load] = [Load(1024, 50, 0), Load(1024, 1000, 0), Load(1024, 50, 5000), Load(1024 * 1024, 50, 0)]


def port_in(log: Path) -> int:
    for _ in range(1000):
        if greeting := re.search(r":(\d+)/\n", log.read_text()):
            return int(greeting[1])
        time.sleep(0.01)
    sys.exit("the server did not start")


def measure(program: Path, load: Load, seconds: int) -> str:
    """Requests a second, the server's processor time for each, and its peak memory."""
    site, log = program.parent / "site", program.parent / "log"
    site.mkdir(exist_ok=True)
    (site / "file.txt").write_bytes(b"x" * load.file_bytes)
    with ExitStack() as stack:
        output = stack.enter_context(log.open("w"))
        environment: dict[str, str] = {**os.environ, "GOMAXPROCS": "1"}
        server = subprocess.Popen([program, site, "0"], stdout=output, stderr=subprocess.DEVNULL, env=environment)
        stack.callback(server.wait)
        stack.callback(server.kill)
        port: int = port_in(log)
        for _ in range(load.stalled):
            stack.enter_context(socket.create_connection(("127.0.0.1", port))).sendall(b"GET / HTTP/1.1\r\n")
        url: str = f"http://127.0.0.1:{port}/file.txt"
        report: str = subprocess.check_output(["wrk", "-t1", f"-c{load.clients}", f"-d{seconds}s", url], text=True)
        status: str = Path(f"/proc/{server.pid}/status").read_text()
        ticks: int = sum(map(int, Path(f"/proc/{server.pid}/stat").read_text().split()[13:15]))
    if "Non-2xx" in report or "Socket errors" in report:
        sys.exit(f"requests to {program.name} failed:\n{report}")
    rate, count = figure(r"Requests/sec:\s*(\S+)", report), figure(r"(\d+) requests in", report)
    micros: float = ticks / os.sysconf("SC_CLK_TCK") / count * 1e6
    megabytes: float = figure(r"VmHWM:\s*(\d+)", status) / 1024
    return f"{rate:,.0f} ({micros:.0f} µs, {megabytes:.0f} MB)"


def figure(pattern: str, text: str) -> float:
    return float(re.findall(pattern, text)[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--capc", default=str(HERE.parents[1] / "target/release/capc"))
    parser.add_argument("--seconds", type=int, default=5, help="the length of each run")
    options = parser.parse_args()
    for tool in (options.capc, "go", "wrk"):
        if shutil.which(tool) is None:
            sys.exit(f"{tool} is missing")
    most: int = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    with tempfile.TemporaryDirectory() as scratch:
        ours, theirs = Path(scratch) / "capc", Path(scratch) / "go"
        subprocess.run([options.capc, "build", HERE.parents[1] / "examples/file_server.cc", "-o", ours], check=True)
        subprocess.run(["go", "build", "-o", theirs, HERE / "server/main.go"], check=True)
        print("| File, KB | Clients | Stalled clients | capc, requests/s | Go, requests/s |\n| --- | --- | --- | --- | --- |")
        for load in LOADS:
            cells: list[str] = [f"{number:,}" for number in (load.file_bytes // 1024, load.clients, load.stalled)]
            cells += [measure(program, load, options.seconds) for program in (ours, theirs)]
            print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
