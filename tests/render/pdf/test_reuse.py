"""What the cache spares, and that it never changes a byte."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from reportgen.render.pdf import parts, pool, render_pdf
from tests.support import pdf as read
from tests.support.documents import RUNNING, document, part, raster, small_study


def test_the_bytes_are_the_same_from_the_cache_and_with_any_number_of_workers(cache_folder, jobs, monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 1)
    uncached = render_pdf(small_study(), cache=False)
    assert not cache_folder.exists()
    monkeypatch.setattr(pool, "cores", lambda: 3)
    assert render_pdf(small_study()) == uncached
    jobs.clear()
    assert render_pdf(small_study()) == uncached
    assert jobs == []
    assert render_pdf(small_study(), cache=False) == uncached
    assert len(jobs) == 6


def test_a_longer_chapter_and_a_new_fingerprint_lay_out_only_the_pages_that_changed(cache_folder, jobs):
    render_pdf(small_study())
    jobs.clear()
    steps = []
    changed = small_study(extra_pages=2, running=replace(RUNNING, fingerprint="0000-1111"))
    pdf = render_pdf(changed, progress=lambda *step: steps.append(step))
    assert [job.html for job in jobs] == [changed.parts[2].html.partition("<section")[0]]
    assert [type(figure) for figure in jobs[0].figures.values()] == [str]
    assert steps == [(5, 6), (6, 6)]
    assert "Διαχυτήρας 8" in read.flat_text(pdf)
    assert pdf == render_pdf(changed, cache=False)


def test_another_picture_style_or_language_is_laid_out_again(cache_folder, jobs, monkeypatch):
    def study(colour="red", **changes):
        return document(part("one", '<img src="picture:a">', pictures={"a": raster(colour=colour)}), **changes)

    for each in study(), study(), study("blue"), study(language="en"):
        render_pdf(each)
    assert len(jobs) == 3
    css = parts.stylesheet()
    monkeypatch.setattr(parts, "stylesheet", lambda: css + "img { margin: 1mm }")
    render_pdf(study())
    assert len(jobs) == 4


def test_a_damaged_cache_is_rebuilt(cache_folder, jobs):
    pdf = render_pdf(small_study())
    for index, entry in enumerate(sorted(cache_folder.iterdir())):
        stored = entry.read_bytes()
        entry.write_bytes([b"", stored[:-20], stored[:-9] + bytes([stored[-9] ^ 1]) + stored[-8:]][index % 3])
    assert render_pdf(small_study()) == pdf
    assert render_pdf(small_study()) == pdf
    assert len(jobs) == 12


def test_a_cache_that_cannot_be_written_is_skipped(cache_folder):
    cache_folder.write_text("a file stands in its place")
    assert len(read.page_texts(render_pdf(small_study()))) == 7


def test_two_builds_at_once_agree(cache_folder):
    with ThreadPoolExecutor(2) as threads:
        first, second = threads.map(render_pdf, [small_study(), small_study()])
    assert first == second == render_pdf(small_study())
    assert {entry.suffix for entry in cache_folder.iterdir()} == {".entry"}
