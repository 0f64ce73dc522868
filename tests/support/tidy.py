"""tidy.py BUILD FILE…: runs clang-tidy on each C file that BUILD compiles, a file for each processor at once.

The analyser takes seconds a file, so a pass is remembered in the user's cache. It stands only while the linter, its
settings, the compiler's options, the file and every header that it includes are all unchanged.
"""

import functools
import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tallywatt" / "tidy"

# Those for output, and for the precompiled header: a file must include what it uses.
NEEDLESS_OPTIONS = {"ccache", "-c", "-MD", "-fpch-preprocess"}
NEEDLESS_OPTIONS_WITH_VALUES = {"-o", "-MQ", "-MF", "-include"}


@functools.cache
def digest_of(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).digest()


@functools.cache
def linter() -> bytes:
    return subprocess.run(["clang-tidy", "--version"], capture_output=True, check=True).stdout + digest_of(ROOT / ".clang-tidy")


def arguments_of(command: str) -> list[str]:
    words = [word for word in shlex.split(command) if word not in NEEDLESS_OPTIONS]
    return [word for before, word in zip(["", *words], words) if not {before, word} & NEEDLESS_OPTIONS_WITH_VALUES]


def key_of(build: Path, arguments: list[str]) -> str:
    rule = subprocess.run([*arguments, "-M"], cwd=build, capture_output=True, text=True, check=True).stdout
    key = hashlib.sha256(linter() + " ".join(arguments[1:]).replace(str(ROOT), "").encode())
    for name in shlex.split(rule.replace("\\\n", " "))[1:]:
        key.update(digest_of(build / name))
    return key.hexdigest()


def tidy(build: Path, arguments: list[str]) -> bool:
    _, *options, source = arguments
    passed = CACHE / key_of(build, arguments)
    if not passed.exists():
        done = subprocess.run(["clang-tidy", "--quiet", source, "--", *options], cwd=build, capture_output=True, text=True)
        if done.returncode != 0:
            print(done.stdout, done.stderr, sep="", end="", flush=True)
            return False
        passed.touch()
    return True


def main() -> int:
    build, *sources = (Path(argument).resolve() for argument in sys.argv[1:])
    entries = json.loads((build / "compile_commands.json").read_text(encoding="utf-8"))
    commands = {(build / entry["file"]).resolve(): entry["command"] for entry in entries}
    CACHE.mkdir(parents=True, exist_ok=True)

    # A file for another system, or for the fuzzer, is read with a neighbour's options.
    def check(source: Path) -> bool:
        if source in commands:
            return tidy(build, arguments_of(commands[source]))
        return subprocess.run(["clang-tidy", "-p", build, "--quiet", source]).returncode == 0

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return 0 if all(list(pool.map(check, sources))) else 1


if __name__ == "__main__":
    sys.exit(main())
