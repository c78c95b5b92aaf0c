"""Empties the outbox behind a running kiosk: the ward on this thread, the server on another."""

from collections import Counter
from collections.abc import Iterator
from threading import Thread
from time import perf_counter

from data.errors import StoreError
from data.records.mail import Message
from kiosk.mail.delivery import Delivery, Exchange
from kiosk.mail.outbox import waiting
from kiosk.mail.password import saved_password
from kiosk.ward import Ward

SETTLE_SECONDS = 30  # Changes in a row make one message, and an undo in time makes none.
FIRST_RETRY_SECONDS = 60
LONGEST_RETRY_SECONDS = 1800
STEP_SECONDS = 0.004  # Of work between two frames.
PARTING_SECONDS = 2


def courier_of(ward: Ward) -> "Courier":
    return ward.cached("courier", [], lambda: Courier(ward))


class Courier:
    def __init__(self, ward: Ward) -> None:
        self.trouble = ""  # Why the outbox cannot be written.
        self._ward = ward
        self._now = self._paused_until = 0.0
        self._due: dict[str, float] = {}  # By message key.
        self._tries: Counter[str] = Counter()
        self._delivery: Delivery | None = None
        self._hurried = False
        self._steps: Iterator[Exchange | None] | None = None
        self._thread: Thread | None = None

    @property
    def is_sending(self) -> bool:
        return self._hurried or bool(self._steps and self._thread)

    @property
    def is_behind(self) -> bool:
        """The ward has changed since the outbox was last brought up to date."""
        collection = self._delivery and self._delivery.collection
        return not (collection and collection.is_written and collection.is_current)

    def hurry(self) -> None:
        """Try every waiting message now."""
        self._hurried, self._paused_until = True, 0

    def tick(self, seconds: float) -> None:
        """`seconds` have passed. It never waits for the server."""
        self._now += seconds
        if self._now < self._paused_until or (self._thread and self._thread.is_alive()):
            return
        if self._steps is None and self._has_work():
            self._steps = self._round()
        try:
            self._advance()
        except Exception as error:
            self._steps = self._thread = self._delivery = None
            self._hurried, self._paused_until = False, self._now + LONGEST_RETRY_SECONDS
            if not isinstance(error, StoreError):
                raise
            self.trouble = str(error)

    def stop(self) -> None:
        """Record the answer that is on its way, if it comes soon."""
        if self._steps and self._thread:
            self._thread.join(PARTING_SECONDS)
            if not self._thread.is_alive():
                next(self._steps, None)
                self._steps = self._thread = None

    def _has_work(self) -> bool:
        due = any(moment <= self._now for moment in self._due.values())
        return due or self._hurried or self.is_behind

    def _advance(self) -> None:
        until = perf_counter() + STEP_SECONDS
        for exchange in self._steps or ():
            if exchange:
                self._thread = Thread(target=exchange.run, name="mail", daemon=True)
                self._thread.start()
            if exchange or perf_counter() > until:
                return
        self._steps = self._thread = None

    def _round(self) -> Iterator[Exchange | None]:
        ward, server, hurried = self._ward, self._ward.settings.mail, self._hurried

        def is_due(message: Message) -> bool:
            settled = self._now + SETTLE_SECONDS
            return hurried or self._due.setdefault(message.key, settled) <= self._now

        delivery = Delivery(ward, saved_password(ward, server.host) if server else "", is_due)
        self._delivery = delivery
        yield from delivery.steps()
        for message in delivery.failed:
            delay = FIRST_RETRY_SECONDS * 2 ** self._tries[message.key]
            self._due[message.key] = self._now + min(delay, LONGEST_RETRY_SECONDS)
            self._tries[message.key] += delay < LONGEST_RETRY_SECONDS
        keys = {message.key for message in waiting(ward)}
        self._due = {key: self._due.get(key, self._now + SETTLE_SECONDS) for key in keys}
        self._tries = Counter({key: self._tries[key] for key in keys})
        self.trouble = ""
        if hurried and delivery.collection.is_current:
            self._hurried = False
