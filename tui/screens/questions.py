"""What the terminal asks on any screen: about a what-if, about saving, and before it stops."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from draftmark.files.document import SUFFIXES, ChangedElsewhere, Document
from onboard.errors import InputError
from tui.deck.rows import step_words
from tui.drawing.panels import tonnes
from tui.screens.dialogs import Choice, Comparison, Field, Form, Menu

if TYPE_CHECKING:
    from tui.app import DeckApp

Then = Callable[[], object]


def what_if(app: "DeckApp") -> None:
    deck = app.deck
    if not deck.what_if:
        deck.start_what_if()
        if app.current_mode == "main":
            app.action_go("weights")
        app.say("This is a copy: the ship's condition does not change. W ends the what-if.")
        return
    if deck.condition is deck.own.condition:
        deck.end_what_if()
        return

    def compare() -> None:
        app.push_screen(Comparison(deck.own.condition, deck.condition, ("The ship", "What-if")))

    choices = [
        Choice("d", "Discard it, and go back to the ship", deck.end_what_if),
        Choice("c", "Compare it with the ship", compare),
        Choice("s", "Save it as a new file", lambda: save_copy(app)),
        Choice("m", "Make it the ship's condition", lambda: deck.end_what_if(adopt=True)),
    ]
    app.push_screen(Menu("End the what-if?", choices))


def save(app: "DeckApp", then: Then | None = None) -> None:
    deck = app.deck
    if deck.what_if and then is None:
        save_copy(app)
    elif deck.document is None:
        save_as(app, then)
    else:
        _save_own(app, deck.document, then)


def _save_own(app: "DeckApp", document: Document, then: Then | None, replace: bool = False) -> None:
    try:
        app.deck.save(document, replace)
    except ChangedElsewhere as change:
        choices = [
            Choice("n", "Save under another name", lambda: save_as(app, then)),
            Choice(
                "r", "Replace the file, and lose its contents", lambda: _save_own(app, document, then, True)
            ),
        ]
        if app.deck.document and app.deck.document.path == document.path:
            choices.append(
                Choice("f", "Read the file again. U brings your weights back", app.deck.read_again)
            )
        app.call_later(app.push_screen, Menu(change.problem, choices, "Nothing has been written."))
        return
    app.say(f"Saved as {document.path.name}.")
    if then:
        app.call_later(app.attempt, then)


def file_named(app: "DeckApp", text: str) -> Path:
    """In the folder of the present condition, and a CSV file unless it says otherwise."""
    try:
        path = (app.deck.folder / Path(text.strip('"')).expanduser()).resolve()
        if path.is_dir():
            raise InputError(f"{text} is a folder. Add the name of a file.")
        if not path.parent.is_dir():
            raise InputError(f"There is no folder {path.parent}. Give another path.")
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(
            str(error)
            if isinstance(error, InputError)
            else "A file cannot have that name. Give another name."
        ) from None
    return path if path.suffix.lower() in SUFFIXES else path.with_name(path.name + SUFFIXES[0])


def _name_field(app: "DeckApp", suggestion: str) -> Field:
    return Field(
        "file", "File name", suggestion, hint=".csv or .xlsx", read=lambda text: file_named(app, text)
    )


def save_as(app: "DeckApp", then: Then | None = None) -> None:
    deck = app.deck

    def accept(answers: dict[str, Path]) -> None:
        path, known = answers["file"], deck.document
        _save_own(app, known if known and known.path == path else Document(path), then)

    name = deck.document.path.stem + " 2" if deck.document else f"{deck.clock():%Y-%m-%d}"
    app.push_screen(Form("Save as", [_name_field(app, name)], accept, f"In {deck.folder}"))


def save_copy(app: "DeckApp") -> None:
    """The screen stays on the file that it had."""
    deck = app.deck

    def accept(answers: dict[str, Path]) -> None:
        copy = deck.condition.copy()
        copy.name = answers["file"].stem
        Document(answers["file"]).written(copy)
        deck.changed()
        app.say(f"Copied to {answers['file'].name}.")

    kind = "what-if" if deck.what_if else "copy"
    name = f"{deck.document.path.stem} {kind}" if deck.document else kind
    app.push_screen(Form(f"Save the {kind}", [_name_field(app, name)], accept, f"In {deck.folder}"))


def once_saved(app: "DeckApp", doing: str, then: Then) -> None:
    """Goes on at once, unless that would lose changes."""
    deck = app.deck
    if deck.what_if and deck.condition is not deck.own.condition:
        raise InputError("End the what-if first: press W.")
    if not deck.unsaved:
        then()
        return
    choices = [
        Choice("s", f"Save them, then {doing}", lambda: save(app, then)),
        Choice("d", f"Discard them, and {doing}", then),
    ]
    app.push_screen(Menu("The ship's condition has unsaved changes.", choices))


def next_step(app: "DeckApp") -> None:
    """Always asked, since the monitor takes every earlier step as done."""
    deck = app.deck
    assert deck.live
    steps, here = deck.condition.steps, deck.live.step
    if here > steps[-1]:
        raise InputError("All steps are done. Press ← to go back to the last step.")
    step = min((it for it in steps if it > here), default=steps[-1] + 1)
    words = (
        f"Begin step {step}: {step_words(deck.condition, step)}"
        if step in steps
        else "The loading is finished"
    )
    intro, progress = f"Step {here} then counts as completely done.", deck.report and deck.report.progress
    parts = [it for it in progress.parts if it.planned] if progress else []
    for part in parts:
        done, planned = (tonnes(abs(it), deck.ship, deck.units) for it in (part.loaded, part.planned))
        intro += f" The drafts show {done} of its {planned}{f' of {part.name}' if parts[1:] else ''}."
    app.push_screen(
        Menu("Next step?", [Choice("n", words, lambda: deck.enter(f"STEP {step}", "the step"))], intro)
    )


def last_step(app: "DeckApp") -> None:
    deck = app.deck
    assert deck.live
    step = max((it for it in deck.condition.steps if it < deck.live.step), default=None)
    if step is None:
        raise InputError("This is the first step.")
    words = f"Go back to step {step}: {step_words(deck.condition, step)}"
    app.push_screen(
        Menu("Previous step?", [Choice("p", words, lambda: deck.enter(f"STEP {step}", "the step"))])
    )


def leave(app: "DeckApp") -> None:
    deck = app.deck
    choices = [Choice("q", "Quit", app.exit)]
    notes = ["The sensors will not be monitored."] if deck.live and not deck.live.is_replay else []
    if deck.unsaved:
        choices.insert(0, Choice("s", "Save, then quit", lambda: save(app, app.exit)))
        kept = app.autosave and not deck.store_problem
        notes.append(
            "Unsaved changes are restored at the next start." if kept else "Unsaved changes will be lost."
        )
    app.push_screen(Menu("Quit Draftmark?", choices, " ".join(notes)))
