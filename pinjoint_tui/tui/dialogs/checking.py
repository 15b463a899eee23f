"""Recording that one has checked a colleague's entry."""

from collections.abc import Awaitable, Callable

from pinjoint_tui.history.entry import Labels, Listing
from pinjoint_tui.tui.dialogs.prompt import Prompt, Question


class CheckDialog(Prompt):
    def __init__(self, listing: Listing, record: Callable[[str], Awaitable[None]]) -> None:
        title = f"I have checked entry {listing.id}, revision {listing.revision}"
        questions = {"note": Question("Note", "what you checked, or found")}
        super().__init__(title, "records", questions, {"note": ""})
        about = "This is a record among colleagues, not a signature. It cannot be taken back."
        self.message = (f"{listing.out_of_date} {about}".strip(), "dim")
        self._record = record

    async def submit(self) -> None:
        note = Labels(note=self.answers["note"].strip()).checked().note
        self.host.close()
        await self._record(note)
