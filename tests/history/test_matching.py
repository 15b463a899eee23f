"""Jobs, accounts and search words match in any letter case and in any alphabet."""

import json

import pytest

from pinjoint_tui.history import accounts
from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.query import Query
from tests.samples import entry

SPELLINGS = [
    ("Kran Süd", "KRAN SÜD"),
    ("Kran Süd", "Kran Su\u0308d"),
    ("Straße 7", "STRASSE 7"),
    ("Straße 7", "STRAẞE 7"),
    ("Кран", "КРАН"),
    ("Γερανός", "ΓΕΡΑΝΌΣ"),
    ("İzmir kapı", "IZMIR KAPI"),
    ("Kran Süd", "\u00a0Kran  Süd\t"),
]


def listed_numbers(cli, *arguments):
    return [row["id"] for row in json.loads(cli("history", "list", "--json", *arguments)[1])]


@pytest.mark.parametrize("spellings", SPELLINGS)
def test_every_command_finds_both_spellings_of_a_job(history, cli, spellings):
    history.save(entry(labels=Labels("Boom", spellings[0])))
    history.save(entry(labels=Labels("Overloaded", spellings[1]), load="900 kN"))
    history.save(entry(labels=Labels("Gate", f"{spellings[0]} 2")))
    for job in spellings:
        assert listed_numbers(cli, "--job", job) == [2, 1]
        assert listed_numbers(cli, job) == [3, 2, 1]
        exported = cli("history", "export", "--job", job)[1].splitlines()
        assert [json.loads(line)["id"] for line in exported] == [1, 2]
        assert "1 FAIL, 1 PASS" in cli("report", "--job", job)[1]


def test_an_accent_makes_another_job(history):
    history.save(entry(labels=Labels("Boom", "Kran Süd")))
    assert history.find(Query(job="Kran Sud")) == []


def test_the_user_filter_ignores_case_but_ownership_does_not(history, cli, monkeypatch):
    for account in ("JÜRGEN", "jürgen"):
        monkeypatch.setattr(accounts, "account", lambda name=account: name)
        history.save(entry())
    history.path.chmod(0o660)
    assert listed_numbers(cli, "--user", "Jürgen") == [2, 1]
    assert [listing.id for listing in history.recent(8)] == [2]
    assert not history.may_change("JÜRGEN")
