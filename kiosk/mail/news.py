"""What a nurse has not been told: the ward as it stands, against her last message."""

from dataclasses import dataclass, field
from datetime import date

from data.records.calls import Vacancy
from data.records.mail import Facts
from data.records.nurses import Nurse
from kiosk.mail.facts import UNANSWERED, UNKNOWN, Asked, Survey, days_in


@dataclass
class News:
    """Periods are named by their first day. A day that she does not have shows nothing."""

    nurse: Nurse
    told: Facts
    facts: Facts
    published: list[date] = field(default_factory=list)
    withdrawn: list[date] = field(default_factory=list)
    changed: dict[date, list[date]] = field(default_factory=dict)
    answers: list[Asked] = field(default_factory=list)
    open_shifts: list[Vacancy] = field(default_factory=list)

    def __bool__(self) -> bool:
        return any((self.published, self.withdrawn, self.changed, self.answers, self.open_shifts))

    @property
    def summary(self) -> str:
        """The same for the same news, in any language and on any computer."""
        days = [days_in(self.facts, start) for start in (*self.published, *self.changed)]
        answers = [(each.id, each.answer) for each in self.answers]
        shifts = [each.id for each in self.open_shifts]
        return repr((self.published, self.withdrawn, days, answers, shifts))


def news_for(survey: Survey, nurse: Nurse, told: Facts, facts: Facts) -> News:
    """A day gone by is no news."""
    ward, news = survey.ward, News(nurse, told, facts)
    for start in sorted(told.periods | facts.periods):
        if told.periods.get(start) == facts.periods.get(start):
            continue
        was, now = days_in(told, start), days_in(facts, start)
        days = sorted(d for d in was | now if d >= ward.today and was.get(d) != now.get(d))
        if now and set(was.values()) <= {UNKNOWN}:
            news.published.append(start)
        elif days and start in survey.periods:
            news.changed[start] = days
        elif days:
            news.withdrawn.append(start)
    news.answers = [
        asked
        for asked in survey.asked[nurse.id]
        if asked.last >= ward.today and asked.answer != told.answers.get(asked.id, UNANSWERED)
    ]
    fresh = set(facts.open_shifts) - set(told.open_shifts)
    news.open_shifts = [each for each in survey.open_shifts.values() if each.id in fresh]
    return news
