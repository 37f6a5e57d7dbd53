"""Every route, read from the URL configuration itself."""

from typing import NamedTuple

from django.urls import URLResolver, get_resolver, reverse


class Route(NamedTuple):
    name: str
    parameters: tuple[str, ...]

    @property
    def is_api(self):
        return self.name.startswith("api:")

    def url(self, arguments):
        return reverse(self.name, kwargs={name: arguments[name] for name in self.parameters})


def _routes(patterns, namespace="", parameters=()):
    for each in patterns:
        here = (*parameters, *each.pattern.regex.groupindex)
        if isinstance(each, URLResolver):
            inner = f"{each.namespace}:" if each.namespace else namespace
            yield from _routes(each.url_patterns, inner, here)
        else:
            assert each.name, f"Give the route {each.pattern} a name, so that it can be walked."
            yield Route(namespace + each.name, here)


# django-ninja lists an address once for each of its methods.
ROUTES = list(dict.fromkeys(_routes(get_resolver().url_patterns)))
