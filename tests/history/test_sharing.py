"""One history for a shop. The tests with real accounts need root."""

import os
import stat
import tempfile
from pathlib import Path

import pytest

import pinjoint_tui as pj
from pinjoint_tui.catalog.shop import shop_name
from pinjoint_tui.errors import PinjointError
from pinjoint_tui.history.drafts import Desk, DraftFolder, Settings
from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.location import history_path
from pinjoint_tui.history.query import Query
from pinjoint_tui.history.store import History
from tests.history.colleagues import AUTHOR, CHECKER, GROUP, needs_root, start
from tests.samples import entry
from tests.terminal import Terminal

GRADE = '[[material]]\nname = "Yard"\nfamily = "steel"\nsource = "s"\nbands = [[99, {}, 900]]\n'


@pytest.fixture(params=[0o2770, 0o770], ids=["setgid", "plain"])
def shared(request, history):
    history.save(entry())  # loads every module while we can still read them
    with tempfile.TemporaryDirectory() as folder:
        os.chown(folder, 0, GROUP)
        os.chmod(folder, request.param)
        yield History(Path(folder, "shop.db"), patience=60)


@needs_root
def test_colleagues_revise_and_check_but_only_the_author_labels_or_deletes(shared):
    assert start(AUTHOR, lambda: shared.save(entry(labels=Labels("Boom"))).user)() == AUTHOR
    for change in (lambda: shared.relabel(1, Labels("x")), lambda: shared.set_deleted([1], True)):
        assert f"only {AUTHOR} can" in start(CHECKER, change)()
    assert start(CHECKER, lambda: shared.check(1).checked[0].user)() == CHECKER
    revised = start(CHECKER, lambda: shared.save(entry(diameter=20).revising(shared.get(1))))()
    assert (revised.user, revised.revision, revised.checked) == (CHECKER, 2, ())
    assert start(AUTHOR, lambda: shared.relabel(1, Labels("Jib")).labels.name)() == "Jib"
    assert [each.id for each in shared.find(Query(user=CHECKER))] == [2]
    assert "Permission denied" in start("bin", shared.find, groups=())()


@needs_root
def test_importing_does_not_restore_a_colleagues_entry(shared):
    saved = start(AUTHOR, lambda: shared.save(entry()))()
    start(AUTHOR, lambda: shared.set_deleted([1], True))()
    assert start(CHECKER, lambda: shared.merge([saved]))() == (0, 1)
    assert start(AUTHOR, lambda: shared.merge([saved]))() == (1, 0)


@needs_root
def test_drafts_stay_each_accounts_own(shared):
    def keep(theme):
        DraftFolder(shared.path).save(Desk(Settings(theme=theme, changed_at=1)).to_text())

    def kept():
        desk, unreadable = DraftFolder(shared.path).load()
        return desk.settings.theme, unreadable

    start(AUTHOR, lambda: keep("light"))()
    start(CHECKER, lambda: keep("dark"))()
    assert [start(user, kept)() for user in (AUTHOR, CHECKER)] == [("light", []), ("dark", [])]


@needs_root
def test_a_dozen_accounts_start_a_file_and_revise_one_entry_at_once(shared):
    def work():
        shared.save(entry())
        return [shared.save(entry().revising(shared.get(1))).revision for _ in range(4)]

    answers = [wait() for wait in [start(61001 + n, work) for n in range(12)]]
    assert all(isinstance(answer, list) for answer in answers), answers
    assert sorted(n for answer in answers for n in answer) == list(range(2, 50))
    assert len({each.user for each in shared.find(Query(all_revisions=True))}) == 12
    assert len(shared.find()) == 12


@pytest.mark.parametrize(("folder", "mode"), [(0o775, 0o660), (0o755, 0o600), (0o1777, 0o600)])
def test_only_a_groups_folder_opens_the_file(history, folder, mode):
    history.path.parent.mkdir()
    history.path.parent.chmod(folder)
    history.save(entry())
    assert stat.S_IMODE(history.path.stat().st_mode) == mode
    assert [each.name for each in history.path.parent.iterdir()] == ["history.db"]


def test_the_default_history_is_private_in_any_folder(monkeypatch):
    monkeypatch.delenv("PINJOINT_DB")
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    history_path().parent.mkdir(parents=True)
    history_path().parent.chmod(0o775)
    History().save(entry())
    assert stat.S_IMODE(history_path().stat().st_mode) == 0o600


