//! Makes the tables and their columns.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::{
    Cells, Codes, Column, ColumnKind, Content, Dialect, Flatness, GeometryColumn, Heights, ID, Layout,
    PARENT, Place, Slot, Table, TableMapping, Use,
    names::Stem,
    sites::{CODE_SPACE, LINK, NIL_REASON, Site, Surveyor, UNIT},
};
use crate::{
    ClassifierId, Literal, Tags,
    data::{DataMapping, GeometryType, Member, ValueKind},
};

/// A table of PostgreSQL has at most 1600 columns, and one of SQLite 2000.
const MOST_COLUMNS: usize = 1500;

pub(super) fn lay_out(data: &DataMapping, dialect: Dialect, layout: Layout) -> TableMapping {
    let surveyor = Surveyor { data, flatness: Flatness::new(data), dialect, layout };
    let model = data.model();
    let entities: Vec<_> = model.classifiers().filter(|&id| model[id].is_entity()).collect();
    let stems = Stem::apart(dialect, &[], entities.iter().map(|&id| data.name(id)));
    let needed = if let Layout::Empty = layout { classes_with_rows(&surveyor) } else { IndexSet::new() };
    let has_table = |(class, stem): &(ClassifierId, Stem)| match layout {
        Layout::Empty => needed.contains(class),
        Layout::Complete(usage) | Layout::Compact(usage) => usage.contains_key(class),
        Layout::Existing(catalog) => catalog.has_table(&dialect.fitted(&stem.name)),
    };
    let classes: Vec<_> = entities.into_iter().zip(stems).filter(has_table).collect();
    let mut builder = Builder { surveyor: &surveyor, classes: &classes, mapping: TableMapping::default() };
    for (class, stem) in &classes {
        builder.class(*class, stem);
    }
    builder.mapping
}

/// Gives the model's own classes, and those that their rows can refer to.
fn classes_with_rows(surveyor: &Surveyor) -> IndexSet<ClassifierId> {
    let data = surveyor.data;
    let model = data.model();
    let with_instances: FxHashSet<_> = data.classes().iter().copied().collect();
    let members = data.classes().iter().flat_map(|&class| data.members(class));
    let within_others: FxHashSet<_> =
        members.filter_map(|member| surveyor.flatness.class_within(member)).collect();
    let is_own =
        |class: &ClassifierId| !model.is_imported(model[*class].package) && !within_others.contains(class);
    let mut classes: IndexSet<_> = data.classes().iter().copied().filter(is_own).collect();
    let mut seen = classes.clone();
    let mut next = 0;
    while let Some(&class) = seen.get_index(next) {
        next += 1;
        for member in data.members(class) {
            let ValueKind::Object(Some(declared)) = member.kind else { continue };
            let within = surveyor.flatness.class_within(member);
            for held in model.family(declared).into_iter().filter(|held| with_instances.contains(held)) {
                seen.insert(held);
                if Some(held) != within {
                    classes.insert(held);
                }
            }
        }
    }
    classes
}

/// Gives the definition and the description in some notes, without the marks that part them.
fn prose(tags: &Tags, notes: Option<&str>) -> Option<String> {
    let descriptors = tags.descriptors(notes);
    let parts = Vec::from_iter(descriptors.definition.into_iter().chain(descriptors.description));
    (!parts.is_empty()).then(|| parts.join("\n"))
}

struct Builder<'b> {
    surveyor: &'b Surveyor<'b>,
    /// The classes that have tables, with the names of those.
    classes: &'b [(ClassifierId, Stem)],
    mapping: TableMapping,
}

