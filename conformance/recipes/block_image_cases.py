"""Cases for raw and sparse images, and for map files."""

import zlib

from block_image_spelling import BLOCK, CRC, DONT_CARE, FILL, RAW, chunk, sparse, u32
from case import Case, Content, Digest, File, Json, Topics, gives, refused, unsupported

A, B, ZERO = b"abc".ljust(BLOCK, b"."), b"xyz".rjust(BLOCK, b"-"), bytes(BLOCK)
RAW_A, RAW_B, FILL_2 = chunk(RAW, 1, A), chunk(RAW, 1, B), chunk(FILL, 2, b"1234")
MOST_BLOCKS = 2**31 - 1
# Blocks 50 to 59 are outside the care map.
MAPPED = sparse(100, chunk(FILL, 50, bytes(4)), chunk(DONT_CARE, 10), chunk(FILL, 40, b"data"))
LIBSPARSE = {
    "mixed1.new":
        Digest("25fef0d15bf8e673b2b80d223d20c447fb7cf139c8873a369d7faf112ad7f546", 8388608),
    "patent.new.crc":
        Digest("761c35ec016ff70269ba396f11a25acfb1e96817596288c5ccf6e0863ed941df", 839680),
    "shrink1.new.img2simg":
        Digest("356bf0e19fb3dfd22b1c803672d771d62d9b0570e6b01d6cc167dd6bf1c2b55a", 2097152),
}


def convert(name: str, rules: str, image: bytes, expect: Json, form: str = "raw") -> Case:
    return Case(name, rules, f"block convert @in @out --to {form}", {"in": image}, expect)


def expands(name: str, rules: str, image: bytes, raw: bytes) -> Case:
    return convert(name, rules, image, gives({"out": raw}))


def packs(name: str, rules: str, image: bytes, packed: bytes) -> Case:
    return convert(name, rules, image, gives({"out": packed}), "sparse")


def bad(name: str, rule: str, image: bytes) -> Case:
    return convert(f"refuses-{name}", rule, image, refused(rule))


def byte(offset: int) -> str:
    return f"in: byte {offset}"


def crc(data: bytes) -> bytes:
    return chunk(CRC, 0, u32(zlib.crc32(data)))


def sparse_cases() -> list[Case]:
    header, chunks, checked = "SPARSE-HEADER", "SPARSE-CHUNK", "SPARSE-CRC"
    filled = sparse(MOST_BLOCKS, chunk(FILL, MOST_BLOCKS, b"1234"))
    largest = sparse(MOST_BLOCKS, chunk(DONT_CARE, MOST_BLOCKS))
    return [
        expands("every-type", f"{chunks} IMAGE-FORM",
                sparse(5, RAW_A, FILL_2, chunk(DONT_CARE, 1), RAW_B),
                A + b"1234" * 2048 + ZERO + B),
        expands("no-chunks", "SPARSE-TOTAL", sparse(0), b""),
        expands("empty-chunks", chunks,
                sparse(1, chunk(RAW, 0), chunk(FILL, 0, b"1234"), chunk(DONT_CARE, 0), RAW_A), A),
        expands("minor-and-checksum", header, sparse(1, RAW_A, minor=7, checksum=9), A),
        expands("longer-headers", header,
                sparse(3, chunk(RAW, 1, b"??" + A), chunk(FILL, 2, b"??1234"), header=33,
                       chunk_header=14), A + b"1234" * 2048),
        expands("bytes-after-the-chunks", chunks, sparse(1, RAW_A, RAW_B, count=1), A),
        expands("crc-after-each-chunk", checked, sparse(2, RAW_A, crc(A), RAW_B, crc(A + B)),
                A + B),
        expands("wrong-crc-after-fill", checked, sparse(2, FILL_2, crc(b"?")), b"1234" * 2048),
        expands("wrong-crc-after-dont-care", checked,
                sparse(2, chunk(DONT_CARE, 1), RAW_A, crc(b"?")), ZERO + A),
        bad("wrong-crc", checked, sparse(1, RAW_A, crc(B))
            ).at(byte(28 + len(RAW_A) + 12), f"{zlib.crc32(B):08x}", f"{zlib.crc32(A):08x}"),
        bad("second-crc-of-one-chunk", checked, sparse(2, RAW_A, crc(A), RAW_B, crc(B))),
        bad("header-cut", header, sparse(0)[:-1]),
        bad("longer-header-cut", header, sparse(0, header=32)[:-1]),
        bad("major-0", header, sparse(0, major=0)),
        bad("major-2", header, sparse(0, major=2)).at(byte(4), 2),
        bad("header-size-27", header, sparse(0, header=27)).at(byte(8), 27),
        bad("chunk-header-size-11", header, sparse(0, chunk_header=11)).at(byte(10), 11),
        bad("block-size-0", header, sparse(0, block=0)),
        bad("block-size-4098", header, sparse(0, block=4098)).at(byte(12), 4098),
        convert("block-size-1024", "SPARSE-LIMITS", sparse(2, FILL_2, block=1024),
                unsupported("SPARSE-LIMITS", {"out": b"1234" * 512})),
        packs("most-blocks", "SPARSE-LIMITS", largest, largest),
        packs("longest-fill", "SPARSE-LIMITS", filled, filled),
        Case("diff-of-too-long-a-fill", "SPARSE-LIMITS", "block diff none @in @u", {"in": filled},
             unsupported("SPARSE-LIMITS")).naming(MOST_BLOCKS, 2**26),
        convert("too-many-blocks", "SPARSE-LIMITS", sparse(2**31, chunk(DONT_CARE, 2**31)),
                unsupported("SPARSE-LIMITS"), "sparse"),
        bad("type-cac0", chunks, sparse(0, chunk(0xCAC0, 0))),
        bad("type-cac5", chunks, sparse(0, chunk(0xCAC5, 0))).at(byte(28), "0xCAC5"),
        bad("missing-chunk", chunks, sparse(1, RAW_A, count=2**32 - 1)),
        bad("payload-cut", chunks, sparse(1, RAW_A)[:-1]).naming(len(RAW_A) - 1, len(RAW_A)),
        bad("raw-size-too-small", chunks, sparse(1, chunk(RAW, 1, A, extra_size=-1))),
        bad("raw-size-wraps", chunks, sparse(2**20, chunk(RAW, 2**20))),
        bad("fill-of-8-bytes", chunks, sparse(1, chunk(FILL, 1, bytes(8)))),
        bad("dont-care-with-payload", chunks, sparse(1, chunk(DONT_CARE, 1, bytes(4)))),
        bad("crc-with-a-block", chunks, sparse(1, chunk(CRC, 1, bytes(4)))),
        bad("one-block-short", "SPARSE-TOTAL", sparse(3, FILL_2)).naming(2, 3),
        bad("one-block-over", "SPARSE-TOTAL", sparse(2, RAW_A, FILL_2)
            ).at(byte(28 + len(RAW_A) + 4), 2, 1),
        bad("total-wraps", "SPARSE-TOTAL", sparse(1, FILL_2, chunk(DONT_CARE, 2**32 - 1))),
        *(Case(name.replace(".", "-"), chunks, "block convert @in @out --to raw",
               {"in": File(f"block/sparse/{name}.simg.gz", gunzip=True)}, gives({"out": raw}),
               "Written by libsparse 29.0.6 for this project") for name, raw in LIBSPARSE.items()),
    ]


