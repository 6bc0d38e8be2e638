#!/usr/bin/env python3
"""What the packaged product does to a simulator's runs under abuse, and what it costs a run.

    benchmarks/simulators.py [kill] [interrupt] [disk] [overhead] [gigabyte] [tolerance]

With no name it runs all. It needs Linux; `disk` mounts a small tmpfs, and so needs root.
The status is 1 if a promise was broken.
"""

import argparse
import collections
import json
import os
import random
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PRODUCT = str(ROOT / "distribution/target/product/bin/quadrille")
STUDY = """seed = 1
[inputs]
a = { dist = "uniform", low = 0, high = 1 }
b = { dist = "uniform", low = 0, high = 1 }
[model]
type = "command"
command = ["sh", "{study_dir}/solver.sh", "{a}", "{b}", "{run}"]
outputs = ["y"]
parallel = 2
"""
ANSWER = """awk "BEGIN { printf \\"y = %.17g\\n\\", exp($1*$2) }"\n"""
AVERAGE = ["--set", "method.surrogate=none", "--set", "method.sensitivity=none"]


def prepare(folder, script):
    (folder / "s.toml").write_text(STUDY)
    (folder / "solver.sh").write_text("here=${0%/*}\n" + script)


def start(folder, *flags):
    return subprocess.Popen(
        [PRODUCT, "run", "s.toml", "--json", *flags], cwd=folder, text=True,
        stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))


def numbers(process):
    """The result, without what a resumed study may not share with an undisturbed one."""
    out, err = process.communicate()
    if process.returncode:
        sys.exit(err)
    result = json.loads(out)
    del result["seconds"], result["runs"]["reused"]
    return result


def lines(file):
    return file.read_text().splitlines() if file.exists() else []


def stored(out):
    """The numbers of the stored runs, from a copy, so that recovery is left to the product."""
    with tempfile.TemporaryDirectory() as copy:
        for file in out.glob("runs.sqlite*"):
            (Path(copy) / file.name).write_bytes(file.read_bytes())
        with closing(sqlite3.connect(Path(copy) / "runs.sqlite")) as store:
            assert store.execute("PRAGMA integrity_check").fetchone() == ("ok",)
            if not store.execute("SELECT 1 FROM sqlite_master WHERE name = 'runs'").fetchone():
                return set()
            return {str(number) for number, in store.execute("SELECT run FROM runs")}


def survivors(folder):
    """The processes whose working directory is in a folder, after a moment's grace."""
    time.sleep(0.5)
    found = []
    for link in Path("/proc").glob("[0-9]*/cwd"):
        try:
            if os.readlink(link).startswith(f"{folder}/s.out"):
                found.append(link.parent.name)
        except OSError:
            pass
    return found


def wait_for(condition, process):
    while not condition() and process.poll() is None:
        time.sleep(0.002)


def measured(process):
    """Wall seconds, CPU seconds with those of all children, and the peak memory in MB."""
    started = time.perf_counter()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(process.stderr.read())
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def kill(folder, _):
    prepare(folder, 'echo $3 >> "$here/started"; sleep 0.3\n' + ANSWER
            + 'echo $3 $(date +%s.%N) >> "$here/ended"\n')
    flags = ["--runs", "160"]
    undisturbed = numbers(start(folder, *flags, "--out", "undisturbed"))
    (folder / "started").unlink()
    (folder / "ended").unlink()
    chance = random.Random(1)
    safe_after, orphans, unsaved = [], [], []
    for moment in range(20):
        before, ended_before = len(lines(folder / "started")), len(lines(folder / "ended"))
        process = start(folder, *flags)
        # Every fifth falls while the product starts or opens its store; the others among the runs.
        if moment % 5:
            wait_for(lambda: len(lines(folder / "started")) > before, process)
        time.sleep(chance.uniform(0, 1.2))
        assert process.poll() is None, process.communicate()
        ended = lines(folder / "ended")[ended_before:]
        process.kill()
        killed = time.time()
        process.communicate()
        orphans += survivors(folder)
        safe = stored(folder / "s.out")
        safe_after.append((len(lines(folder / "started")), safe))
        unsaved += [round(1000 * (killed - float(at))) for run, at in map(str.split, ended) if run not in safe]
    same = numbers(start(folder, *flags)) == undisturbed
    started = lines(folder / "started")
    again = {run for count, safe in safe_after for run in started[count:] if run in safe}
    print(f"kill -9, 20 times in 160 runs: same result {same}; {len(again)} stored runs made again; "
          f"{len(started) - 160} cut off, of which {len(unsaved)} had reached their last line "
          f"({unsaved} ms before); {len(orphans)} orphans")
    return same and not again and not orphans


