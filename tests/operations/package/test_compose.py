"""What a compose tool can tell without a Docker engine."""

import os
import shutil
import subprocess

import pytest

from tests.operations.installation import CHECKOUT

pytestmark = pytest.mark.package


def configuration(folder, settings):
    shutil.copy(CHECKOUT / "docker-compose.yml", folder)
    (folder / ".env").write_text(settings)
    tool = ["docker-compose"] if shutil.which("docker-compose") else ["docker", "compose"]
    bare = {name: os.environ[name] for name in ("PATH", "HOME") if name in os.environ}
    return subprocess.run([*tool, "config"], cwd=folder, env=bare, capture_output=True, text=True)


def test_a_password_is_all_that_it_needs_and_both_services_get_it(tmp_path):
    done = configuration(tmp_path, "POSTGRES_PASSWORD=chosen\n")

    assert done.returncode == 0, done.stderr
    assert "PGPASSWORD: chosen" in done.stdout
    assert "POSTGRES_PASSWORD: chosen" in done.stdout


def test_there_is_no_default_password(tmp_path):
    done = configuration(tmp_path, "")

    assert done.returncode != 0
    assert "Set it in .env" in done.stderr
