"""Cases for spec/ota-chain.md. No build exists: a file's digest is that of a label."""

import hashlib
import json
import re
from typing import Any, Optional

from case import Case, File, Files, Topics, gives, refused, unsupported

COMMAND = "ota plan @situation.txt @plan"
SIZES = {"store": 1000, "store_signed": 1100, "official": 500, "update": 40, "sign": 10}
FORMS = ("store", "store_signed", "official")
LARGEST = 2**63 - 1


def size(build: str, kind: str) -> int:
    """Each build's files are a byte larger than those of the one before."""
    return SIZES[kind] + ord(build[0]) - ord("a")


def digest(build: str, kind: str, algorithm: str = "md5") -> str:
    return hashlib.new(algorithm, f"{build} {kind}".encode()).hexdigest()


def delta(old: str, new: str, changes: Optional[dict[str, object]] = None,
          algorithms: str = "md5") -> str:
    """The step from OLD.zip to NEW.zip. A change such as {"in.name": None} removes a member."""
    def part(name: str, files: dict[str, tuple[str, str]]) -> dict[str, object]:
        return {"name": name, **{f"size{key}": size(*file) for key, file in files.items()},
                **{algorithm + key: digest(*file, algorithm)
                   for algorithm in algorithms.split() for key, file in files.items()}}

    top: dict[str, Any] = {
        "version": 1,
        "in": part(f"{old}.zip", {f"_{form}": (old, form) for form in FORMS}),
        "update": part(f"{old}.update", {"": (old, "update"), "_applied": (new, "store")}),
        "signature": part(f"{old}.sign", {"": (old, "sign"), "_applied": (new, "store_signed")}),
        "out": part(f"{new}.zip", {f"_{form}": (new, form) for form in FORMS})}
    for path, value in (changes or {}).items():
        parent, _, key = path.rpartition(".")
        members = top[parent] if parent else top
        if value is None:
            del members[key]
        else:
            members[key] = value
    return json.dumps(top)


def have(build: str, kind: str, word: str = "have", algorithm: str = "md5") -> str:
    extension = "zip" if kind in FORMS else kind
    return f"{word} {size(build, kind)} {digest(build, kind, algorithm)} {build}.{extension}\n"


def current(form: str, algorithm: str = "md5") -> str:
    return have("a", form, "current", algorithm)


STORE = current("store")
UNKNOWN = f"current 1000 {'0' * 32} a.zip\n"
AB = {"a.delta": delta("a", "b")}
ABC = {**AB, "b.delta": delta("b", "c")}
FROM_A = "start current store a.zip; "
TO_B = "fetch 40 a.update; deliver store b.zip; cost 40"
TO_C = "fetch 40 a.update; fetch 41 b.update; deliver store c.zip; cost 81"
FULL_B = "start full official b.zip; adjust; deliver store b.zip; cost 501"


def plans(name: str, rules: str, deltas: Files, plan: str, situation: str = STORE) -> Case:
    return Case(name, rules, COMMAND, {"situation.txt": situation, **deltas},
                gives({"plan": plan.replace("; ", "\n") + "\n"}))


def fails(name: str, rule: str, deltas: Files, situation: str = STORE) -> Case:
    return Case(name, rule, COMMAND, {"situation.txt": situation, **deltas}, refused(rule))


def changed(changes: dict[str, object], algorithms: str = "md5") -> Files:
    return {"a.delta": delta("a", "b", changes, algorithms)}


