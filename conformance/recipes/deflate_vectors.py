"""The files of corpora/files/deflate/, with what the original Puffin makes of them."""

import csv
from dataclasses import dataclass

from case import Digest, File

ORIGINAL = "Puffin (commit 56246e6)"
MISHANDLED_ORIGIN = "Written by a script, bit by bit; zlib inflates it (spec/errata.md)"
MISHANDLED = {name: File(f"deflate/{name}.deflate") for name in (
    "short-end-of-block-code", "length-258-as-code-284", "length-258-both-codes")}


def read_index(folder: str) -> list[dict[str, str]]:
    """The rows of the index.tsv in a folder of corpora/files/."""
    lines = File(f"{folder}/index.tsv").read().decode().splitlines()
    return list(csv.DictReader(lines, delimiter="\t"))


@dataclass(frozen=True)
class Vector:
    name: str
    file: File
    extents: File
    puffed: Digest
    origin: str


def vectors() -> list[Vector]:
    return [Vector(row["file"].replace(".", "-"), File(f"deflate/{row['file']}"),
                   File(f"deflate/{row['file']}.extents.tsv"),
                   Digest(row["puff_sha256"], int(row["puff_size"])),
                   f"Written by {row['written_by']}; extents and puff by {ORIGINAL}")
            for row in read_index("deflate")]
