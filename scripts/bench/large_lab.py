"""Lists and search in a lab of 50,000 projects, against one of 500."""

from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial

from scripts.bench.figures import Figure
from scripts.bench.installation import serving
from scripts.bench.timing import Task, interleaved

SIZES = (500, 50_000)
ROLES = ("engineer", "manager", "contact")
PAGES = {
    "home, for an engineer": ("engineer", "/"),
    "home, for a manager": ("manager", "/"),
    "search for an FCC ID": ("engineer", "/projects/?q=2AXMP-00042Z"),
    "search for a client": ("engineer", "/projects/?q=example+maker+0007"),
    "search for a common word": ("engineer", "/projects/?q=gateway"),
    "the portal": ("contact", "/portal/"),
}


def measure() -> Iterator[Figure]:
    visits: list[list[Task]] = []
    counts: list[list[int]] = []
    with ExitStack() as stack:
        for size in SIZES:
            lab = stack.enter_context(serving("PostgreSQL", workers=1))
            people = dict(zip(ROLES, lab.people(*ROLES), strict=True))
            lab.inside("add_projects", size)
            visits.append([partial(people[role].get, path) for role, path in PAGES.values()])
            sessions = [(people[role].session, path) for role, path in PAGES.values()]
            counts.append(lab.inside("count_queries", *sessions))
        for index, page in enumerate(PAGES):
            small, large = interleaved(*(each[index] for each in visits), rounds=25)
            few, many = (each[index] for each in counts)
            yield Figure(
                f"50,000 projects against 500: {page}",
                "≤ 2 ×, same queries",
                f"{large / small:.2f} × ({large * 1000:.0f} ms); {many} and {few} queries",
                large / small <= 2 and few == many,
            )
