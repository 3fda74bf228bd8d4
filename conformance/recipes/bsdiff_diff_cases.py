"""Cases for `diff` to the bsdiff formats. The size bounds only ask that matches be found."""

from typing import Iterator, Optional

from bsdiff_spelling import ENDSLEY
from case import SPELLED, Case, Content, File, Topics, at_most, gives, noise, starts_with, then

OLD = File("bsdiff/old.bin")
EDITED = File("bsdiff/edited.bin")
SHORT = File("bsdiff/short.bin")

# The options of each way to write a patch, and how the result begins.
WAYS = {"bsdiff40": ("--format bsdiff40", b"BSDIFF40"),
        "bsdf2": ("--format bsdf2", b"BSDF2\1\1\1"),
        "bsdf2-brotli": ("--format bsdf2 --codec brotli", b"BSDF2\2\2\2"),
        "bsdf2-best": ("--format bsdf2 --codec best", b"BSDF2"),
        "bsdiff43": ("--format bsdiff43 --codec bzip2", ENDSLEY),
        "bsdiff43-brotli": ("--format bsdiff43 --codec brotli", b""),
        "bsdiff43-best": ("--format bsdiff43 --codec best", b"")}


def diff(name: str, old: Content, new: Content, limit: Optional[int] = None,
         way: str = "bsdiff40") -> Case:
    options, start = WAYS[way]
    checks = [then("patch @old @patch @result", {"result": new})]
    if start:
        checks.append(starts_with("patch", start))
    if limit is not None:
        checks.append(at_most("patch", limit))
    origin = "Synthetic files" if isinstance(old, File) or isinstance(new, File) else SPELLED
    rules = "BSDIFF-DIFF" + ("" if limit is None or new == b"" else " BSDIFF-MATCHES")
    return Case(f"{way}-{name}", rules, f"diff @old @new @patch {options}",
                {"old": old, "new": new}, gives({}, *checks), origin)


def cases() -> Iterator[Case]:
    for way in WAYS:
        yield diff("edited", OLD, EDITED, 2000, way)
    for way in ("bsdiff40", "bsdf2-brotli", "bsdiff43"):
        yield diff("from-empty", b"", SHORT, way=way)
        yield diff("to-empty", SHORT, b"", 100, way)
    yield diff("both-empty", b"", b"", 100)
    yield diff("one-byte", b"a", b"b")
    yield diff("same", OLD, OLD, 250)
    yield diff("halves-swapped", OLD, File("bsdiff/halves-swapped.bin"), 250)

    data = noise("source", 1500)
    yield diff("unrelated", data, noise("target", 500))
    yield diff("start-removed", data, data[700:], 250)
    yield diff("longer-at-both-ends", data, b"before" + data + b"after", 250)
    yield diff("source-three-times", data, data * 3, 250)
    yield diff("every-twentieth-byte-changed", data,
               bytes((byte + (i % 20 == 19)) % 256 for i, byte in enumerate(data)), 300)
    zeros = bytes(100000)
    yield diff("nearly-all-zeros", zeros + b"a" + zeros + b"b", zeros + b"\0b" + zeros + b"a", 400)
    yield diff("periodic", b"abc" * 60000, b"abc" * 30000 + b"ab" + b"abc" * 30000, 400)


def topics() -> Topics:
    return {"diff": list(cases())}