@pytest.fixture
def machine(tmp_path):
    path = tmp_path / "machine" / "pinjoint" / "shop.toml"
    path.parent.mkdir(parents=True)
    return path.write_text


def test_the_machines_file_names_the_history_unless_the_variable_does(machine, monkeypatch):
    machine(f'[shop]\nname = "The yard"\nhistory = "{Path.cwd()}/shop.db"\n')
    assert (history_path().name, shop_name()) == ("history.db", "The yard")
    monkeypatch.delenv("PINJOINT_DB")
    assert history_path() == Path.cwd() / "shop.db"


@pytest.mark.parametrize(
    "text", ["[shop", "[[shop]]", '[shop]\nhistory = "here.db"', '[shop]\nhistroy = "/a"']
)
def test_a_fault_in_the_machines_file_never_falls_back_to_a_private_history(
    machine, monkeypatch, text
):
    machine(text)
    monkeypatch.delenv("PINJOINT_DB")
    with pytest.raises(PinjointError, match=r"shop\.toml.*PINJOINT_DB"):
        history_path()


def test_the_machines_grades_serve_everyone_and_ones_own_win(machine, shop):
    def strength():
        joint = {"load": 1000, "diameter": 20, "shear_planes": 2, "pin_material": "Yard"}
        return pj.calculate("shear-pin", **joint).to_dict()["inputs"]["pin_yield"]["value"]

    machine(GRADE.format(600))
    assert strength() == 600
    shop(GRADE.format(500))
    assert strength() == 500


@pytest.fixture
def config_folders(history, monkeypatch):
    """Return the parent of three folders in XDG_CONFIG_DIRS. Only `etc` has a shop file."""
    history.save(entry())  # loads every module while we can still read them
    with tempfile.TemporaryDirectory() as name:
        top = Path(name)
        top.chmod(0o777)
        folders = [top / part for part in ("desktop", "etc", "vendor")]
        for folder in folders:
            folder.mkdir()
        (top / "etc" / "pinjoint").mkdir()
        (top / "etc" / "pinjoint" / "shop.toml").write_text('[shop]\nhistory = "/srv/shop.db"\n')
        monkeypatch.setenv("XDG_CONFIG_DIRS", ":".join(map(str, folders)))
        monkeypatch.setenv("XDG_CONFIG_HOME", str(top / "home"))
        monkeypatch.setenv("XDG_DATA_HOME", str(top / "home"))
        monkeypatch.delenv("PINJOINT_DB")
        yield top


@needs_root
@pytest.mark.parametrize("closed", ["etc", "etc/pinjoint", "etc/pinjoint/shop.toml"])
def test_an_unreadable_shop_folder_is_reported(config_folders, closed):
    (config_folders / closed).chmod(0o700)
    answer = str(start(AUTHOR, history_path)())
    assert f"{config_folders}/etc/pinjoint/shop.toml cannot be read: Permission denied" in answer
    assert "PINJOINT_DB" in answer


@needs_root
def test_a_closed_folder_of_another_program_does_not_hide_the_shop_file(config_folders):
    (config_folders / "desktop").chmod(0o700)
    assert start(AUTHOR, history_path)() == Path("/srv/shop.db")


@pytest.mark.parametrize("link", ["desktop/pinjoint", "vendor/pinjoint/shop.toml"])
@pytest.mark.parametrize("target", ["unmounted", "itself"])
def test_a_broken_link_to_the_shop_file_stops_the_shell_and_the_workbench(
    config_folders, cli, link, target
):
    (config_folders / "etc" / "pinjoint" / "shop.toml").unlink()
    broken = config_folders / link
    broken.parent.mkdir(exist_ok=True)
    broken.symlink_to(broken if target == "itself" else config_folders / target)
    status, _, errors = cli("calc", "clevis", "--example", "--save")
    assert (status, str(broken) in errors, "cannot be read" in errors) == (2, True, True)
    with Terminal(size=(600, 24)) as terminal:
        terminal.wait_for("cannot be read", "PINJOINT_DB")
    assert list(config_folders.rglob("*.db")) == []


def test_a_missing_folder_for_the_shops_history_is_reported(machine, tmp_path, cli, monkeypatch):
    monkeypatch.delenv("PINJOINT_DB")
    machine(f'[shop]\nhistory = "{tmp_path}/not-mounted/history.db"\n')
    status, _, error = cli("calc", "clevis", "--example", "--save")
    assert (status, "not-mounted, is missing" in error) == (2, True)
    assert not (tmp_path / "not-mounted").exists()
