"""Cases for `block diff`. A differ has a free hand, so each checks what its package does."""

from typing import Iterator, Mapping, Optional, Sequence

from block_image_spelling import BLOCK, DONT_CARE, RAW, chunk, sparse
from case import (SPELLED, Case, Content, Digest, File, Json, Topics, at_most, gives, noise,
                  starts_with, then)

ZERO = bytes(BLOCK)
VECTORS = "Images from e2fsprogs 1.47.0; the bounds follow from what AOSP's generator makes"


def block(name: str) -> bytes:
    """A block that is short to spell, and shares little with any other."""
    words = noise(name, 32)
    return b"".join(words[start:start + 4] * 128 for start in range(0, 32, 4))


def image(names: str) -> bytes:
    """One block for each letter. A dot is zeros."""
    return b"".join(ZERO if name == "." else block(name) for name in names)


def with_gaps(*parts: bytes | int) -> bytes:
    """A sparse image of raw chunks, and for each number that many don't-care blocks."""
    counts = [part if isinstance(part, int) else len(part) // BLOCK for part in parts]
    return sparse(sum(counts), *(chunk(RAW, count, part) if isinstance(part, bytes)
                                 else chunk(DONT_CARE, count)
                                 for part, count in zip(parts, counts)))


def diff(name: str, rule: str, old: Optional[bytes], new: bytes, *checks: Json, options: str = "",
         device: Optional[bytes] = None, result: Optional[bytes] = None,
         maps: Sequence[str] = ()) -> Case:
    """`device` is what the package is applied to and `result` what comes of it, if not the two."""
    start = device if device is not None else old or b""
    inputs: dict[str, Content] = {"new": new}
    if old is not None:
        inputs["old"] = old
    if start != old:
        inputs["device"] = start
    if maps:
        inputs.update({"old.map": maps[0], "new.map": maps[1]})
        options += " --old-map @old.map --new-map @new.map"
    end = result if result is not None else new + start[len(new):]
    return packaged(name, rule, inputs, options, Digest.of(end), checks)


def packaged(name: str, rule: str, inputs: Mapping[str, Content], options: str, result: Content,
             checks: Sequence[Json], origin: str = SPELLED) -> Case:
    words = options.split()
    cache = words[words.index("--cache-size"):][:2] if "--cache-size" in words else []
    device = "device" if "device" in inputs else "old"
    applies = then(f"block apply @{device} @u {' '.join(cache)}", {device: result})
    command = f"block diff {'@old' if 'old' in inputs else 'none'} @new @u {options}"
    return Case(name, rule, command, inputs, gives({}, *checks, applies), origin)


def new_blocks_at_most(count: int) -> Json:
    return at_most("u.new.dat", count * BLOCK)


def results() -> Iterator[Case]:
    for name, old, new in [
        ("equal-images", "Sabc", "Sabc"), ("one-block", "S", "T"), ("from-nothing", "", "Sa"),
        ("grows", "Sa", "Sabc"), ("grows-by-zeros", "Sa", "Sa.."), ("shrinks", "Sabcd", "Sd"),
        ("becomes-zeros", "Sabc", "...."), ("from-zeros", "....", "Sabc"),
        ("one-source-for-many", "Sa....", "Saaaaa"), ("nothing-in-common", "Sabc", "Txyz"),
    ]:
        yield diff(name, "BLOCK-DIFF-RESULT", image(old), image(new))
    yield diff("undefined-source-is-not-zeros", "BLOCK-DIFF-RESULT", with_gaps(image("S"), 2),
               image("S.a"), device=image("Sxy"))
    for version in (1, 4):
        yield diff(f"full-version-{version}", "BLOCK-DIFF-FULL", None, image("Sa..b"),
                   at_most("u.patch.dat", 0), new_blocks_at_most(3),
                   options=f"--list-version {version}", device=image("vwxyz"))
    yield diff("first-block-is-written", "BLOCK-DIFF-FIRST-BLOCK", image("Sa"), image("Sa"),
               device=image("Ma"))
    yield diff("first-block-of-zeros-is-written", "BLOCK-DIFF-FIRST-BLOCK", image(".a"),
               image(".a"), device=image("Ma"))
    yield diff("first-block-is-not-read", "BLOCK-DIFF-FIRST-BLOCK", image("Sa"), image("TS"),
               device=image("Ma"))
    stale = b"\xEE" * BLOCK
    yield diff("margin-after", "BLOCK-DIFF-MARGIN", None, with_gaps(image("S"), 512),
               device=stale * 513, result=image("S") + ZERO * 512)
    yield diff("margins-meet", "BLOCK-DIFF-MARGIN", None, with_gaps(image("S"), 1024, image("a")),
               device=stale * 1026, result=image("S") + ZERO * 1024 + image("a"))


def orders() -> Iterator[Case]:
    swapped = ("/a 1-4\n/b 5-8\n", "/b 1-4\n/a 5-8\n")
    old, new = image("Sabcdefgh"), image("Sefghabcd")
    for version in range(1, 5):
        yield diff(f"swap-version-{version}", "BLOCK-DIFF-VERSION", old, new,
                   starts_with("u.transfer.list", f"{version}\n"),
                   new_blocks_at_most(5 if version == 1 else 1),
                   options=f"--list-version {version}", maps=swapped)
    for cache in (0, 4095, 4096, 16383, 16384):
        yield diff(f"swap-in-{cache}-bytes", "BLOCK-DIFF-CACHE", old, new,
                   options=f"--cache-size {cache}", maps=swapped)
        yield diff(f"shift-onto-itself-in-{cache}-bytes", "BLOCK-DIFF-CACHE", old,
                   image("Sxabcdefgh"), options=f"--cache-size {cache}",
                   maps=("/a 1-8\n", "/x 1\n/a 2-9\n"))
    no_patch = at_most("u.patch.dat", 0)
    yield diff("renamed-files", "BLOCK-DIFF-REUSE", old, new, new_blocks_at_most(1), no_patch,
               maps=(swapped[0], "/p 1-4\n/q 5-8\n"))
    yield diff("moved-without-maps", "BLOCK-DIFF-REUSE", old, new, new_blocks_at_most(1))
    yield diff("file-in-falling-pieces", "BLOCK-DIFF-REUSE", image("Sabcd"), image("Scdab"),
               new_blocks_at_most(1), maps=("/a 1-4\n", "/a 3-4 1-2\n"))
    for codec, data, magic in (("bzip2", "u.new.dat", "BSDIFF40"),
                               ("brotli", "u.new.dat.br", "BSDF2"),
                               ("best", "u.new.dat.br", "BSDF2")):
        shared = noise("noise", 1000)
        yield diff(f"codec-{codec}", "BLOCK-DIFF-CODEC", image("Sabc") + shared.ljust(BLOCK, b"x"),
                   image("Sabc") + shared.ljust(BLOCK, b"y"), at_most(data, BLOCK),
                   starts_with("u.patch.dat", magic), options=f"--codec {codec}",
                   maps=("/a 1-4\n", "/a 1-4\n"))


def vectors() -> Iterator[Case]:
    """The bound is twice AOSP's patch data and new data, which any sound differ can meet."""
    for pair, patch_bytes, new_blocks in (("mixed1", 23105, 18), ("cycles1", 21329, 1),
                                          ("zips1", 39060, 1), ("patent", 5995, 11)):
        images = {side: File(f"block/images/{pair}.{side}.img.gz", gunzip=True)
                  for side in ("old", "new")}
        maps = {f"{side}.map": File(f"block/images/{pair}.{side}.map") for side in ("old", "new")}
        bounds = [at_most("u.patch.dat", 2 * patch_bytes), new_blocks_at_most(2 * new_blocks)]
        with_maps = "--old-map @old.map --new-map @new.map"
        yield packaged(f"{pair}-with-maps", "BLOCK-DIFF-REUSE", {**images, **maps}, with_maps,
                       images["new"], bounds, VECTORS)
        yield packaged(f"{pair}-without-maps", "BLOCK-DIFF-REUSE", images, "", images["new"],
                       bounds, VECTORS)
        yield packaged(f"{pair}-in-64-kib", "BLOCK-DIFF-CACHE", {**images, **maps},
                       f"{with_maps} --cache-size 65536", images["new"], [], VECTORS)


def topics() -> Topics:
    return {"diff-results": list(results()), "diff-orders": list(orders()),
            "diff-vectors": list(vectors())}
