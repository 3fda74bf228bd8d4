"""Cases for making IMGDIFF2 patches, and for the patches that the original imgdiff made."""

from typing import Iterator

from case import PATCH, Case, Content, Digest, File, Json, Topics, at_most, gives, starts_with, then
from imgdiff_spelling import MAGIC

ORIGINAL = "Android 10's imgdiff with zlib 1.2.13"
RULE = "IMGDIFF-DIFF"


def _diff(name: str, old: Content, new: Content, *checks: Json, origin: str = "Synthetic files",
          bonus: Content = b"") -> Case:
    option, more = (" --bonus @bonus", {"bonus": bonus}) if bonus else ("", {})
    made = then(f"patch @old @patch @back{option}",
                {"back": Digest.of(new) if isinstance(new, bytes) else new})
    return Case(name, RULE, f"diff @old @new @patch --format imgdiff{option}",
                {"old": old, "new": new, **more},
                gives({}, starts_with("patch", MAGIC), made, *checks), origin)


def _vectors() -> Iterator[Case]:
    for name in ("zip1", "zippadded1", "gzip1", "gzipnamed1", "gzipbonus1"):
        old, new, patch = (File(f"imgdiff/{name}.{part}") for part in ("old", "new", "patch"))
        more = {"bonus": File(f"imgdiff/{name}.bonus")} if "bonus" in name else {}
        yield Case(f"patch-{name}", "IMGDIFF-BONUS" if more else "IMGDIFF-TYPE IMGDIFF-ZLIB",
                   PATCH + (" --bonus @bonus" if more else ""),
                   {"old": old, "patch": patch, **more}, gives({"new": new}),
                   f"Made by {ORIGINAL} from synthetic files")
        # The original does not see a member that has a name, and so leaves it deflated.
        factor = 0.5 if "named" in name else 1.5
        yield _diff(f"diff-{name}", old, new, at_most("patch", int(len(patch.read()) * factor)),
                    origin=f"Synthetic files; the limit is {factor} times the patch of {ORIGINAL}",
                    bonus=more.get("bonus", b""))


def _any_files() -> Iterator[Case]:
    old, new = File("imgdiff/zippadded1.old"), File("imgdiff/zippadded1.new")
    yield _diff("both-empty", b"", b"")
    yield _diff("from-empty", b"", new)
    yield _diff("to-empty", old, b"")
    yield _diff("plain-files", b"old text", b"new text")
    yield _diff("same-file", old, old, at_most("patch", 300))
    yield _diff("gzip-to-zip", File("imgdiff/gzip1.old"), new)
    yield _diff("to-a-piece-of-a-zip", old, new.read()[500:9000])
    yield _diff("from-a-zip-with-a-hole", old.read()[:2000] + old.read()[6096:], new)


def topics() -> Topics:
    return {"diff": list(_any_files()), "vectors": list(_vectors())}
