"""The grammar of transfer lists."""

from block_list_spelling import ends_as, line, listing, raw, sha1, update
from case import Case, Topics, refused, unsupported

ZERO = "zero 2,0,1\n"


def range_sets() -> list[Case]:
    rule = "RANGE-SET"
    faults = {"count-zero": "0", "count-odd": "3,0,1,2", "count-too-high": "4,0,1",
              "count-too-low": "2,0,1,2,3", "empty-range": "2,1,1", "backward-range": "2,2,1",
              "empty-second-range": "4,0,1,3,3", "negative": "2,-1,1", "not-a-number": "2,0,x",
              "trailing-comma": "2,0,1,", "dash": "-", "number-2-to-the-31": "2,0,2147483648",
              "2-to-the-31-blocks": "4,0,2147483647,0,1"}
    return [
        update("end-is-excluded", rule, "zero 2,1,3", "a..def"),
        update("two-ranges", rule, "new 4,0,1,3,5", "xbcyzf", new="xyz"),
        update("descending-target", rule, "new 4,3,5,0,1", "zbcxyf", new="xyz"),
        update("descending-source", rule, "move #ca 2,4,6 2 4,2,3,0,1", "abcdca"),
        update("touching-ranges", rule, "new 4,1,2,2,3", "axydef", new="xy"),
        update("block-read-twice", rule, "move #aa 2,4,6 2 4,0,1,0,1", "abcdaa"),
        update("block-written-twice", rule, "new 4,0,2,0,1", "zycdef", new="xyz"),
        update("count-of-6-for-4-numbers", rule, "zero 6,0,1,2,3", None).naming(6, 4),
        *(update(name, rule, f"zero {text}", None) for name, text in faults.items())]


def headers() -> list[Case]:
    text = listing("zero 2,0,1")
    accepted: dict[str, tuple[str, str | bytes]] = {
        "blank-lines": ("LIST-TEXT", "4\n1\n0\n0\n\n" + ZERO + "\n\n"),
        "no-final-newline": ("LIST-TEXT", text.strip()),
        "crlf": ("LIST-TEXT", text.replace("\n", "\r\n")),
        "tabs-and-spaces": ("LIST-TEXT", text.replace(" ", " \t ")),
        **{f"version-{n}": ("LIST-VERSION", listing("zero 2,0,1", n)) for n in (1, 2, 3, 4)},
        "written-overstated": ("LIST-HEADER", "4\n999\n0\n0\n" + ZERO),
        "slots-not-a-number": ("LIST-HEADER", "4\n1\nmany\n0\n" + ZERO),
        "stash-overstated": ("LIST-HEADER", "4\n1\n7\n7\n" + ZERO)}
    faults: dict[str, tuple[str, str | bytes, str]] = {
        "binary": ("LIST-TEXT", b"\0\0\0\0", "u.transfer.list: byte 0"),
        "zero-before-text": ("LIST-TEXT", b"\0\0" + text.encode(), "u.transfer.list: byte 0"),
        "not-utf-8": ("LIST-TEXT", text.encode() + b"\xff", f"u.transfer.list: byte {len(text)}"),
        "empty": ("LIST-VERSION", "", line(1)),
        "version-0": ("LIST-VERSION", "0\n1\n0\n0\n" + ZERO, line(1)),
        "version-5": ("LIST-VERSION", "5\n1\n0\n0\n" + ZERO, line(1)),
        "version-not-a-number": ("LIST-VERSION", "four\n1\n0\n0\n" + ZERO, line(1)),
        "only-a-version": ("LIST-HEADER", "1\n", line(2)),
        "three-lines": ("LIST-HEADER", "2\n1\n0\n", line(4)),
        "written-negative": ("LIST-HEADER", "4\n-1\n0\n0\n" + ZERO, line(2)),
        "stash-not-a-number": ("LIST-HEADER", "4\n1\n0\nx\n" + ZERO, line(4))}
    return [
        *(raw(name, rule, text, ends_as(".bcdef")) for name, (rule, text) in accepted.items()),
        *(raw(name, rule, text, refused(rule)).at(place)
          for name, (rule, text, place) in faults.items())]


def commands() -> list[Case]:
    rule = "LIST-COMMAND"
    return [
        update("move-version-1", rule, "move 2,0,2 2,3,5", "abcabf", 1),
        update("move-version-2", rule, "move 2,0,2 2 2,3,5", "decdef", 2),
        update("move-version-3", rule, "move #de 2,0,2 2 2,3,5", "decdef", 3),
        update("unknown", rule, "copy 2,0,1", None).naming("'copy'"),
        update("upper-case-name", rule, "ZERO 2,0,1", None),
        update("no-target", rule, "zero", None),
        update("word-too-many", rule, "zero 2,0,1 2,1,2", None).naming("'2,1,2'"),
        update("no-source", rule, "move #a 2,1,2 1", None),
        update("no-target-version-1", rule, "move 2,0,1", None, 1),
        update("stash-in-version-1", rule, "stash 0 2,0,1", None, 1),
        update("free-in-version-1", rule, "free 0", None, 1),
        update("free-without-id", rule, "free", None),
        update("negative-offset", rule, "bsdiff -1 1 #a #b 2,1,2 1 2,0,1", None),
        update("length-not-a-number", rule, "bsdiff 0 x #a #b 2,1,2 1 2,0,1", None),
        update("upper-case-hash", "LIST-HASH", f"move {sha1('a').upper()} 2,1,2 1 2,0,1", "aacdef"),
        update("hash-of-39", "LIST-HASH", f"move {sha1('a')[1:]} 2,1,2 1 2,0,1", None),
        update("hash-of-41", "LIST-HASH", "move #a0 2,1,2 1 2,0,1", None),
        update("hash-not-hex", "LIST-HASH", f"move {'g' * 40} 2,1,2 1 2,0,1", None),
        update("abort", "LIST-ABORT", "abort", None),
        raw("hash-tree", "LIST-HASH-TREE",
            listing(f"zero 2,0,1; compute_hash_tree 2,5,6 2,0,5 sha256 00 {'0' * 64}"),
            unsupported("LIST-HASH-TREE"))]


