"""Starts the app in this process."""

import os
import socket

from acviz.model.errors import InputError
from acviz.shipped import shipped
from acviz.views.hosting import host as shared


def launch(host: str, port: int | None, browser: bool) -> None:
    _require_free(host, port or 0)
    # The workers start while Streamlit does.
    shared.pool()

    from streamlit.web import cli

    # The other settings are in .streamlit/config.toml, which Streamlit finds beside app.py.
    arguments = ["run", str(shipped("app.py")), f"--server.address={host}"]
    arguments += [f"--server.headless={not browser}", "--server.fileWatcherType=none"]
    arguments += [f"--server.port={port}"] if port else []
    # On every interface, Streamlit would otherwise ask an outside service for this machine's address.
    arguments += [f"--browser.serverAddress={'localhost' if host in ('0.0.0.0', '::') else host}"]
    cli.main(arguments, prog_name="acviz")


def _require_free(host: str, port: int) -> None:
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        with socket.socket(family) as probe:
            if os.name == "posix":
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind(address)
    except (OSError, UnicodeError) as error:
        where = f"{host}, port {port}" if port else host
        raise InputError(
            f"The app cannot listen on {where}: {getattr(error, 'strerror', None) or error}."
        ) from None
