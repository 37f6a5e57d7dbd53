from contextlib import nullcontext

import pytest

from tests.operations.installation import POSTGRES_URL, Installation, new_postgres_database


def pytest_collection_modifyitems(config, items):
    if not POSTGRES_URL:
        unfit = [item for item in items if item.get_closest_marker("postgres")]
        config.hook.pytest_deselected(items=unfit)
        items[:] = [item for item in items if item not in unfit]


@pytest.fixture
def installation(tmp_path):
    """An empty one, on the engine that is under test."""
    with new_postgres_database() if POSTGRES_URL else nullcontext("") as url:
        yield Installation(tmp_path, url)