def delta_cases() -> list[Case]:
    def good(name: str, rule: str, deltas: Files, situation: str = STORE) -> Case:
        return plans(name, rule, deltas, FROM_A + TO_B, situation)

    def bad(name: str, rule: str, member: str, value: object) -> Case:
        return fails(name, rule, changed({member: value})).at(f"a.delta: {member}")

    def past_limit(name: str, spelled: bytes) -> Case:
        plan = (FROM_A + TO_B).replace("; ", "\n") + "\n"
        return Case(name, "DELTA-TEXT", COMMAND, {"situation.txt": STORE, "a.delta": spelled},
                    unsupported("DELTA-TEXT", {"plan": plan}))

    text = AB["a.delta"]
    edited = text.replace(", ", ",\r\n\t")
    zeros = "00" + "5" * 62
    longest = "é" * 118 + ".zip"
    return [
        good("crlf-and-tabs", "DELTA-TEXT", {"a.delta": edited.encode()}),
        good("largest", "DELTA-TEXT", {"a.delta": text.encode().ljust(2**20 - 1)}),
        past_limit("too-large", text.encode().ljust(2**20)).naming(2**20),
        past_limit("too-deep", b'{"x": ' + b"[" * 1000 + b"]" * 1000 + b", " + text[1:].encode()
                   ).naming(1001, 1000),
        fails("empty", "DELTA-TEXT", {"a.delta": ""}),
        fails("web-page", "DELTA-TEXT", {"a.delta": "<html>Please log in</html>"}),
        fails("cut-short", "DELTA-TEXT", {"a.delta": text[:-1]}),
        fails("second-object", "DELTA-TEXT", {"a.delta": text + "{}"}),
        fails("key-twice", "DELTA-TEXT", {"a.delta": '{"version": 1, ' + text[1:]}),
        good("other-version-and-members", "DELTA-MEMBERS", changed({"version": 2, "in.x": [1]})),
        good("sha256-keys", "DELTA-MEMBERS", changed({}, "sha256"), current("store", "sha256")),
        bad("no-version", "DELTA-MEMBERS", "version", None),
        bad("no-signature", "DELTA-MEMBERS", "signature", None),
        bad("no-size", "DELTA-MEMBERS", "out.size_official", None),
        bad("no-digest", "DELTA-MEMBERS", "update.md5", None),
        bad("list-for-object", "DELTA-MEMBERS", "in", []),
        good("size-zero", "DELTA-SIZE", changed({"signature.size": 0})),
        bad("size-negative", "DELTA-SIZE", "update.size", -1),
        bad("size-past-63-bits", "DELTA-SIZE", "update.size", LARGEST + 1),
        bad("size-with-fraction", "DELTA-SIZE", "update.size", 40.5),
        bad("size-as-string", "DELTA-SIZE", "update.size", "40"),
        good("upper-case-digests", "DELTA-DIGEST",
             {"a.delta": re.sub("[0-9a-f]{32}", lambda found: found[0].upper(), text)}),
        good("sha256-with-leading-zeros", "DELTA-DIGEST", changed({"in.sha256_store": zeros}),
             f"current 1000 {zeros} a.zip\n"),
        bad("digest-short", "DELTA-DIGEST", "update.md5", "a" * 31),
        bad("digest-not-hex", "DELTA-DIGEST", "update.md5", "g" * 32),
        bad("md5-under-sha256-key", "DELTA-DIGEST", "update.sha256", "a" * 32),
        plans("longest-name", "DELTA-NAME", changed({"in.name": "a." + longest[1:-4] + "_zip"}),
              f"start current store a.{longest[1:-4]}_zip; " + TO_B),
        bad("name-too-long", "DELTA-NAME", "out.name", "x" + longest),
        bad("name-in-parent-folder", "DELTA-NAME", "out.name", "../b.zip"),
        bad("name-absolute", "DELTA-NAME", "update.name", "/a.update"),
        bad("name-with-backslash", "DELTA-NAME", "signature.name", "x\\a.sign"),
        bad("name-with-drive", "DELTA-NAME", "out.name", "c:b.zip"),
        bad("name-with-line-feed", "DELTA-NAME", "out.name", "b\n.zip"),
        bad("name-of-two-dots", "DELTA-NAME", "out.name", ".."),
        bad("name-empty", "DELTA-NAME", "out.name", ""),
        bad("name-as-number", "DELTA-NAME", "out.name", 7),
        bad("patch-named-as-build", "DELTA-NAME", "update.name", "a.zip"),
        fails("update-gives-other-size", "DELTA-APPLIED", changed({"update.size_applied": 1})),
        fails("signature-gives-other-digest", "DELTA-APPLIED",
              changed({"signature.md5_applied": "0" * 32})),
    ]


