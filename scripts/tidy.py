"""Runs clang-tidy on a build's sources. Usage: tidy.py BUILD_FOLDER [PATH...]

Nearly all of clang-tidy's time goes into the libraries' headers. So files that are compiled alike
are checked together, as one translation unit, unless they define the same name.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# What a namespace declares starts in the first column.
DECLARED = re.compile(
    r"^(?:(?:struct|class|enum class|using) (\w+)\b(?!::)"
    r"|(?!using|namespace)[\w\[][^(={\n]*?[ *&]([a-z][\w:]*) ?[(={;])",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Source:
    path: Path
    flags: list[str]
    directives: set[str]
    """The namespaces that it opens with `using`."""
    own: set[str]
    """The names that it declares, and none of its headers does."""
    seen: set[str]
    """Those, and the names that the project's headers or `using` bring in."""
    alone: bool
    """It defines a macro, and so changes what its headers mean."""

    def goes_with(self, other: "Source") -> bool:
        alike = self.flags == other.flags and self.directives == other.directives
        clash = self.own & other.seen or other.own & self.seen
        return alike and not (clash or self.alone or other.alone)


def flags_of(command: str) -> list[str]:
    """Without the compiler, the files, and GCC's precompiled header, which clang cannot read."""
    flags = []
    words = iter(shlex.split(command)[1:])
    for word in words:
        if word in ("-o", "-c", "-include"):
            next(words)
        elif word not in ("-Winvalid-pch", "-Werror") and not word.startswith(("-O", "-ffp")):
            flags.append(word)
    return flags


def declared_in(text: str) -> set[str]:
    return {kind or other for kind, other in DECLARED.findall(text)} - {"namespace"}


def included_by(text: str) -> set[str]:
    headers = re.findall(r'^#include "(.+\.hpp)"', text, re.MULTILINE)
    return set().union(*(header_names(ROOT / header) for header in headers))


@cache
def header_names(header: Path) -> set[str]:
    text = header.read_text(encoding="utf-8") if header.exists() else ""
    return declared_in(text) | included_by(text)


def read_source(path: Path, command: str) -> Source:
    text = path.read_text(encoding="utf-8")
    declared, included = declared_in(text), included_by(text)
    directives = set(re.findall(r"^using namespace (.+);", text, re.MULTILINE))
    alone = re.search("^#define", text, re.MULTILINE) is not None
    borrowed = set(re.findall(r"^using [\w:]+::(\w+);", text, re.MULTILINE))
    seen = declared | included | borrowed
    return Source(path, flags_of(command), directives, declared - included, seen, alone)


def batches(build: Path, wanted: list[Path]) -> list[list[Source]]:
    found: list[list[Source]] = []
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        path = Path(entry["file"]).resolve()
        if path.is_relative_to(build) or not any(map(path.is_relative_to, wanted)):
            continue
        source = read_source(path, entry["command"])
        fitting = (batch for batch in found if all(map(source.goes_with, batch)))
        if batch := next(fitting, None):
            batch.append(source)
        else:
            found.append([source])
    return sorted(found, key=len, reverse=True)


def findings(batch: list[Source]) -> str:
    """Empty if there are none."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{source.path}" // NOLINT\n' for source in batch)
        unit.flush()
        file = unit.name if len(batch) > 1 else str(batch[0].path)
        tidy = ["clang-tidy-19", "--quiet", f"--config-file={ROOT}/.clang-tidy", file]
        run = subprocess.run(
            [*tidy, "--", *batch[0].flags, "-ferror-limit=0"], capture_output=True, text=True
        )
    errors = [line for line in run.stdout.splitlines() if "[clang-diagnostic-error]" in line]
    if errors and len(batch) > 1:
        print(f"Splitting a batch, which takes longer, because of {errors[0]}", flush=True)
        apart = [s for s in batch if any(line.startswith(f"{s.path}:") for line in errors)]
        if len(apart) in (0, len(batch)):
            apart = batch[len(batch) // 2 :]
        return findings([s for s in batch if s not in apart]) + findings(apart)
    return "" if run.returncode == 0 else run.stdout or f"{batch[0].path}: {run.stderr}\n"


def main() -> int:
    build, *wanted = (Path(argument).resolve() for argument in sys.argv[1:])
    work = batches(build, wanted or [ROOT])
    print(f"clang-tidy: {sum(map(len, work))} files in {len(work)} batches", flush=True)
    failed = not work
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for text in pool.map(findings, work):
            print(text, end="", flush=True)
            failed = failed or bool(text)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
