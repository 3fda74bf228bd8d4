"""Updates that were cut off or have run before, with the reference's record as APPLY-RESUME has it.

A port has its own means of resuming. It may do as if the record were not there.
"""

import hashlib
from dataclasses import dataclass, replace
from typing import Optional

from block_list_spelling import START, blocks, ends_as, line, listing, patch, sha1
from case import Case, Content, Json, Topics, absent, as_bytes, gives, noted, refused, then

RULE, SOURCE_HASH = "APPLY-RESUME", "APPLY-SOURCE-HASH"
APPLY = "block apply @image @u"
FOLDER = "image.stash"
PROGRESS, STASH = f"{FOLDER}/puffling.progress", f"{FOLDER}/puffling.stash"


@dataclass(frozen=True)
class Update:
    """`steps` has a word for each: its blocks that stay, or "-", after "!" if it is skipped."""

    version: int
    commands: str
    steps: str = ""
    new: str = ""
    patches: bytes = b""

    def files(self, prefix: str = "u") -> dict[str, Content]:
        commands = self.commands.replace("SLICE", f"0 {len(self.patches)}")
        return {f"{prefix}.transfer.list": listing(commands, self.version),
                f"{prefix}.new.dat": blocks(self.new), f"{prefix}.patch.dat": self.patches}

    def record(self, *checkpoints: int) -> str:
        digests = (hashlib.sha1(as_bytes(file)).hexdigest() for file in self.files().values())
        text = f"Puffling block update, version 1\n{' '.join(digests)}\n"
        for step in self.steps.split():
            stay = step.removeprefix("!")
            text += f"{'run' if stay == step else 'skip'} {stay if stay == '-' else sha1(stay)}\n"
        return text + "".join(f"\nat {index}." for index in checkpoints)

    def cut(self, name: str, image: str, stash: Optional[str], record: Content,
            expect: Json) -> Case:
        kept = {PROGRESS: record} if stash is None else {PROGRESS: record, STASH: blocks(stash)}
        return Case(name, RULE, APPLY, {"image": blocks(image), **self.files(), **kept}, expect)

    def finishes(self, name: str, image: str, stash: Optional[str], record: Content, result: str,
                 anew: Optional[str]) -> Case:
        """`anew` is what a start without the record gives, or None if that is refused."""
        expect = gives({"image": blocks(result)}, absent(FOLDER))
        return self.cut(name, image, stash, record, expect).or_in_a_port(
            refused(SOURCE_HASH) if anew is None else ends_as(anew))


def with_hashes() -> list[Case]:
    """The swap is cut where only the stash still has block a."""
    swap = Update(4, "stash #a 2,0,1; move #b 2,0,1 1 2,1,2; move #a 2,1,2 1 - #a:2,0,1; free #a; "
                  "new 2,5,6", "- b a z", "z")
    record = swap.record(1, 2)
    believed: dict[str, Content] = {
        "only-the-stash-has-a-block": record,
        "last-line-is-torn": record + "\nat 4",
        "checkpoint-after-a-torn-line": swap.record(1) + "\nat\nat 2.",
        "checkpoint-after-a-long-hole": swap.record(1).encode() + bytes(300_000) + b"\nat 2."}
    doubted = {
        "record-of-another-update": ("bbcdef", "a", replace(swap, new="y").record(1, 2)),
        "record-of-version-2": ("bbcdef", "a", record.replace("version 1", "version 2")),
        "record-lacks-a-step": ("bbcdef", "a", replace(swap, steps="- b a").record(1, 2)),
        "record-has-a-step-too-many": ("bbcdef", "a", replace(swap, steps="- b a z z").record(2)),
        "done-step-left-another-block": ("qbcdef", "a", record),
        "stash-is-damaged": ("bbcdef", "q", record),
        "stash-is-gone": ("bbcdef", None, record)}
    skipping = Update(3, "move #f 2,5,6 1 2,4,5; stash #a 2,0,1; stash #a 2,0,1; zero 2,0,1; "
                      "move #a 2,1,2 1 - #a:2,0,1", "!f - !- - a")
    in_place = Update(4, "bsdiff SLICE #ab #xy 2,0,2 2 2,0,2", "- xy", patches=patch("ab", "xy"))
    return [
        *(swap.finishes(name, "bbcdef", "a", text, "bacdez", None)
          for name, text in believed.items()),
        *(swap.cut(name, *state, refused(SOURCE_HASH)).at(line(7))
          for name, state in doubted.items()),
        swap.finishes("title-is-torn", START, "", record[:20], "bacdez", "bacdez"),
        swap.finishes("restored-image-with-hashes", START, "a", record, "bacdez", "bacdez"),
        swap.finishes("other-image-with-right-hashes", "bacdef", None, record, "bacdez", "bacdez"),
        skipping.finishes("skipped-steps", ".bcdef", "a", skipping.record(3), ".acdef", None),
        in_place.finishes("patch-half-over-its-source", "xbcdef", "ab", in_place.record(1),
                          "xycdef", None)]


