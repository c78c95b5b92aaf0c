def test_the_thesis_ward_is_one_tap_from_the_showcase_and_back(app):
    app.launch.demo = app.launch.showcase = True
    app.restart()
    assert app.ward.settings.monthly and app.audit() == []
    app.tap("The 1987 ward")
    assert app.ward.settings.preset == "grenoble-1987"
    app.tap("A ward of today")
    assert app.sees("Médecine polyvalente")
    app.sign_in()
    assert app.session.is_supervisor
