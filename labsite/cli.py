"""The `farfield` command, which is `manage.py` in a checkout."""

import os
import sys

from django.conf import settings
from django.core.management import execute_from_command_line, load_command_class

# These work on files alone. Skipping the site's settings means that they start quickly and never
# create a data folder.
STANDALONE_COMMANDS = {"evaluate", "read_table", "report", "validate"}


def main() -> None:
    command = sys.argv[1] if len(sys.argv) > 1 else ""
    if command in STANDALONE_COMMANDS:
        settings.configure(USE_I18N=False)
        load_command_class("exposure", command).run_from_argv(sys.argv)
        return
    if command == "demo":
        os.environ["FARFIELD_DEMO"] = "1"
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "labsite.settings")
    execute_from_command_line()
