"""Checks the layers, the formatting and clang-tidy on all C++ code. Run it through ./dev lint."""

import graphlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# From the bottom up. A folder includes only its own headers and those of lower rows.
LAYERS = [
    ["geometry", "lp"],
    ["model"],
    ["helper"],
    ["drawing", "solve", "solid", "io"],
    ["workshop"],
    ["interpret", "ranges", "sheet", "scene", "exact"],
    ["natural", "curves"],
    ["construct", "lift"],
    ["actions", "exports", "leeway", "character"],
    ["edit"],
    ["present"],
    ["pointing"],
    ["changes"],
    ["tools"],
    ["commands", "render"],
    ["gui", "cli", "occt", "typeset", "trace"],
]
# Folders that may include only these, whatever else lies below them.
NARROW = {
    "render": {"scene", "geometry"},
    "occt": {"helper", "geometry"},
    "typeset": {"helper", "geometry"},
    "trace": {"helper", "geometry"},
}
MOST_LINES = 5000
# A pattern of library headers, and the only folders that may include them.
LIBRARIES = {
    r"glpk\.h": {"lp"},
    r"CGAL/.*": {"geometry"},
    r"glm/.*": {"render"},
    r"Q[A-Z].*": {"render", "gui"},
    r"(cairo|pango).*": {"typeset"},
    r"allheaders\.h|libexif/.*": {"trace"},
    r".*\.hxx": {"occt"},
}


def llvm_tool(name: str) -> str:
    """The code is kept to version 16, which Debian 13 lacks."""
    if shutil.which(f"{name}-16"):
        return f"{name}-16"
    print(f"There is no {name}-16, so {name}-19 is used. It may object to code that 16 accepts.", flush=True)
    return f"{name}-19"


def sources(*folders: str) -> list[Path]:
    return sorted(path for folder in folders for path in (ROOT / folder).rglob("*.[ch]pp"))


def layer_faults() -> list[str]:
    rows = {folder: row for row, folders in enumerate(LAYERS) for folder in folders}
    faults = []
    for path in sources("app", "src"):
        name = path.relative_to(ROOT)
        own = name.parts[1]
        text = path.read_text()
        for folder in re.findall(r'^#include "(\w+)/', text, re.MULTILINE):
            if folder != own and (rows[folder] >= rows[own] or folder not in NARROW.get(own, rows)):
                faults.append(f"{name}: {own} may not include {folder}")
        for header in re.findall(r"^#include <(.+)>", text, re.MULTILINE):
            if any(re.fullmatch(pattern, header) and own not in users for pattern, users in LIBRARIES.items()):
                faults.append(f"{name}: {own} may not include <{header}>")
    return faults


def folder_faults() -> list[str]:
    """Subfolders have no rows, but their includes must not run in a circle either."""
    includes: dict[str, set[str]] = defaultdict(set)
    lines: Counter[str] = Counter()
    for path in sources("app", "src"):
        own = "/".join(path.relative_to(ROOT).parts[1:-1])
        text = path.read_text()
        includes[own] |= set(re.findall(r'^#include "(.+)/', text, re.MULTILINE)) - {own}
        lines[own] += text.count("\n")
    faults = [f"{folder} has {count} lines: split it by job" for folder, count in lines.items() if count > MOST_LINES]
    try:
        graphlib.TopologicalSorter(includes).prepare()
    except graphlib.CycleError as error:
        faults.append("These folders include each other: " + ", ".join(error.args[1]))
    return faults


def tidy_jobs() -> list[list[str]]:
    """One job for each folder, as most of clang-tidy's time goes into the library headers that its files share."""
    files: dict[Path, list[str]] = defaultdict(list)
    flags: dict[Path, list[str]] = {}
    for entry in json.loads((ROOT / "build/lint/compile_commands.json").read_text()):
        path = Path(entry["file"])
        if path.relative_to(ROOT).parts[0] == "build":
            continue
        folder = ROOT.joinpath(*path.relative_to(ROOT).parts[:2])
        files[folder].append(str(path))
        words = shlex.split(entry["command"])
        own = [word for word in words[1 : words.index("-o")] if word.startswith(("-D", "-I", "-isystem", "-std", "-fPI", "/usr/"))]
        flags[folder] = max(flags.get(folder, []), own, key=len)
    unlisted = {str(path) for path in sources("app", "src", "tests") if path.suffix == ".cpp"}
    unlisted -= {name for names in files.values() for name in names}
    if unlisted:
        sys.exit("Not part of any target: " + ", ".join(sorted(unlisted)))
    jobs = []
    tidy = llvm_tool("clang-tidy")
    wanted = [ROOT / word for word in sys.argv[1:] if not word.startswith("-")]
    for folder in sorted(wanted or files, key=lambda folder: -len(files[folder])):
        unity = ROOT / "build/lint" / ("-".join(folder.relative_to(ROOT).parts) + ".cpp")
        unity.parent.mkdir(exist_ok=True)
        unity.write_text("".join(f'#include "{name}" // NOLINT(bugprone-suspicious-include)\n' for name in files[folder]))
        jobs.append([tidy, "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unity), "--", *flags[folder]])
    return jobs


def passes(command: list[str]) -> bool:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main() -> int:
    faults = layer_faults() + folder_faults()
    print(*faults, sep="\n", end="\n" if faults else "")
    mode = ["-i"] if "--fix" in sys.argv else ["--dry-run", "--Werror"]
    results = [not faults, passes([llvm_tool("clang-format"), *mode, *map(str, sources("app", "src", "tests"))])]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results += pool.map(passes, tidy_jobs())
    print(f"lint: {results.count(True)} passed, {results.count(False)} failed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
