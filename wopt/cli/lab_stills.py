"""Save a widget as its still, and open it live only while its kernel holds it.

Jupyter prefers a widget's live view to the still beside it, and shows "model not found" once the kernel has gone.
Dropping the view for good would not do: the slides are a second page, which reads the saved file.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from jupyter_client.session import new_id
from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

LIVE_VIEW = "application/vnd.jupyter.widget-view+json"
_SET_ASIDE = "wopt_live_view"  # in the output's metadata, where no front end looks
_SECONDS_FOR_A_BUSY_KERNEL = 10


def set_views_aside(notebook: dict[str, Any]) -> bool:
    """Leave only the still on show in each output that has both. Returns whether there is a view to bring back."""
    for output in _outputs(notebook):
        if {LIVE_VIEW, "image/png"} <= output.get("data", {}).keys():
            output.setdefault("metadata", {})[_SET_ASIDE] = output["data"].pop(LIVE_VIEW)
    return any(_SET_ASIDE in output.get("metadata", {}) for output in _outputs(notebook))


def bring_views_back(notebook: dict[str, Any], live_models: set[str]) -> None:
    for output in _outputs(notebook):
        if output.get("metadata", {}).get(_SET_ASIDE, {}).get("model_id") in live_models:
            output["data"][LIVE_VIEW] = output["metadata"].pop(_SET_ASIDE)


def _outputs(notebook: dict[str, Any]) -> Iterator[dict[str, Any]]:
    return (output for cell in notebook.get("cells", []) for output in cell.get("outputs", []))


class StillsContentsManager(AsyncLargeFileManager):
    async def save(self, model: dict[str, Any], path: str = "") -> Any:
        if model.get("type") == "notebook" and model.get("content"):
            set_views_aside(model["content"])
        return await super().save(model, path)

    async def get(self, path: str, *arguments: Any, **options: Any) -> Any:
        model = await super().get(path, *arguments, **options)
        if model["type"] == "notebook" and model["content"] and set_views_aside(model["content"]):
            bring_views_back(model["content"], await self._live_models(model["path"]))
        return model

    async def _live_models(self, path: str) -> set[str]:
        """Asked of the kernel itself, since a restart keeps the session and the kernel's id."""
        server: Any = self.parent
        for session in await server.session_manager.list_sessions():
            if session["path"] == path:
                kernel = server.kernel_manager.get_kernel(session["kernel"]["id"])
                client = kernel.client(session=kernel.session.clone())
                client.session.session = new_id()  # replies are routed by this
                try:
                    with suppress(TimeoutError):
                        reply = await client.comm_info(reply=True, timeout=_SECONDS_FOR_A_BUSY_KERNEL)
                        return set(reply["content"].get("comms", ()))
                finally:
                    client.stop_channels()
        return set()
