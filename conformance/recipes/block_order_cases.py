"""Cases for spec/block-order.md.

The plain steps meet every bound here, however they break ties.
"""

from typing import Sequence

from case import Case, Content, File, Topics, gives, orders, refused

COMMAND = "block order @problem.tsv @order"
LAST_BLOCK = 2**31 - 2

# Each problem of files/block/ordering/, with the total and the peak of Android 10's order.
ANDROID = {
    "cycles1": (182, 100), "mixed1": (43, 24), "zips1": (64, 58), "jars": (31, 31),
    "drift1-100": (27, 25), "drift1-1000": (921, 502),
    "frag1-100": (456, 373), "frag1-1000": (4629, 2963),
    "perm1-100": (224, 172), "perm1-1000": (2293, 1552),
}


def ranges(ends: Sequence[int]) -> str:
    return ",".join(map(str, (len(ends), *ends))) if ends else "-"


def problem(*transfers: tuple[Sequence[int], Sequence[int]]) -> str:
    """Each transfer is its source and its target, as starts and ends in turn."""
    return "".join(f"t{number}\t{ranges(source)}\t{ranges(target)}\n"
                   for number, (source, target) in enumerate(transfers))


def ring(length: int, blocks: int, start: int = 0) -> list[tuple[list[int], list[int]]]:
    """Each transfer reads what the next one writes, and the last what the first writes."""
    places = [[start + link * blocks, start + (link + 1) * blocks] for link in range(length)]
    return list(zip(places[1:] + places[:1], places))


def within(name: str, rules: str, text: Content, total: int, peak: int) -> Case:
    return Case(name, rules, COMMAND, {"problem.tsv": text},
                gives({}, orders("order", "problem.tsv", total, peak)))


def forced(name: str, rules: str, text: Content, *order: int) -> Case:
    """A problem in which one order alone stashes nothing."""
    return Case(name, rules, COMMAND, {"problem.tsv": text},
                gives({"order": "".join(f"{number}\n" for number in order)}))


def refuses(name: str, rule: str, text: Content) -> Case:
    return Case(f"refuses-{name}", rule, COMMAND, {"problem.tsv": text}, refused(rule))


def files() -> list[Case]:
    pair = "a\t-\t2,0,4\nb\t2,0,4\t2,4,8\n"
    read = "ORDER-PROBLEM ORDER-FILE"
    return [
        forced("no-transfers", "ORDER-FILE ORDER-PROBLEM", ""),
        forced("one-transfer", "ORDER-FILE", "a\t2,0,1\t2,1,2\n", 0),
        forced("numbers-of-two-digits", "ORDER-FILE",
               problem(*(([n, n + 1], [n + 1, n + 2]) for n in range(12))), *range(11, -1, -1)),
        forced("no-source", read, pair, 1, 0),
        forced("no-target", read, "a\t-\t2,0,4\nb\t2,0,4\t-\n", 1, 0),
        forced("no-last-line-feed", read, pair.rstrip(), 1, 0),
        forced("crlf", read, pair.replace("\n", "\r\n"), 1, 0),
        forced("blank-lines-have-no-number", read, "\n" + pair.replace("\n", "\n\n"), 1, 0),
        forced("spaces-for-tabs", read, pair.replace("\t", "  "), 1, 0),
        forced("name-with-a-space", read, pair.replace("a", "my file"), 1, 0),
        forced("equal-names", read, pair.replace("b", "a"), 1, 0),
        refuses("two-fields", "ORDER-PROBLEM", "a\t2,0,4\n"),
        refuses("four-fields", "ORDER-PROBLEM", "a\t2,0,4\t2,4,8\t2,8,9\n"),
        refuses("binary-file", "ORDER-PROBLEM", b"\x3a\xff\x26\xed\x01\x00\x00\x00"),
        refuses("source-with-wrong-count", "RANGE-SET", "a\t4,0,4\t2,4,8\n"),
        refuses("target-that-descends", "RANGE-SET", "a\t2,0,4\t2,8,4\n"),
        forced("targets-that-touch", "ORDER-TARGETS",
               problem(([], [4, 8]), ([7, 8], [0, 4])), 1, 0),
        refuses("targets-sharing-one-block", "ORDER-TARGETS", problem(([], [3, 8]), ([], [0, 4]))),
        refuses("equal-targets", "ORDER-TARGETS", problem(([], [0, 4]), ([], [0, 4]))),
        refuses("target-inside-a-distant-one", "ORDER-TARGETS",
                problem(([], [0, 9]), ([], [20, 21]), ([], [30, 31, 4, 5]))),
        refuses("block-twice-in-one-target", "ORDER-TARGETS", problem(([], [0, 4, 3, 5]))),
    ]


