"""The kinds of `patch` case in the PUF1 recipes, and the small pair of files that most use."""

from typing import SupportsBytes

from case import PATCH, Case, gives, refused
from deflate_layout import lay_out
from deflate_spelling import ABABABA, Copy, fixed
from puffin_spelling import Patch

OLD = lay_out(b"<", ABABABA, b"-", fixed(b"one"), b">")
NEW = lay_out(b"<<", fixed(b"ac", Copy(6, 2)), "101", fixed(b"two"), b">")
UNSEALED = Patch.between(OLD, NEW)
SEALED = UNSEALED.sealed(OLD.file, NEW.file)


def applies(name: str, rules: str, patch: SupportsBytes, old: bytes = OLD.file,
            new: bytes = NEW.file, options: str = "") -> Case:
    return Case(name, rules, f"{PATCH} {options}", {"old": old, "patch": bytes(patch)},
                gives({"new": new}))


def refuses(name: str, rules: str, patch: SupportsBytes, old: bytes = OLD.file,
            options: str = "") -> Case:
    """A refusal under the first of these rules."""
    return Case(f"refuses-{name}", rules, f"{PATCH} {options}",
                {"old": old, "patch": bytes(patch)}, refused(rules.split()[0]))
