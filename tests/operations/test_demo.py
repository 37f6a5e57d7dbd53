import os
import re
import signal
import socket

import pytest
from django.core.management import CommandError

from exposure.management.commands import demo, serve
from tests.operations.installation import Installation
from tests.operations.visitor import Visitor

WELCOME = (
    r"Farfield is at http://127\.0\.0\.1:\d+\n"
    r"engineer engineer@example\.com (\S+)\n"
    r"manager manager@example\.com \1\n"
    r"client client@example\.com \1\n"
)


def test_the_demo_says_how_to_get_in_stops_cleanly_and_keeps_what_was_entered(tmp_path):
    lab = Installation(tmp_path)

    with lab.start("demo", "--port", "0") as first:
        password, visitor = first.printed(WELCOME), Visitor(first.url)
        visitor.sign_in("engineer@example.com", password)
        visitor.send("/clients/new/", name="Entered Ltd")
        os.killpg(first.process.pid, signal.SIGINT)  # as Ctrl-C does
        assert first.ending() == (0, "")

    with lab.start("demo", "--port", "0") as second:
        assert second.printed(WELCOME) == password
        assert "Entered Ltd" in visitor.open(f"{second.url}/clients/").text
        second.process.terminate()
        assert second.ending() == (0, "")

    assert re.fullmatch(WELCOME, first.log.read_text())
    assert re.fullmatch(WELCOME, second.log.read_text())
    assert [path.name for path in lab.data.iterdir()] == ["demo"]


def test_it_takes_a_free_port_if_the_usual_one_is_busy_unless_that_was_asked_for(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = taken.getsockname()[1]
        monkeypatch.setattr(serve, "DEFAULT_PORT", busy)

        with demo.Command().listen("127.0.0.1", None) as listener:
            assert listener.getsockname()[1] != busy
        with pytest.raises(CommandError, match=f"port {busy}"):
            demo.Command().listen("127.0.0.1", busy)