def step_cases() -> list[Case]:
    def second(changes: dict[str, object], algorithms: str = "md5") -> Files:
        return {**AB, "b.delta": delta("b", "c", changes, algorithms)}

    return [
        plans("no-step", "CHAIN-END PLAN-TEXT", {"b.delta": delta("b", "c")}, "up-to-date"),
        plans("two-steps", "CHAIN-END", ABC, FROM_A + TO_C),
        plans("dots-in-a-name", "CHAIN-END",
              {"a.delta": delta("a", "b.1"), "b.1.delta": delta("b.1", "c")},
              FROM_A + TO_C.replace("b.update", "b.1.update")),
        fails("malformed-second-step", "DELTA-TEXT", {**AB, "b.delta": "{"}),
        fails("named-after-another-build", "CHAIN-FIT", second({"in.name": "x.zip"})),
        fails("store-sizes-differ", "CHAIN-FIT", second({"in.size_store": 1002})),
        fails("store-digests-differ", "CHAIN-FIT", second({"in.md5_store": "0" * 32})
              ).at("b.delta: in", 1001, "0" * 32, 1001, digest("b", "store")),
        plans("signed-forms-differ", "CHAIN-FIT", second({"in.size_store_signed": 1}),
              FROM_A + TO_C),
        plans("md5-then-sha256", "CHAIN-FIT", second({}, "sha256"), FROM_A + TO_C),
        fails("loop-to-itself", "CHAIN-LOOP", {"a.delta": delta("a", "a")}),
        fails("loop-to-the-middle", "CHAIN-LOOP", {**ABC, "c.delta": delta("c", "b")}),
        plans("only-step-revoked", "CHAIN-REVOKED", {"a.delta_revoked": AB["a.delta"]},
              "up-to-date"),
        plans("last-two-revoked", "CHAIN-REVOKED",
              {**AB, "b.delta_revoked": ABC["b.delta"], "c.delta_revoked": delta("c", "d")},
              FROM_A + TO_B),
        plans("first-revoked", "CHAIN-REVOKED",
              {"a.delta_revoked": AB["a.delta"], "b.delta": ABC["b.delta"]}, FROM_A + TO_C),
        plans("revoked-and-replaced", "CHAIN-END", {**AB, "a.delta_revoked": delta("a", "c")},
              FROM_A + TO_B),
    ]


