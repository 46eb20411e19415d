//! The rows of a project, by the element that each belongs to.

use rustc_hash::FxHashMap;

use crate::source::project::{Project, Row, Table};

/// The rows of one table, by their value in one column.
pub(super) struct Groups<'a>(FxHashMap<&'a str, Vec<Row<'a>>>);

impl<'a> Groups<'a> {
    fn new(rows: impl IntoIterator<Item = Row<'a>>, key: &str) -> Self {
        let mut groups = FxHashMap::<_, Vec<_>>::default();
        for row in rows {
            groups.entry(row.text(key)).or_default().push(row);
        }
        groups.remove("");
        Self(groups)
    }

    pub fn of(&self, key: &str) -> &[Row<'a>] {
        self.0.get(key).map_or(&[], Vec::as_slice)
    }
}

/// As Enterprise Architect lists them: by a position, and by name where that is the same.
pub(super) fn in_order<'a>(project: &'a Project, table: Table, position: &str) -> Vec<Row<'a>> {
    let mut rows: Vec<_> = project.rows(table).collect();
    rows.sort_by_cached_key(|row| (row.number(position), row.text("Name").to_lowercase()));
    rows
}

pub(super) struct Index<'a> {
    pub subpackages: Groups<'a>,
    pub members: Groups<'a>,
    pub elements_by_id: Groups<'a>,
    pub elements_by_guid: Groups<'a>,
    pub attributes: Groups<'a>,
    pub operations: Groups<'a>,
    pub element_tags: Groups<'a>,
    pub attribute_tags: Groups<'a>,
    pub connector_tags: Groups<'a>,
    pub role_tags: Groups<'a>,
    pub stereotypes: Groups<'a>,
    pub element_constraints: Groups<'a>,
    pub attribute_constraints: Groups<'a>,
    pub connector_constraints: Groups<'a>,
    pub role_constraints: Groups<'a>,
}

impl<'a> Index<'a> {
    pub fn new(project: &'a Project) -> Self {
        let grouped = |table, key| Groups::new(project.rows(table), key);
        let ordered = |table, key, position| Groups::new(in_order(project, table, position), key);
        let stereotypes =
            project.rows(Table::CrossReferences).filter(|row| row.text("Name") == "Stereotypes");
        Self {
            subpackages: ordered(Table::Packages, "Parent_ID", "TPos"),
            members: ordered(Table::Elements, "Package_ID", "TPos"),
            elements_by_id: grouped(Table::Elements, "Object_ID"),
            elements_by_guid: grouped(Table::Elements, "ea_guid"),
            attributes: ordered(Table::Attributes, "Object_ID", "Pos"),
            operations: grouped(Table::Operations, "Object_ID"),
            element_tags: ordered(Table::ElementTags, "Object_ID", "PropertyID"),
            attribute_tags: ordered(Table::AttributeTags, "ElementID", "PropertyID"),
            connector_tags: ordered(Table::ConnectorTags, "ElementID", "PropertyID"),
            role_tags: grouped(Table::RoleTags, "ElementID"),
            stereotypes: Groups::new(stereotypes, "Client"),
            element_constraints: ordered(Table::ElementConstraints, "Object_ID", "Weight"),
            attribute_constraints: grouped(Table::AttributeConstraints, "ID"),
            connector_constraints: grouped(Table::ConnectorConstraints, "ConnectorID"),
            role_constraints: grouped(Table::RoleConstraints, "ConnectorID"),
        }
    }
}
