"""Small cases a second in each language, beside libc's memmem, and how soon a cached check ends."""
import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

CALLS = {
    "c": "memmem(text, n, pattern, m)",
    "c++": "std::string_view(text).find(pattern)",
    "python": "text.find(pattern)",
    "javascript": "text.indexOf(pattern)",
    "java": "text.indexOf(pattern)",
    "go": "strings.Index(text, pattern)",
    "rust": "text.find(pattern)",
}
LIBC = ["--lib", "libc.so.6", "--symbol", "memmem"]
SMALL = ["--max-pattern", "16", "--max-text", "64", "--jobs", "1", "--seed", "1"]
ROUNDS = 3


def check(program: Path, *arguments: str) -> tuple[int, float]:
    """The cases judged, and the seconds that the whole command took."""
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder, "results.json")
        start = time.monotonic()
        subprocess.run([program, "check", *arguments, *SMALL, "--json", results,
                        "--findings", folder], check=True, stdout=subprocess.DEVNULL)
        return json.loads(results.read_text())["subjects"][0]["cases"], time.monotonic() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    program = parser.parse_args().program.resolve()
    print(f"{'language':12}{'cases over memmem':>18}{'seconds for one case':>22}")
    for language, call in CALLS.items():
        subject = ["--lang", language, "--call", call]
        check(program, *subject, "--cases", "1")
        _, seconds = check(program, *subject, "--cases", "1")
        ratio = statistics.median(
            check(program, *subject, "--time", "1")[0] / check(program, *LIBC, "--time", "1")[0]
            for _ in range(ROUNDS))
        print(f"{language:12}{ratio:18.2f}{seconds:22.2f}", flush=True)


if __name__ == "__main__":
    main()
