"""Cases for what a PUF1 patch does: its extents, its body and the reading of its source."""

from dataclasses import replace
from typing import Iterator

from bsdiff_spelling import BROTLI, Triple, bsdf2, bsdiff40, bsdiff43, delta
from case import Case, Topics
from deflate_kinds import altered
from deflate_layout import Extent, Layout, lay_out
from deflate_spelling import ABABABA, LONGEST_RUN, Block, Copy, coded, fixed, stored
from puffin_kinds import NEW, OLD, UNSEALED, applies, refuses
from puffin_spelling import Patch, StreamInfo, framed

_EMPTY = lay_out()


def _between(name: str, rules: str, source: Layout, target: Layout) -> Case:
    return applies(name, rules, Patch.between(source, target), source.file, target.file)


def _faulty_infos(info: StreamInfo) -> Iterator[tuple[str, str, StreamInfo]]:
    """A name, a rule and a fault for each check on a StreamInfo of two extents."""
    deflate, (bit_offset, bit_length) = info.deflates
    puff, (offset, length) = info.puffs
    rule = "PUF1-EXTENTS"
    yield "puff-missing", rule, replace(info, puffs=[puff])
    yield "deflate-missing", rule, replace(info, deflates=[deflate])
    yield "puff-offset-inside-a-byte", rule, replace(info, puffs=[puff, (offset + 1, length)])
    yield "puff-length-inside-a-byte", rule, replace(info, puffs=[puff, (offset, length + 4)])
    yield "puff-offset-too-high", "EXTENT-PUFF-OFFSET", replace(
        info, puffs=[puff, (offset + 8, length)])
    yield "extents-overlap", "EXTENT-ORDER", replace(
        info, deflates=[deflate, (sum(deflate) - 1, bit_length)])
    for name, bits in ("0", 0), ("2-to-the-63", 2 ** 63):
        yield f"deflate-length-{name}", "EXTENT-RANGE", replace(
            info, deflates=[deflate, (bit_offset, bits)])
    yield "puffed-file-ends-inside-extent", "EXTENT-LENGTHS", replace(
        info, puff_length=(offset + length) // 8 - 1)
    for power in 58, 63:
        yield f"puffed-size-2-to-the-{power}", "EXTENT-RANGE", replace(info, puff_length=2 ** power)


def _in_header(side: str, fault: str) -> str:
    """The place of a fault of `_faulty_infos`: the whole StreamInfo, or its second extent."""
    is_whole = fault.endswith("missing") or fault.startswith("puffed")
    return f"patch: byte 8, {side}" + ("" if is_whole else ", extent 2")


def _extents() -> Iterator[Case]:
    rule = "PUF1-EXTENTS"
    yield _between("worked-example", f"{rule} PUF1-LAYOUT", lay_out(fixed()), lay_out(ABABABA))
    yield _between("none-in-source", rule, lay_out(OLD.file), NEW)
    yield _between("none-in-target", rule, OLD, lay_out(NEW.file))
    yield _between("from-empty", rule, _EMPTY, NEW)
    yield _between("to-empty", rule, OLD, _EMPTY)
    yield applies("empty-header", f"{rule} PUF1-HEADER", framed(b"", bsdf2([])), b"", b"")
    mixed = lay_out("1", [fixed(b"a", final=False), stored(b"bc", False, 2),
                          coded({97: 1, 256: 1}, {}, b"aa")], ABABABA)
    yield _between("every-block-type-in-source", rule, mixed, NEW)
    yield _between("every-block-type-in-target", rule, OLD, mixed)
    for name, broken, info in _faulty_infos(UNSEALED.src):
        yield refuses(f"source-{name}", broken, replace(UNSEALED, src=info)
                      ).at(_in_header("src", name))
    for name, broken, info in _faulty_infos(UNSEALED.dst):
        yield refuses(f"target-{name}", broken, replace(UNSEALED, dst=info)
                      ).at(_in_header("dst", name))
    yield refuses("block-type-3-in-source", f"DEFLATE-BLOCK-TYPE {rule}", UNSEALED,
                  altered(OLD.file, 1, OLD.file[1] | 0b110))
    source = lay_out(ABABABA)  # Its puff has 11 bytes, and a gap of one byte follows.
    for name, stated in ("shorter", 12), ("longer", 10):
        patch = Patch(StreamInfo([(0, 38)], [(0, 8 * stated)], stated + 1),
                      StreamInfo([], [], stated + 1), bsdf2([Triple(bytes(stated + 1))]))
        yield refuses(f"source-puff-{name}-than-stated", f"EXTENT-LENGTHS {rule}", patch,
                      source.file).at("old: byte 0", len(ABABABA.puff()), stated)
    source = lay_out(b"<<<", ABABABA)
    patch = Patch(StreamInfo([(24, 38)], [(24, 8 * 12)], 16), StreamInfo([], [], 16),
                  bsdf2([Triple(bytes(16))]))
    yield refuses("source-puff-after-a-gap-shorter-than-stated", f"EXTENT-LENGTHS {rule}", patch,
                  source.file).at("old: byte 3", len(ABABABA.puff()), 12)
    first = fixed(b"a" * 65_600, final=False)
    source, stated = lay_out([first, ABABABA]), len(first.puff())
    info = StreamInfo(StreamInfo.of(source).deflates, [(0, 8 * stated)], stated)
    patch = Patch(info, StreamInfo([], [], stated), bsdf2([Triple(bytes(stated))]))
    yield refuses("source-puff-a-block-longer-than-stated", f"EXTENT-LENGTHS {rule}", patch,
                  source.file).at("old: byte 0", f"more than {stated}")

    rule = "PUF1-SOURCE-SIZE"
    yield refuses("source-one-byte-short", rule, UNSEALED, OLD.file[:-1]
                  ).naming(len(OLD.file) - 1, len(OLD.file))
    yield refuses("source-one-byte-over", rule, UNSEALED, OLD.file + b"\0")
    yield refuses("empty-source", rule, UNSEALED, b"")
    yield refuses("source-where-none-is-stated", rule, Patch.between(_EMPTY, NEW))


def _body() -> Iterator[Case]:
    rule = "PUF1-BODY"
    triples = delta(OLD.puffed, NEW.puffed)
    for name, body in {"bsdiff40": bsdiff40(triples), "bsdiff43": bsdiff43(triples),
                       "brotli": bsdf2(triples, [BROTLI] * 3)}.items():
        yield applies(name, rule, replace(UNSEALED, body=body))
    start, end_mark = f"patch: byte {8 + len(UNSEALED.header())}", sum(NEW.extents[0][2:]) - 2
    for name, broken, puffed, offset in [
            ("one-byte-short", rule, NEW.puffed[:-1], None),
            ("one-byte-over", rule, NEW.puffed + b"\0", None),
            ("stray-bit-in-a-gap", f"EXTENT-GAP {rule}", altered(NEW.puffed, 13, 0x80), 13),
            ("block-type-3", f"DEFLATE-BLOCK-TYPE {rule}", altered(NEW.puffed, 4, 0xE0), 4),
            ("one-bit-too-many", f"EXTENT-LENGTHS {rule}", altered(NEW.puffed, 6, 0xFF), end_mark)]:
        yield refuses(f"result-{name}", broken,
                      replace(UNSEALED, body=bsdf2(delta(OLD.puffed, puffed)))
                      ).at(start if offset is None else f"{start}, byte {offset} of its result")
    yield refuses("no-body", rule, replace(UNSEALED, body=b""))
    yield refuses("puf1-as-body", rule, replace(UNSEALED, body=bytes(UNSEALED)))
    yield refuses("cut-body", f"BSDIFF-COMPRESSION {rule}",
                  replace(UNSEALED, body=UNSEALED.body[:-1]))
    yield applies("target-one-byte-to-a-triple", rule, Patch.between(
        OLD, NEW, [Triple(extra=bytes([byte])) for byte in NEW.puffed]))
    yield _between("longest-run-in-target", rule, OLD, lay_out(fixed(b"a" * (LONGEST_RUN + 1))))


def _reads(name: str, source: Layout, *ranges: tuple[int, int]) -> Case:
    """A patch whose target is these ranges of the puffed source, so that it shows each read."""
    triples, position, target = [], 0, b""
    for start, size in ranges:
        triples += [Triple(seek=start - position), Triple(bytes(size))]
        position = start + size
        target += source.puffed[start:position]
    patch = Patch(StreamInfo.of(source), StreamInfo([], [], len(target)), bsdf2(triples))
    return applies(name, "PUF1-BODY PUF1-EXTENTS", patch, source.file, target)


def _long_block() -> Block:
    """A block that puffs to 630,000 bytes, and changes its distance after each tenth."""
    copies = [Copy(3, 1 + rank // 21_000 % 4) for rank in range(210_000)]
    return coded({256: 1, 257: 1}, dict.fromkeys(range(4), 2), *copies, final=False)


def _larger_than_a_cache() -> Case:
    """One extent that puffs to 18 MB, in which a patcher has to come back to what it dropped."""
    parts = [lay_out(stored(bytes([byte]) * 65_535, final=False)) for byte in b"abcde"]
    file, puffed = b"".join(p.file for p in parts) * 55, b"".join(p.puffed for p in parts) * 55
    source = Layout(file, puffed, [Extent(0, 8 * len(file), 0, len(puffed))], [])
    step = len(parts[0].puffed)
    return _reads("18-mb-and-back-to-the-start", source, (len(puffed) - 30, 30), (0, 30),
                  (step - 30, 60), (150_000, 30), (len(puffed) - step - 30, 60))


def _source_reads() -> Iterator[Case]:
    small = lay_out(b"<", "101", ABABABA, "1", fixed(b"one"), stored(b"two", padding=1), b">")
    spans = [(extent.puff_offset, extent.puff_length) for extent in small.extents]
    size = len(small.puffed)
    yield _reads("whole-source", small, (0, size))
    yield _reads("extents-in-reverse", small, *reversed(spans))
    yield _reads("each-byte-in-reverse", small, *((start, 1) for start in reversed(range(size))))
    yield _reads("middle-of-each-extent", small, *((start + 4, 3) for start, _ in spans))
    yield _reads("across-each-start", small, *((start - 1, 2) for start, _ in spans))
    yield _reads("one-extent-three-times", small, spans[1], spans[1], spans[0], spans[1])
    many = lay_out(*(fixed(b"%03d" % rank) for rank in range(300)))
    yield _reads("300-extents-in-strides", many,
                 *((rank * 7 % 300 * 9, 9) for rank in range(300)))
    blocks = lay_out([fixed(bytes([65 + rank]) * 10_000, final=False) for rank in range(20)])
    yield _reads("blocks-of-one-extent-in-reverse", blocks,
                 *((rank * 10_008 - 6, 16) for rank in range(19, 0, -1)))
    runs = lay_out(fixed(b"abc" * 100_000))
    yield _reads("ends-of-long-runs-in-reverse", runs,
                 *((rank * (LONGEST_RUN + 3) - 4, 16) for rank in range(4, 0, -1)))
    long = lay_out(b"<", [_long_block(), ABABABA], b">")
    yield _reads("long-block-whole", long, (0, len(long.puffed)))
    yield _reads("long-block-in-reverse", long,
                 *((start - 9, 20) for start in range(630_000, 0, -63_000)))
    yield _reads("long-block-at-both-ends-in-turn", long, *[(630_000, 30), (0, 30)] * 3)
    yield _reads("long-block-across-each-64-kib", long,
                 *((rank * 65_536 - 4, 9) for rank in (9, 1, 8, 2, 7, 3, 6, 4, 5)))
    yield _larger_than_a_cache()


def topics() -> Topics:
    return {"extents": list(_extents()), "body": list(_body()), "reads": list(_source_reads())}
