import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.classroom import CLASSES, SHARED, megabytes, wave
from benchmarks.visitors import watch_chromium

pytestmark = pytest.mark.exhaustive


def test_the_load_tests_students_get_their_pictures(address):
    def join():
        first = watch_chromium(address, SHARED)
        queries = [query(seed) for query in CLASSES.values() for seed in (1, 2)]
        return first, asyncio.run(wave(address, queries, first, 0))

    # This thread's event loop belongs to Playwright.
    with ThreadPoolExecutor() as other:
        first, times = other.submit(join).result()
    assert any(url.endswith(".js") for url in first.early)
    assert len(times) == 4
    assert all(megabytes(address))
