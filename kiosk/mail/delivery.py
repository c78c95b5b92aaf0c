"""Hands the waiting messages to the server, one at a time, and records each answer."""

from collections.abc import Callable, Iterator
from functools import partial

from msgspec.structs import replace

from data.records.mail import MAILED, MAILING, OUTBOX, Cause, Facts, Failure, Mailed, Message
from data.store.edit import Edit
from kiosk.mail.outbox import Collection, waiting
from kiosk.mail.receipts import keep_receipt
from kiosk.mail.wording import letter_for
from kiosk.ward import Ward


class Exchange:
    """A talk with the server. `run` blocks and never reads the ward, so any thread may call it."""

    def __init__(self, talk: Callable[[], Failure | None]) -> None:
        self._talk = talk
        self._failure: Failure | None = Failure(Cause.CUT_OFF)
        self._error: Exception | None = None

    def run(self) -> None:
        try:
            self._failure = self._talk()
        except Exception as error:
            self._error = error

    def failure(self) -> Failure | None:
        if self._error:
            raise self._error
        return self._failure


class Delivery:
    """Whoever takes the `steps` runs each exchange before asking for the next step."""

    def __init__(
        self, ward: Ward, password: str, is_due: Callable[[Message], bool] = lambda _message: True
    ) -> None:
        self.collection = Collection(ward)
        self.sent = 0
        self.failed: list[Message] = []
        self._ward, self._password, self._is_due = ward, password, is_due

    def run(self) -> None:
        for exchange in filter(None, self.steps()):
            exchange.run()

    def steps(self) -> Iterator[Exchange | None]:
        """They end early if the ward changes, so that nothing outdated leaves."""
        ward, collection, server = self._ward, self.collection, self._ward.settings.mail
        yield from collection.steps()
        due = list(filter(self._is_due, waiting(ward)))
        if not (server and collection.survey and due and collection.is_current):
            return
        from kiosk.mail.smtp import Connection

        connection = Connection(server, self._password)
        try:
            for place, message in enumerate(due):
                failure = None
                if not connection.is_open:
                    yield (exchange := Exchange(connection.open))
                    failure = exchange.failure()
                if not collection.is_current:
                    return
                if failure is None:
                    news = collection.news[message.id]
                    letter = letter_for(collection.survey, news, message.key)
                    self._put(replace(message, in_doubt=news.facts))
                    yield (exchange := Exchange(partial(connection.send, letter)))
                    failure = exchange.failure()
                    if failure is None:
                        self._record_sent(message, news.facts)
                    elif failure.cause is Cause.CUT_OFF:
                        self._record_failed([replace(message, in_doubt=news.facts)], failure)
                    elif not failure.is_general:
                        self._record_failed([message], failure)
                if failure and failure.is_general:
                    self._record_failed(due[place:], failure)
                    return
                yield None
                if not collection.is_current:
                    return
        finally:
            connection.close()

    def _put(self, *messages: Message) -> None:
        with self._ward.store.transaction():
            for message in messages:
                Edit(self._ward.store).put(OUTBOX, message)

    def _record_failed(self, messages: list[Message], failure: Failure) -> None:
        failed = [replace(message, failure=failure) for message in messages]
        self.failed += failed
        self._put(*failed)

    def _record_sent(self, message: Message, facts: Facts) -> None:
        store, edit = self._ward.store, Edit(self._ward.store)
        before = store.get(MAILED, message.id) or Mailed(message.id)
        mailed = Mailed(message.id, facts, before.count + 1)
        self.sent += 1
        if mailing := store.get(MAILING, "current"):  # Mail may have been turned off meanwhile.
            keep_receipt(self._ward, mailing, mailed)
            with store.transaction():
                edit.remove(OUTBOX, message)
                edit.put(MAILED, mailed)
                edit.put(MAILING, replace(mailing, last_sent=self._ward.clock.now()))
