"""The graph, loaded into a Cypher engine and asked the documented questions."""

import csv
import re

import ifcopenshell
import ladybug
import pytest
from support import BOATHOUSE, CORPUS, ROOT, needs_corpus, tenon

QUERIES = re.findall(r"```cypher\n(.*?)```", (ROOT / "docs" / "graph.md").read_text(), re.S)
PROPERTIES = ["instance", "entity", "GlobalId", "Name", "NominalValue"]
csv.field_size_limit(1 << 30)


def rows(path):
    with path.open(newline="", encoding="utf-8") as text:
        header, *rest = csv.reader(text)
    assert all(len(row) == len(header) for row in rest)
    return [
        {name.split(":")[0] or name: value for name, value in zip(header, row, strict=True)} for row in rest
    ]


def nodes(folder):
    return [row for path in folder.glob("nodes-*.csv") for row in rows(path)]


def load(folder):
    """Ladybug wants a table for each type of edge, and has one label for a node."""
    connection = ladybug.Connection(ladybug.Database(":memory:", buffer_pool_size=1 << 30))

    def copy(table, content):
        with (folder / "part.csv").open("w", newline="", encoding="utf-8") as text:
            csv.writer(text).writerows(content)
        connection.execute(
            f"""COPY {table} FROM '{folder}/part.csv' (header=false, parallel=false, auto_detect=false, escape='"')"""
        )

    columns = ", ".join(f"{name} STRING" for name in PROPERTIES[1:])
    connection.execute(f"CREATE NODE TABLE Node(instance INT64 PRIMARY KEY, {columns})")
    copy("Node", ([row.get(name) for name in PROPERTIES] for row in nodes(folder)))
    by_type = {}
    for row in rows(folder / "edges.csv"):
        by_type.setdefault(row[":TYPE"], []).append([row[":START_ID"], row[":END_ID"], row["position"]])
    for name, edges in by_type.items():
        connection.execute(f"CREATE REL TABLE `{name}`(FROM Node TO Node, position INT64)")
        copy(f"`{name}`", edges)
    return lambda query, subject: {tuple(row) for row in connection.execute(query, {"id": subject.GlobalId})}


@needs_corpus
def test_the_institute_has_all_its_nodes_and_answers_as_ifcopenshell_does(tmp_path):
    model = CORPUS / "ifc" / "buildings" / "AC20-Institute-Var-2.ifczip"
    tenon("convert", model, "-o", tmp_path, "--to=graph")
    assert len(nodes(tmp_path)) == 147_712
    ask = load(tmp_path)
    file = ifcopenshell.open(model)
    contents, properties, related = QUERIES
    for place in [file.by_type("IfcSpace")[0], file.by_type("IfcBuildingStorey")[0]]:
        products = [product for link in place.ContainsElements for product in link.RelatedElements]
        products += [link.RelatedBuildingElement for link in getattr(place, "BoundedBy", [])]
        assert products and ask(contents, place) == {
            (product.GlobalId, product.is_a()) for product in products if product
        }

    door = file.by_type("IfcDoor")[0]
    sets = [link.RelatingPropertyDefinition for link in door.IsDefinedBy]
    sets += [definition for link in door.IsTypedBy for definition in link.RelatingType.HasPropertySets or []]
    facts = {
        (definition.Name, fact.Name): fact
        for definition in sets
        if definition.is_a("IfcPropertySet")
        for fact in definition.HasProperties
    }
    answered = {(group, name): value for group, name, value in ask(properties, door)}
    assert facts and answered.keys() == facts.keys()
    for key, fact in facts.items():
        value = fact.NominalValue[0] if fact.is_a("IfcPropertySingleValue") and fact.NominalValue else None
        if isinstance(value, float):
            assert float(answered[key]) == value
        else:
            assert (answered[key] or "").lower() == str("" if value is None else value).lower()

    links = [link for link in file.get_inverse(door) if link.is_a("IfcRelationship")]
    others = {(link.is_a(), other) for link in links for other in file.traverse(link, max_levels=1)[1:]}
    assert ask(related, door) == {
        (name, other.id()) for name, other in others if other != door and not other.is_a("IfcOwnerHistory")
    }


@pytest.mark.parametrize("name", ['a "b", c;\nd', ""])
def test_labels_positions_and_text(name, tmp_path):
    file = ifcopenshell.open(BOATHOUSE)
    wall = file.by_type("IfcWall")[0]
    (link,) = file.by_type("IfcRelContainedInSpatialStructure")
    wall.Name = name
    file.write(tmp_path / "in.ifc")
    tenon("convert", tmp_path / "in.ifc", "-o", tmp_path, "--to=graph")
    first = rows(tmp_path / "nodes-IfcWall.csv")[0]
    assert first["Name"] == name and {"IfcRoot", "IfcElement", "IfcWall"} < set(first[":LABEL"].split(";"))
    edges = [edge for edge in rows(tmp_path / "edges.csv") if edge[":TYPE"] == "RelatedElements"]
    assert [(int(edge["position"]), int(edge[":END_ID"])) for edge in edges] == list(
        enumerate(product.id() for product in link.RelatedElements)
    )


def test_columns_are_distinct_and_the_buffer_holds_the_longest_field(tmp_path):
    case = ROOT / "tests" / "fixtures" / "database" / "graph-column-clash"
    (tmp_path / "in.stp").write_text(case.with_suffix(".stp").read_text().replace("net", "n" * 5_000_000))
    tenon(
        "convert",
        tmp_path / "in.stp",
        "--schema",
        case.with_suffix(".exp"),
        "-o",
        tmp_path / "g",
        "--to=graph",
    )
    header = (tmp_path / "g" / "nodes-reading.csv").read_text().split("\n")[0]
    names = [column.split(":")[0] for column in header.split(",")]
    assert len(set(names)) == len(names) == 7
    assert (
        int((tmp_path / "g" / "import.args").read_text().split("--read-buffer-size=")[1].split()[0])
        > 5_000_000
    )
