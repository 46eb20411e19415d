"""What users can rely on, as sets of lines. Those of a release are kept in tests/released."""

import json
import re
import subprocess

from support import ROOT, TENON, tenon


def commands(*command):
    """Each subcommand, flag, value, default and environment variable that the help offers."""
    prefix = " ".join(["tenon", *command])
    lines = {prefix}
    section = None
    for line in tenon(*command, "-h").splitlines():
        if heading := re.fullmatch(r"(\w[\w ]*):", line):
            section = heading[1]
        elif section == "Commands" and (subcommand := re.match(r"  ([\w-]+)", line)):
            if subcommand[1] != "help":
                lines |= commands(*command, subcommand[1])
        elif section and line.startswith(" "):
            if flag := re.match(r" {2,6}(?:(-\w), )?(--[\w-]+)(\[?[= ]<)?", line):
                subject = f"{prefix} {flag[2]}"
                lines.add(f"{subject} VALUE" if flag[3] else subject)
                if flag[1]:
                    lines.add(f"{subject} is {flag[1]}")
            elif re.match(r"  [<\[]", line):
                subject = f"{prefix} ARGUMENT"
            lines |= offered_values(subject, line)
    return lines


def offered_values(subject, line):
    lines = set()
    for values in re.findall(r"\[possible values: (.*?)\]", line):
        lines |= {f"{subject} takes {value}" for value in values.split(", ")}
    lines |= {f"{subject} defaults to {value}" for value in re.findall(r"\[default: (.*?)\]", line)}
    lines |= {f"{subject} reads {variable}" for variable in re.findall(r"\[env: (\w+)", line)}
    return lines


def codes(root=ROOT):
    """Each diagnostic code with its category. test_manual.py holds this page equal to the program."""
    page = (root / "docs" / "diagnostics.md").read_text()
    return {" ".join(row) for row in re.findall(r"^\| `([\w-]+)` \| (\w+) \|", page, re.M)}


def keys(value, path):
    """The path and the type of each value in a JSON document. A null has no type."""
    if value is None:
        return {path}
    kinds = {dict: "object", list: "array", str: "string", bool: "boolean", int: "number", float: "number"}
    lines = {path, f"{path}: {kinds[type(value)]}"}
    if isinstance(value, dict):
        for key, member in value.items():
            lines |= keys(member, f"{path}.{key}")
    elif isinstance(value, list):
        for element in value:
            lines |= keys(element, f"{path}[]")
    return lines


def json_keys(folder, command):
    """The exit status of a command, and the keys of what it prints."""
    done = subprocess.run(
        ["bash", "-c", f'env -u TENON_SCHEMAS "$0" {command}', TENON],
        cwd=folder,
        capture_output=True,
        text=True,
    )
    assert done.stdout, done.stderr
    return {f"exit status {done.returncode}"} | keys(json.loads(done.stdout), "$")


SCHEMAS = "('tenon', 'citygml', 'nibu', 'ifc2x3', 'ifc4', 'ifc4x3_add2')"
COLUMNS = f"""SELECT format('%s.%s.%s %s', nspname, relname, attname, format_type(atttypid, NULL))
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid JOIN pg_namespace ON pg_namespace.oid = relnamespace
    WHERE nspname IN {SCHEMAS} AND relkind IN ('r', 'p', 'v', 'm') AND attnum > 0 AND NOT attisdropped"""
FUNCTIONS = f"""SELECT format('%s.%s(%s) %s', nspname, proname, pg_get_function_arguments(pg_proc.oid),
        pg_get_function_result(pg_proc.oid))
    FROM pg_proc JOIN pg_namespace ON pg_namespace.oid = pronamespace WHERE nspname IN {SCHEMAS}"""


def sql(database):
    """Each column of a table or a view with its type, and each function with its signature."""
    return {line for (line,) in database.sql(f"{COLUMNS} UNION ALL {FUNCTIONS}")}


def released_sql(listing):
    """A geometry may say more of itself than it did, so the modifiers of types do not count."""
    return {re.sub(r"(?<= geometry)\(.*\)$", "", line) for line in listing.splitlines()}


def rust_items(model, folder):
    """Each line of the Rust of a model that users' code can depend on, after the item that it is part of."""
    tenon("compile", model, "-o", folder, "--emit=rust")
    (file,) = (folder / "rust").iterdir()
    code = re.sub(r"^ *(///|#\[).*\n", "", file.read_text(), flags=re.M)
    lines = set(re.findall(r"^pub (?:type|struct) [^{]*?;$", code, re.M))
    for head, body in re.findall(r"^(pub (?:struct|enum) \w+) \{\s(.*?)^\}", code, re.M | re.S):
        lines |= {f"{head}: {member.strip()}" for member in body.splitlines()}
    for entity, supertypes in re.findall(r"^step::entity! \{\s+(\w+) = .*?;\s+is(.*?);", code, re.M | re.S):
        lines |= {f"{entity} is {supertype}" for supertype in re.findall(r"\w+", supertypes)}
    for entity, needs in re.findall(r"^step::concrete! \{\s+(\w+);\s+needs(.*?);\n", code, re.M | re.S):
        lines.add(f"{entity}::new({' '.join(needs.split())})")
    for entity, body in re.findall(r"^step::inverses! \{\s+(\w+);(.*?)^\}", code, re.M | re.S):
        lines |= {f"{entity}::{inverse}" for inverse in re.findall(r"\w+: \w+", body)}
    return {" ".join(line.split()) for line in lines}