impl Builder<'_> {
    fn class(&mut self, class: ClassifierId, stem: &Stem) {
        let id = Column {
            name: ID.into(),
            kind: ColumnKind::Id,
            notes: "The id by which others refer to it.".into(),
        };
        let classifier = &self.surveyor.data.model()[class];
        let notes = prose(&classifier.tags, classifier.documentation.as_deref()).unwrap_or_default();
        let name = self.surveyor.dialect.fitted(&stem.name);
        let table = self.add_table(Table { name, notes, parent: None, columns: vec![id] });
        self.mapping.by_class.insert(class, table);
        let slots = self.slots(&self.surveyor.sites(class, stem), table);
        self.mapping.contents[table] = Content::Instance(class, slots);
    }

    fn add_table(&mut self, table: Table) -> usize {
        self.mapping.tables.push(table);
        self.mapping.contents.push(Content::Value(Cells::default()));
        self.mapping.tables.len() - 1
    }

    fn slots(&mut self, sites: &[Site], table: usize) -> Vec<Slot> {
        let mut slots = Vec::new();
        for site in sites {
            let place = if site.is_related {
                Place::Related(self.related(site, table))
            } else if self.mapping.tables[table].columns.len() < MOST_COLUMNS {
                Place::Here(self.cells(site, table))
            } else {
                self.mapping.left_out.push(site.table.name.clone());
                continue;
            };
            slots.push(Slot { member: site.position, place });
        }
        slots
    }

    fn related(&mut self, site: &Site, parent: usize) -> usize {
        let parent = self.mapping.tables[parent].name.clone();
        let notes = format!("The fid of the row of {parent} that it belongs to.");
        let table = self.add_table(Table {
            name: self.surveyor.dialect.fitted(&site.table.name),
            notes: self
                .notes(site.member)
                .unwrap_or_else(|| format!("Each {} of {parent}.", site.member.name)),
            parent: Some(parent),
            columns: vec![Column { name: PARENT.into(), kind: ColumnKind::Parent, notes }],
        });
        self.mapping.contents[table] = Content::Value(self.cells(site, table));
        table
    }

    fn cells(&mut self, site: &Site, table: usize) -> Cells {
        let member = site.member;
        let unused = Use::default();
        let used = site.used.unwrap_or(&unused);
        let has_room = !matches!(self.surveyor.layout, Layout::Compact(_));
        let is_object = matches!(member.kind, ValueKind::Object(_)) && !site.is_geometry;
        let may_link = is_object && member.may_link;
        let has_subtypes = |class| !self.surveyor.data.model().specializations(class).is_empty();
        let has_value = match site.nested {
            Some((class, _)) => used.has_ids || (has_room && has_subtypes(class)),
            None => true,
        };
        let remarks = self.notes(member).into_iter().chain(used.remark.clone());
        let value = Column {
            name: site.column.name.clone(),
            kind: self.kind(site),
            notes: Vec::from_iter(remarks).join("\n"),
        };
        let mut cells = Cells { value: self.column(table, value, has_value), ..Cells::default() };
        let dialect = self.surveyor.dialect;
        let mut part = |suffix: &str, meaning: &str, is_wanted: bool| {
            let name = site.column.prefix() + &dialect.spelled(suffix);
            let notes = format!("{meaning} {}.", member.name);
            self.column(table, Column { name, kind: ColumnKind::Text, notes }, is_wanted)
        };
        cells.link =
            part(LINK, "The address of an object elsewhere, as", used.has_links || (has_room && may_link));
        cells.unit = part(UNIT, "The unit of", used.has_units || member.kind == ValueKind::Measure);
        let is_code = matches!(member.kind, ValueKind::Code(_));
        cells.code_space = part(
            CODE_SPACE,
            "The list of codes of",
            used.has_code_spaces || (site.used.is_none() && has_room && is_code),
        );
        cells.nil_reason =
            part(NIL_REASON, "Why there is no", used.has_nil_reasons || (has_room && member.is_nillable));
        cells.nested = site.nested.as_ref().map(|(class, sites)| (*class, self.slots(sites, table)));
        cells
    }

    /// Adds a column if it is wanted, or if the database has it.
    fn column(&mut self, table: usize, mut column: Column, is_wanted: bool) -> Option<usize> {
        let table = &mut self.mapping.tables[table];
        column.name = self.surveyor.dialect.fitted(&column.name);
        let is_there = match self.surveyor.layout {
            Layout::Existing(catalog) => catalog.has_column(&table.name, &column.name),
            _ => is_wanted,
        };
        is_there.then(|| {
            table.columns.push(column);
            table.columns.len() - 1
        })
    }

    fn notes(&self, member: &Member) -> Option<String> {
        let property = &self.surveyor.data.model()[member.property()?];
        prose(&property.tags, property.documentation.as_deref())
    }

    fn kind(&self, site: &Site) -> ColumnKind {
        if site.is_geometry {
            return ColumnKind::Geometry(
                site.used.and_then(|used| used.geometry).unwrap_or_else(|| self.any_geometry(site.member)),
            );
        }
        let model = self.surveyor.data.model();
        match site.member.kind {
            ValueKind::Integer => ColumnKind::Integer,
            ValueKind::Real | ValueKind::Measure => ColumnKind::Real,
            ValueKind::Boolean => ColumnKind::Boolean,
            ValueKind::Date => ColumnKind::Date,
            ValueKind::Timestamp => ColumnKind::Timestamp,
            ValueKind::Enumeration(list) => {
                let is_closed = model[list].extension().is_none_or(|extension| !extension.is_extensible);
                self.listed(list, &model.literals(list))
                    .map_or(ColumnKind::Text, |codes| ColumnKind::Listed(Codes { is_closed, ..codes }))
            }
            ValueKind::Code(Some(list)) | ValueKind::LinkedCode(Some(list)) => self
                .listed(list, &Vec::from_iter(model[list].own_literals()))
                .map_or(ColumnKind::Text, ColumnKind::Listed),
            ValueKind::Object(_) => ColumnKind::Reference(self.only_table(site.member)),
            _ => ColumnKind::Text,
        }
    }

    fn listed(&self, list: ClassifierId, literals: &[&Literal]) -> Option<Codes> {
        let mut seen = FxHashSet::default();
        let distinct = literals.iter().filter(|literal| seen.insert(&literal.name));
        let values: Vec<_> = distinct
            .map(|literal| (literal.name.clone(), prose(&Tags::default(), literal.documentation.as_deref())))
            .collect();
        (!values.is_empty()).then(|| Codes {
            name: self.surveyor.data.name(list).into(),
            values,
            is_closed: false,
        })
    }

    fn only_table(&self, member: &Member) -> Option<String> {
        let ValueKind::Object(Some(declared)) = member.kind else { return None };
        let family = self.surveyor.data.model().family(declared);
        let mut targets = self.classes.iter().filter(|(class, _)| family.contains(class));
        let (Some((_, only)), None) = (targets.next(), targets.next()) else { return None };
        Some(self.surveyor.dialect.fitted(&only.name))
    }

    /// Gives the column for a geometry of which there is no data yet.
    fn any_geometry(&self, member: &Member) -> GeometryColumn {
        let declared =
            if let ValueKind::Geometry(declared) = member.kind { declared } else { GeometryType::Any };
        let type_name = match declared {
            GeometryType::Any => "GEOMETRY",
            GeometryType::Point => "POINT",
            GeometryType::Curve => "LINESTRING",
            GeometryType::Surface => "POLYGON",
            GeometryType::MultiPoint => "MULTIPOINT",
            GeometryType::MultiCurve => "MULTILINESTRING",
            GeometryType::MultiSurface | GeometryType::Solid | GeometryType::MultiSolid => "MULTIPOLYGON",
            GeometryType::MultiGeometry => "GEOMETRYCOLLECTION",
        };
        let is_solid = matches!(declared, GeometryType::Solid | GeometryType::MultiSolid);
        let heights = if is_solid { Heights::All } else { Heights::None };
        GeometryColumn { type_name, epsg: Some(self.usual_system()), heights }
    }

    /// Gives the system of the other geometries, or else WGS 84.
    fn usual_system(&self) -> u16 {
        fn of_uses(uses: &[Use]) -> Option<u16> {
            uses.iter().find_map(|used| {
                used.geometry.and_then(|column| column.epsg).or_else(|| of_uses(&used.nested))
            })
        }
        const WGS_84: u16 = 4326;
        let of_data = match self.surveyor.layout {
            Layout::Complete(usage) | Layout::Compact(usage) => {
                self.classes.iter().find_map(|(class, _)| of_uses(usage.get(class)?))
            }
            Layout::Empty | Layout::Existing(_) => None,
        };
        of_data.unwrap_or(WGS_84)
    }
}