def interrupt(folder, _):
    prepare(folder, '(sleep 600 &); timeout 600 sleep 600 & trap "" INT TERM\n'
                    'echo >> "$here/started"; sleep 600\n')
    kept = True
    for name, status in (("SIGINT", 130), ("SIGTERM", 130), ("SIGKILL", -9)):
        (folder / "started").unlink(missing_ok=True)
        process = start(folder, "--runs", "32")
        wait_for(lambda: len(lines(folder / "started")) == 2, process)
        time.sleep(0.2)
        sent = time.perf_counter()
        os.killpg(process.pid, getattr(signal, name))
        process.communicate()
        seconds = time.perf_counter() - sent
        left = survivors(folder)
        print(f"{name} to programs that ignore it and have orphans: status {process.returncode} "
              f"after {seconds:.1f} s; {len(left)} processes left")
        kept &= process.returncode == status and not left
    return kept


def disk(folder, _):
    prepare(folder, 'echo $3 >> "$here/started"\n' + ANSWER)
    flags = ["--runs", "200", *AVERAGE]
    undisturbed = numbers(start(folder, *flags, "--out", "undisturbed"))
    small = folder / "small"
    small.mkdir()
    kept = True
    for size in ("8k", "40k", "100k", "400k", "800k"):
        subprocess.run(["mount", "-t", "tmpfs", "-o", f"size={size}", "tmpfs", small], check=True)
        try:
            process = start(folder, *flags, "--out", "small/out")
            _, err = process.communicate()
            safe = stored(small / "out")
            subprocess.run(["mount", "-o", "remount,size=50m", small], check=True)
            (folder / "started").unlink(missing_ok=True)
            same = numbers(start(folder, *flags, "--out", "small/out")) == undisturbed
            again = safe & set(lines(folder / "started"))
        finally:
            subprocess.run(["umount", small], check=True)
        print(f"a disk of {size}: status {process.returncode}, {len(safe)} runs stored; with room, "
              f"same result {same} and {len(again)} made again\n  {err.strip()}")
        kept &= process.returncode == 3 and same and not again
    return kept


