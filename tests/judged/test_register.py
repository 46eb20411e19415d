"""Tenon's reference systems against pyproj's, over the whole register."""

import functools
import math

import pyproj
from pyproj.database import query_crs_info
from pyproj.exceptions import ProjError
from support import BUILD, run

MOST_METRES = 10


def middle(area):
    width = (area.east - area.west) % 360 or 360
    return (area.west + width / 2 + 180) % 360 - 180, (area.south + area.north) / 2


@functools.cache
def shift_to(geographic):
    """Finding the shifts of a datum takes pyproj up to seconds, and it chooses among them by the point."""
    return pyproj.Transformer.from_crs(4326, geographic)


def metres_off(code, place, position):
    """None if pyproj cannot project to the system."""
    crs = pyproj.CRS.from_epsg(code)
    if crs.is_compound:
        crs = crs.sub_crs_list[0]
    try:
        on_datum = shift_to(crs.geodetic_crs).transform(place[1], place[0], errcheck=True)
        expected = pyproj.Transformer.from_crs(crs.geodetic_crs, crs).transform(*on_datum, errcheck=True)
    except ProjError:
        return None
    radius = crs.ellipsoid.semi_major_metre if crs.is_geographic else 1
    return math.dist(expected, position) * crs.axis_info[0].unit_conversion_factor * radius


def test_nearly_all_systems_agree_with_pyproj_and_none_differs_in_silence():
    systems = query_crs_info("EPSG", ["PROJECTED_CRS", "COMPOUND_CRS"])
    places = {system.code: middle(system.area_of_use) for system in systems}
    lines = "".join(f"{code} {longitude} {latitude}\n" for code, (longitude, latitude) in places.items())
    answers = run(BUILD / "examples" / "reproject", input=lines)
    near = 0
    silent = {}
    for (code, place), answer in zip(places.items(), answers.splitlines(), strict=True):
        verdict, *position = answer.split()
        if verdict == "refused":
            continue
        metres = metres_off(code, place, [float(number) for number in position])
        if metres is not None and metres <= MOST_METRES:
            near += 1
        elif verdict == "sure":
            silent[code] = metres
    print(f"{near} of {len(places)} are within {MOST_METRES} m")
    assert len(places) > 5000
    assert near / len(places) >= 5631 / 5713
    assert silent == {}


def test_the_definition_of_each_system_projects_as_that_of_pyproj_does():
    definitions = dict(line.split(" ", 1) for line in run(BUILD / "examples" / "definitions").splitlines())
    wrong, judged = {}, 0
    for system in query_crs_info("EPSG", ["PROJECTED_CRS"]):
        if system.code not in definitions:
            continue
        longitude, latitude = middle(system.area_of_use)
        theirs, ours = pyproj.CRS.from_epsg(system.code), pyproj.CRS.from_wkt(definitions[system.code])
        try:
            expected = pyproj.Proj(theirs)(longitude, latitude, errcheck=True)
        except (ProjError, pyproj.exceptions.CRSError):
            continue
        judged += 1
        if math.dist(expected, pyproj.Proj(ours)(longitude, latitude)) <= 0.01:
            continue
        # `Proj` drops the direction of some axes. A transformer keeps it, and is too slow for all systems.
        stated, own = (
            pyproj.Transformer.from_crs(theirs.geodetic_crs, target).transform(latitude, longitude)
            for target in (theirs, ours)
        )
        if math.dist(stated, own) > 0.01:
            wrong[system.code] = system.name
    assert judged > 5000 and wrong == {}
