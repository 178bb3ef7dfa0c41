"""Serves Streamlit's page and scripts from memory, compressed once.

Streamlit reads each from disk for each visitor and sends it whole, which a full lecture hall cannot wait for.
"""

import asyncio
import gzip
import re
from importlib.resources import files
from mimetypes import guess_type
from pathlib import Path

import streamlit as st
from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

_FOLDER = Path(str(files("streamlit"))) / "static"
_PAGE = "index.html"
_PAGE_NAME = re.compile(r"[a-z]*")
_TYPES = {".js": "text/javascript", ".css": "text/css"}
"""Windows may have others in its registry, and browsers then refuse the file."""
_HEAD = """<title>acviz</title>
<script>window.__streamlit = { BACKEND_BASE_URL: new URL(".", location).href }</script>"""
"""Without the address, a link to any page but the first has to try a wrong one before the right one."""


class FrontEnd:
    """ASGI middleware."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._prefix = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/") + "/"
        shipped = (path for path in _FOLDER.glob("**/*") if path.is_file())
        self._names = {path.relative_to(_FOLDER).as_posix() for path in shipped}
        self._responses: dict[str, asyncio.Task[Response]] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        name = self._file_for(scope)
        if name is None:
            await self._app(scope, receive, send)
            return
        if name not in self._responses:
            self._responses[name] = asyncio.create_task(asyncio.to_thread(_response, name))
        # One visitor's leaving must not cancel what others are waiting for.
        response = await asyncio.shield(self._responses[name])
        await response(scope, receive, send)

    def _file_for(self, scope: Scope) -> str | None:
        if scope.get("method") != "GET" or not scope["path"].startswith(self._prefix):
            return None
        if "gzip" not in Headers(scope=scope).get("accept-encoding", ""):
            return None
        name: str = scope["path"].removeprefix(self._prefix)
        return _PAGE if _PAGE_NAME.fullmatch(name) else name if name in self._names else None


def _response(name: str) -> Response:
    path = _FOLDER / name
    content = path.read_bytes()
    if name == _PAGE:
        content = content.replace(b"<title>Streamlit</title>", _HEAD.encode())
    # The names under static/ change with their contents.
    keep = "public, immutable, max-age=31536000" if name.startswith("static/") else "no-cache"
    headers = {"Content-Encoding": "gzip", "Vary": "Accept-Encoding", "Cache-Control": keep}
    media_type = _TYPES.get(path.suffix) or guess_type(name)[0]
    return Response(gzip.compress(content, 6), headers=headers, media_type=media_type)
