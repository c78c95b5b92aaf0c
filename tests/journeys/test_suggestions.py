from tests.hidden_rules import rested, ward_with_past

RULE = "A run of nights is followed by 2 days off."


def test_a_supervisor_refuses_one_suggestion_and_accepts_the_rest(open_app):
    app = open_app(ward_with_past(rested(people=12)).ward)
    app.become()
    app.open("settings.home")
    app.tap("Learn from past plannings")
    app.wait_until(lambda: app.sees(RULE))
    count = len(app.page.found.items)
    assert app.audit() == []
    app.tap(RULE)
    app.tap(f"Accept {count - 1} suggestions")
    assert app.screen == "settings.home"
    assert app.ward.settings.cover
    assert "rest-after" not in [rule.kind for rule in app.ward.settings.own_rules]
    app.tap("Undo")
    assert not app.ward.settings.cover


def test_with_too_little_history_a_first_start_goes_on(open_app):
    app, calls = open_app(ward_with_past(rested(weeks=1)).ward), []
    app.become()
    app.open("settings.suggestions", then=lambda: calls.append(app.screen))
    app.wait_until(lambda: app.sees("Too few plannings so far"))
    app.tap("Continue")
    assert len(calls) == 1 and calls != ["settings.suggestions"]
