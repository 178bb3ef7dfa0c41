import asyncio
import gzip

import pytest

from acviz.views.front_end import FrontEnd


def get(path, encoding="gzip, br"):
    """The headers and the body, or None if the request is left to Streamlit."""
    sent = []

    async def streamlit(scope, receive, send):
        pass

    async def send(message):
        sent.append(message)

    scope = {
        "type": "http",
        "method": "GET",
        "path": path,
        "headers": [(b"accept-encoding", encoding.encode())],
    }
    asyncio.run(FrontEnd(streamlit)(scope, None, send))
    return (dict(sent[0]["headers"]), gzip.decompress(sent[1]["body"]).decode()) if sent else None


@pytest.mark.parametrize("path", ["/", "/compare"])
def test_a_page_is_never_kept_and_its_script_is_kept_for_good(path):
    headers, page = get(path)
    assert headers[b"cache-control"] == b"no-cache"
    assert "<title>acviz</title>" in page
    headers, script = get(page.partition('crossorigin src=".')[2].partition('"')[0])
    assert b"immutable" in headers[b"cache-control"]
    assert headers[b"content-type"].startswith(b"text/javascript")
    assert "import" in script


@pytest.mark.parametrize(
    "path", ["/_stcore/health", "/static/../../__init__.py", "/static/js", "/media/a.csv"]
)
def test_nothing_but_a_listed_file_is_served(path):
    assert get(path) is None


def test_a_client_that_cannot_decompress_is_left_to_streamlit():
    assert get("/", encoding="identity") is None