def plan_cases() -> list[Case]:
    withheld = {**AB, "b.delta_revoked": ABC["b.delta"]}
    return [
        plans("example", "PLAN-TEXT PLAN-PATCHES PLAN-COST", ABC,
              "start current official a.zip; adjust; reuse 40 a.update; fetch 41 b.update; "
              "fetch 11 b.sign; deliver store_signed c.zip; cost 52",
              current("official") + "signed\n" + have("a", "update")),
        plans("current-signed", "CHAIN-MATCH", AB,
              "start current store_signed a.zip; adjust; " + TO_B, current("store_signed")),
        plans("official-is-store", "CHAIN-MATCH",
              changed({"in.size_official": 1000, "in.md5_official": digest("a", "store")}),
              FROM_A + TO_B),
        plans("other-size", "CHAIN-MATCH", AB, FULL_B, STORE.replace("1000", "999") + "full"),
        plans("no-digest-in-common", "CHAIN-MATCH", AB, FULL_B,
              current("store", "sha256") + "full"),
        plans("intermediate-in-folder", "PLAN-START", ABC,
              "start folder store b.zip; fetch 41 b.update; deliver store c.zip; cost 41",
              STORE + have("b", "store")),
        plans("target-in-folder", "PLAN-START", ABC,
              "start folder store_signed c.zip; deliver store_signed c.zip; cost 0",
              STORE + "signed\nfull\n" + have("b", "store") + have("c", "store_signed")),
        plans("target-lacks-signature", "PLAN-PATCHES", AB,
              "start folder store b.zip; fetch 10 a.sign; deliver store_signed b.zip; cost 10",
              STORE + "signed\n" + have("b", "store")),
        plans("target-has-unwanted-signature", "PLAN-PATCHES", AB,
              "start folder store_signed b.zip; adjust; deliver store b.zip; cost 0",
              STORE + have("b", "store_signed")),
        plans("damaged-files-in-folder", "PLAN-START PLAN-COST", AB, FROM_A + TO_B,
              STORE + f"have 1001 {'0' * 32} b.zip\nhave 40 {'0' * 32} a.update\n"),
        plans("first-build-in-folder", "PLAN-START", AB, "start folder store a.zip; " + TO_B,
              UNKNOWN + have("a", "store")),
        plans("current-before-folder", "PLAN-START", AB, FROM_A + TO_B,
              STORE + have("a", "official")),
        plans("revoked-build-in-folder", "CHAIN-REVOKED", withheld, FROM_A + TO_B,
              STORE + have("c", "store")),
        plans("patch-as-large-as-full", "PLAN-FULL", changed({"update.size": 501}),
              FROM_A + TO_B.replace("40", "501"), STORE + "full"),
        plans("patch-larger-than-full", "PLAN-FULL", changed({"update.size": 502}), FULL_B,
              STORE + "full"),
        plans("full-signed", "PLAN-FULL", AB,
              "start full official b.zip; adjust; fetch 10 a.sign; deliver store_signed b.zip; "
              "cost 511", UNKNOWN + "full\nsigned"),
        fails("no-start-and-no-full", "PLAN-FULL", AB, UNKNOWN).at("a.delta: in", 1000, "0" * 32),
        plans("sizes-past-32-bits", "PLAN-COST PLAN-FULL", changed({"update.size": 2**32}),
              FROM_A + TO_B.replace("40", str(2**32))),
        plans("cost-saturates", "PLAN-COST DELTA-SIZE",
              {**ABC, **changed({"update.size": LARGEST})},
              FROM_A + TO_C.replace("81", str(LARGEST)).replace("40 a", f"{LARGEST} a")),
        fails("situation-empty", "PLAN-SITUATION", AB, "\n"),
        fails("situation-without-current", "PLAN-SITUATION", AB, have("a", "store")),
        fails("situation-unknown-word", "PLAN-SITUATION", AB, STORE + "fast"),
        fails("situation-without-name", "PLAN-SITUATION", AB, STORE.replace(" a.zip", "")),
        fails("situation-short-digest", "PLAN-SITUATION", AB, "current 1000 abc a.zip"),
        fails("situation-name-twice", "PLAN-SITUATION", AB, STORE + 2 * have("b", "store")),
        published(),
    ]


def published() -> Case:
    bases = [f"omni-5.1.1-2015090{day}-testdev-NIGHTLY" for day in "12356"]
    deltas = {f"{base}.delta": File(f"ota/chain/{base}.delta") for base in bases[:-1]}
    situation = f"current 251546 86a3a2104d1dbe4067aa7665941d3cc8 {bases[0]}.zip\nsigned\nfull\n"
    lines = [f"start current official {bases[0]}.zip", "adjust",
             *(f"fetch {count} {base}.update"
               for count, base in zip((2639, 34611, 18980, 2365), bases)),
             f"fetch 1196 {bases[3]}.sign", f"deliver store_signed {bases[4]}.zip", "cost 59791"]
    return Case("published-chain", "PLAN-TEXT DELTA-MEMBERS", COMMAND,
                {"situation.txt": situation, **deltas}, gives({"plan": "\n".join(lines) + "\n"}),
                "Made for Puffling by the server script of OpenDelta 2015, from synthetic builds")


def topics() -> Topics:
    return {"chain-delta": delta_cases(), "chain-steps": step_cases(), "chain-plan": plan_cases()}
