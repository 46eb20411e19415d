"""What a city model says of a building besides its shape."""

import json

import ifcopenshell
import ifcopenshell.api
import meshes
import pytest
from ifcopenshell.util.element import get_psets
from support import BOATHOUSE, needs_corpus, tenon, tool

ADDRESS = {
    "InternalLocation": "East wing",
    "PostalBox": "Box 7",
    "Town": "Delft",
    "Region": "Zuid-Holland",
    "PostalCode": "2611",
    "Country": "Netherlands",
}
VERSIONS = ["--citygml-version=2.0", "--citygml-version=3.0"]


@pytest.fixture
def described(tmp_path):
    file = ifcopenshell.open(BOATHOUSE)
    (building,) = file.by_type("IfcBuilding")
    building.LongName, building.Description = "The old boathouse", "Boats & <oars>"
    building.BuildingAddress = file.createIfcPostalAddress(AddressLines=["Quay 1"], **ADDRESS)
    (kitchen,) = (room for room in file.by_type("IfcSpace") if room.Name == "Kitchen")
    properties = ifcopenshell.api.run(
        "pset.add_pset", file, product=kitchen, name="Pset_SpaceOccupancyRequirements"
    )
    ifcopenshell.api.run("pset.edit_pset", file, pset=properties, properties={"OccupancyType": "cooking"})
    file.write(tmp_path / "described.ifc")
    return tmp_path / "described.ifc"


@pytest.mark.parametrize("version", VERSIONS)
def test_citygml_has_the_names_the_description_and_each_part_of_the_address(version, described, tmp_path):
    tenon("convert", described, "-o", tmp_path / "a.citygml", "--lod=1", version)
    building = meshes.parse(tmp_path / "a.citygml").find(".//{*}Building")
    assert building.findtext("{*}description") == "Boats & <oars>"
    assert [name.text for name in building.findall("{*}name")] == ["Boathouse", "The old boathouse"]
    address = {text.strip() for text in building.find("{*}address").itertext()}
    assert address - {""} == {"Quay 1", *ADDRESS.values()}


@needs_corpus
@pytest.mark.parametrize("version", VERSIONS)
def test_a_full_address_is_valid_citygml(version, described, tmp_path):
    tenon("convert", described, "-o", tmp_path / "a.citygml", "--lod=1", version)
    tool("check-gml", "citygml", tmp_path / "a.citygml")


def test_cityjson_has_them_too_and_the_use_of_a_room(described, tmp_path):
    tenon("convert", described, "-o", tmp_path / "a.json", "--lod=4")
    objects = json.loads((tmp_path / "a.json").read_text())["CityObjects"].values()
    named = {one["attributes"].get("name"): one for one in objects if "attributes" in one}
    attributes = named["Boathouse"]["attributes"]
    assert (attributes["longName"], attributes["description"]) == ("The old boathouse", "Boats & <oars>")
    (address,) = named["Boathouse"]["address"]
    assert address.pop("addressLines") == ["Quay 1"]
    assert set(address.values()) == set(ADDRESS.values())
    assert named["Kitchen"]["attributes"]["usage"] == "cooking"


@pytest.mark.parametrize("between", [["a.json"], *(["a.citygml", version] for version in VERSIONS)])
def test_the_address_and_the_description_come_back(between, described, tmp_path):
    tenon("convert", described, "-o", tmp_path / between[0], "--lod=1", *between[1:])
    tenon("convert", tmp_path / between[0], "-o", tmp_path / "back.ifc")
    file = ifcopenshell.open(tmp_path / "back.ifc")
    (building,) = file.by_type("IfcBuilding")
    for part in ["Town", "Region", "PostalCode", "Country"]:
        assert getattr(building.BuildingAddress, part) == ADDRESS[part]
    assert (building.BuildingAddress.AddressLines, building.Description) == (("Quay 1",), "Boats & <oars>")


def test_a_description_that_is_no_text_is_lost_and_the_name_is_not(described, tmp_path):
    described.write_text(described.read_text().replace("'Boats & <oars>'", "7"))
    assert "a value breaks the schema" in tenon(
        "convert", described, "-o", tmp_path / "a.citygml", "--lod=1", status=3
    )
    building = meshes.parse(tmp_path / "a.citygml").find(".//{*}Building")
    assert (building.findtext("{*}name"), building.find("{*}description")) == ("Boathouse", None)


@pytest.mark.parametrize(("written", "buildings"), [("building", 1), ("Buidling", 0), ("WallSurface", 0)])
def test_a_type_that_cityjson_lacks_is_a_guess(written, buildings, tmp_path):
    city = tmp_path / "a.json"
    tenon("convert", BOATHOUSE, "-o", city, "--lod=1")
    command = ["convert", city, "-o", tmp_path / "a.ifc"]
    assert "guessed: 1 type" not in tenon(*command)
    city.write_text(city.read_text().replace('"type":"Building"', f'"type":"{written}"'))
    assert "guessed: 1 type" in tenon(*command)
    assert len(ifcopenshell.open(tmp_path / "a.ifc").by_type("IfcBuilding")) == buildings


@pytest.mark.parametrize("between", ["a.json", "a.citygml"])
def test_an_attribute_that_is_a_property_too_comes_back_once(between, tmp_path):
    file = ifcopenshell.open(BOATHOUSE)
    properties = ifcopenshell.api.run(
        "pset.add_pset", file, product=file.by_type("IfcSpace")[0], name="CityGML"
    )
    stated = {"function": "galley", "class": "wet", "note": "tiled"}
    ifcopenshell.api.run("pset.edit_pset", file, pset=properties, properties=stated)
    file.write(tmp_path / "a.ifc")
    tenon("convert", tmp_path / "a.ifc", "-o", tmp_path / between, "--lod=4")
    tenon("convert", tmp_path / between, "-o", tmp_path / "back.ifc")
    back = ifcopenshell.open(tmp_path / "back.ifc")
    (room,) = (room for room in back.by_type("IfcSpace") if room.Name == "Kitchen")
    assert stated.items() <= get_psets(room)["CityGML"].items()
