"""Results of different code or data are never mixed, whatever the version number says."""

import json
import shutil
from pathlib import Path

import pytest

import beamwise
from beamwise import InputError
from beamwise.studies.sweep import manifest
from beamwise.studies.sweep.fingerprint import fingerprint
from sweeping import TINY, invoke

RELEASED = Path(__file__).parents[2] / "fixtures" / "format-1" / "sweep"
SPANS = {"span": "2m,3m"}


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_hash_follows_code_and_data_and_nothing_else(tmp_path):
    def hashed(name, files):
        for file, content in files.items():
            (tmp_path / name / file).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name / file).write_bytes(content)
        return fingerprint([tmp_path / name])

    files = {"checks/shear.py": b"k = 0.18\n", "uk.toml": b"price = 1\n"}
    same = hashed("first", files)
    assert hashed("windows", files | {"uk.toml": b"price = 1\r\n"}) == same
    assert hashed("used", files | {"__pycache__/a.pyc": b"1", ".#shear.py": b"2"}) == same
    assert hashed("code", files | {"checks/shear.py": b"k = 0.19\n"}) != same
    assert hashed("data", files | {"uk.toml": b"price = 2\n"}) != same
    assert hashed("more", files | {"new.py": b""}) != same


def test_a_sweep_begun_by_other_code_is_not_resumed(tmp_path, monkeypatch):
    def stop(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        beamwise.sweep(TINY, SPANS, out=tmp_path, jobs=1, progress=stop)
    before = files_in(tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr(manifest, "CODE_SHA256", "0" * 64)
        with pytest.raises(InputError, match=r"sweep of another version.*--out NEW"):
            beamwise.sweep(TINY, SPANS, out=tmp_path, jobs=1)
        with pytest.raises(InputError, match="only that version can finish it"):
            beamwise.read_sweep(tmp_path)
    assert files_in(tmp_path) == before
    assert beamwise.sweep(TINY, SPANS, out=tmp_path, jobs=1).counts["ok"] == 2


def test_a_folder_with_no_hash_opens_and_repeats_but_is_not_passed_off_as_new(tmp_path):
    old = shutil.copytree(RELEASED, tmp_path / "old")
    before = files_in(old)
    assert "code_sha256" not in json.loads(before["manifest.json"])
    opened = invoke("sweep", old, "--json", "--report", tmp_path / "old.html")
    assert (opened.exit_code, len(json.loads(opened.stdout)["rows"])) == (0, 6)
    assert "have not been checked again" in opened.stderr
    again = invoke("sweep", old, "--out", old)
    assert again.exit_code == 2
    assert f"To open it as it is, run `beamwise sweep {old}`" in again.stderr
    assert files_in(old) == before
    assert invoke("sweep", old, "--out", tmp_path / "new", "--jobs", 1).exit_code == 0
    assert invoke("sweep", tmp_path / "new").stderr == ""
