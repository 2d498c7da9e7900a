"""Carries out the steps of the batch protocol on a method's two objects."""
from __future__ import annotations

from collections.abc import AsyncIterator, Awaitable, Iterator
from typing import Any

from .binding import Method

MAKE, ASK, FEED, REVIEW, COMPANION = range(5)
NOTHING = object()


class Objects:
    def __init__(self, method: Method, companions: list[str]) -> None:
        self.method, self.companions = method, companions
        self.objects: list[Any] = [NOTHING, NOTHING]
        self.first_results: list[Any] = [NOTHING, NOTHING]

    def carry_out(self, *given: Any) -> object:
        """The step comes after the arguments."""
        action, slot = divmod(given[-1], 2)
        split, made = self.method.split, self.objects[slot]
        if action == MAKE:
            self.objects[slot] = self.first_results[slot] = NOTHING
            self.objects[slot] = self.method.make(*given[:split])
            return None
        if made is NOTHING:
            return None
        if action == REVIEW:
            first = self.first_results[slot]
            is_spent = first is NOTHING or isinstance(first, (Iterator, AsyncIterator, Awaitable))
            return None if is_spent else first
        if action >= COMPANION:
            member = getattr(made, self.companions[action - COMPANION])
            result = member() if callable(member) else member
        else:
            result = self.method.ask(made, *given[split:-1])
        if result is made:
            result = None
        if self.first_results[slot] is NOTHING and action < COMPANION:
            self.first_results[slot] = result
        return result