def raw_cases() -> list[Case]:
    write, gap = "SPARSE-WRITE", chunk(DONT_CARE, 1)
    near_magic = b"\x3A\xFF\x26\xEC".ljust(BLOCK, b"\0")
    return [
        expands("nearly-the-magic", "IMAGE-FORM", near_magic, near_magic),
        packs("empty", f"IMAGE-RAW {write}", b"", sparse(0)),
        bad("one-byte-short", "IMAGE-RAW", A[:-1]),
        bad("one-byte-over", "IMAGE-RAW", A + b"?").at(byte(BLOCK), BLOCK + 1),
        packs("fill-of-another-pattern", write, b"1234" * 2048 + b"4321" * 1024,
              sparse(3, FILL_2, chunk(FILL, 1, b"4321"))),
        packs("pattern-broken-in-the-last-byte", write, ZERO[:-1] + b"?",
              sparse(1, chunk(RAW, 1, ZERO[:-1] + b"?"))),
        packs("runs", write, A + B + ZERO * 2 + b"1234" * 2048 + A,
              sparse(7, chunk(RAW, 2, A + B), chunk(FILL, 2, bytes(4)), FILL_2, RAW_A)),
        packs("fill-has-no-limit", write,
              sparse(16385, chunk(FILL, 16384, bytes(4)), chunk(FILL, 1, bytes(4))),
              sparse(16385, chunk(FILL, 16385, bytes(4)))),
        packs("keeps-the-care-map", write,
              sparse(5, gap, gap, chunk(RAW, 1, ZERO), gap, RAW_A),
              sparse(5, chunk(DONT_CARE, 2), chunk(FILL, 1, bytes(4)), gap, RAW_A)),
    ]


def map_case(name: str, rule: str, given: Content, written: str = "") -> Case:
    return Case(name, rule, "block map @image @map --use @given", {"image": MAPPED, "given": given},
                refused(rule) if name.startswith("refuses") else gives({"map": written}))


def map_cases() -> list[Case]:
    line, claims = "MAP-LINE", "MAP-CLAIMS"
    return [
        map_case("file-order", line, "/z 70-73 90 40-41\n/a 3\n", "/z 70-73 90 40-41\n/a 3\n"),
        map_case("joins-runs", "MAP-WRITE", "/a 5-6 7 8-9 4-4 3\n", "/a 5-9 4 3\n"),
        map_case("white-space", line, "\r\n /a\t 1  02 \r\n\r\n/b 4", "/a 1-2\n/b 4\n"),
        map_case("path-beyond-ascii", line, "/\u00e9 1\n", "/\u00e9 1\n"),
        map_case("no-files", line, ""),
        map_case("path-alone", line, "/a\n/b 1\n", "/b 1\n"),
        map_case("shared-blocks", claims, "/a 10-19 12\n/b 9-20\n/c 19\n", "/a 10-19\n/b 9 20\n"),
        map_case("holes", claims, "/a 5 0 6\n/b 0-2\n", "/a 5-6\n/b 1-2\n"),
        map_case("outside-the-care-map", claims, "/a 49-60\n", "/a 49 60\n"),
        map_case("last-block", "MAP-RANGE", "/a 99\n", "/a 99\n"),
        map_case("refuses-block-past-the-end", "MAP-RANGE", "/a 100\n"
                 ).at("given: line 1", "a block of the image"),
        map_case("refuses-last-past-the-end", "MAP-RANGE", "/a 99-100\n"),
        map_case("refuses-number-that-wraps", "MAP-RANGE", f"/a {2**64 + 1}\n"),
        map_case("refuses-backwards", "MAP-RANGE", "/a 5-4\n"),
        map_case("refuses-path-twice", line, "/a 1\n/a 2\n").at("given: line 2"),
        map_case("refuses-space-in-path", line, "/a b 1\n"),
        map_case("refuses-open-range", line, "/a 1-\n"),
        map_case("refuses-three-ends", line, "/a 1-2-3\n"),
    ]


def topics() -> Topics:
    return {"image-sparse": sparse_cases(), "image-raw": raw_cases(), "image-maps": map_cases()}
