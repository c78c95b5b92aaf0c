"""Typer's and argparse's own words follow the language."""

import re

import pytest

MISTAKES = {
    "fil": ("No such command 'fil'", "« fil » n’existe pas. Vouliez-vous dire 'fill' ?"),
    "fill --planing 2": ("No such option", "Option inconnue : --planing (options possibles"),
    "fill --planning x": ("Invalid value", "pour « --planning » : il faut un nombre entier."),
    "fill --seconds x": ("Invalid value", "pour « --seconds » : il faut un nombre."),
    "fill --scope {x}": ("is not one of", "« {x} » n’est pas parmi 'whole', 'days-off'."),
    "fill --seed": ("requires an argument", "« --seed » demande une valeur."),
    "fill --accept=1": ("does not take a value", "« --accept » ne prend pas de valeur."),
    "export record --year 1": ("greater than", "il faut au moins"),
    "export record --year 99999": ("less than", "il faut au plus"),
    "import": ("Missing argument", "Il manque l’argument « kind ». Au choix :"),
    "cycle": ("Missing option", "Il manque l’option « --weeks »."),
    "backup a b": ("unexpected extra", "Arguments en trop : b"),
    "--lang de": ("invalid choice", "--lang : 'de' n’est pas parmi"),
    "--data": ("expected one argument", "« --data » demande une valeur."),
    "--demo=1": ("ignored explicit", "« --demo » ne prend pas de valeur"),
}
ENGLISH = re.compile(r"Usage|Options:|Commands|Arguments:|Show this|default:|required|Error|Try ")


@pytest.mark.parametrize("line", MISTAKES)
def test_a_mistake_is_named_in_each_language(roulement, line):
    for language, words in zip(("en", "fr"), MISTAKES[line], strict=True):
        status, out, err = roulement("--lang", language, *line.split())
        assert (status, out) == (2, "") and words in err
    assert not ENGLISH.search(err)


@pytest.mark.parametrize("command", [(), ("fill",), ("import",), ("cycle",), ("export",)])
def test_help_follows_the_language(roulement, command):
    assert roulement(*command, "--help")[1].startswith("Usage: roulement")
    status, out, _ = roulement("--lang", "fr", *command, "--help")
    assert status == 0 and out.startswith("Utilisation : roulement")
    assert "Options :" in out and not ENGLISH.search(out)
