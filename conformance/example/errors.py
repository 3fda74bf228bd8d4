"""The two ways to say no (spec/README.md)."""


class Refused(Exception):
    """The input breaks a rule: exit code 65."""

    def __init__(self, rule: str, problem: str) -> None:
        super().__init__(f"{rule}: {problem}")


class Unsupported(Exception):
    """The input may be valid, but needs something that this port lacks: exit code 69."""


def require(condition: bool, rule: str, problem: str) -> None:
    if not condition:
        raise Refused(rule, problem)
