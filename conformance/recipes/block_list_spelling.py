"""Spells tiny block updates. A letter stands for a block full of it, and a dot for zeros."""

import hashlib
import re
from typing import Optional

from block_image_spelling import BLOCK
from bsdiff_spelling import bsdiff40, delta
from case import Case, Content, Files, Json, gives, refused

START = "abcdef"


def blocks(letters: str) -> bytes:
    return b"".join(letter.replace(".", "\0").encode() * BLOCK for letter in letters)


def patch(source: str, target: str) -> bytes:
    return bsdiff40(delta(blocks(source), blocks(target)))


def sha1(letters: str) -> str:
    return hashlib.sha1(blocks(letters)).hexdigest()


def listing(commands: str, version: int = 4) -> str:
    """A list of commands that have "; " between them. In them, #ab is the hash of those blocks."""
    text = re.sub(r"#([a-z.]+)", lambda letters: sha1(letters[1]), commands)
    return f"{version}\n1\n" + ("0\n0\n" if version > 1 else "") + text.replace("; ", "\n") + "\n"


def line(number: int) -> str:
    return f"u.transfer.list: line {number}"


def refused_command(index: int) -> str:
    """The place of a command, counted from 0, of a refused `update` of version 2 or later."""
    return line(6 + index)


def raw(name: str, rule: str, text: Content, expect: Json, *, image: Content = blocks(START),
        new: Optional[Files] = None, patches: bytes = b"", options: str = "") -> Case:
    inputs = {"image": image, "u.transfer.list": text, "u.patch.dat": patches,
              **(new or {"u.new.dat": b""})}
    return Case(name, rule, f"block apply @image @u {options}", inputs, expect)


def ends_as(letters: str) -> Json:
    return gives({"image": blocks(letters)})


def update(name: str, rule: str, commands: str, result: Optional[str], version: int = 4, *,
           start: str = START, new: str = "", patches: bytes = b"", options: str = "") -> Case:
    """A case that ends as `result`, or with None is refused. There a first command is put in
    front that would change the image, which catches an updater that checks as it goes. The fault
    is in the last command, unless the caller says otherwise."""
    commands = commands.replace("SLICE", f"0 {len(patches)}")
    if result is None:
        commands = f"zero 2,{len(start) - 1},{len(start)}; {commands}"
    text = listing(commands, version)
    case = raw(name, rule, text, refused(rule) if result is None else ends_as(result),
               image=blocks(start), new={"u.new.dat": blocks(new)}, patches=patches,
               options=options)
    return case.at(line(text.count("\n"))) if result is None else case
