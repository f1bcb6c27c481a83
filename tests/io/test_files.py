"""Atomic writes, and finding out beforehand what cannot be written."""

import os
import stat

import pytest

from beamwise import InputError
from beamwise.io.files import refuse_unwritable, replacing, write_text

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs links and modes")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize("permissions", [None, 0o600, 0o664, 0o755])
def test_a_link_is_followed_and_the_mode_is_kept(tmp_path, permissions):
    (tmp_path / "shared").mkdir()
    target, link, usual = tmp_path / "shared" / "beams.v2", tmp_path / "out.csv", tmp_path / "usual"
    usual.touch()
    if permissions:
        target.write_text("old")
        target.chmod(permissions)
    link.symlink_to("shared/beams.v2")
    write_text(link, "new")
    assert link.is_symlink()
    assert (target.read_text(), mode(target)) == ("new", permissions or mode(usual))
    assert list(target.parent.iterdir()) == [target]


def test_a_failed_write_keeps_the_old_file_and_shows_no_one_the_draft(tmp_path):
    path = tmp_path / "private.csv"
    path.write_text("old")
    path.chmod(0o600)
    with pytest.raises(KeyboardInterrupt), replacing(path) as draft:
        draft.write_text("half")
        assert mode(draft) == 0o600
        raise KeyboardInterrupt
    assert [(each, each.read_text()) for each in tmp_path.iterdir()] == [(path, "old")]


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("loop", "cannot be written"),
        ("astray", "does not exist"),
        ("pipe", "a device or a pipe"),
        ("to-input", "is an input"),
        ("x" * 300, "cannot be written"),
        ("new/" + "x" * 300, "cannot be written"),
        ("a\0b", "not a usable file name"),
    ],
    ids=lambda text: text[:12].replace("\0", ""),
)
def test_what_is_refused(tmp_path, name, reason):
    (tmp_path / "input").touch()
    for link, target in {"loop": "loop", "astray": "absent/file", "to-input": "input"}.items():
        (tmp_path / link).symlink_to(target)
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match=reason):
        refuse_unwritable(tmp_path / name, [tmp_path / "input"], to_be_made=tmp_path / "new")


def test_a_read_only_file_or_folder_is_refused(tmp_path):
    if os.geteuid() == 0:
        pytest.skip("root may write anywhere")
    (tmp_path / "locked").mkdir(0o555)
    (tmp_path / "issued.csv").touch(0o444)
    for name in ("locked/out.csv", "issued.csv"):
        with pytest.raises(InputError, match="Permission denied"):
            refuse_unwritable(tmp_path / name)
