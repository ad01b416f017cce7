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
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# What a namespace declares starts in the first column.
DECLARED = re.compile(
    r"^(?:(?:struct|class|enum class|using) (\w+)\b(?!::)|[\w\[][^(={\n]*?[ *&]([a-z]\w*) ?[(={;])",
    re.MULTILINE,
)


@dataclass
class Batch:
    flags: list[str]
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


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


def names_in(file: Path) -> set[str]:
    text = file.read_text(encoding="utf-8")
    names = {a or b for a, b in DECLARED.findall(text)} - {"reggeon", "namespace", "fs"}
    # Such a file changes what its headers mean, so it takes no company.
    return {"*"} if re.search("^#define", text, re.MULTILINE) else names


def batches(build: Path, wanted: list[Path]) -> list[Batch]:
    found: list[Batch] = []
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        file = Path(entry["file"]).resolve()
        if file.is_relative_to(build) or not any(map(file.is_relative_to, wanted)):
            continue
        flags, names = flags_of(entry["command"]), names_in(file)
        fitting = (
            batch
            for batch in found
            if batch.flags == flags and not batch.names & names and "*" not in batch.names | names
        )
        batch = next(fitting, None)
        if batch is None:
            found.append(batch := Batch(flags))
        batch.files.append(file)
        batch.names |= names
    return sorted(found, key=lambda batch: -len(batch.files))


def findings(files: list[Path], flags: list[str]) -> str:
    """Empty if there are none."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}" // NOLINT\n' for file in files)
        unit.flush()
        source = unit.name if len(files) > 1 else str(files[0])
        run = subprocess.run(
            ["clang-tidy-19", "--quiet", f"--config-file={ROOT}/.clang-tidy", source, "--", *flags],
            capture_output=True,
            text=True,
            check=False,
        )
    if len(files) > 1 and "[clang-diagnostic-error]" in run.stdout:
        clash = next(line for line in run.stdout.splitlines() if "[clang-diagnostic-error]" in line)
        print(f"Splitting a batch, which takes longer, because of {clash}", flush=True)
        middle = len(files) // 2
        return findings(files[:middle], flags) + findings(files[middle:], flags)
    return "" if run.returncode == 0 else run.stdout or f"{files[0]}: {run.stderr}\n"


def main() -> int:
    build, *wanted = (Path(argument).resolve() for argument in sys.argv[1:])
    work = batches(build, wanted or [ROOT])
    print(f"clang-tidy: {sum(len(b.files) for b in work)} files in {len(work)} batches", flush=True)
    failed = not work
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for text in pool.map(lambda batch: findings(batch.files, batch.flags), work):
            print(text, end="", flush=True)
            failed = failed or bool(text)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
