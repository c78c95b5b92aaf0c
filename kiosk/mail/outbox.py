"""Keeps one waiting message for each nurse who has news.

Like the display's own state, this goes round the door: nobody is signed in for it, and no undo
can take back what was sent.
"""

from collections.abc import Iterator
from hashlib import sha256

from msgspec.structs import replace

from data.records.calls import VACANCIES
from data.records.days import DAY_DETAILS, ROSTER
from data.records.leave import LEAVE_REQUESTS
from data.records.mail import MAILED, MAILING, NO_MAIL, OUTBOX, Mailed, Mailing, Message
from data.records.negotiation import SWAPS
from data.records.nurses import NURSES
from data.records.periods import PERIODS
from data.records.settings import SETTINGS
from data.store.edit import Edit
from data.store.tables import new_id
from kiosk.mail.facts import Survey, either
from kiosk.mail.news import News, news_for
from kiosk.mail.receipts import receipts
from kiosk.negotiation.calls.vacancies import stand_ins
from kiosk.ward import Ward

_SOURCES = ROSTER, DAY_DETAILS, PERIODS, NURSES, SETTINGS, LEAVE_REQUESTS, SWAPS, VACANCIES, NO_MAIL
KEY_LENGTH = 32


def _stamp(ward: Ward) -> object:
    """Changes whenever somebody may have news."""
    return ward.today, [ward.store.revisions.setdefault(each.name, 0) for each in _SOURCES]


def collect(ward: Ward) -> None:
    """Bring the outbox up to date. With mail just set up, nothing is news yet."""
    for _step in Collection(ward).steps():
        pass


def waiting(ward: Ward) -> list[Message]:
    """Those still to be tried. A message that was refused for good is not."""
    return [m for m in ward.store.all(OUTBOX) if not (m.failure and m.failure.is_final)]


def forget_failures(ward: Ward) -> None:
    with ward.store.transaction():
        for message in ward.store.all(OUTBOX):
            Edit(ward.store).put(OUTBOX, replace(message, failure=None))


def wants_mail(ward: Ward, nurse_id: str) -> bool:
    return ward.store.get(NO_MAIL, nurse_id) is None


class Collection:
    """One reading of the ward, in small steps. It is dropped if the ward changes on the way."""

    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        self._stamp = _stamp(ward)
        self.is_written = False
        self.news: dict[str, News] = {}  # By nurse, for each message of the outbox.
        self.survey: Survey | None = None
        self._mailed: list[Mailed] = []
        self._messages: list[Message] = []

    @property
    def is_current(self) -> bool:
        return self._stamp == _stamp(self.ward)

    def steps(self) -> Iterator[None]:
        ward, server = self.ward, self.ward.settings.mail
        if server is None:
            self._write(None)
            return
        stored = ward.store.get(MAILING, "current")
        mailing = stored or Mailing(new_id(), server)
        survey = self.survey = Survey(ward)
        searches = {}
        for key, vacancy in survey.open_shifts.items() if stored else ():
            searches[key] = stand_ins(ward, vacancy)
            yield
            if not self.is_current:
                return
        sent = receipts(ward, mailing)
        for nurse in ward.nurses():
            mailed = ward.store.get(MAILED, nurse.id) or Mailed(nurse.id)
            before = ward.store.get(OUTBOX, nurse.id)
            if nurse.id in sent and sent[nurse.id].count > mailed.count:  # After a restore.
                mailed, before = sent[nurse.id], None
            if not (stored and wants_mail(ward, nurse.id)):
                self._mailed.append(replace(mailed, facts=survey.facts(nurse, survey.open_shifts)))
            elif nurse.email:
                known = mailed.facts.open_shifts
                hers = [key for key, it in searches.items() if key in known or it.way_for(nurse.id)]
                news = news_for(survey, nurse, mailed.facts, survey.facts(nurse, hers))
                self._queue(survey, mailing, mailed, before, news)
            else:  # Her news waits for an address.
                self._mailed.append(mailed)
            if stored:  # The first reading is not put off, or what came next would pass for old.
                yield
                if not self.is_current:
                    return
        self._write(replace(mailing, server=server))

    def _queue(
        self, survey: Survey, mailing: Mailing, mailed: Mailed, before: Message | None, news: News
    ) -> None:
        """The message that waited keeps its Message-ID for as long as it says the same."""
        nurse, facts = news.nurse, news.facts
        if before and before.in_doubt and before.key != _key(mailing, mailed, news):
            mailed = Mailed(nurse.id, either(mailed.facts, before.in_doubt), mailed.count + 1)
            news = news_for(survey, nurse, mailed.facts, facts)
        self._mailed.append(mailed if news else replace(mailed, facts=facts))
        if not news:
            return
        key = _key(mailing, mailed, news)
        if before is None or before.key != key:
            before = Message(nurse.id, key, before.since if before else self.ward.clock.now())
        same_server = mailing.server == self.ward.settings.mail
        self._messages.append(before if same_server else replace(before, failure=None))
        self.news[nurse.id] = news

    def _write(self, mailing: Mailing | None) -> None:
        store, edit = self.ward.store, Edit(self.ward.store)
        mailed = [each for each in self._mailed if each != Mailed(each.id)]
        wanted: dict = {MAILING: [mailing] if mailing else [], MAILED: mailed}
        with store.transaction():
            for table, records in (wanted | {OUTBOX: self._messages}).items():
                stale = {record.id: record for record in store.all(table)}
                for record in records:
                    if stale.pop(record.id, None) != record:
                        edit.put(table, record)
                for record in stale.values():
                    edit.remove(table, record)
        self.is_written = True


def _key(mailing: Mailing, mailed: Mailed, news: News) -> str:
    said = f"{mailing.seed} {mailed.id} {mailed.count} {news.nurse.email} {news.summary}"
    return sha256(said.encode()).hexdigest()[:KEY_LENGTH]
