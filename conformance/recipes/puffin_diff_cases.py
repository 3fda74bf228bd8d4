"""Cases for making PUF1 patches, and for the patches that the original Puffin made."""

from typing import Iterator

from case import (PATCH, SPELLED, Case, Content, Digest, File, Json, Topics, at_most, gives, noise,
                  read_index, starts_with, then)
from container_spelling import Entry, gzip_member, zip_file, zlib_stream
from deflate_bits import staircase
from deflate_layout import InGap, Part, lay_out
from deflate_spelling import ABABABA, END, Block, Copy, coded, fixed, stored
from deflate_vectors import MISHANDLED, MISHANDLED_ORIGIN, ORIGINAL

# Room for a seal, a few extents and three short bzip2 streams.
_SMALL_PATCH_BYTES = 500


def _diff(name: str, rules: str, old: Content, new: Content, *checks: Json, options: str = "",
          origin: str = SPELLED) -> Case:
    back = Digest.of(new) if isinstance(new, bytes) else new
    made = then("patch @old @patch @back", {"back": back})
    return Case(name, rules, f"diff @old @new @patch {options}", {"old": old, "new": new},
                gives({}, starts_with("patch", b"PUF1"), made, *checks), origin)


def _file(*parts: Part) -> bytes:
    return lay_out(*parts).file


def _noise(size: int, seed: int = 0) -> bytes:
    return noise(bytes([seed]), size)


def _any_files() -> Iterator[Case]:
    rule = "PUF1-DIFF"
    member = _file(*gzip_member(ABABABA))
    archive = _file(*zip_file(Entry([fixed(b"one")]), Entry([fixed(b"two")], b"b")))
    damaged = _file(*gzip_member(fixed(b"first", final=False), Block(3, [])))
    mixed = _file(*zlib_stream(ABABABA), b"plain", member, archive,
                  *gzip_member(InGap(stored(b"stored", False, 31)), fixed(b"last"), "111"))
    for name, (old, new) in {
            "both-empty": (b"", b""), "from-empty": (b"", member), "to-empty": (member, b""),
            "same-file": (archive, archive), "plain-files": (b"old text", b"new text"),
            "gzip-to-zip": (member, archive), "from-damaged": (damaged, member),
            "to-damaged": (member, damaged), "from-cut": (archive[:34], archive),
            "to-cut": (member, member[:13]), "from-mixed": (mixed, damaged),
            "to-mixed": (damaged, mixed),
            "only-the-last-padding-differs": (member, _file(*gzip_member(ABABABA, "11")))}.items():
        yield _diff(name, rule, old, new)
    yield _diff("format-and-codec-by-option", rule, member, archive,
                options="--format puffin --codec bzip2")
    yield _diff("type-raw", f"{rule} SEARCH-TYPE", member, archive, options="--type raw")


def _sizes() -> Iterator[Case]:
    # A 9-bit literal in front moves every later bit, so only a differ that puffs stays small.
    old, new = fixed(_noise(2000)), fixed(b"\xff" + _noise(2000))
    small = at_most("patch", _SMALL_PATCH_BYTES)
    for name, source, target in [
            ("gzip", gzip_member(old), gzip_member(new)),
            ("zlib", zlib_stream(old), zlib_stream(new)),
            ("zip", zip_file(Entry([old])), zip_file(Entry([new])))]:
        yield _diff(f"shifted-bits-in-{name}", "PUF1-DIFF", _file(*source), _file(*target), small)
    yield _diff("shifted-bits-in-bare-stream", "PUF1-DIFF SEARCH-TYPE", _file(old), _file(new),
                small, options="--type deflate")

    # The distance code is longer than the end code, but no copy is near the end.
    literals = {**dict.fromkeys([*range(256), END, 257], 9), 258: 2}
    before, after = (_file(coded(literals, staircase(range(16)), text, Copy(3, 1), _noise(2000)))
                     for text in (b"a", b"ba"))
    yield _diff("long-distance-code-far-from-the-end", "PUF1-SHORT-END", before, after, small,
                options="--type deflate")

    # An extent for each of the equal entries would take over 2,000 bytes of header.
    equal = [Entry([fixed(_noise(8, seed))], b"%d" % seed).local() for seed in range(80)]
    front, back = (_file(*(part for entry in half for part in entry))
                   for half in (equal[:40], equal[40:]))
    edited = [_file(*Entry([fixed(text)]).local()) for text in (b"old text", b"newer text")]
    yield _diff("one-of-81-entries-edited", "PUF1-EQUAL-EXTENTS",
                front + edited[0] + back, front + edited[1] + back, small)
    yield _diff("equal-entries-moved", "PUF1-EQUAL-EXTENTS", front + back, back + front, small)


def _bare_streams() -> Iterator[Case]:
    options = "--type deflate"
    other = _file(ABABABA)
    letters = b"abcdefghijklmno"
    for name, block in {
            "long-literal-code": coded(staircase([END, *letters]), {}, letters),
            "long-distance-code": coded({END: 1, 97: 2, 257: 2}, staircase(range(16)),
                                        b"aaa", Copy(3, 1)),
            "body-of-one-bit": coded({END: 1}, {})}.items():
        yield _diff(f"from-short-end-with-{name}", "PUF1-SHORT-END", _file(block), other,
                    options=options)
    for name, stream in MISHANDLED.items():
        rule = "PUF1-SHORT-END" if name.startswith("short-end") else "PUF1-DIFF PUFF-LENGTH-258"
        yield _diff(f"from-{name}", rule, stream, other, options=options, origin=MISHANDLED_ORIGIN)
        yield _diff(f"to-{name}", rule, other, stream, options=options, origin=MISHANDLED_ORIGIN)


def _vectors() -> Iterator[Case]:
    for row in read_index("puffin"):
        name, old = row["folder"], File(row["old"])
        patch = File(f"puffin/{name}/puffin.puf1")
        yield Case(f"patch-{name}", "PUF1-BODY PUF1-EXTENTS", PATCH, {"old": old, "patch": patch},
                   gives({"new": Digest(row["new_sha256"], int(row["new_size"]))}),
                   f"Made by {ORIGINAL} from synthetic files")
        if row["new"] != "-":
            yield _diff(f"diff-{name}", "PUF1-DIFF", old, File(row["new"]),
                        at_most("patch", len(patch.read()) * 3 // 2),
                        options="--type deflate" if name.endswith("-deflate") else "",
                        origin=f"Synthetic files; the limit is 1.5 times the patch of {ORIGINAL}")


def topics() -> Topics:
    return {"diff": [*_any_files(), *_sizes(), *_bare_streams()], "vectors": list(_vectors())}
