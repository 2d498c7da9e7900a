"""Serves the batch protocol for the functions and expressions of a plan."""
from __future__ import annotations

import builtins
import faulthandler
import os
from collections.abc import Sequence
from itertools import repeat
from typing import TYPE_CHECKING, Any

from . import expressions, holders, loader
from .binding import OMITTED, Function, bind, method_of
from .columns import Columns
from .output import Enough, Output
from .plan import Plan, Slot
from .steps import FEED, Objects
from .tokens import LEAST, MOST, Batch, Tokens, error_token
from .top_level import TopLevel

if TYPE_CHECKING:
    from .watching import Watcher

OPTIONS = ("steps", "prints", "names", "compares")


class Runner:
    def __init__(self, plan: Plan, watcher: Watcher | None) -> None:
        self.output = Output()
        rewrite = watcher.instrumented if watcher else None
        modules = loader.load(plan.cwd, [TopLevel(*each, rewrite) for each in plan.stops.items()])
        self.functions, self.omitting = (
            {number: bind(modules[0], target, may_omit) for number, target in plan.targets.items()}
            for may_omit in (False, True))
        # By call of the batch, the buffers that must not change.
        self.watched: dict[int, list[holders.Watched]] = {}
        if plan.expressions:
            names = expressions.namespace(modules, plan.imports)
            for number, source in plan.expressions.items():
                self.functions[number] = expressions.make_function(source, plan.uses, names)
        self.slots = {number: target.slots for number, target in plan.targets.items()}
        # What is delivered is made first but sent last, so each refers only to its own strings.
        self.batch = Batch(is_compared=len(plan.expressions) > 1)
        self.tokens, self.delivery_tokens = Tokens(self.batch), Tokens(self.batch)
        self.delivered: list[str] = []
        self.objects = {
            number: Objects(method_of(modules[0], target, True), target.companions, self.batch)
            for number, target in plan.targets.items() if target.method}

    def callback(self, reply: bool) -> Function:
        def deliver(*given: object, **named: object) -> bool:
            if len(self.delivered) >= self.batch.limit:
                raise Enough
            values = (*given, *named.values())
            value = values[0] if len(values) == 1 else values
            self.delivered.append(self.delivery_tokens.of(value))
            return reply
        return deliver

    def held(self, columns: Columns, count: int, encoding: str, slot: Slot,
             place: int) -> list[Any]:
        kinds, befores, afters = (columns.numbers(count, "I") for _ in range(3))
        values = []
        for call, padded in enumerate(columns.strings(count, encoding, False)):
            before, after = befores[call], afters[call]
            if kinds[call] == holders.OWN:
                values.append(getattr(builtins, slot.container or "bytes")(padded))
                continue
            value, watched = holders.hold(kinds[call], padded, before, after, place)
            values.append(value)
            if watched:
                self.watched.setdefault(call, []).append(watched)
        return values

    def column(self, columns: Columns, count: int, form: str, slot: Slot,
               place: int) -> Sequence[Any]:
        kind, _, detail = form.partition(":")
        if kind == "held":
            return self.held(columns, count, detail, slot, place)
        if kind in ("integer", "flag"):
            numbers = columns.numbers(count, "q")
            if kind == "integer" and LEAST not in numbers:
                return numbers
            convert = int if kind == "integer" else bool
            return [OMITTED if number == LEAST else convert(number) for number in numbers]
        if kind == "unit":
            return columns.units(count, detail)
        if kind == "callback":
            return [self.callback(detail == "1")] * count
        values: list[Any]
        if kind == "string":
            values = columns.strings(count, detail, slot.container in ("list", "tuple"))
        elif kind == "strings":
            values = columns.lists(count, detail)
        elif kind == "output":
            values = [[] for _ in range(count)]
        else:
            raise ValueError(f"haycheck sent the unknown form {form}")
        return list(map(getattr(builtins, slot.container), values)) if slot.container else values

    def answer(self, header: list[str], data: bytes) -> list[str]:
        batch = self.batch
        number, count, batch.limit = map(int, header[:3])
        batch.wants_names, prints = "names" in header, "prints" in header
        self.output.room = 2**20 + 256 * batch.limit if prints else 0
        forms = [word for word in header[4:] if word not in OPTIONS]
        columns, watched = Columns(data), self.watched
        watched.clear()
        steps = columns.numbers(count, "B") if "steps" in header else ()
        slots = self.slots.get(number) or [Slot()] * len(forms)
        values = [self.column(columns, count, form, slots[place], place)
                  for place, form in enumerate(forms)]
        outputs = [place for place, form in enumerate(forms) if form == "output"]
        omits = any(OMITTED in column for form, column in zip(forms, values)
                    if form in ("integer", "flag"))
        function = (self.omitting if omits else self.functions)[number]
        if steps:
            function = self.objects[number].carry_out
            values.append(steps)
        token_of, delivered = self.tokens.of, self.delivered
        spelled = self.tokens.spelled
        lines: list[str] = []
        for arguments in zip(*values) if values else repeat((), count):
            batch.arguments = arguments
            try:
                value = function(*arguments)
                line = (str(value) if type(value) is int and LEAST <= value <= MOST
                        else token_of(value))
                for place in outputs:
                    entries = arguments[place]
                    delivered += map(self.delivery_tokens.of,
                                     sorted(entries) if type(entries) is set else entries)
            except Enough:
                line = "N"
            except BaseException as error:
                line = error_token(error)
            if delivered:
                line = " ".join([line, *delivered])
                delivered.clear()
                self.delivery_tokens.spelled.clear()
            if watched:
                line += max((each.change() for each in watched.pop(len(lines), [])), default="")
            if steps and arguments[-1] // 2 == FEED:
                for argument in arguments:
                    holders.overwrite(argument)
            if prints and (printed := self.output.take()):
                line += " p" + printed.hex()
            if spelled:
                spelled.clear()
            lines.append(line)
        return lines


def main(arguments: list[str]) -> int:
    requests, replies = open(3, "rb"), open(4, "wb")
    for descriptor in (3, 4):
        os.set_inheritable(descriptor, False)
    # A crash in an extension module still leaves its last words.
    faulthandler.enable(2)

    def reply(lines: list[str]) -> None:
        counters = watcher.report() if watcher else []
        replies.write("\n".join([*lines, *counters, ""]).encode(errors="surrogateescape"))
        replies.flush()

    watcher = None
    try:
        plan = Plan.load(arguments[1])
        if purpose := arguments[2:]:
            # The real program is not kept waiting for this.
            from . import watching
            watcher = watching.Watcher(list(plan.stops), purpose == ["fuzz"])
        runner = Runner(plan, watcher)
    except BaseException as error:
        reply([error_token(error)])
        return 1
    reply(["ready"])
    for line in requests:
        header = line.decode().split()
        if watcher:
            watcher.comparisons.is_on = header[-1] == "compares"
        reply(runner.answer(header, requests.read(int(header[3]))))
    # The user's threads and exit handlers must not keep the process alive.
    os._exit(0)
