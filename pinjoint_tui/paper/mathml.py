"""A formula's tree as MathML, which browsers set without a script or a font of ours."""

from markupsafe import Markup, escape

from pinjoint_tui.model.notation import Node

_LEAVES = {
    "number": "<mn>{}</mn>",
    "unit": '<mspace width=".2em"></mspace><mtext>{}</mtext>',
    "name": "<mi>{}</mi>",
    "word": "<mtext>{}</mtext>",
    "sign": '<mo form="prefix">{}</mo>',
    "operator": '<mo stretchy="false">{}</mo>',
    "comma": "<mo>{}</mo>",
}
_TAGS = {"row": "mrow", "fraction": "mfrac", "power": "msup", "subscript": "msub"}


def mathml(node: Node, printed: str) -> Markup:
    if node.shape == "plain":
        return escape(printed)
    return Markup(f'<math displaystyle="true" alttext="{escape(printed)}">{_element(node)}</math>')


def _element(node: Node) -> str:
    if node.shape in _LEAVES:
        return _LEAVES[node.shape].format(escape(node.text))
    inside = "".join(map(_element, node.parts))
    if node.shape == "brackets":
        return f"<mrow><mo>{node.text[0]}</mo>{inside}<mo>{node.text[1]}</mo></mrow>"
    if node.shape == "root" and node.text:
        return f"<mroot>{inside}<mn>{node.text}</mn></mroot>"
    tag = "msqrt" if node.shape == "root" else _TAGS[node.shape]
    return f"<{tag}>{inside}</{tag}>"
