"""Runs clang-tidy on a build's sources. Usage: tidy.py BUILD_FOLDER [PATH...]

Nearly all of clang-tidy's time goes into the libraries' headers. So files that are compiled alike
are checked together, as one translation unit, unless they define the same name. Files of different
layers count as alike: which headers a layer may see is for the build to check.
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

# Larger batches would leave a core idle at the end.
BATCH_SIZE = 24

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
    """Those that all files of a batch must share."""
    libraries: list[str]
    """Flags that only make a library's headers usable. A batch gets those of all its files."""
    macros: dict[str, str | None]
    """The definitions of the REGGEON_ macros that it or its headers name; None if there is none."""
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
        agree = all(other.macros.get(name, flag) == flag for name, flag in self.macros.items())
        clash = self.own & other.seen or other.own & self.seen
        return alike and agree and not (clash or self.alone or other.alone)


def flags_of(command: str) -> list[str]:
    """Without the compiler, the files, the layers' folders of links, what only steers the code
    generator, and GCC's precompiled header, which clang cannot read."""
    flags = [f"-I{ROOT}"]
    words = iter(shlex.split(command)[1:])
    for word in words:
        if word in ("-o", "-c", "-include"):
            next(words)
        elif word == "-isystem":
            flags.append(word + next(words))
        elif not re.fullmatch(r"-(Winvalid-pch|Werror|O.*|ffp.*|fPI.|fvisi.*|I.*/layers/\w+)", word):
            flags.append(word)
    return list(dict.fromkeys(flags))


def declared_in(text: str) -> set[str]:
    return {kind or other for kind, other in DECLARED.findall(text)} - {"namespace"}


@cache
def text_of(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def headers_of(path: Path) -> frozenset[Path]:
    """The project's own, however deep."""
    names = re.findall(r'^#include "(.+\.hpp)"', text_of(path), re.MULTILINE)
    found = [base / name for name in names for base in (ROOT, path.parent)]
    direct = [header for header in found if header.exists()]
    return frozenset(direct).union(*map(headers_of, direct))


def read_source(path: Path, command: str) -> Source:
    text, headers = text_of(path), "\n".join(map(text_of, headers_of(path)))
    declared, included = declared_in(text), declared_in(headers)
    borrowed = set(re.findall(r"^using [\w:]+::(\w+);", text, re.MULTILINE))
    flags = flags_of(command)
    ours = {flag[2:].split("=")[0]: flag for flag in flags if flag.startswith("-DREGGEON_")}
    others = [flag for flag in flags if flag not in ours.values()]
    libraries = [flag for flag in others if flag.startswith(("-D", "-isystem", "-pthread"))]
    return Source(
        path=path,
        flags=[flag for flag in others if flag not in libraries],
        libraries=libraries,
        macros={name: ours.get(name) for name in re.findall(r"\bREGGEON_\w+", text + headers)},
        directives=set(re.findall(r"^using namespace (.+);", text, re.MULTILINE)),
        own=declared - included,
        seen=declared | included | borrowed,
        alone=re.search("^#define", text, re.MULTILINE) is not None,
    )


def batch_flags(batch: list[Source]) -> list[str]:
    more = (flag for source in batch for flag in (*source.libraries, *source.macros.values()))
    return [*batch[0].flags, *dict.fromkeys(filter(None, more))]


def batches(build: Path, wanted: list[Path]) -> list[list[Source]]:
    found: list[list[Source]] = []
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        path = Path(entry["file"]).resolve()
        if path.is_relative_to(build) or not any(map(path.is_relative_to, wanted)):
            continue
        # Such a file only compiles a library.
        if all(line.startswith("#") for line in text_of(path).splitlines()):
            continue
        source = read_source(path, entry["command"])
        fitting = (b for b in found if len(b) < BATCH_SIZE and all(map(source.goes_with, b)))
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
            [*tidy, "--", *batch_flags(batch), "-ferror-limit=0"], capture_output=True, text=True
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