def without_hashes() -> list[Case]:
    shifts = Update(1, "move 2,0,2 2,1,3; move 2,3,5 2,4,6", "- ab - de")
    slots = Update(2, "new 2,5,6; stash 0 2,0,1; stash 1 2,1,2; move 2,0,1 1 - 1:2,0,1; "
                   "stash 0 2,2,3; stash 2 2,3,5; move 2,2,5 3 - 2:2,0,2 0:2,2,3; new 2,1,2",
                   "u - - b - - dec v", "uv")
    layers = Update(1, "new 4,4,7,0,2; zero 2,4,5; move 2,2,3 2,7,8; move 2,3,4 2,2,3; "
                    "new 4,8,10,3,4; zero 2,8,9; new 2,0,1", "vwy - c d qr - s", "uvwxyzqrs")
    record, result, twice = layers.record(3), "sydr.vwc.q", "sydr.vwd.q"
    other, full = replace(shifts, new="y"), Update(1, "new 2,0,2", new="uv")

    def neither(case: Case, anew: str) -> Case:
        return case.at(f"{PROGRESS}: byte 0").or_in_a_port(ends_as(anew))

    def saved_again(case: Case) -> Case:
        text = as_bytes(case.inputs["u.transfer.list"]).decode()
        text = text.replace("\n", " \r\n\r\n").replace("move ", "move\t")
        return replace(case, inputs={**case.inputs, "u.transfer.list": text})

    return [
        shifts.finishes("move-half-over-its-source", "aacdef", "b", shifts.record(1), "aabdde",
                        "aaadde"),
        shifts.finishes("all-steps-are-done", "aabdde", None, shifts.record(1, 2, 3, 4), "aabdde",
                        "aaaddd"),
        shifts.finishes("checkpoint-past-the-last-step", "aabdde", None, shifts.record(5),
                        "aaaddd", "aaaddd"),
        shifts.finishes("no-checkpoint-binds-no-image", "uvwxyz", "b", shifts.record(), "uuvxxy",
                        "uuvxxy"),
        neither(shifts.cut("overlap-copy-is-damaged", "aacdef", "q", shifts.record(1),
                           refused(RULE)), "aaadde"),
        saved_again(shifts.finishes("list-is-saved-again", "aacdef", "b", shifts.record(1),
                                    "aabdde", "aaadde")),
        neither(shifts.cut("another-update-was-cut-off", "aacdef", "b", other.record(1),
                           refused(RULE)), "aaadde"),
        shifts.finishes("another-update-has-finished", "uvwxyz", None, other.record(4), "uuvxxy",
                        "uuvxxy"),
        full.finishes("full-update-after-another-was-cut-off", "aacdef", "b", other.record(1),
                      "uvcdef", "uvcdef"),
        slots.finishes("stashes-take-the-lowest-blocks", "bbdeeu", "cde", slots.record(3, 5, 6),
                       "bvdecu", "bveedu"),
        layers.finishes("targets-that-partly-stay", "xydd.vwc", "", record, result, twice),
        layers.finishes("restored-image", "abcdefgh", "", record, result, result),
        neither(layers.cut("done-zeros-are-gone", "xyddqvwc", "", record, refused(RULE)), twice),
        neither(layers.cut("done-block-is-gone", "xydd.vqc", "", record, refused(RULE)), twice)]


def after_success() -> list[Case]:
    def case(name: str, update: Update, result: str, *checks: Json) -> Case:
        return Case(name, "APPLY-AGAIN", APPLY, {"image": blocks(START), **update.files()},
                    gives({"image": blocks(result)}, *checks))

    def stays(name: str, update: Update, result: str) -> Case:
        return case(name, update, result, noted(APPLY, {"image": blocks(result)}))

    def runs_again(name: str, block: int, changed: str, result: str) -> Case:
        """Between two runs of a move from block 0 to 1, another update writes x to `block`."""
        both = case(name, Update(1, "move 2,0,1 2,1,2"), "aacdef",
                    then("block apply @image @other", {"image": blocks(changed)}),
                    then(APPLY, {"image": blocks(result)}))
        other = Update(1, f"new 2,{block},{block + 1}", new="x")
        return replace(both, inputs={**both.inputs, **other.files("other")})

    def tidies(name: str, options: str, folder: str) -> Case:
        update = Update(2, "move 2,1,4 3 2,0,3")
        return Case(name, RULE, f"{APPLY} {options}", {"image": blocks(START), **update.files()},
                    gives({"image": blocks("aabcef")}, absent(folder))
                    ).or_in_a_port(ends_as("aabcef"))

    return [
        stays("version-1-is-not-repeated", Update(1, "move 2,0,2 2,1,3"), "aabdef"),
        stays("reader-of-its-results-is-not-repeated",
              Update(4, "move #a 2,1,2 1 2,0,1; zero 2,0,1; move #a 2,2,3 1 2,1,2; zero 2,1,2"),
              "..adef"),
        runs_again("source-has-changed-since", 0, "xacdef", "xxcdef"),
        runs_again("target-has-changed-since", 1, "axcdef", "aacdef"),
        tidies("default-folder-is-removed", "", FOLDER),
        tidies("folder-made-by-the-run-is-removed", "--stash-dir @stash", "stash")]


def topics() -> Topics:
    return {"resume": with_hashes() + without_hashes(), "finished": after_success()}
