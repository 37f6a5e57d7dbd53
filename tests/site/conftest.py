from contextlib import nullcontext

import pytest

from tests.unrendered import unrendered


@pytest.fixture(autouse=True)
def documents_only_where_they_are_read(request):
    with nullcontext() if request.node.get_closest_marker("documents") else unrendered():
        yield
