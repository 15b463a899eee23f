"""Choosing the fonts for a PDF. This imports Typst, so only the typesetter's process uses it."""

import typst


def choose_fonts(characters: list[str]) -> tuple[typst.Fonts, list[str]]:
    """Return the fonts to use for these characters, and the characters that they cannot print.

    The machine's fonts are slow to load, so they are added only if Typst's own are not enough.
    """
    fonts = typst.Fonts(include_system_fonts=False)
    missing = [character for character in characters if _lacks_glyph(character, fonts)]
    if missing:
        fonts = typst.Fonts(include_system_fonts=True)
        missing = [character for character in missing if _lacks_glyph(character, fonts)]
    return fonts, missing


def _lacks_glyph(character: str, fonts: typst.Fonts) -> bool:
    # A compiler that is reused with other inputs can miss the error, so each trial has its own.
    compiler = typst.Compiler(b"#sys.inputs.text", font_paths=fonts, sys_inputs={"text": character})
    try:
        # Typst prints a missing glyph as a box with no warning, but refuses to do so in PDF/A.
        compiler.compile(format="pdf", pdf_standards=["a-2b"])
    except typst.TypstError as error:
        return "could not be displayed" in error.message
    return False
