"""Writes corpora/cases/ from the recipes. With --check, fails if a file there is out of date.

A recipe is a module CHAPTER_cases.py or CHAPTER_PART_cases.py beside this one, whose function
topics() returns its cases by topic. No two cases may differ only in name.
"""

import argparse
import importlib
import json
import sys
from pathlib import Path
from typing import Hashable, Iterator, Sequence

from case import CORPORA, Case, Topics, as_bytes


def render(cases: Sequence[Case]) -> str:
    """A case file with one member to a line, so that a change shows as a small difference."""
    rendered = []
    for case in cases:
        members = (f'"{key}": {json.dumps(value)}' for key, value in case.to_json().items())
        rendered.append("  {" + ",\n   ".join(members) + "}")
    return '{"version": 1, "cases": [\n' + ",\n".join(rendered) + "\n]}\n"


def all_topics() -> Topics:
    """The cases by CHAPTER/TOPIC."""
    found: dict[str, Sequence[Case]] = {}
    for recipe in sorted(Path(__file__).parent.glob("*_cases.py")):
        if recipe.name != Path(__file__).name:
            chapter = recipe.name.partition("_")[0]
            topics: Topics = importlib.import_module(recipe.stem).topics()
            for topic, cases in topics.items():
                assert f"{chapter}/{topic}" not in found, f"two recipes write {chapter}/{topic}"
                found[f"{chapter}/{topic}"] = cases
    return found


def twins(topics: Topics) -> Iterator[str]:
    """A complaint for each case that runs the same command on the same bytes as an earlier one."""
    first_with: dict[Hashable, str] = {}
    for topic, cases in topics.items():
        for case in cases:
            inputs = frozenset((name, as_bytes(value)) for name, value in case.inputs.items())
            trial = tuple(case.command.split()), inputs
            if trial in first_with:
                yield f"{topic}/{case.name}: has the command and inputs of {first_with[trial]}"
            first_with.setdefault(trial, f"{topic}/{case.name}")


def main(only_checks: bool) -> int:
    topics = all_topics()
    if complaints := list(twins(topics)):
        print(*complaints, sep="\n", file=sys.stderr)
        return 1
    wanted = {CORPORA / "cases" / f"{topic}.json": render(cases) for topic, cases in topics.items()}
    present = {path: path.read_text() for path in (CORPORA / "cases").glob("*/*.json")}
    stale = sorted(path for path in {*wanted, *present} if wanted.get(path) != present.get(path))
    for path in stale:
        if only_checks:
            print(f"{path}: differs from its recipe", file=sys.stderr)
        elif path in wanted:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(wanted[path])
        else:
            path.unlink()
    return 1 if stale and only_checks else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing")
    sys.exit(main(parser.parse_args().check))
