"""What the site adds to Sphinx: pages stay off the network, get the floor's scripts, and have tidy signatures."""

import re
from typing import Any

from docutils import nodes  # type: ignore[import-untyped]
from sphinx.application import Sphinx
from sphinx.util import logging

from wopt.course.export.outputs import FLOORS_CLASS

# The browser then refuses other hosts, whatever HTML a lesson holds.
_POLICY = "default-src 'self' file: data: blob: 'unsafe-inline' 'unsafe-eval'"
_REMOTE = r"(?:https?:)?//[^\s\"'>]+"
_FETCHED = re.compile(rf"<(?:[^<>]*\ssrc|link\b[^<>]*\shref)=[\"']?({_REMOTE})", re.IGNORECASE)
_log = logging.getLogger(__name__)


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _keep_offline, priority=100)  # before Sphinx collects the images
    app.connect("html-page-context", _complete_head)
    app.connect("autodoc-process-signature", _without_factories)


def _keep_offline(app: Sphinx, page: nodes.document) -> None:
    for image in [image for image in page.findall(nodes.image) if re.match(_REMOTE, image["uri"])]:
        words = image.get("alt") or image["uri"]
        if isinstance(image.parent, nodes.reference):  # a badge, such as Colab's, whose words do as well
            image.parent.replace(image, nodes.Text(words))
        else:
            _log.warning("%s is on the network, so a link stands in for the picture.", image["uri"], location=image)
            image.parent.replace(image, nodes.inline("", "", nodes.reference("", words, refuri=image["uri"])))
    for raw in page.findall(nodes.raw):
        for address in _FETCHED.findall(raw.astext()):
            _log.warning("%s is on the network, so the page will not load it.", address, location=app.env.docname)


def _complete_head(app: Sphinx, name: str, template: str, context: dict[str, Any], page: nodes.document | None) -> None:
    policy = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    context["metatags"] = context.get("metatags", "") + policy
    if page and any(FLOORS_CLASS in raw.astext() for raw in page.findall(nodes.raw)):
        app.add_js_file("floor.js", loading_method="defer")
        app.add_js_file("live-floors.js", loading_method="defer")


def _without_factories(
    app: Sphinx, kind: str, name: str, value: Any, options: Any, arguments: str | None, returns: str | None
) -> tuple[str, str | None] | None:
    """A dataclass's default of `<factory>` is not Python, so Sphinx would print the whole signature raw."""
    return (arguments.replace("<factory>", "..."), returns) if arguments and "<factory>" in arguments else None
