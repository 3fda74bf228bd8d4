"""What the commands of a transfer list do to an image."""

import struct

from block_image_spelling import BLOCK, RAW, chunk, sparse
from block_list_spelling import (START, blocks, ends_as, line, listing, patch, raw,
                                 refused_command, sha1, update)
from bsdiff_spelling import BROTLI, Triple, brotli, bsdf2, bsdiff40, delta
from case import (CORPORA, Case, Content, Digest, File, Topics, again, gives, part, read_index,
                  refused, unsupported)

A_TO_X = "bsdiff SLICE #a #x 2,1,2 1 2,0,1"


def images() -> list[Case]:
    rule = "APPLY-IMAGE"
    most = len(START) + 2**24
    return [
        update("grows-by-new", rule, "new 2,5,7", "abcdexy", new="xy"),
        update("grows-by-zero", rule, "zero 2,5,8", "abcde..."),
        update("grows-by-move", rule, "move #ab 2,6,8 2 2,0,2", "abcdefab"),
        update("grows-from-nothing", rule, "new 2,0,1", "x", start="", new="x"),
        update("reads-the-last-block", rule, "move 2,5,6 2,0,1", "fbcdef", 1),
        update("reads-what-has-grown", rule, "zero 2,6,7; move 2,6,7 2,0,1", ".bcdef.", 1),
        update("reads-what-has-grown-after-much-data", rule,
               "zero 2,129,130; move 4,0,64,129,130 2,64,129", "a" * 128 + "..", 1,
               start="a" * 64 + "b" * 65),
        update("reads-past-the-end", rule, "move 2,6,7 2,0,1", None, 1).naming(6, len(START)),
        update("stashes-past-the-end", rule, "stash 0 2,5,7; move 2,0,2 2 - 0:2,0,2", None, 2
               ).at(refused_command(0), 6, len(START)),
        raw("reads-a-cut-block", rule, listing("move 2,1,2 2,0,1", 1), refused(rule),
            image=blocks("ab")[:-1]),
        raw("sparse", rule, listing("zero 2,0,1"), refused(rule),
            image=sparse(1, chunk(RAW, 1, blocks("a")))),
        raw("grows-to-8-tib", "APPLY-LIMITS", listing("zero 2,0,2147483647"),
            unsupported("APPLY-LIMITS")).at(line(5), 2**31 - 1, len(START) + 2**24),
        update("stash-larger-than-the-image", rule,
               "stash 0 2,0,2; stash 1 2,0,2; move 2,0,2 2 - 1:4,1,2,0,1", "ba", 2, start="ab"),
        # The last command is for a port without the limit, which refuses it.
        raw("stash-a-block-past-the-limit", "APPLY-LIMITS",
            listing(f"zero 2,0,{most}; stash 0 2,0,2; free 0; stash 0 2,0,{most}; stash 1 2,0,1; "
                    f"stash 2 2,{most},{most + 1}", 2),
            unsupported("APPLY-LIMITS")).at(line(9), most + 1, most),
        raw("writes-past-the-limit", "APPLY-LIMITS",
            listing(f"zero 2,0,{most}; " * 4 + "zero 2,0,1; new 2,0,1"),
            unsupported("APPLY-LIMITS")).at(line(9), 4 * most + 1, 4 * most),
        raw("reads-added-blocks-past-the-limit", "APPLY-LIMITS",
            listing(f"zero 2,0,{most}; stash 0 2,0,{len(START) + 2**18 + 1}; new 2,0,1", 2),
            unsupported("APPLY-LIMITS")).at(line(6), 2**18 + 1, 2**18),
        Case("prefix-ends-in-a-dot", rule, "block apply @image @u.",
             {"image": blocks(START), "u..transfer.list": listing("zero 2,1,2")},
             ends_as("a.cdef")),
        update("erase-writes-zeros", "APPLY-ZERO", "zero 2,0,1; erase 2,4,6", ".bcd.."
               ).or_in_a_port(gives({}, part("image", 0, Digest.of(blocks(".bcd"))))),
        update("zero-among-zeros", "APPLY-ZERO", "zero 2,0,5", ".....f", start=".bc.ef"),
        update("new-partly-overwritten-twice", "APPLY-ZERO",
               "new 4,3,6,0,2; zero 2,4,5; new 2,0,1", "zycu.w", new="uvwxyz"),
        update("zero-after-new", "APPLY-ZERO", "new 2,0,3; zero 2,1,2", "x.zdef", new="xyz"),
        update("new-after-erase", "APPLY-ZERO", "erase 2,0,2; new 2,0,2", "xycdef", new="xy"),
        raw("erase-spares-the-rest", "APPLY-ZERO", listing("zero 2,0,1; erase 2,1,3"),
            gives({}, part("image", 0, Digest.of(blocks("."))),
                  part("image", 3 * BLOCK, Digest.of(blocks("def")))))]


