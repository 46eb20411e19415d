//! Generalizations, associations and dependencies, which share one table.

use rustc_hash::FxHashSet;
use tenon_model::Tags;

use super::{
    Description, ProjectReader, add_tags,
    ea_conventions::{self, style_setting},
    index::in_order,
    notes,
};
use crate::{
    read::uml::{
        document::{Association, Constraint, Dependency, Head, Property, Reference, Relation},
        omissions::Omission,
    },
    source::project::{Row, Table},
};

/// What the tables call one end of a connector.
struct End {
    /// The start of the names of its columns.
    column: &'static str,
    /// The column of the class that it touches.
    class: &'static str,
    /// It takes the place of the first two digits of the connector's id.
    id_mark: &'static str,
    tags: &'static str,
    stereotypes: &'static str,
    /// The direction of a connector that leads to it alone.
    direction: &'static str,
}

const SOURCE: End = End {
    column: "Source",
    class: "Start_Object_ID",
    id_mark: "src",
    tags: "ASSOCIATION_SOURCE",
    stereotypes: ea_conventions::END_REFERENCES[0],
    direction: "Destination -> Source",
};

const TARGET: End = End {
    column: "Dest",
    class: "End_Object_ID",
    id_mark: "dst",
    tags: "ASSOCIATION_TARGET",
    stereotypes: ea_conventions::END_REFERENCES[1],
    direction: "Source -> Destination",
};

impl End {
    fn text<'a>(&self, connector: Row<'a>, column: &str) -> &'a str {
        connector.text(&[self.column, column].concat())
    }

    fn is_navigable(&self, connector: Row) -> bool {
        let direction = connector.text("Direction");
        direction == self.direction
            || direction == "Bi-Directional"
            || style_setting(self.text(connector, "Style"), "Navigable") == Some("Navigable")
    }
}

fn says_not_encoded(tag: Row) -> bool {
    tag.text("Property") == Tags::XSD_ENCODING_RULE && tag.text("Value") == Tags::NOT_ENCODED
}

impl<'a> ProjectReader<'a, '_, '_> {
    pub(super) fn read_connectors(&mut self) {
        let mut linked_notes = FxHashSet::default();
        for connector in in_order(self.project, Table::Connectors, "Connector_ID") {
            let kind = connector.text("Connector_Type");
            match [SOURCE, TARGET].map(|end| self.classes.get(connector.text(end.class)).copied()) {
                [Some(source), Some(target)] => self.connect(connector, source, target),
                [Some(class), None] if kind == "NoteLink" => {
                    linked_notes.insert(connector.text(TARGET.class));
                    self.drawn_constraint(connector.text(TARGET.class), class);
                }
                [None, Some(class)] if kind == "NoteLink" => {
                    linked_notes.insert(connector.text(SOURCE.class));
                    self.drawn_constraint(connector.text(SOURCE.class), class);
                }
                [Some(class), None] | [None, Some(class)] => {
                    let name = self.document.classifiers[class].head.name;
                    self.omit(self.class_reference(class), Omission::ConnectorWithoutClass, name);
                }
                // Those between packages follow from the properties, and other elements are counted.
                [None, None] => {}
            }
        }
        for (note, package) in std::mem::take(&mut self.drawn_constraints) {
            if !linked_notes.contains(note.text("Object_ID")) {
                let package = self.document.packages[package].head.reference();
                self.omit(package, Omission::ConstraintWithoutClass, note.text("Name"));
            }
        }
    }

    fn connect(&mut self, connector: Row<'a>, source: usize, target: usize) {
        let client = self.class_reference(source);
        let supplier = Reference { id: self.document.classifiers[target].head.id, span: client.span };
        let kind = match connector.text("Connector_Type") {
            "Generalization" => return self.document.classifiers[source].generals.push(supplier),
            "Association" | "Aggregation" | "Composition" => {
                return self.association(connector, source, target);
            }
            "Realisation" | "Realization" => Relation::Realization,
            "Usage" => Relation::Usage,
            "Dependency" | "Abstraction" => Relation::Dependency,
            // These are only drawn.
            "Nesting" | "NoteLink" => return,
            other => {
                let name = self.document.classifiers[source].head.name;
                return self.omit(client, Omission::ElementWithoutPlace(other), name);
            }
        };
        let mut head =
            Head::made(self.id("EAID", connector, "Connector_ID"), connector.text("Name"), client.span);
        head.add_stereotype(connector.text("Stereotype"));
        self.add_stereotypes(&mut head, connector, "connector property");
        add_tags(&mut head, self.index.connector_tags.of(connector.text("Connector_ID")));
        self.document.dependencies.push(Dependency { head, kind, client, suppliers: vec![supplier] });
    }

