//! The tables of a project that hold its model, as text.

use tenon_base::{Diagnostic, diagnostic::codes, limits};

use super::EXPORT_HELP;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Table {
    Packages,
    Elements,
    Attributes,
    Operations,
    Connectors,
    ElementTags,
    AttributeTags,
    ConnectorTags,
    RoleTags,
    /// It lists the stereotypes of each element, among much else.
    CrossReferences,
    ElementConstraints,
    AttributeConstraints,
    ConnectorConstraints,
    RoleConstraints,
}

impl Table {
    pub(super) const ALL: [Self; 14] = [
        Self::Packages,
        Self::Elements,
        Self::Attributes,
        Self::Operations,
        Self::Connectors,
        Self::ElementTags,
        Self::AttributeTags,
        Self::ConnectorTags,
        Self::RoleTags,
        Self::CrossReferences,
        Self::ElementConstraints,
        Self::AttributeConstraints,
        Self::ConnectorConstraints,
        Self::RoleConstraints,
    ];

    /// Its name in the database, and the columns that are read.
    fn layout(self) -> (&'static str, &'static str) {
        match self {
            Self::Packages => ("t_package", "Package_ID Name Parent_ID Notes ea_guid TPos"),
            Self::Elements => (
                "t_object",
                "Object_ID Object_Type Name Alias Note Package_ID Stereotype Abstract Scope GenLinks PDATA1 \
                 ea_guid TPos",
            ),
            Self::Attributes => (
                "t_attribute",
                "Object_ID ID Name Scope Stereotype Containment IsOrdered AllowDuplicates LowerBound \
                 UpperBound Notes Derived Pos Const Style Classifier Default Type ea_guid",
            ),
            Self::Operations => ("t_operation", "Object_ID Name"),
            Self::Connectors => (
                "t_connector",
                "Connector_ID Name Direction Connector_Type SubType Start_Object_ID End_Object_ID Stereotype \
                 PDATA1 ea_guid SourceCard SourceAccess SourceRole SourceRoleNote SourceContainment \
                 SourceIsAggregate SourceIsOrdered SourceQualifier SourceStereotype SourceStyle DestCard \
                 DestAccess DestRole DestRoleNote DestContainment DestIsAggregate DestIsOrdered \
                 DestQualifier DestStereotype DestStyle",
            ),
            Self::ElementTags => ("t_objectproperties", "Object_ID PropertyID Property Value Notes"),
            Self::AttributeTags => ("t_attributetag", "ElementID PropertyID Property Value Notes"),
            Self::ConnectorTags => ("t_connectortag", "ElementID PropertyID Property Value Notes"),
            Self::RoleTags => ("t_taggedvalue", "ElementID BaseClass TagValue Notes"),
            Self::CrossReferences => ("t_xref", "Client Name Type Description"),
            Self::ElementConstraints => {
                ("t_objectconstraint", "Object_ID Constraint ConstraintType Weight Notes")
            }
            Self::AttributeConstraints => ("t_attributeconstraints", "ID Constraint Type Notes"),
            Self::ConnectorConstraints => ("t_connectorconstraint", "ConnectorID Constraint"),
            Self::RoleConstraints => ("t_roleconstraint", "ConnectorID Constraint"),
        }
    }

    pub(super) fn name(self) -> &'static str {
        self.layout().0
    }
}

/// Why the tables cannot be read.
pub(super) enum Fault {
    /// With what the database library says of it.
    Damaged(String),
    Encrypted,
    /// Changes are still in a file beside it.
    InUse,
    NoSuchTable(Table),
    TooLarge,
}

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        let error = |message: &str| Self::error(&codes::SYNTAX, message);
        match fault {
            Fault::Damaged(reason) => error(&format!("this project file is damaged: {reason}")),
            Fault::Encrypted => error("this project file is encrypted").with_help(EXPORT_HELP),
            Fault::InUse => error("the last changes to this project file are in the `-wal` file beside it")
                .with_help("close the project in Enterprise Architect"),
            Fault::NoSuchTable(table) => error(&format!(
                "this database is no project of Enterprise Architect: it has no table `{}`",
                table.name()
            )),
            Fault::TooLarge => {
                let most = limits::PROJECT_MODEL_BYTES >> 20;
                Self::error(&codes::LIMIT, format!("the model in a project file may take at most {most} MiB"))
                    .with_help(EXPORT_HELP)
            }
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Project {
    tables: Vec<Contents>,
    bytes: usize,
    /// Whether some text is not in the encoding that the database names.
    pub has_guessed_text: bool,
}

#[derive(Debug)]
struct Contents {
    table: Table,
    /// Those that are read and that the file has. Older versions lack some.
    columns: Vec<&'static str>,
    /// Row after row. A null is empty.
    cells: Vec<Box<str>>,
}

impl Project {
    /// Starts a table that has the columns `stored`, and gives the places of those that are read.
    pub(super) fn start_table(&mut self, table: Table, stored: &[&str]) -> Vec<usize> {
        let mut columns = Vec::new();
        let mut places = Vec::new();
        for column in table.layout().1.split_whitespace() {
            if let Some(place) = stored.iter().position(|name| name.eq_ignore_ascii_case(column)) {
                columns.push(column);
                places.push(place);
            }
        }
        if !columns.is_empty() {
            self.tables.push(Contents { table, columns, cells: Vec::new() });
        }
        places
    }

    /// Adds to the table that was started last.
    pub(super) fn add_cell(&mut self, text: &str) -> Result<(), Fault> {
        self.bytes += size_of::<Box<str>>() + text.len();
        if self.bytes > limits::PROJECT_MODEL_BYTES {
            return Err(Fault::TooLarge);
        }
        // No XML output could hold the other control characters.
        let is_control = |c: char| c < ' ' && c != '\n' && c != '\t';
        let cell = if text.contains(is_control) {
            text.replace("\r\n", "\n").replace('\r', "\n").replace(is_control, " ").into()
        } else {
            text.into()
        };
        if let Some(contents) = self.tables.last_mut() {
            contents.cells.push(cell);
        }
        Ok(())
    }

    /// Adds text that is not the UTF-8 that it should be.
    pub(super) fn add_guessed_cell(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.has_guessed_text = true;
        self.add_cell(&encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0)
    }

    pub(super) fn finish(self) -> Result<Self, Fault> {
        for table in [Table::Packages, Table::Elements, Table::Attributes, Table::Connectors] {
            if self.tables.iter().all(|contents| contents.table != table) {
                return Err(Fault::NoSuchTable(table));
            }
        }
        Ok(self)
    }

    pub fn rows(&self, table: Table) -> impl Iterator<Item = Row<'_>> {
        let contents = self.tables.iter().filter(move |contents| contents.table == table);
        contents.flat_map(|Contents { columns, cells, .. }| {
            cells.chunks_exact(columns.len()).map(move |cells| Row { columns, cells })
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    columns: &'a [&'static str],
    cells: &'a [Box<str>],
}

impl<'a> Row<'a> {
    /// Without space around it. It is empty for a null.
    pub fn text(self, column: &str) -> &'a str {
        self.columns.iter().position(|name| *name == column).map_or("", |place| self.cells[place].trim())
    }

    /// A null is 0, as it is to Enterprise Architect.
    pub fn number(self, column: &str) -> i64 {
        self.text(column).split('.').next().and_then(|whole| whole.parse().ok()).unwrap_or(0)
    }

    /// True is stored as 1, -1, 255 or a word, by the column and the format.
    pub fn flag(self, column: &str) -> bool {
        self.number(column) != 0 || self.text(column).eq_ignore_ascii_case("true")
    }
}
