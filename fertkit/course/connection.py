"""Jupyter's link from a kernel to the browser, tuned for widgets that answer in milliseconds."""

import asyncio
from contextlib import suppress
from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection

PATIENCE = 0.15
"""The seconds that a widget may work before the kernel is shown as busy."""


class PromptConnection(ZMQChannelsWebsocketConnection):
    """Sends messages unbatched, and holds back "busy" while a widget's answer is still prompt.

    JupyterLab redraws its toolbar and tab icon for each "busy" and "idle", which takes about as
    long as an explorer takes to draw. Every other message passes as it is, "idle" included.
    """

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self._held: dict[str, asyncio.TimerHandle] = {}

    def connect(self) -> Any:
        with suppress(AttributeError):
            self.websocket_handler.set_nodelay(True)
        return super().connect()

    def disconnect(self) -> Any:
        while self._held:
            self._held.popitem()[1].cancel()
        return super().disconnect()

    def handle_outgoing_message(self, stream: str, outgoing_msg: list[Any]) -> None:
        send = super().handle_outgoing_message
        try:
            request, state = self._status(outgoing_msg)
        except (AttributeError, LookupError, TypeError, ValueError):
            request, state = {}, None  # A later Jupyter may pass its messages in another form.
        if held := self._held.pop(request.get("msg_id", ""), None):
            held.cancel()
        if state == "busy" and request.get("msg_type") == "comm_msg":
            later = asyncio.get_running_loop().call_later(PATIENCE, send, stream, outgoing_msg)
            self._held[request["msg_id"]] = later
        else:
            send(stream, outgoing_msg)

    def _status(self, message: list[Any]) -> tuple[dict[str, Any], str | None]:
        """Give the request that a status message is about, and the kernel's state."""
        _signature, *parts = self.session.feed_identities(message)[1]
        if self.session.unpack(parts[0])["msg_type"] != "status":
            return {}, None
        _header, request, _metadata, content = map(self.session.unpack, parts[:4])
        return request or {}, content["execution_state"]
