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
    assert all(len(own) == len(header) for own in rest)
    return [
        {name.split(":")[0] or name: value for name, value in zip(header, own, strict=True)} for own in rest
    ]


def nodes(folder):
    return [own for path in folder.glob("nodes-*.csv") for own in rows(path)]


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
    copy("Node", ([own.get(name) for name in PROPERTIES] for own in nodes(folder)))
    by_type = {}
    for own in rows(folder / "edges.csv"):
        by_type.setdefault(own[":TYPE"], []).append([own[":START_ID"], own[":END_ID"], own["position"]])
    for name, edges in by_type.items():
        connection.execute(f"CREATE REL TABLE `{name}`(FROM Node TO Node, position INT64)")
        copy(f"`{name}`", edges)
    return lambda query, own: {tuple(row) for row in connection.execute(query, {"id": own.GlobalId})}


@needs_corpus
def test_the_institute_has_all_its_nodes_and_answers_as_ifcopenshell_does(tmp_path):
    model = CORPUS / "ifc" / "buildings" / "AC20-Institute-Var-2.ifczip"
    tenon("convert", model, "-o", tmp_path, "--to=graph")
    assert len(nodes(tmp_path)) == 147_712
    ask, file, (contents, properties, related) = load(tmp_path), ifcopenshell.open(model), QUERIES
    for place in [file.by_type("IfcSpace")[0], file.by_type("IfcBuildingStorey")[0]]:
        things = [own for link in place.ContainsElements for own in link.RelatedElements]
        things += [link.RelatedBuildingElement for link in getattr(place, "BoundedBy", [])]
        assert things and ask(contents, place) == {(own.GlobalId, own.is_a()) for own in things if own}

    door = file.by_type("IfcDoor")[0]
    sets = [link.RelatingPropertyDefinition for link in door.IsDefinedBy]
    sets += [own for link in door.IsTypedBy for own in link.RelatingType.HasPropertySets or []]
    facts = {
        (own.Name, fact.Name): fact
        for own in sets
        if own.is_a("IfcPropertySet")
        for fact in own.HasProperties
    }
    found = {(group, name): value for group, name, value in ask(properties, door)}
    assert facts and found.keys() == facts.keys()
    for key, fact in facts.items():
        value = fact.NominalValue[0] if fact.is_a("IfcPropertySingleValue") and fact.NominalValue else None
        assert (
            float(found[key]) == value
            if isinstance(value, float)
            else (found[key] or "").lower() == str("" if value is None else value).lower()
        )

    links = [own for own in file.get_inverse(door) if own.is_a("IfcRelationship")]
    others = {(link.is_a(), own) for link in links for own in file.traverse(link, max_levels=1)[1:]}
    assert ask(related, door) == {
        (name, own.id()) for name, own in others if own != door and not own.is_a("IfcOwnerHistory")
    }


@pytest.mark.parametrize("name", ['a "b", c;\nd', ""])
def test_labels_positions_and_text(name, tmp_path):
    file = ifcopenshell.open(BOATHOUSE)
    wall, (link,) = file.by_type("IfcWall")[0], file.by_type("IfcRelContainedInSpatialStructure")
    wall.Name = name
    file.write(tmp_path / "in.ifc")
    tenon("convert", tmp_path / "in.ifc", "-o", tmp_path, "--to=graph")
    first = rows(tmp_path / "nodes-IfcWall.csv")[0]
    assert first["Name"] == name and {"IfcRoot", "IfcElement", "IfcWall"} < set(first[":LABEL"].split(";"))
    edges = [own for own in rows(tmp_path / "edges.csv") if own[":TYPE"] == "RelatedElements"]
    assert [(int(own["position"]), int(own[":END_ID"])) for own in edges] == list(
        enumerate(own.id() for own in link.RelatedElements)
    )