def new_data() -> list[Case]:
    rule = "APPLY-NEW"
    text = listing("new 2,3,4; new 2,0,1")
    good, packed = blocks("xy"), brotli(blocks("xy"))
    accepted = {"in-list-order": {"u.new.dat": good}, "surplus": {"u.new.dat": good + b"z"},
                "brotli": {"u.new.dat.br": packed},
                "brotli-surplus": {"u.new.dat.br": brotli(blocks("xyz"))},
                "both-files-agree": {"u.new.dat": good, "u.new.dat.br": packed}}
    faults = {"none": {"u.new.dat": b""}, "a-byte-short": {"u.new.dat": good[:-1]},
              "brotli-a-byte-short": {"u.new.dat.br": brotli(good[:-1])},
              "brotli-cut": {"u.new.dat.br": packed[:5000]},
              "brotli-without-its-end": {"u.new.dat.br": packed[:-1]},
              "both-files-differ": {"u.new.dat": blocks("xz"), "u.new.dat.br": packed},
              "plain-file-is-longer": {"u.new.dat": blocks("xyz"), "u.new.dat.br": packed},
              "brotli-file-is-longer": {"u.new.dat": good, "u.new.dat.br": brotli(blocks("xyz"))}}
    return [raw("empty-brotli-file", rule, listing("zero 2,1,2"), ends_as("a.cdef"),
                new={"u.new.dat.br": b""}),
            raw("brotli-cut-in-its-surplus", rule, text, refused(rule),
                new={"u.new.dat.br": brotli(blocks("xy" + "z" * 70))[:-2]}),
            raw("unused-brotli-file-is-cut", rule, listing("zero 2,1,2"), refused(rule),
                new={"u.new.dat.br": packed[:-2]}),
            Case("no-data-files", rule, "block apply @image @u",
                 {"image": blocks(START), "u.transfer.list": listing("zero 2,1,2")},
                 ends_as("a.cdef")),
            update("third-block-missing", rule, "new 2,0,1; new 2,1,3", None, new="xy"
                   ).naming(3, 2),
            *(raw(name, rule, text, ends_as("ybcxef"), new=new) for name, new in accepted.items()),
            *(raw(name, rule, text, refused(rule), new=new) for name, new in faults.items())]