    fn drawn_constraint(&mut self, note: &str, class: usize) {
        for element in self.index.elements_by_id.of(note) {
            if element.text("Object_Type") == "Constraint" {
                let classifier = &self.document.classifiers[class];
                let head = Head::made("", element.text("Name"), classifier.head.span);
                let mut constraint =
                    Constraint::new(head, "", notes::kept_text(element.text("Note"), self.strings));
                constraint.constrained.push(classifier.head.reference());
                self.document.packages[classifier.package].constraints.push(constraint);
            }
        }
    }

    fn association(&mut self, connector: Row<'a>, source: usize, target: usize) {
        let index = self.index;
        let key = connector.text("Connector_ID");
        let span = self.document.classifiers[source].head.span;
        let mut ends = Vec::new();
        for (end, class, opposite, owner) in
            [(&SOURCE, source, &TARGET, target), (&TARGET, target, &SOURCE, source)]
        {
            let mut role = self.role(connector, end, class, owner);
            let columns = ["Connector_ID", "Start_Object_ID", "End_Object_ID"];
            role.head.set_connector_numbers(columns.map(|column| Some(connector.text(column))));
            // The diamond is drawn at the whole, and UML says it of the role that leads to the part.
            match opposite.text(connector, "IsAggregate") {
                "1" => role.head.set_aggregation("shared"),
                "2" => role.head.set_aggregation("composite"),
                // There is none.
                _ => {}
            }
            ends.push((role, end.is_navigable(connector)));
        }
        for tag in index.connector_tags.of(key) {
            if !tag.text("Value").is_empty() && !says_not_encoded(*tag) {
                self.omit(self.class_reference(source), Omission::TagOfAssociation, tag.text("Property"));
            }
        }
        for rule in index.connector_constraints.of(key).iter().chain(index.role_constraints.of(key)) {
            self.omit(
                self.class_reference(source),
                Omission::ConstraintWithoutClass,
                rule.text("Constraint"),
            );
        }
        let class = match connector.text("SubType") {
            "Class" => self.classes.get(connector.text("PDATA1")),
            _ => None,
        };
        let class = class.map(|&class| self.document.classifiers[class].head.id);
        let mut head = Head::default();
        head.add_stereotype(connector.text("Stereotype"));
        self.add_stereotypes(&mut head, connector, "connector property");
        self.document.associations.push(Association {
            tags: head.into_association_tags(),
            span,
            roles: Vec::new(),
            ends,
            class,
        });
    }

    /// The end at `class`, as a property of `owner`.
    fn role(&mut self, connector: Row<'a>, end: &End, class: usize, owner: usize) -> Property<'a> {
        let index = self.index;
        let style = end.text(connector, "Style");
        let connector_id = self.id("EAID", connector, "Connector_ID");
        let shared_digits = connector_id.get("EAID_00".len()..).unwrap_or(connector_id);
        let description = Description {
            id: self.strings.alloc_str(&format!("EAID_{}{shared_digits}", end.id_mark)),
            name: end.text(connector, "Role"),
            alias: style_setting(style, "alias").unwrap_or_default(),
            notes: end.text(connector, "RoleNote"),
            scope: end.text(connector, "Access"),
            stereotype: end.text(connector, "Stereotype"),
        };
        let mut head = self.head(Some(self.document.classifiers[owner].head.span), &description);
        self.add_stereotypes(&mut head, connector, end.stereotypes);
        for tag in index.role_tags.of(connector.text("ea_guid")) {
            if tag.text("BaseClass") == end.tags {
                head.tags
                    .values
                    .push((tag.text("TagValue"), ea_conventions::tag_value(tag.text("Notes"), None)));
            }
        }
        // An association that is not encoded has no role that is.
        for tag in index.connector_tags.of(connector.text("Connector_ID")) {
            if says_not_encoded(*tag) {
                head.tags.set(Tags::XSD_ENCODING_RULE, Tags::NOT_ENCODED);
            }
        }
        ea_conventions::apply_containment(&mut head, end.text(connector, "Containment"));
        if !end.text(connector, "Qualifier").is_empty() {
            self.omit(self.class_reference(owner), Omission::ElementWithoutPlace("qualifier"), head.name);
        }
        let (lower, upper) = ea_conventions::bounds(end.text(connector, "Card"));
        let value_type = Reference { id: self.document.classifiers[class].head.id, span: head.span };
        Property {
            lower,
            upper,
            is_ordered: !matches!(end.text(connector, "IsOrdered"), "" | "0"),
            is_unique: style_setting(style, "AllowDuplicates") != Some("1"),
            is_derived: style_setting(style, "Derived") == Some("1"),
            is_role: true,
            ..Property::new(head, Some(value_type))
        }
    }
}
