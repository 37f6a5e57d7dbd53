from unittest import mock

import pytest
from django.db import transaction

from tests.access.scene import Scene
from tests.lab import Cast
from tests.unrendered import unrendered


@pytest.fixture(scope="module")
def shared_scene(django_db_setup, django_db_blocker):
    """Built once for a module, as Django's `setUpTestData` would."""
    with (
        django_db_blocker.unblock(),
        transaction.atomic(),
        unrendered(),
        mock.patch("exposure.validation.run"),
        mock.patch("exposure.documents.validation.render", return_value=b"%PDF"),
    ):
        yield Scene(Cast.create())
        transaction.set_rollback(True)


@pytest.fixture
def scene(shared_scene, db):
    return shared_scene
