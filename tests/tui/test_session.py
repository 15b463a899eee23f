"""Drafts, and several copies at once."""

from pinjoint_tui.history.drafts import DraftFolder
from pinjoint_tui.tui.state.session import Session


def test_two_copies_keep_each_others_work(history):
    first, second = Session(history.path), Session(history.path)
    first.form.edit("load", "1 1/")
    second.form.edit("load", "2 2/")
    second.switch_to("lug")
    second.form.edit("width", "99,")
    for session in (second, first):
        assert session.close(30) == []

    later = Session(history.path)
    assert later.form.inputs()["load"] == "2 2/"
    later.form.undo()
    assert later.form.inputs()["load"] == "1 1/"
    later.switch_to("lug")
    assert later.form.inputs()["width"] == "99,"
    later.close(30)
    assert len(list(DraftFolder(history.path).folder.iterdir())) == 1


def test_unreadable_drafts_are_reported_and_kept(history):
    folder = DraftFolder(history.path).folder
    folder.mkdir(parents=True)
    (folder / "new.json").write_text('{"format": 99}')
    session = Session(history.path)
    session.close(30)
    assert "new.json cannot be read" in session.greeting
    assert (folder / "new.json").read_text() == '{"format": 99}'


def test_opening_with_a_whole_joint_mixes_in_nothing_else(history):
    session = Session(history.path)
    session.switch_to("half-yoke")
    given = {"load": "5 kN", "diameter": "20", "allowable_shear": "200"}
    session.open_with(given)
    assert session.form.inputs() == given
    session.open_with({"diameter": "25"})
    assert session.form.inputs() == given | {"diameter": "25"}
    session.close(30)


def test_opening_with_what_the_form_holds_brings_back_nothing_older(history):
    session = Session(history.path)
    session.filing.start_again({})
    session.form.edit("load", "5 kN")
    session.form.move_to("load")
    session.form.put({"diameter": "20"})
    session.form.put({"diameter": ""})
    session.open_with({"load": "5 kN"})
    assert session.form.inputs() == {"load": "5 kN"}
    session.close(30)
