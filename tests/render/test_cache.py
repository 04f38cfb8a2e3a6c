import os

import pytest

from reportgen.render import cache
from reportgen.render.cache import Cache, digest


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(cache.FOLDER_VARIABLE, str(tmp_path))
    return tmp_path


def test_the_entries_used_longest_ago_go_first_and_other_files_stay(folder, monkeypatch):
    monkeypatch.setattr(cache, "MOST_BYTES", 3500)
    (folder / "notes.entry").write_bytes(bytes(9000))
    store, keys = Cache(), [digest(letter) for letter in "abcde"]
    for age, key in enumerate(keys):
        store.put(key, bytes(1000))
        os.utime(folder / f"{key}.entry", (age, age))
    store.get(keys[0])
    store.trim()
    assert [store.get(key) is not None for key in keys] == [True, False, False, True, True]
    assert (folder / "notes.entry").exists()


def test_an_entry_under_another_key_is_a_miss(folder):
    Cache().put(digest("a"), b"pages")
    (folder / f"{digest('a')}.entry").rename(folder / f"{digest('b')}.entry")
    assert Cache().get(digest("b")) is None


def test_a_disabled_cache_neither_reads_nor_writes(folder):
    Cache().put(digest("a"), b"pages")
    Cache(enabled=False).put(digest("b"), b"pages")
    assert Cache(enabled=False).get(digest("a")) is None
    assert len(list(folder.iterdir())) == 1


def test_a_digest_tells_where_its_pieces_part():
    assert digest("ab", "c") != digest("a", "bc")
