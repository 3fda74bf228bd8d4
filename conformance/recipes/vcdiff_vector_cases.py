"""Cases for patches that xdelta3 and open-vcdiff wrote, between synthetic files."""

from case import PATCH, Case, File, Topics, gives, unsupported
from vcdiff_spelling import rule_ids

XDELTA = "xdelta3 3.0.11"
OPEN = "open-vcdiff 0.8.4"
SCRIPT = "Assembled by a script, and checked with"

# Each variant's origin and rules, and the folders that have it.
VARIANTS = {
    "xd3-default": (XDELTA, "LZMA APPLICATION CHECKSUM", "text-edits empty-target runs"),
    "xd3-plain": (f"{XDELTA} -9 -S none -n -A", "CODE-TABLE", "text-edits"),
    "xd307-none": ("xdelta3 3.0.7 -9 -S none", "CHECKSUM", "text-edits"),
    "xd3-djw": (f"{XDELTA} -9 -S djw", "DJW", "text-edits"),
    "xd3-djw9": (f"{XDELTA} -9 -S djw9", "DJW", "no-source"),
    "xd3-fgk": (f"{XDELTA} -9 -S fgk", "SECONDARY", "runs"),
    "xd3-w16k-lzma": (f"{XDELTA} -9 -S lzma -W 16384", "LZMA", "no-source mixed-windows"),
    "xd3-w16k-djw9": (f"{XDELTA} -9 -S djw9 -W 16384", "DJW", "mixed-windows"),
    "ov-standard": (OPEN, "WINDOW", "text-edits empty-target"),
    "ov-checksum": (f"{OPEN} -checksum", "CHECKSUM", "text-edits"),
    "ov-targetmatch": (f"{OPEN} -target_matches", "ADDRESS", "runs"),
    "ov-w16k-all": (f"{OPEN} -buffersize 16384 -interleaved -checksum -target_matches",
                    "INTERLEAVED CHECKSUM", "mixed-windows"),
    "every": (f"{SCRIPT} {XDELTA}", "CODE-TABLE ADDRESS", "all-opcodes"),
    "rfc": (f"{SCRIPT} xdelta3 3.0.7", "CUSTOM-TABLE", "custom-code-table"),
    "three-windows": (f"{SCRIPT} {OPEN}", "SEGMENT", "vcd-target"),
}


def vector(folder: str, variant: str, origin: str, rules: str) -> Case:
    inputs = {"old": File(f"vcdiff/{folder}/old.gz", gunzip=True),
              "patch": File(f"vcdiff/{folder}/{variant}.vcdiff")}
    outputs = {"new": File(f"vcdiff/{folder}/new.gz", gunzip=True)}
    expect = unsupported("VCDIFF-SECONDARY", outputs) if variant == "xd3-fgk" else gives(outputs)
    return Case(f"{folder}-{variant}", rule_ids(rules), PATCH, inputs, expect, origin)


def topics() -> Topics:
    return {"vectors": [vector(folder, variant, origin, rules)
                        for variant, (origin, rules, folders) in VARIANTS.items()
                        for folder in folders.split()]}
