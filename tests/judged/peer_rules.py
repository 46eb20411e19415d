"""IfcOpenShell's validator, which here compiles the rules of a schema once and not for each file."""

import ast
import functools
import types

import ifcopenshell.validate
from ifcopenshell.express import rule_executor

rule_executor.ast = types.SimpleNamespace(parse=functools.cache(ast.parse))
rule_executor.compile = functools.cache(compile)


def complaints(file, with_rules=True):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log, express_rules=with_rules)
    return log.statements