def graphs() -> list[Case]:
    graph = "ORDER-GRAPH ORDER-QUALITY"
    cycle = "ORDER-CYCLE ORDER-QUALITY"
    stash = "ORDER-STASH ORDER-QUALITY"
    half = LAST_BLOCK // 2
    return [
        forced("reader-already-first", graph, problem(([4, 8], [0, 4]), ([], [4, 8])), 0, 1),
        forced("first-block-shared", graph, problem(([], [4, 8]), ([0, 5], [9, 10])), 1, 0),
        forced("last-block-shared", graph, problem(([], [4, 8]), ([7, 9], [9, 10])), 1, 0),
        forced("touching-is-no-edge", graph,
               problem(([0, 10, 11, 20], [30, 31]), ([30, 31], [10, 11])), 1, 0),
        forced("own-target-is-no-edge", graph,
               problem(([0, 9], [1, 10]), ([9, 19], [10, 20])), 1, 0),
        forced("ranges-in-any-order", graph,
               problem(([], [8, 9, 0, 1]), ([20, 21, 0, 1], [6, 7, 4, 5]), ([4, 5], [2, 3])),
               2, 1, 0),
        forced("highest-block", graph,
               problem(([], [LAST_BLOCK, LAST_BLOCK + 1]), ([0, LAST_BLOCK + 1], [0, 1])), 1, 0),
        within("one-source-across-three-targets", graph,
               problem(([], [0, 2]), ([], [2, 4]), ([], [4, 6]), ([1, 5], [6, 7])), 0, 0),
        within("one-source-of-three-readers", graph,
               problem(([], [0, 2]), ([0, 2], [2, 4]), ([0, 2], [4, 6]), ([0, 2], [6, 8])), 0, 0),
        within("chain-of-500", graph, problem(*reversed(ring(500, 3)[:-1])), 0, 0),
        within("weight-sums-all-ranges", graph,
               problem(([10, 15], [0, 9]), ([0, 2, 3, 5, 6, 8], [10, 15])), 5, 5),
        within("swap", cycle, problem(*ring(2, 4)), 4, 4),
        within("swap-lighter-edge-first", cycle,
               problem(([9, 10], [0, 9]), ([0, 9], [9, 10])), 1, 1),
        within("swap-lighter-edge-last", cycle,
               problem(([0, 9], [9, 10]), ([9, 10], [0, 9])), 1, 1),
        within("ring-of-50", cycle, problem(*reversed(ring(50, 2))), 2, 2),
        within("ring-with-one-light-edge", cycle,
               problem(([20, 30], [0, 10]), ([0, 1], [10, 20]), ([10, 20], [20, 30])), 1, 1),
        within("two-rings-share-an-edge", cycle,
               problem(([10, 13], [0, 10]), ([20, 40], [10, 20]), ([0, 5], [20, 30]),
                       ([5, 10], [30, 40])), 3, 3),
        within("rings-one-after-another", stash,
               problem(*(t for three in zip(ring(3, 4), ring(3, 5, 20), ring(3, 6, 40))
                         for t in three)), 15, 6),
        within("block-counts-for-each-reader", stash,
               problem(([10, 14, 20, 23], [0, 5]), ([0, 5], [10, 20]), ([0, 5], [20, 30])), 7, 7),
        within("block-twice-in-a-source-counts-once", stash,
               problem(([10, 14], [0, 3]), ([0, 3, 0, 3], [10, 14])), 3, 3),
        within("readers-of-two-billion-blocks", stash,
               problem(([half, 2 * half], [0, half]), ([0, half], [half, 2 * half]),
                       *[([0, 2 * half], [])] * 3), half, half),
    ]


def samples() -> list[Case]:
    """Ties move the figures of the plain steps, so these allow a quarter more than Android's."""
    patent = Case("patent", "ORDER-QUALITY ORDER-CYCLE", COMMAND,
                  {"problem.tsv": File("block/ordering/patent.tsv")},
                  gives({}, orders("order", "problem.tsv", 10, 10)),
                  "The worked example of the patent")
    return [patent] + [
        Case(name, "ORDER-QUALITY", COMMAND, {"problem.tsv": File(f"block/ordering/{name}.tsv")},
             gives({}, orders("order", "problem.tsv", total * 5 // 4, peak * 5 // 4)),
             "Made for Puffling; the bounds are 1.25 times those of AOSP android-10.0.0_r1's order")
        for name, (total, peak) in ANDROID.items()]


def topics() -> Topics:
    return {"order-files": files(), "order-graphs": graphs(), "order-samples": samples()}