def sources() -> list[Case]:
    rule = "LIST-SOURCE"
    held = "stash #a 2,0,1; "
    faults = {"count-too-high": "2 2,1,2", "count-too-low": "1 2,0,2", "count-zero": "0 -",
              "dash-alone": "2 -", "position-twice": "2 2,1,2 2,0,1 #a:2,0,1",
              "position-0-empty": "2 2,1,2 2,1,2 #a:2,1,2",
              "position-past-the-end": "2 2,1,2 2,0,1 #a:2,2,3",
              "too-many-positions": "2 2,1,2 2,0,2 #a:2,1,2",
              "no-colon": "2 2,1,2 2,0,1 #a", "no-id": "2 2,1,2 2,0,1 :2,1,2"}
    return [
        update("only-a-stash", rule, held + "zero 2,0,1; move #a 2,3,4 1 - #a:2,0,1", ".bcaef"),
        update("stash-first", rule, held + "move #ac 2,3,5 2 2,2,3 2,1,2 #a:2,0,1", "abcacf"),
        update("stash-between", rule,
               held + "move #bac 2,3,6 3 2,1,3 4,0,1,2,3 #a:2,1,2", "abcbac"),
        update("two-stashes", rule,
               held + "stash #bc 2,1,3; move #cab 2,3,6 3 - #a:2,1,2 #bc:4,2,3,0,1", "abccab"),
        update("positions-without-a-stash", rule, "move #ba 2,3,5 2 2,0,2 4,1,2,0,1", "abcbaf"),
        update("one-stash-twice", rule, held + "move #aa 2,3,5 2 - #a:2,0,1 #a:2,1,2", "abcaaf"),
        update("middle-position-empty", rule,
               held + "move #bca 2,3,6 3 2,1,3 4,0,1,2,3 #a:2,2,3", None).naming(1),
        *(update(name, rule, f"{held}move #ba 2,3,5 {text}", None)
          for name, text in faults.items())]


def stashes() -> list[Case]:
    rule = "LIST-STASH"
    held, use = "stash #a 2,0,1; ", "move #a 2,3,4 1 - #a:2,0,1"
    slot = "stash 0 2,0,1; move 2,3,4 1 - 0:2,0,1; "
    return [
        update("swap", rule, held + "move #b 2,0,1 1 2,1,2; move #a 2,1,2 1 - #a:2,0,1; free #a",
               "bacdef"),
        update("two-readers", rule, f"{held}{use}; move #a 2,4,5 1 - #a:2,0,1", "abcaaf"),
        update("id-again-after-free", rule, f"{held}free #a; {held}zero 2,0,1; {use}", ".bcaef"),
        update("held-id-is-kept", rule, f"{held}zero 2,0,1; {held}{use}", ".bcaef"),
        update("mismatch-then-match", rule, f"stash #a 2,1,2; {held}{use}", "abcaef"),
        update("mismatch-never-read", rule, "stash #x 2,0,1; zero 2,1,2", "a.cdef"),
        update("free-of-unknown-id", rule, "free #x; zero 2,1,2", "a.cdef"),
        update("others-outlive-a-free", rule, held + "stash #b 2,1,2; free #a; stash #cd 2,2,4; "
               "move #cdb 2,0,3 3 - #cd:2,0,2 #b:2,2,3", "cdbdef"),
        update("larger-stash-after-a-free-between-two", rule,
               held + "stash #b 2,1,2; stash #c 2,2,3; free #b; stash #def 2,3,6; "
               "move #defca 2,0,5 5 - #def:2,0,3 #c:2,3,4 #a:2,4,5", "defcaf"),
        update("slot-reused", rule, slot + "stash 0 2,1,2; move 2,4,5 1 - 0:2,0,1", "abcabf", 2),
        update("slot-replaced", rule, "stash 0 2,1,2; " + slot, "abcaef", 2),
        update("slot-read-twice", rule, slot + "move 2,4,5 1 - 0:2,0,1", None, 2),
        update("slot-not-a-number", rule, "stash x 2,0,1", None, 2),
        update("never-stashed", rule, use, None).naming("not held"),
        update("read-after-free", rule, f"{held}free #a; {use}", None),
        update("stash-too-large", rule, "stash #ab 2,0,2; move #a 2,3,4 1 - #ab:2,0,1", None
               ).naming(2, 1),
        update("stash-too-small", rule, held + "move #aa 2,3,5 2 - #a:2,0,2", None)]


def topics() -> Topics:
    return {"range-sets": range_sets(), "headers": headers(), "commands": commands(),
            "sources": sources(), "stashes": stashes()}