def overhead(folder, options):
    prepare(folder, "")
    loop = f"i=0; while [ $i -lt {options.runs} ]; do /bin/echo 0.5 0.5; i=$((i + 1)); done"
    bare = measured(subprocess.Popen(["sh", "-c", loop], stdout=subprocess.DEVNULL))
    flags = ["--set", 'model.command=["echo", "{a}", "{b}"]', "--set", 'model.outputs=["y", "z"]',
             "--set", "model.parallel=1", *AVERAGE]
    own = {runs: measured(start(folder, *flags, "--runs", str(runs), "--out", str(runs)))
           for runs in (options.runs // 2, options.runs, options.runs * 2)}
    wall, cpu = (1000 * (own[options.runs][k] - bare[k]) / options.runs for k in (0, 1))
    print(f"{options.runs} runs of echo, one at a time, less a shell's loop: {wall:.2f} ms a run "
          f"({cpu:.2f} ms of CPU), start-up included; peak memory "
          + ", ".join(f"{cost[2]:.0f} MB at {runs}" for runs, cost in own.items()))
    return wall <= 5


def gigabyte(folder, _):
    floods = {
        "log lines on stdout": "yes 'step 1: residual = 1.2e-3' | head -c 1000000000; echo",
        "one line on stdout": "head -c 1000000000 /dev/zero; echo",
        "lines on stderr": "yes warning | head -c 1000000000 >&2",
    }
    os.environ["QUADRILLE_OPTS"] = "-Xmx64m"
    for name, flood in floods.items():
        prepare(folder, f'if [ $3 = 2 ]; then {flood}; fi\n' + ANSWER)
        wall, cpu, memory = measured(start(folder, "--runs", "16", *AVERAGE))
        runs = json.loads((folder / "s.out/result.json").read_text())["runs"]
        size = sum(file.stat().st_size for file in (folder / "s.out").rglob("*")) / 2**20
        print(f"a gigabyte as {name}, heap of 64 MB: {wall:.1f} s ({cpu:.1f} s of CPU), "
              f"peak memory {memory:.0f} MB, out folder {size:.1f} MB, {runs['failed']} failed")
        if runs["failed"]:
            return False
    del os.environ["QUADRILLE_OPTS"]
    return True


def tolerance(_, options):
    """Asks for the interval of a fixed budget's median seed, where stopping is most a matter of luck."""
    kept = True
    for file in sorted((ROOT / "benchmarks/references").glob("*.json")):
        study = ROOT / "examples" / f"{file.stem}.toml"
        if not study.exists() or (options.study and file.stem not in options.study):
            continue
        truth = json.loads(file.read_text())

        def answers(runs, seeds, *flags):
            out = subprocess.run(
                [PRODUCT, "run", study, "--runs", str(runs), "--seed", "1", "--repeat", str(seeds),
                 "--set", "quantiles=[]", *options.flags.split(), *flags],
                capture_output=True, text=True, check=True).stdout
            results = map(json.loads, out.splitlines())
            return [(each["runs"]["used"], each["outputs"][truth["output"]]) for each in results]

        def judged(output, kind):
            if kind == "absolute":
                return [(output["mean"], truth["mean"], truth.get("mean_standard_error", 0))]
            return [(output[order][name], value, truth.get("index_standard_error", 0))
                    for order in ("first", "total") for name, value in truth[order].items()]

        pilot = answers(options.aim, 5)
        for kind in ("absolute", "indices"):
            width = sorted(max((e["high"] - e["low"]) / 2 for e, _, _ in judged(output, kind))
                           for _, output in pilot)[2]
            stopped = answers(16 * options.aim, options.seeds, "--set", f"tolerance.{kind}={width!r}")
            covered = [e["low"] - 2 * error <= value <= e["high"] + 2 * error
                       for _, output in stopped for e, value, error in judged(output, kind)]
            share = sum(covered) / len(covered)
            stops = dict(sorted(collections.Counter(runs for runs, _ in stopped).items()))
            print(f"{file.stem:12} {kind:8} {width:8.2g}: covers {share:.3f}; stops at {stops}", flush=True)
            kept &= share >= 0.9
    return kept


def main():
    trials = {each.__name__: each for each in (kill, interrupt, disk, overhead, gigabyte, tolerance)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--runs", type=int, default=10_000, help="of overhead")
    parser.add_argument("--seeds", type=int, default=200, help="of tolerance")
    parser.add_argument("--aim", type=int, default=128, help="the runs near which tolerance stops")
    parser.add_argument("--study", action="append", help="of tolerance; by default all")
    parser.add_argument("--flags", default="", help="further flags of tolerance's studies")
    options = parser.parse_args()
    if set(options.names) - set(trials):
        parser.error("the names are " + ", ".join(trials))
    if not os.path.exists(PRODUCT):
        parser.error("build the product first, with ./quadrille --version")
    broken = []
    for name in options.names or trials:
        with tempfile.TemporaryDirectory() as folder:
            if not trials[name](Path(folder).resolve(), options):
                broken.append(name)
    sys.exit("broken: " + ", ".join(broken) if broken else 0)


if __name__ == "__main__":
    main()
