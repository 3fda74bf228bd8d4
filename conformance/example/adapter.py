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
SYNOPSIS = ("usage: puff FILE PUFF EXTENTS [--use GIVEN | --type T], huff PUFF EXTENTS FILE, "
            "or patch OLD PATCH NEW [--sha256 HEX]")


def puff(file: bytes, extents: list[deflate.Extent], puff_path: str, extents_path: str) -> None:
    puffed, pairs = deflate.puff_file(file, extents)
    write(puff_path, puffed)
    write(extents_path, deflate.format_extents(pairs))


def operate(words: list[str]) -> int:
    """Each operation writes only once its result is whole, so a refusal leaves no output."""
    match words:
        case ["puff", file, puffed, extents, "--use", given]:
            puff(read(file), deflate.parse_extents(read(given)), puffed, extents)
        case ["puff", file, puffed, extents, "--type", kind] if kind in container.SIGNATURES:
            data = read(file)
            puff(data, container.find_extents(data, kind), puffed, extents)
        case ["puff", file, _, _]:
            return operate(words + ["--type", container.default_type(file)])
        case ["huff", puffed, extents, file]:
            write(file, deflate.huff_file(read(puffed), deflate.parse_pairs(read(extents))))
        case ["patch", old, patch, new]:
            write(new, puffin.apply(read(old), read(patch), None))
        case ["patch", old, patch, new, "--sha256", digest] if is_sha256(digest):
            write(new, puffin.apply(read(old), read(patch), bytes.fromhex(digest)))
        case [] | ["puff" | "huff" | "patch", *_]:
            return USAGE
        case _:
            raise Unsupported("this port has only puff, huff and patch")
    return DONE


def is_sha256(word: str) -> bool:
    return re.fullmatch("[0-9a-fA-F]{64}", word) is not None


def read(path: str) -> bytes:
    return Path(path).read_bytes()


def write(path: str, data: bytes) -> None:
    Path(path).write_bytes(data)


def run(words: list[str]) -> tuple[int, str]:
    """The exit code of one operation, and a message of one line."""
    try:
        code = operate(words)
        return code, SYNOPSIS if code == USAGE else ""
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
