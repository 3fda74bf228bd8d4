"""Cases in which the original Puffin gives the expected bytes."""

from typing import Iterator

from case import CORPORA, Case, File, Topics, gives, then
from deflate_kinds import HUFF, PUFF
from deflate_layout import extent_file
from deflate_vectors import MISHANDLED, MISHANDLED_ORIGIN, encoder_vectors, vectors


def _vectors() -> Iterator[Case]:
    rules = "EXTENT-BLOCKS EXTENT-GAP"
    for vector in vectors():
        yield Case(f"puff-{vector.name}", rules, PUFF,
                   {"file": vector.file, "given": vector.extents},
                   gives({"puff": vector.puffed, "extents": vector.extents}), vector.origin)
        puffed = File(f"{vector.file.path}.puff")
        if (CORPORA / "files" / puffed.path).exists():
            yield Case(f"huff-{vector.name}", rules, HUFF,
                       {"puff": puffed, "extents": vector.extents},
                       gives({"file": vector.file}), vector.origin)
    file = MISHANDLED["short-end-of-block-code"]
    yield Case("puff-short-end-of-block-code-deflate", "EXTENT-BLOCKS DEFLATE-SYMBOL", PUFF,
               {"file": file, "given": extent_file([(0, 231)], 2)},
               gives({}, then("huff @puff @extents @back", {"back": file})), MISHANDLED_ORIGIN)


def _encoders() -> Iterator[Case]:
    """Every encoder's bits. Archives go to the container chapter, as their frames differ too."""
    for vector in encoder_vectors():
        if not vector.is_archive():
            yield Case(vector.name, "EXTENT-BLOCKS EXTENT-GAP", PUFF,
                       {"file": vector.file, "given": vector.extents},
                       gives({"puff": vector.puffed, "extents": vector.extents}), vector.origin)


def topics() -> Topics:
    return {"vectors": list(_vectors()), "encoders": list(_encoders())}
