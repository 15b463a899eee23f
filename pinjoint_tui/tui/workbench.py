"""The main screen: its panes, its keys, and moving between panes and calculators."""

from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.geometry import Size
from textual.widget import Widget

from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.engine.carry import ways_onward
from pinjoint_tui.model.calculator import Onward
from pinjoint_tui.model.inputs import Option
from pinjoint_tui.tui.commands import Command, bindings
from pinjoint_tui.tui.form_actions import FormActions
from pinjoint_tui.tui.panes.form import FormPane
from pinjoint_tui.tui.panes.hint import hint_rows
from pinjoint_tui.tui.panes.recent import RecentPane
from pinjoint_tui.tui.panes.results import FOLDS, GAPS, NOTES, WORKING, ResultsPane
from pinjoint_tui.tui.panes.sidebar import Sidebar
from pinjoint_tui.tui.panes.sketch import SketchPane
from pinjoint_tui.tui.state.session import Session
from pinjoint_tui.units.kinds import other_system

COMMANDS = [
    Command("help", "f1", "Help", "Help"),
    Command("save", "ctrl+s,f2", "Save now, with a name", "Save"),
    Command("calculators", "ctrl+g,f3", "Calculators", "Calcs"),
    Command("history", "ctrl+r,f4", "History", "History"),
    Command("solve", "ctrl+f,f7", "Solve for the focused field", "Solve"),
    Command("export", "ctrl+o,f8", "Export a calculation sheet", "Export"),
    Command("size", "ctrl+d", "Size the whole joint from stock", "Size"),
    Command("picture", "ctrl+e", "Drawing of the joint, to scale"),
    Command("jump", "at,slash", "Go to a field by its name"),
    Command("palette", "ctrl+p,f9", "Command palette", "More"),
    Command("units", "ctrl+t,f5", "Switch units: metric or imperial", "Units"),
    Command(f"fold('{NOTES}')", "ctrl+n,f6", "Method notes", "Notes"),
    Command(f"fold('{WORKING}')", "ctrl+l,f12", "Working, line by line", "Working"),
    Command(f"fold('{GAPS}')", "", "Not covered here"),
    Command("undo", "ctrl+z", "Undo"),
    Command("redo", "ctrl+y", "Redo"),
    Command("keep", "ctrl+k,f11", "Keep this example value"),
    Command("keep_all", "", "Keep (accept) all the example values"),
    Command("clear_example", "", "Clear the example values that are left"),
    Command("example", "", "Load the example"),
    Command("clear", "", "Clear the form"),
    Command("app.switch_theme", "", "Switch theme: dark or light"),
    Command("app.quit", "ctrl+q,f10", "Quit", "Quit"),
]


