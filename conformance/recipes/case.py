"""Builds cases in the format of corpora/README.md. Every recipe starts from here."""

import csv
import gzip
import hashlib
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Mapping, Optional, Sequence, Union

CORPORA = Path(__file__).resolve().parents[2] / "corpora"
SPELLED = "Spelled from the specification"
PATCH = "patch @old @patch @new"

Json = object
_LONG_REPEAT = re.compile(rb"(.{1,4}?)\1{63,}", re.DOTALL)


@dataclass(frozen=True)
class File:
    """A file below corpora/files/, or with `gunzip` its decompressed content."""

    path: str
    gunzip: bool = False

    def read(self) -> bytes:
        """The file as it is stored."""
        return (CORPORA / "files" / self.path).read_bytes()


@dataclass(frozen=True)
class Digest:
    """An expected output that is known only by its SHA-256 and size."""

    sha256: str
    size: int

    @staticmethod
    def of(data: bytes) -> "Digest":
        return Digest(hashlib.sha256(data).hexdigest(), len(data))


@dataclass(frozen=True)
class Repeated:
    """Bytes around a repeat whose unit is too long for `content` to find."""

    before: bytes
    unit: bytes
    times: int
    after: bytes


Content = Union[bytes, str, File, Digest, Repeated]
Files = Mapping[str, Content]


def noise(seed: Union[str, bytes], size: int) -> bytes:
    """Bytes that do not compress, and are the same everywhere."""
    return hashlib.shake_128(as_bytes(seed)).digest(size)


def read_index(folder: str) -> list[dict[str, str]]:
    """The rows of the index.tsv in a folder of corpora/files/."""
    lines = File(f"{folder}/index.tsv").read().decode().splitlines()
    return list(csv.DictReader(lines, delimiter="\t"))


def as_bytes(value: Content) -> bytes:
    """What an input holds, however it is given."""
    assert not isinstance(value, Digest)
    if isinstance(value, File):
        return gzip.decompress(value.read()) if value.gunzip else value.read()
    if isinstance(value, Repeated):
        return value.before + value.unit * value.times + value.after
    return value.encode() if isinstance(value, str) else value


def content(value: Content) -> Json:
    """The JSON form of a content. Long repeats in bytes become pieces with "times"."""
    if isinstance(value, str):
        return {"text": value}
    if isinstance(value, File):
        return {"gunzip" if value.gunzip else "file": f"files/{value.path}"}
    if isinstance(value, Digest):
        return {"sha256": value.sha256, "size": value.size}
    if isinstance(value, Repeated):
        return [{"hex": value.before.hex()}, {"hex": value.unit.hex(), "times": value.times},
                {"hex": value.after.hex()}]
    pieces: list[Json] = []
    done = 0
    for repeat in _LONG_REPEAT.finditer(value):
        if repeat.start() > done:
            pieces.append({"hex": value[done:repeat.start()].hex()})
        pieces.append({"hex": repeat[1].hex(), "times": len(repeat[0]) // len(repeat[1])})
        done = repeat.end()
    if done < len(value) or not pieces:
        pieces.append({"hex": value[done:].hex()})
    return pieces[0] if len(pieces) == 1 else pieces


def _files(files: Files) -> Json:
    return {name: content(value) for name, value in files.items()}


def gives(outputs: Files, *checks: Json) -> Json:
    """Expects success, with exactly these outputs and with these checks holding."""
    expect: dict[str, Json] = {"outputs": _files(outputs)} if outputs else {}
    if checks:
        expect["checks"] = list(checks)
    return expect


def refused(rule: str) -> Json:
    return {"refusal": rule}


def unsupported(rule: str, outputs: Optional[Files] = None) -> Json:
    """With `outputs`, a port that does not share the limit may give those instead."""
    return {"unsupported": rule, "outputs": _files(outputs)} if outputs else {"unsupported": rule}


def then(command: str, outputs: Files) -> Json:
    return {"check": "then", "command": command.split(), "outputs": _files(outputs)}


def again(command: str, outputs: Files) -> Json:
    return {"check": "again", "command": command.split(), "outputs": _files(outputs)}


def noted(command: str, outputs: Files) -> Json:
    return {"check": "noted", "command": command.split(), "outputs": _files(outputs)}


def absent(file: str) -> Json:
    return {"check": "absent", "file": file}


def starts_with(file: str, prefix: Content) -> Json:
    return {"check": "starts-with", "file": file, "content": content(prefix)}


def part(file: str, offset: int, digest: Digest) -> Json:
    return {"check": "part", "file": file, "offset": offset, "size": digest.size,
            "sha256": digest.sha256}


def at_most(file: str, size_bytes: int) -> Json:
    return {"check": "at-most", "file": file, "bytes": size_bytes}


def orders(file: str, problem: str, total: int, peak: int) -> Json:
    return {"check": "orders", "file": file, "problem": problem, "total": total, "peak": peak}


def covers(file: str, extents: Content) -> Json:
    return {"check": "covers", "file": file, "content": content(extents)}


@dataclass(frozen=True)
class Case:
    """One case. `rules` and `command` are words with spaces between them."""

    name: str
    rules: str
    command: str
    inputs: Files
    expect: Json
    origin: str = SPELLED

    def at(self, place: str, *values: object) -> "Case":
        """This refusal, with its fault at "FILE: POSITION" and these values in its message."""
        return self._expecting("at", place).naming(*values)

    def naming(self, *values: object) -> "Case":
        """This refusal, with these values in its message."""
        return self._expecting("values", [str(value) for value in values]) if values else self

    def or_in_a_port(self, expect: Json) -> "Case":
        """This case, where a port may also meet `expect`. It comes after `at` and `naming`."""
        return replace(self, expect={"reference": self.expect, "port": expect})

    def _expecting(self, member: str, value: Json) -> "Case":
        assert isinstance(self.expect, dict) and self.expect.keys() & {"refusal", "unsupported"}
        return replace(self, expect={**self.expect, member: value})

    def to_json(self) -> Mapping[str, Json]:
        return {
            "name": self.name,
            "rules": self.rules.split(),
            "origin": self.origin,
            "command": self.command.split(),
            "inputs": _files(self.inputs),
            "expect": self.expect,
        }


Topics = Mapping[str, Sequence[Case]]