def moves() -> list[Case]:
    rule = "APPLY-MOVE"
    return [
        update("up-onto-itself", rule, "move #abc 2,1,4 3 2,0,3", "aabcef"),
        update("down-onto-itself", rule, "move #bcd 2,0,3 3 2,1,4", "bcddef"),
        update("rotation", rule, "move 4,1,3,0,1 2,0,3", "bcadef", 1),
        update("overlap-and-stash", rule,
               "stash 7 2,4,5; move 2,1,4 3 2,0,2 4,2,3,0,1 7:2,1,2", "abeaef", 2),
        update("reads-a-moved-block", rule, "move 2,0,1 2,1,2; move 2,1,3 2,4,6", "aacdac", 1),
        update("reads-new-blocks", rule, "new 2,0,1; new 2,1,2; move #xy 2,4,6 2 2,0,2", "xycdxy",
               new="xy"),
        update("reads-parts-of-a-split-result", rule,
               "new 4,4,6,1,3; move #zx 2,3,5 2 4,2,3,5,6; move #xy 2,0,2 2 4,4,5,1,2", "xyzzxx",
               new="wxyz"),
        update("reads-a-split-move", rule,
               "move #abc 4,5,6,3,5 3 2,0,3; move #ca 2,0,2 2 2,4,6", "cacbca"),
        update("reads-what-replaced-zeros", rule, "zero 2,1,2; new 2,0,3; move #y 2,4,5 1 2,1,2",
               "xyzdyf", new="xyz"),
        update("reads-zeros-after-much-data", rule,
               f"zero 2,64,65; move #{'a' * 64}. 2,65,130 65 2,0,65", ("a" * 64 + ".") * 2,
               start="a" * 64 + "b"),
        update("source-larger", rule, "move #ab 2,3,4 2 2,0,2", None).naming(2, 1),
        update("source-smaller", rule, "move 2,0,1 2,3,5", None, 1)]


def patches() -> list[Case]:
    rule = "APPLY-PATCH"
    good = patch("a", "x")
    imgdiff = b"IMGDIFF2" + struct.pack("<2I3Q", 1, 0, 0, BLOCK, 40) + good
    inflating = (b"IMGDIFF2" + struct.pack("<2I5Q5i", 1, 2, 0, BLOCK, 76, BLOCK, BLOCK,
                                           6, 8, -15, 8, 0) + good)
    as_imgdiff = A_TO_X.replace("bsdiff", "imgdiff")
    second = f"bsdiff {len(good)} {len(patch('b', 'y'))} #b #y 2,3,4 1 2,1,2"
    both = good + patch("b", "y")
    negative = bsdiff40([], size=-1)

    def in_patches(offset: int) -> str:
        return f"{refused_command(0)}, byte {offset} of u.patch.dat"

    return [
        update("version-1", rule, "bsdiff SLICE 2,0,1 2,1,2", "axcdef", 1, patches=good),
        update("version-2", rule, "bsdiff SLICE 2,1,2 1 2,0,1", "axcdef", 2, patches=good),
        update("version-4", rule, A_TO_X, "axcdef", patches=good),
        update("bsdf2", rule, A_TO_X, "axcdef",
               patches=bsdf2(delta(blocks("a"), blocks("x")), [BROTLI] * 3)),
        update("imgdiff", rule, as_imgdiff, "axcdef", patches=imgdiff),
        update("slices-out-of-order", rule,
               f"{second}; bsdiff 0 {len(good)} #a #x 2,1,2 1 2,0,1", "axcyef", patches=both),
        update("grows-over-its-source", rule, "bsdiff SLICE #bc #xyz 2,0,3 2 2,1,3", "xyzdef",
               patches=patch("bc", "xyz")),
        update("shrinks", rule, "bsdiff SLICE #ab #x 2,3,4 2 2,0,2", "abcxef",
               patches=patch("ab", "x")),
        update("result-is-read", rule, A_TO_X + "; move #x 2,3,4 1 2,1,2", "axcxef", patches=good),
        update("slice-a-byte-too-long", rule, A_TO_X.replace("SLICE", f"0 {len(good) + 1}"), None,
               patches=good).naming(len(good) + 1, 0, len(good)),
        update("later-slice-a-byte-too-long", rule, A_TO_X.replace("SLICE", f"3 {len(good) + 1}"),
               None, patches=bytes(3) + good).naming(len(good) + 1, 3, 3 + len(good)),
        update("fault-in-a-later-slice", "BSDIFF-TARGET-SIZE",
               A_TO_X.replace("SLICE", f"3 {len(negative)}"), None, patches=bytes(3) + negative
               ).at(in_patches(3 + 24), -1),
        update("slice-end-overflows", rule, A_TO_X.replace("SLICE", f"{2**63 - 1} 2"), None,
               patches=good),
        update("split-source-and-target", rule, "bsdiff SLICE #eab #xyz 4,5,6,2,4 3 4,4,5,0,2",
               "abyzex", patches=patch("eab", "xyz")),
        update("source-does-not-inflate", "IMGDIFF-INFLATE", "imgdiff SLICE 2,0,1 2,1,2", None, 1,
               patches=inflating).at(f"{line(4)}, byte 0 of its source"),
        update("empty-slice", rule, A_TO_X, None).at(in_patches(0)),
        update("imgdiff-named-bsdiff", rule, A_TO_X, None, patches=imgdiff
               ).at(in_patches(0), "bsdiff"),
        update("bsdiff-named-imgdiff", rule, as_imgdiff, None, patches=good
               ).at(in_patches(0), "imgdiff"),
        *(update(name, rule, "bsdiff SLICE 2,0,1 2,1,2", None, 1,
                 patches=bsdiff40([Triple(extra=b"x" * size)]))
          for name, size in (("result-too-short", BLOCK - 1), ("result-too-long", BLOCK + 1))),
        update("second-block-too-short", rule, "bsdiff SLICE 2,0,1 2,1,3", None, 1,
               patches=bsdiff40([Triple(extra=b"x" * (BLOCK + 5))])).naming(BLOCK + 5, 2 * BLOCK),
        update("damaged-stream", "BSDIFF-COMPRESSION", A_TO_X, None,
               patches=good[:45] + bytes([good[45] ^ 1]) + good[46:]
               ).at(f"{in_patches(32)}, byte 0 of the triples stream")]