class Workbench(FormActions):
    commands = COMMANDS
    BINDINGS: ClassVar[list[BindingType]] = [
        # Ahead of the editor, to which it means "delete to the end" on any other value.
        Binding("ctrl+k", "keep_marked", priority=True),
        Binding("ctrl+d", "size", priority=True),
        Binding("ctrl+e", "picture", priority=True),
        *bindings([command for command in COMMANDS if command.action != "jump"]),
        Binding("tab", "next(1)"),
        Binding("shift+tab", "next(-1)"),
        Binding("escape", "to_form"),
        Binding("pageup", "page(-8)"),
        Binding("pagedown", "page(8)"),
    ]

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.sidebar = Sidebar(session)
        self.form_pane = FormPane(session, self.redraw, self.action_jump)
        self.results = ResultsPane(session)
        self.recent = RecentPane(session)
        self.sidebar.on_choose = self.switch_to
        self.results.on_choose = self._chosen_in_results
        self.recent.on_choose = self._chosen_in_recent

    def compose(self) -> ComposeResult:
        self._fit(self.app.size)
        yield self.title_bar()
        yield Widget(
            self.sidebar, self.form_pane, SketchPane(self.session), self.results, id="body"
        )
        yield self.hint_bar()
        yield self.recent
        yield self.key_bar()

    def opened(self) -> None:
        self.action_to_form()

    def on_resize(self, event: events.Resize) -> None:
        self._fit(event.size)
        if self.focused is self.sidebar and self.has_class("-narrow"):
            self.action_to_form()

    def _fit(self, size: Size) -> None:
        width, height = size
        sketched = width >= 120 and height >= 30
        self.update_classes(
            {
                "-narrow": width < 80,
                "-roomy": width >= (134 if sketched else 100),
                "-sketched": sketched,
                "-short": height < 24,
                "-tall": height >= 30,
            }
        )

    def redraw(self) -> None:
        # Long formulas need more room than the results pane has in a small window.
        self.set_class(self.focused is self.results and bool(self.results.unfolded), "-reading")
        super().redraw()

    def heading(self) -> tuple[str, str]:
        calculator = self.form.calculator
        marked, draft = self.form.from_example, self.form.document
        if draft.opened:
            # The state comes first, since a long name is cut short.
            edited = "Edited: " if draft.fields != draft.opened.fields else ""
            return calculator.title, edited + draft.opened.title
        return calculator.title, "? marks the example's values" if marked else calculator.about

    @property
    def remark_matters(self) -> bool:
        return self.form.document.opened is not None

    def hint(self, page: Page) -> list[Row]:
        if self.focused is self.sidebar:
            about = CALCULATORS[self.sidebar.cursor].about
            keys = "Up and Down move, Enter opens, / searches, Esc goes back to the form."
        elif self.focused is self.results:
            about = "Enter opens or closes a section, or follows a link."
            keys = "Up, Down, PgUp and PgDn move. Esc or Tab goes back to the form."
        else:
            return hint_rows(self.form, page)
        return [[(page.fit(about, page.width), "value")], [(page.fit(keys, page.width), "dim")]]

    def key_bar_commands(self) -> Sequence[Command]:
        """The last are the first to go on a narrow screen."""
        idle = "" if self.form.calculator.sizing else "size"
        return [command for command in super().key_bar_commands() if command.action != idle]

    def help_rows(self, page: Page) -> list[Row]:
        from pinjoint_tui.tui.dialogs.help import field_help

        return field_help(self.form, page, self.host.look.shaded)

    def further_commands(self) -> dict[Option, Callable[[], Awaitable[object]]]:
        run = self.form.outcome.run
        # Carrying on comes first: opening another form would show its own old verdict.
        commands: dict[Option, Callable[[], Awaitable[object]]] = {
            Option(f"Continue: {way.label}", way.calculator): partial(self._go_on, way)
            for way in (ways_onward(run) if run else ())
        }
        for each in CALCULATORS.values():
            commands[Option(f"Open {each.title}", each.name, tuple(each.known_as))] = partial(
                self.switch_to, each.name
            )
        return commands

    def action_to_form(self) -> None:
        self.remove_class("-reading")
        self.form_pane.reenter()

    def action_accept(self) -> None:
        self.form_pane.action_step(1)

    def action_next(self, step: int) -> None:
        """Tab runs down the form, into the results, and round again."""
        if not self.form_pane.shows_cursor:
            comes_round = self.focused is self.results and not self.results.unfolded
            self.action_to_form()
            if comes_round:
                self.form_pane.enter_end(step)
        elif self.form_pane.at_end(step):
            self._focus(self.results, WORKING)
        else:
            self.form_pane.action_step(step)

    def action_page(self, rows: int) -> None:
        self.results.scroll_rows(rows)

    def _focus(self, pane: Sidebar | ResultsPane, key: str) -> None:
        self.remove_class("-reading")
        self.set_focus(pane, scroll_visible=False)
        pane.move_to(key)

    async def take_text(self, text: str) -> None:
        if self.focused is self.sidebar:
            await self._find_calculator(text.strip("/ "))
        elif text in ("@", "/"):
            await self.action_jump()

    async def action_jump(self) -> None:
        from pinjoint_tui.tui.dialogs.picker import Picker

        hidden = self.form.outcome.hidden
        fields = [
            (each, group) for group, inputs in self.form.calculator.form.items() for each in inputs
        ]
        names = {
            Option(each.label, self.form.shown(each) or group, (each.name, group)): each.name
            for each, group in sorted(fields, key=lambda field: field[0].name in hidden)
        }

        async def go(option: Option) -> None:
            self.form.move_to(names[option])
            self.action_to_form()

        await self.host.open(Picker("Go to", list(names), go))

    async def action_calculators(self) -> None:
        if self.focused is self.sidebar:
            self.action_to_form()
        elif self.has_class("-narrow"):
            await self._find_calculator("")
        else:
            self._focus(self.sidebar, self.form.calculator.name)

    async def _find_calculator(self, typed: str) -> None:
        from pinjoint_tui.tui.dialogs.picker import Picker

        names = {
            Option(each.title, f"{each.name}: {each.about}", tuple(each.known_as)): each.name
            for each in CALCULATORS.values()
        }
        current = self.form.calculator.title
        await self.host.open(
            Picker("Calculators", list(names), lambda o: self.switch_to(names[o]), typed, current)
        )

    async def switch_to(self, calculator: str) -> None:
        self.session.switch_to(calculator)
        self.show_new_form()

    def show_new_form(self, message: str = "") -> None:
        self.results.top = self.form_pane.top = 0
        self.results.unfolded.clear()
        self.action_to_form()
        self.host.say(message)

    def action_fold(self, fold: str) -> None:
        if fold in self.results.unfolded:
            self.results.toggle(fold)
            self.results.top = 0
            self.action_to_form()
        else:
            self._focus(self.results, fold)
            self.results.toggle(fold)

    async def _chosen_in_results(self, key: str) -> None:
        self._focus(self.results, key)
        if key in self.results.ways:
            await self._go_on(self.results.ways[key])
        elif (fold := key.partition(".")[0]) in FOLDS:
            self.results.toggle(fold)

    async def _go_on(self, way: Onward) -> None:
        origin = self.form.calculator.title
        self.session.continue_in(way)
        needed = " Fill in the fields marked as needed." if self.form.outcome.missing else ""
        self.show_new_form(f"Carried over from {origin}.{needed}")

    async def _chosen_in_recent(self, key: str) -> None:
        await self.action_history(int(key))

    async def action_history(self, select: int | None = None) -> None:
        from pinjoint_tui.tui.review import Review

        await self.host.open(Review(self.session, self.show_new_form, select))

    def action_units(self) -> None:
        self.session.settings.units = other_system(self.form.system)
        self.form.units_switched()
        if self.form_pane.shows_cursor:
            self.form_pane.editor.show(self.form.shown(self.form.focused))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action != "keep_marked":
            return True
        editor = self.form_pane.editor
        on_example = self.form.draft.focus in self.form.from_example
        return on_example and self.focused is editor and editor.cursor_at_end

    def action_keep_marked(self) -> None:
        self.action_keep()
