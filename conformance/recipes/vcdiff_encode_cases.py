"""Cases for `diff --format vcdiff`. Each checks that the patch applies, and bounds its size."""

from typing import Iterator

from case import Case, Digest, Topics, at_most, gives, noise, starts_with, then
from vcdiff_spelling import PLAIN


def diff(name: str, rules: str, old: bytes, new: bytes, max_bytes: int) -> Case:
    return Case(name, rules, "diff @old @new @patch --format vcdiff", {"old": old, "new": new},
                gives({}, starts_with("patch", PLAIN), at_most("patch", max_bytes),
                      then("patch @old @patch @out", {"out": Digest.of(new)})))


def cases() -> Iterator[Case]:
    a, b = noise("a", 600), noise("b", 600)
    for name, old, new, max_bytes in [
        ("worked-example", b"abcdefgh", b"abcdefgh!", 40), ("both-empty", b"", b"", 30),
        ("from-empty", b"", a, 640), ("to-empty", a, b"", 30), ("one-byte", b"a", b"b", 30),
        ("equal", a, a, 40), ("unrelated", a, b, 640), ("halves-swapped", a + b, b + a, 60),
        ("insertion", a, a[:300] + b"new" + a[300:], 60), ("deletion", a, a[:100] + a[200:], 60),
        ("source-twice", a, a + a, 60), ("repeats-itself", b"", a * 3, 680),
        ("run", a, bytes(5000), 60),
        ("every-tenth-byte", a, bytes(x ^ (n % 10 == 0) for n, x in enumerate(a)), 640),
    ]:
        yield diff(name, "VCDIFF-DIFF", old, new, max_bytes)
    yield diff("more-than-one-window", "VCDIFF-DIFF-PLAIN VCDIFF-DIFF", a,
               bytes(1 << 24) + a, 400)


def topics() -> Topics:
    return {"diff": list(cases())}