def hashes() -> list[Case]:
    source, target, done = "APPLY-SOURCE-HASH", "APPLY-TARGET-HASH", "APPLY-AGAIN"
    swap = "stash #a 2,0,1; move #b 2,0,1 1 2,1,2; move #a 2,1,2 1 - #a:2,0,1; free #a; new 2,5,6"
    good = patch("a", "x")
    return [
        update("wrong-move-source", source, "move #x 2,1,2 1 2,0,1", None
               ).naming(sha1("a"), sha1("x")),
        update("wrong-patch-source", source, A_TO_X, None, start="qbcdef", patches=good),
        update("wrong-stashed-block", source, swap, None, start="qbcdef", new="z"
               ).at(refused_command(2)),
        update("stash-with-wrong-id", source, "stash #x 2,0,1; move #a 2,1,2 1 - #x:2,0,1", None),
        update("freed-stash-does-not-stand-in", source,
               "stash #a 2,0,1; free #a; stash #a 2,1,2; move #a 2,2,3 1 - #a:2,0,1", None),
        update("wrong-stash-spoils-no-other-source", source,
               "stash #x 2,0,1; move #a 2,1,2 1 2,0,1", "aacdef"),
        update("source-overwritten", source, "zero 2,0,1; move #a 2,1,2 1 2,0,1", None),
        update("right-target-overwritten", source, "zero 2,1,2; move #b 2,1,2 1 2,0,1", None),
        update("stash-lost-halfway", source, swap, None, start="bbcdef", new="z"
               ).at(refused_command(2)),
        update("wrong-target", target, A_TO_X, None, patches=patch("a", "y")
               ).naming(sha1("y"), sha1("x")),
        update("wrong-target-block-is-overwritten", target,
               "bsdiff SLICE #a #xy 2,1,3 1 2,0,1; zero 2,2,3", None, patches=patch("a", "xz")
               ).at(refused_command(0), sha1("xz"), sha1("xy")),
        update("cut-inside-a-target", done, "move #a 2,2,3 1 2,0,1; move #ef 2,0,2 2 2,4,6",
               "efadef", 3, start="ebadef"),
        update("split-target-is-done", done, "move #abc 4,5,6,3,5 3 2,0,3; zero 2,0,1", ".qqbca",
               start="qqqbca"),
        update("swap-is-done", done, swap, "bacdez", start="bacdef", new="z"),
        update("patch-is-done", done, A_TO_X + "; zero 2,0,1", ".xcdef", start="qxcdef",
               patches=good),
        update("overlap-is-done", done, "move #abc 2,1,4 3 2,0,3; zero 2,5,6", "aabce.",
               start="aabcef")]


