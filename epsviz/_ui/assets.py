"""Bundle the ES modules in `static/` at run time, since a widget or a saved page carries a single script.

Each module becomes a function that runs once and returns its exports, so modules keep their own top-level
names. Comments and indentation are dropped, to keep the bundle small. A module may use these statements:

    import { a, b as c } from "./other.js";
    export const a = …;    export function a…    export async function a…    export class A…
    export default { … };

Any other import or export raises an error that names the file and the statement. So does a template literal
inside another.
"""

import re
from pathlib import Path

STATIC = Path(__file__).with_name("static")
CANVAS_VIEW_CSS = (STATIC / "canvas_view.css").read_text(encoding="utf-8")

# Literals are matched whole, so that nothing inside them is taken for a comment or a statement.
# A slash opens a regular expression where an operand is due; elsewhere it divides.
_LITERAL = r"""(?P<literal>
    "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*' | `(?:\\.|[^`\\])*`
    | (?:^|[(,=:\[!&|?{;>]|\breturn) [ ]* /(?![/*]) (?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\[\n])+ /
)"""
_COMMENT = r"(?://[^\n]*|/\*(?:[^*]|\*(?!/))*\*/)"
_FLAGS = re.VERBOSE | re.MULTILINE | re.DOTALL
_PADDING = re.compile(rf"{_LITERAL} | (?P<line_start>^[ ]*{_COMMENT}\n | ^[ ]+) | {_COMMENT}", _FLAGS)
_STATEMENTS = re.compile(
    _LITERAL
    + r"""| (?<![\w$.\#]) (?:
        import \s* \{(?P<names>[\w$,\s]*)\} \s* from \s* ["'](?P<file>\.\.?/[^"'\n]+)["'] [ ]*(?:;|$)
        | export \s+ (?=(?:const|class|function|async\s+function) \s+ (?P<declared>[\w$]+))
        | (?P<default>export \s+ default) (?=\s*\{)
        | (?P<unsupported>(?:import|export) (?![\w$]|\s*:) (?:\s*\{[^}]*\})? [^;\n]*)
    )""",
    _FLAGS,
)


def bundle_module(script: Path) -> str:
    """Return one ES module that has the exports of `script` and imports nothing."""
    bundle = _Bundle()
    variable, exports = bundle.add(script)
    heads = {name: "default" if name == "default" else f"const {name} =" for name in exports}
    statements = [f"export {head} {variable}.{name};" for name, head in heads.items()]
    return "\n".join([*bundle.definitions, *statements, ""])


def bundle_classic_script(script: Path, last_line: str) -> str:
    """Return a classic script that runs `script` and then `last_line`, which can use its named exports.

    A page that is opened from a disk needs this form, since browsers load no module from a local file.
    """
    bundle = _Bundle()
    variable, exports = bundle.add(script)
    statements = [f"const {name} = {variable}.{name};" for name in exports if name != "default"]
    return "\n".join(['(() => {\n"use strict";', *bundle.definitions, "{", *statements, last_line, "}})();"])


class _Bundle:
    """The definitions of some modules, each after those that it imports."""

    def __init__(self) -> None:
        self.definitions: list[str] = []
        self._modules: dict[Path, tuple[str, list[str]]] = {}

    def add(self, script: Path, importers: tuple[Path, ...] = ()) -> tuple[str, list[str]]:
        """Add a module unless it is there. Return the variable that holds its exports, and their names."""
        script = script.resolve()
        if script not in self._modules:
            body, exports = self._rewrite(script, importers)
            variable = f"$module{len(self._modules)}"
            fields = ", ".join("default: $default" if name == "default" else name for name in exports)
            self.definitions.append(f"const {variable} = (() => {{\n{body}\nreturn {{ {fields} }};\n}})();")
            self._modules[script] = variable, exports
        return self._modules[script]

    def _rewrite(self, script: Path, importers: tuple[Path, ...]) -> tuple[str, list[str]]:
        """Return a module's code as the body of a function, and the names that it exports."""
        imports: list[str] = []  # they go first, since JavaScript hoists imports
        exports: list[str] = []

        def replace(match: re.Match[str]) -> str:
            where = f"{script}: cannot bundle `{' '.join(match[0].split())}`"
            if match["unsupported"] or _is_opaque_template(match[0]):
                raise ValueError(f"{where}: {__name__} lists the syntax that it supports")
            if match["literal"]:
                return match[0]
            if match["file"]:
                imports.append(self._import(match, (*importers, script), where))
                return ""
            exports.append(match["declared"] or "default")
            return "const $default =" if match["default"] else ""

        code = _PADDING.sub(_without_padding, script.read_text(encoding="utf-8"))
        body = _STATEMENTS.sub(replace, code)
        return "\n".join([*imports, body.strip()]), exports

    def _import(self, statement: re.Match[str], importers: tuple[Path, ...], where: str) -> str:
        """Add the module that an import names, and return the declaration that replaces the import."""
        source = (importers[-1].parent / statement["file"]).resolve()
        if not source.is_file():
            raise ValueError(f"{where}: there is no such file")
        if source in importers:
            raise ValueError(f"{where}: the import is circular")
        variable, exports = self.add(source, importers)
        specifiers = [text.split() for text in statement["names"].split(",") if text.strip()]
        if missing := [name for name, *_ in specifiers if name not in exports]:
            raise ValueError(f"{where}: {source.name} does not export {', '.join(missing)}")
        bindings = ", ".join(": ".join(words[::2]) for words in specifiers)  # `a as b` becomes `a: b`
        return f"const {{ {bindings} }} = {variable};"


def _without_padding(match: re.Match[str]) -> str:
    """Return what replaces a match of `_PADDING`. A line break in a comment stays: it can end a statement."""
    if match["literal"]:
        return match[0]
    if match["line_start"]:
        return ""
    return "\n" if "\n" in match[0] else " "


def _is_opaque_template(text: str) -> bool:
    """Tell whether a template literal has another template or an import in a `${…}`, which is not parsed."""
    if not text.startswith("`"):
        return False
    _, opening, rest = text.partition("${")
    is_cut_short = (opening + rest).count("{") > rest.count("}")
    return is_cut_short or bool(re.search(r"\bimport\s*[(.]", rest))
