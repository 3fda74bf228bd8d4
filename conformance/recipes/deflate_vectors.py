"""The files of corpora/files/deflate/ and encoders/, with what the original makes of them."""

from dataclasses import dataclass

from case import Digest, File, read_index

ORIGINAL = "Puffin (commit 56246e6)"
MISHANDLED_ORIGIN = "Written by a script, bit by bit; zlib inflates it (spec/errata.md)"
MISHANDLED = {name: File(f"deflate/{name}.deflate") for name in (
    "short-end-of-block-code", "length-258-as-code-284", "length-258-both-codes")}


@dataclass(frozen=True)
class Vector:
    name: str
    file: File
    extents: File
    puffed: Digest
    origin: str

    def is_archive(self) -> bool:
        return self.file.path.endswith((".zip", ".jar"))


def _vector(folder: str, row: dict[str, str], writer: str) -> Vector:
    path = f"{folder}/{row['file']}"
    return Vector(row["file"].replace(".", "-"), File(path), File(f"{path}.extents.tsv"),
                  Digest(row["puff_sha256"], int(row["puff_size"])),
                  f"Written by {writer}; extents and puff by {ORIGINAL}")


def vectors() -> list[Vector]:
    return [_vector("deflate", row, row["written_by"]) for row in read_index("deflate")]


def encoder_vectors() -> list[Vector]:
    """What make_encoder_files.py has made."""
    return [_vector("encoders", row, "{encoder} {version} ({command})".format(**row))
            for row in read_index("encoders")]
