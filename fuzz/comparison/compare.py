"""Time to first failure on the fault catalogue: our fuzzer against a plain libFuzzer harness.

Both load the same instrumented faults and start from an empty corpus. Each run is timed twice: the
whole process, and the fuzzing alone, from its first input to the first sign of failure. A run that
finds nothing counts as the whole time limit.
"""
import argparse
import json
import math
import os
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# Neither side can express these: they need gigabytes, a stopwatch, 32-bit symbols or a probe.
LEFT_OUT = {"huge", "quadratic", "parameterized", "claim"}
CONTROLS = {"two_way_none": "memmem", "backward_none": "memrmem", "c_string_none": "strstr",
            "shift_and_none": "count", "chunked_none": "plugin"}
HOOKS = ["switch", *(f"{kind}cmp{size}" for kind in ("", "const_") for size in (1, 2, 4, 8))]
SIDES = ("ours", "plain")
CLOCKS = ("whole process", "fuzzing alone")


def build(build_folder: Path, scratch: Path) -> None:
    clang = ["clang++", "-std=c++20", "-O1", f"-I{build_folder}/include/algos",
             f"-I{build_folder}/include/properties", "-fno-sanitize-recover=all"]
    faults = scratch / "libfaults.so"
    sources = [str(path) for path in sorted(ROOT.glob("properties/faults/*.cpp"))
               if path.name != "catalogue.cpp"]
    covered = [*clang, "-fsanitize=fuzzer-no-link,address,undefined", "-fPIC"]
    subprocess.run([*covered, "-c", *sources], cwd=scratch, check=True)
    objects = [*map(str, scratch.glob("*.o")), "-shared",
               str(build_folder / "properties/libhaycheck_properties.a"),
               str(build_folder / "algos/libhaycheck_algos.a"), "-lfmt", "-lhwy", "-ltbb"]
    subprocess.run([*covered, *objects, "-o", str(faults)], check=True)
    # As `haycheck fuzz` links a subject, so that its comparisons reach our engine.
    wraps = [f"-Wl,--wrap=__sanitizer_cov_trace_{hook}" for hook in HOOKS]
    subprocess.run([*covered, *objects, *wraps, "-o", str(scratch / "libwrapped.so")], check=True)
    link = [*clang, "-fsanitize=fuzzer,address,undefined", "-Wl,--no-as-needed"]
    subprocess.run([*link, str(ROOT / "fuzz/comparison/plain_harness.cpp"), str(faults),
                    "-o", str(scratch / "plain")], check=True)
    subprocess.run([*link, "-Wl,-u,haycheck_counters", f"-Wl,-rpath,{build_folder}",
                    str(build_folder / "libhaycheck_fuzz_counters.a"),
                    str(build_folder / "libhaycheck_fuzz_engine.so"),
                    "-o", str(scratch / "ours")], check=True)


def seconds_to_failure(side: str, fault: dict[str, str], seed: int, limit: int,
                       scratch: Path) -> dict[str, float]:
    """By each clock. Infinity if it finds nothing."""
    environment = {
        **os.environ,
        "ASAN_OPTIONS": "symbolize=0:detect_leaks=0", "UBSAN_OPTIONS": "symbolize=0",
        "PLAIN_SUBJECT": f"{fault['name']} {fault['abi']}",
        "HAYCHECK_FUZZ_SUBJECT": f"{fault['abi']} {fault['name']} {scratch}/libwrapped.so",
    }
    command = [str(scratch / side), f"-seed={seed}", f"-max_total_time={limit}", "-timeout=1",
               "-print_funcs=0", f"-artifact_prefix={scratch}/"]
    command += (["-max_len=2000000", "-entropic_scale_per_exec_time=1"] if side == "ours"
                else ["-max_len=100000"])
    start = began = time.monotonic()
    failed, log = math.inf, b""
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE) as run:
        for line in run.stderr or []:
            log += line
            if b"starting from an empty corpus" in line:
                began = time.monotonic()
            elif any(sign in line for sign in (b"FAIL", b"ERROR", b"runtime error")):
                failed = min(failed, time.monotonic())
    if run.returncode == 0:
        return dict.fromkeys(CLOCKS, math.inf)
    if b"Test unit written" not in log or failed == math.inf:
        raise RuntimeError(log.decode(errors="replace"))
    return {"whole process": time.monotonic() - start, "fuzzing alone": max(failed - began, 1e-3)}


def report(times: dict[tuple[str, str], list[dict[str, float]]], limit: int) -> None:
    names = list(dict.fromkeys(name for name, _ in times))
    hits = {key: sum(run["whole process"] < math.inf for run in runs)
            for key, runs in times.items()}
    ours, plain = ({name for name in names if hits[name, side]} for side in SIDES)

    def mean(name: str, side: str, clock: str) -> float:
        return statistics.geometric_mean(min(run[clock], limit) for run in times[name, side])

    print(f"{'seeds that found it, seconds of fuzzing':40}{'ours':>12}{'plain':>12}")
    for name in names:
        print(f"{name:40}" + "".join(f"{hits[name, side]:4}{mean(name, side, CLOCKS[1]):8.3f}"
                                     for side in SIDES))
    print(f"\nof {len(names)} faults ours finds {len(ours)} and plain {len(plain)}; "
          f"only plain finds: {sorted(plain - ours)}")
    for clock in CLOCKS:
        ratios = {name: mean(name, "plain", clock) / mean(name, "ours", clock) for name in names}
        both = statistics.geometric_mean(ratios[name] for name in ours & plain)
        print(f"{clock}: ours is {statistics.geometric_mean(ratios.values()):.1f} times as fast in "
              f"the geometric mean, and {both:.1f} times on the faults that both find")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="haycheck's build folder")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--limit", type=int, default=5, help="seconds for each run")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(os.cpu_count()) as pool:
        scratch = Path(name)
        build(options.build.resolve(), scratch)
        subprocess.run([options.build / "haycheck", "list", "--faults", "--json", scratch / "list"],
                       check=True, capture_output=True)
        faults = [fault for fault in json.loads((scratch / "list").read_text())["entries"]
                  if fault["shape"] not in LEFT_OUT and fault["search"] == "exact bytes"]
        for control, abi in CONTROLS.items():
            for side in SIDES:
                seconds = seconds_to_failure(side, {"name": control, "abi": abi}, 1, 1, scratch)
                if seconds["whole process"] < math.inf:
                    raise RuntimeError(f"the {side} harness fails on the correct {control}")
        runs = {(fault["name"], side): [pool.submit(seconds_to_failure, side, fault, seed,
                                                    options.limit, scratch)
                                        for seed in range(1, options.seeds + 1)]
                for fault in faults for side in SIDES}
        report({key: [run.result() for run in each] for key, each in runs.items()}, options.limit)


if __name__ == "__main__":
    main()
