#!/usr/bin/python3
"""The operations of this port, as an adapter for `puffling conform`: one-shot or persistent."""

import os
import re
import sys
from pathlib import Path

import container
import deflate
import puffin
from errors import Refused, Unsupported

DONE, USAGE, REFUSED, UNSUPPORTED, FILE_ERROR = 0, 2, 65, 69, 74
SYNOPSIS = ("usage: puff FILE PUFF EXTENTS [--use GIVEN] [--type T], huff PUFF EXTENTS FILE, "
            "or patch OLD PATCH NEW [--sha256 HEX]")


class WrongUsage(Exception):
    pass


def operate(words: list[str]) -> None:
    """Each operation writes only once its result is whole, so a refusal leaves no output."""
    match words:
        case ["puff", file, puffed, extents, *rest]:
            data = read(file)
            chosen = choose_extents(file, data, options(rest, "--use", "--type"))
            result, pairs = deflate.puff_file(data, chosen)
            write(puffed, result)
            write(extents, deflate.format_extents(pairs))
        case ["huff", puffed, extents, file]:
            write(file, deflate.huff_file(read(puffed), deflate.parse_pairs(read(extents))))
        case ["patch", old, patch, new, *rest]:
            digest = parse_sha256(options(rest, "--sha256").get("--sha256"))
            write(new, puffin.apply(read(old), read(patch), digest))
        case [] | ["puff" | "huff" | "patch", *_]:
            raise WrongUsage
        case _:
            raise Unsupported("this port has only puff, huff and patch")


def options(words: list[str], *known: str) -> dict[str, str]:
    if len(words) % 2 or any(name not in known for name in words[::2]):
        raise WrongUsage
    return dict(zip(words[::2], words[1::2]))


def choose_extents(name: str, data: bytes, given: dict[str, str]) -> list[deflate.Extent]:
    file_type = given.get("--type", container.default_type(name))
    if file_type not in container.SIGNATURES:
        raise WrongUsage
    if "--use" in given:
        return deflate.parse_extents(read(given["--use"]))
    return container.find_extents(data, file_type)


def parse_sha256(word: str | None) -> bytes | None:
    if word is None:
        return None
    if not re.fullmatch("[0-9a-fA-F]{64}", word):
        raise WrongUsage
    return bytes.fromhex(word)


def read(path: str) -> bytes:
    return Path(path).read_bytes()


def write(path: str, data: bytes) -> None:
    Path(path).write_bytes(data)


def run(words: list[str]) -> tuple[int, str]:
    """The exit code of one operation, and a message of one line."""
    try:
        operate(words)
        return DONE, ""
    except WrongUsage:
        return USAGE, SYNOPSIS
    except Refused as refusal:
        return REFUSED, str(refusal)
    except Unsupported as lack:
        return UNSUPPORTED, str(lack)
    except OSError as error:
        return FILE_ERROR, str(error)


def main() -> int:
    if os.environ.get("PUFFLING_PERSISTENT") == "1":
        for line in sys.stdin.buffer:
            code, message = run(os.fsdecode(line.removesuffix(b"\n")).split("\t"))
            print(f"{code} {message}".rstrip(), flush=True)
        return DONE
    code, message = run(sys.argv[1:])
    if message:
        print(message, file=sys.stderr)
    return code


if __name__ == "__main__":
    sys.exit(main())
