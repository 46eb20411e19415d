//! The diagnostic codes of reading, placing and converting instance files.

tenon_base::declare_codes! {
    BAD_GML = "bad-gml", "syntax", "An element of a GML file has no meaning in the schema, or refers to no feature.";
    BAD_RECORD = "bad-record", "syntax", "A row of a table, or an object in JSON, does not fit the model.";
    BAD_CITYJSON = "bad-cityjson", "syntax", "A file is no CityJSON, or an index in it refers to nothing.";
    NOTHING_TO_CONVERT = "nothing-to-convert", "output", "The input has no building, or no city object passes the filters.";
    FILE_NOT_READ = "file-not-read", "output", "A file of a folder or an archive is or should be a model, and is not read.";
    OTHER_NAMESPACE = "other-namespace", "header", "An element has the name of a class of the model, in another namespace.";
    OTHER_UNIT = "other-unit", "structure", "A measure in GML has a unit that cannot be converted to the one that IFC gives it.";
    KEPT_AS_METADATA = "kept-as-metadata", "output", "A value has no form in the GML schema, and is kept as metadata.";
    INVALID_GML = "invalid-gml", "output", "The GML that is written is not valid against the XSD of its model.";
    GEOREFERENCE = "georeference", "output", "The units or the sources of a georeference contradict one another, name no known CRS, or give no place on the map.";
    REPEATED_ID = "repeated-id", "syntax", "Two instances have one id.";
    FILE_ENCODING = "file-encoding", "syntax", "The file has a byte order mark, or is in UTF-16.";
    RAW_TEXT = "raw-text", "syntax", "A string has characters that should have been escaped.";
    BAD_ESCAPE = "bad-escape", "syntax", "A string has a malformed escape or a lone backslash.";
    NUMBER_FORM = "number-form", "syntax", "A real has no dot, or a number has another illegal form.";
    LOWER_CASE = "lower-case", "syntax", "A keyword or an enumeration value is not in upper case.";
    LOOSE_SYNTAX = "loose-syntax", "syntax", "An instance has the id 0, or text follows the end of the file.";
    LINE_BREAK = "line-break", "syntax", "A string goes over a line end, which is not part of it.";
    UNKNOWN_SCHEMA = "unknown-schema", "header", "The file names no schema, or one that is not built in.";
    OTHER_EDITION = "other-edition", "header", "The file names another edition of the schema that it is read with.";
    INTEGER_FOR_REAL = "integer-for-real", "structure", "An integer stands where a real belongs, and is read as one.";
    UNKNOWN_ENTITY = "unknown-entity", "structure", "An instance is of an entity that the schema lacks.";
    ATTRIBUTE_COUNT = "attribute-count", "structure", "An instance has more or fewer values than its entity has attributes.";
    DANGLING_REFERENCE = "dangling-reference", "structure", "A value refers to an instance that is not in the file.";
}
