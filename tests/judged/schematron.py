"""Runs Schematron with ISO's own stylesheets, which lxml ships, and Saxon."""

from pathlib import Path

import lxml.isoschematron
from lxml import etree
from saxonche import PySaxonProcessor

SAXON = PySaxonProcessor(license=False)
SKELETON = Path(lxml.isoschematron.__file__).parent / "resources" / "xsl" / "iso-schematron-xslt1"
SVRL = "{http://purl.oclc.org/dsdl/svrl}"
# The stylesheets' own way to name a place takes quadratic time.
PLACE = """<xsl:template xmlns:xsl="http://www.w3.org/1999/XSL/Transform" match="*" priority="9"
  mode="schematron-get-full-path"><xsl:value-of select="ancestor-or-self::*[@*:id][1]/@*:id"/></xsl:template>"""


class Schematron:
    def __init__(self, path):
        schema = etree.parse(path)
        # The stylesheets only copy the expressions, and so serve for either version of XSLT.
        schema.getroot().attrib.pop("queryBinding", None)
        stylesheet = etree.XSLT(etree.parse(SKELETON / "iso_svrl_for_xslt1.xsl"))(
            schema, **{"generate-fired-rule": "'false'"}
        )
        stylesheet = etree.fromstring(bytes(stylesheet))
        stylesheet.set("version", "2.0")
        stylesheet.append(etree.fromstring(PLACE))
        text = etree.tostring(stylesheet, encoding="unicode")
        # The stylesheets for XSLT 2 declare this prefix for every schema.
        if "xmlns:xs=" not in text.partition(">")[0]:
            text = text.replace(" ", ' xmlns:xs="http://www.w3.org/2001/XMLSchema" ', 1)
        self.executable = SAXON.new_xslt30_processor().compile_stylesheet(stylesheet_text=text)

    def failures(self, document):
        """The id of the object and the name of the rule, for each assertion that fails."""
        report = etree.fromstring(self.executable.transform_to_string(source_file=str(document)).encode())
        return {
            (failure.get("location"), failure.findtext(f"{SVRL}text").split(":")[0].strip())
            for failure in report.iter(f"{SVRL}failed-assert")
        }
