"""The bundler translates the imports and exports that it supports, and refuses all others by name."""

import re
import shutil
import subprocess

import pytest

from epsviz._ui.assets import STATIC, bundle_classic_script, bundle_module

LIBRARY = """\
const hidden = 1;
export const one = hidden;
export function two() { return 2; }
export async function later() {}
export class Three { value = 3; }
"""


@pytest.fixture
def write(tmp_path):
    """Return a function that writes main.js and other modules beside lib.js, and returns main.js."""

    def write_modules(main, **others):
        for name, code in {"main": main, "lib": LIBRARY, **others}.items():
            (tmp_path / f"{name}.js").write_text(code, encoding="utf-8")
        return tmp_path / "main.js"

    return write_modules


def run(code, kind="module"):
    """Return what a script prints in Node."""
    if not shutil.which("node"):
        pytest.skip("Node is not installed")
    command = ["node", f"--input-type={kind}"]
    return subprocess.check_output(command, input=code, encoding="utf-8").strip()


@pytest.mark.parametrize(
    "code",
    [
        'import { one, two } from "./lib.js";\nconsole.log(one + two());',
        'import {\n  one, // the first\n  /* and */ two,\n} from "./lib.js";\nconsole.log(one + two());',
        "import{one,two}from'./lib.js'\nconsole.log(one + two())",
        'import { one as a, two as b } from "./lib.js"; console.log(a + b());',
        'console.log(new Three().value);\nimport { Three, later } from "./lib.js";',
        'import { one } from "./lib.js";\nconst hidden = 1, two = 1;\nconsole.log(one + hidden + two);',
    ],
    ids=["plain", "several lines", "single quotes", "aliases", "hoisted", "one name in two modules"],
)
def test_a_named_import_works(write, code):
    assert run(bundle_module(write(code))) == "3"


def test_a_module_that_is_imported_twice_runs_once(write):
    main = write(
        'import { a } from "./a.js";\nimport { shared } from "./shared.js";\nconsole.log(a === shared);',
        a='import { shared } from "./shared.js";\nexport const a = shared;',
        shared="export const shared = {};",
    )
    assert run(bundle_module(main)) == "true"


def test_a_module_keeps_its_exports_and_a_classic_script_hands_them_to_its_last_line(write):
    main = write('import { one } from "./lib.js";\nexport const a = one;\nexport default { b: 2 };')
    address = f'"data:text/javascript," + encodeURIComponent({bundle_module(main)!r})'
    assert run(f"const all = await import({address}); console.log(all.a, all.default.b);") == "1 2"
    assert (
        run(bundle_classic_script(main, "console.log(a);") + "console.log(typeof a);", "commonjs")
        == "1\nundefined"
    )


@pytest.mark.parametrize(
    "expression",
    [
        """'import { x } from "./missing.js";'""",
        '"http://host /* no comment */"',
        '`\nimport { x } from "./missing.js";\n// no comment ${1 + 1}\n`',
        r"/import [/*'`]\//.source",
        "6 / 2 + '/' // import x",
        "({ import: 1, export: 2, important: 3 }).import",
        "1 /* import x */ + /* export y\n */ 2",
        "(() => { return /* a line break ends the statement\n */ 1; })()",
    ],
)
def test_literals_and_comments_are_not_taken_for_code(write, expression):
    code = f'/** @import {{ X }} from "./missing.js" */\n// it\'s an import\nconsole.log({expression}\n);'
    assert run(bundle_module(write(code))) == run(code)


def test_comments_are_dropped(write):
    assert "remark" not in bundle_module(write("/**\n * remark\n */\nlet a; // remark\n  // remark\nlet b;"))


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ('import { one } from "./missing.js"', "no such file"),
        ('import { one, hidden } from "./lib.js"', "lib.js does not export hidden"),
        ('import { one } from "./main.js"', "circular"),
        *(
            (statement, "syntax")
            for statement in [
                'import lib from "./lib.js"',
                'import lib, { one } from "./lib.js"',
                'import * as lib from "./lib.js"',
                'import "./lib.js"',
                'import("./lib.js")',
                '`${await import("./lib.js")}`',
                "import.meta.url",
                'import { one } from "package"',
                'import { one } from "./lib.js" with { type: "json" }',
                'import { "one" as a } from "./lib.js"',
                'export { one } from "./lib.js"',
                'export * from "./lib.js"',
                "export { a, b }",
                "export let a = 1",
                "export const { a } = b",
                "export default function a() {}",
            ]
        ),
    ],
)
def test_anything_else_is_refused_with_the_file_and_the_statement(write, statement, reason):
    with pytest.raises(ValueError, match=rf"main\.js: .*{re.escape(statement)}.*{reason}"):
        bundle_module(write(f"{statement};\n"))


def test_a_nested_template_is_refused(write):
    with pytest.raises(ValueError, match=r"main\.js: .*syntax"):
        bundle_module(write("const a = `${true ? `http://host` : ''}`;"))


def test_a_circle_through_several_modules_is_refused(write):
    main = write(
        'import { a } from "./a.js";', a='import { b } from "./b.js";', b='import { a } from "./a.js";'
    )
    with pytest.raises(ValueError, match=r"b\.js: .*a\.js.*circular"):
        bundle_module(main)


@pytest.mark.parametrize("name", ["canvas_widget.js", "player.js"])
def test_the_packages_own_bundles_load(name):
    assert run(bundle_module(STATIC / name) + "console.log('loaded');") == "loaded"
