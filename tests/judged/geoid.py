"""PROJ's way from sea level to the ellipsoid, by the grid of Debian's `proj-data`."""

import pyproj

GEOID = pyproj.Transformer.from_pipeline("+proj=vgridshift +grids=/usr/share/proj/egm96_15.gtx +multiplier=1")