def options() -> list[Case]:
    cache, verify = "APPLY-CACHE", "APPLY-VERIFY"
    overlap = "stash #e 2,4,5; move #abc 2,1,4 3 2,0,3"
    text = listing("move #a 2,1,2 1 2,0,1")
    apply = "block apply @image @u"
    return [
        update("overlap-fits", cache, overlap, "aabcef", options=f"--cache-size {4 * BLOCK}"),
        update("overlap-does-not-fit", cache, overlap, None,
               options=f"--cache-size {4 * BLOCK - 1}").naming(4, 3),
        update("overlap-counts-in-version-3", cache, "move #abc 2,1,4 3 2,0,3", None, 3,
               options=f"--cache-size {2 * BLOCK}").naming(3, 2),
        update("second-stash-does-not-fit", cache, "stash #a 2,0,1; stash #bc 2,1,3", None,
               options=f"--cache-size {2 * BLOCK}").naming(3, 2),
        update("replaced-slot-counts-once", cache,
               "stash 0 2,0,2; stash 0 2,2,4; move 2,0,2 2 - 0:2,0,2", "cdcdef", 2,
               options=f"--cache-size {2 * BLOCK}"),
        update("freed-room-is-reused", cache, "stash #a 2,0,1; free #a; stash #b 2,1,2; zero 2,0,1",
               ".bcdef", options=f"--cache-size {BLOCK}"),
        update("version-1-needs-none", cache, "move 2,0,3 2,1,4", "aabcef", 1,
               options="--cache-size 0"),
        update("stash-folder", "APPLY-RESUME", overlap, "aabcef", options="--stash-dir @stash"),
        update("verify-wrong-source", "APPLY-SOURCE-HASH", "move #x 2,1,2 1 2,0,1", None,
               options="--verify"),
        raw("verify-damaged-patch", verify, listing(A_TO_X.replace("SLICE", "0 0")),
            refused("APPLY-PATCH"), options="--verify"),
        raw("verify-writes-nothing", verify, text,
            gives({"image": blocks(START)}, again(apply, {"image": blocks("aacdef")})),
            options="--verify"),
        raw("nothing-written-means-nothing-done", "LIST-HEADER", "4\n0\n0\n0\nzero 2,0,1\n",
            gives({"image": blocks(START)},
                  again("block apply @image @v", {"image": blocks(".bcdef")})),
            new={"u.new.dat": b"", "v.transfer.list": "4\n1\n0\n0\nzero 2,0,1\n",
                 "v.new.dat": b"", "v.patch.dat": b""})]


def package(row: dict[str, str]) -> Case:
    name = row["package"]
    inputs: dict[str, Content] = {
        "image": blocks("q") if ".full" in name
        else File(f"block/images/{name.partition('.')[0]}.old.img.gz", gunzip=True)}
    for path in sorted((CORPORA / "files/block/packages").glob(f"{name}.*")):
        inputs["u" + path.name.removeprefix(name)] = File(f"block/packages/{path.name}")
    ranges = [item.split(",") for item in row["ranges"].split()]
    checks = (part("image", int(start) * BLOCK, Digest(digest, (int(end) - int(start)) * BLOCK))
              for start, end, digest in ranges)
    return Case(name.replace(".", "-"), "LIST-COMMAND APPLY-CACHE",
                f"block apply @image @u --cache-size {int(row['peak_blocks']) * BLOCK}", inputs,
                gives({}, *checks),
                f"Synthetic images; the package is by blockimgdiff of {row['generator']}")


def topics() -> Topics:
    packages = [package(row) for row in read_index("block/packages")]
    return {"images": images(), "new-data": new_data(), "moves": moves(), "patches": patches(),
            "hashes": hashes(), "options": options(), "packages": packages}
