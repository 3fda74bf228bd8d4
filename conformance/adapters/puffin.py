#!/usr/bin/env python3
"""A one-shot adapter for the original puffin command: $PUFFIN, or else puffin on the PATH.

It only translates words and lists of extents. Whatever the command writes, or leaves behind when
it fails, is judged as it is.
"""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

REFUSED, UNSUPPORTED = 65, 69
COLUMNS = ["deflate_bit_offset", "deflate_bit_length", "puff_byte_offset", "puff_byte_length"]

Options = dict[str, str]


def lacks(feature: str) -> NoReturn:
    print(f"puffin has no {feature}", file=sys.stderr)
    sys.exit(UNSUPPORTED)


def puffin(options: Options, **flags: str) -> str:
    """Runs the command and returns its log. Ends this process if it fails."""
    if options:
        lacks("option " + " ".join(f"{name} {value}" for name, value in options.items()))
    # A list of extents can be too long for a command line.
    done = subprocess.run([os.environ.get("PUFFIN", "puffin"), "--flagfile=/dev/stdin"],
                          input="".join(f"--{name}={value}\n" for name, value in flags.items()),
                          stderr=subprocess.PIPE, encoding="utf-8", errors="replace")
    if done.returncode != 0:
        sys.stderr.write(done.stderr)
        signal = -done.returncode
        sys.exit(128 + signal if signal > 0 else REFUSED if done.returncode == 1 else -signal)
    return done.stderr


def file_type(path: str, given: str) -> str:
    """The command has to be told a file's type, so `auto` becomes what its first bytes show."""
    if given not in ("", "auto"):
        return given
    if not given and path.endswith(".deflate"):
        return "deflate"
    with open(path, "rb") as file:
        start = file.read(4)
    if len(start) >= 2 and start[0] & 0x8F == 8 and int.from_bytes(start[:2], "big") % 31 == 0:
        return "zlib"
    return "gzip" if start[:2] == b"\x1f\x8b" else "zip" if start == b"PK\3\4" else "raw"


def dotted(path: str) -> str:
    """The same file. The command fails on a path with no dot, even if it is told the type."""
    return "/." + os.path.abspath(path)


def read_extents(path: str, column: int) -> str:
    """Two columns as a flag's value. Reading more forms of the file would only test this script."""
    heading, *rows = Path(path).read_bytes().decode("latin-1").split("\n")
    names = heading.split("\t")
    row_form = "\t".join(["[0-9]{1,18}"] * len(names))
    if (names not in (COLUMNS[:column + 2], COLUMNS) or rows[-1:] != [""]
            or not all(re.fullmatch(row_form, row) for row in rows[:-1])):
        lacks("extent files, and its adapter reads them only as a writer spells them")
    return ",".join(":".join(row.split("\t")[column:column + 2]) for row in rows[:-1])


def logged_extents(log: str, name: str) -> list[str]:
    line = log.split(f"] {name}: ")[1].split("\n")[0]
    return [extent.replace(":", "\t") for extent in line.split(",") if extent]


def puff(options: Options, file: str, puffed: str, extents: str) -> None:
    kind = file_type(file, options.pop("--type", ""))
    given = ""
    if "--use" in options:
        kind, given = "raw", read_extents(options.pop("--use"), 0)
    log = puffin(options, operation="puff", src_file=dotted(file), dst_file=puffed,
                 src_file_type=kind, src_deflates_bit=given, verbose="true")
    rows = zip(logged_extents(log, "src_deflates_bit"), logged_extents(log, "dst_puffs"))
    Path(extents).write_text("\n".join(["\t".join(COLUMNS), *map("\t".join, rows), ""]))


def huff(options: Options, puffed: str, extents: str, file: str) -> None:
    puffin(options, operation="huff", src_file=puffed, dst_file=file,
           src_puffs=read_extents(extents, 2), dst_deflates_bit=read_extents(extents, 0))


def diff(options: Options, old: str, new: str, patch_file: str) -> None:
    kind = options.pop("--type", "")
    if options.get("--format") == "puffin":
        del options["--format"]
    puffin(options, operation="puffdiff", src_file=dotted(old), dst_file=dotted(new),
           src_file_type=file_type(old, kind), dst_file_type=file_type(new, kind),
           patch_file=patch_file)


def patch(options: Options, old: str, patch_file: str, new: str) -> None:
    with open(patch_file, "rb") as file:
        if file.read(4) != b"PUF1":
            lacks("format but PUF1")
    puffin(options, operation="puffpatch", src_file=old, dst_file=new, patch_file=patch_file)


def main(operation: str, *words: str) -> None:
    operations = {"puff": puff, "huff": huff, "diff": diff, "patch": patch}
    if operation not in operations:
        lacks("operation " + operation)
    operations[operation](dict(zip(words[3::2], words[4::2])), *words[:3])


if __name__ == "__main__":
    main(*sys.argv[1:])
