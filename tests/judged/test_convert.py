"""Real models, converted and read again by IfcOpenShell."""

import pytest
from support import REAL_MODELS, needs_corpus, tenon, tool

pytestmark = needs_corpus


@pytest.mark.parametrize("model", REAL_MODELS, ids=lambda path: path.name)
def test_ifc_to_ifc_keeps_every_value(model, tmp_path):
    converted = tmp_path / f"converted{model.suffix.lower()}"
    tenon("convert", model, "-o", converted)
    tool("same-ifc", model, converted)
