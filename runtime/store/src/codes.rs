//! The diagnostic codes of the database.

tenon_base::declare_codes! {
    DATABASE = "database", "usage", "The server cannot be reached, lacks PostGIS, or refuses a statement.";
    DATABASE_FORMAT = "database-format", "usage", "The database is not initialized, or is of another format version.";
    UNKNOWN_MODEL = "unknown-model", "usage", "The database has no model of this name.";
    MODEL_EXISTS = "model-exists", "usage", "The database has a model of this name already.";
    BAD_ROW = "bad-row", "structure", "A row has a value that no IFC file can hold.";
}
