//! The instances of a UML model, with GeoSPARQL for geometry, QUDT for measures, SKOS for codes and OWL-Time for times.

use std::io::{self, Write};

use oxrdf::{Literal, NamedNode, NamedOrBlankNode, Term as Node};
use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
};
use tenon_model::{
    ClassifierId,
    data::{Member, Origin, ValueKind},
    gml::STANDARD_PROPERTIES,
    rdf::{DCT, GEO, QUDT, RDF, RDFS, SKOS, TIME, UmlTerms},
};
use tenon_step::{DateTime, Store};

use super::{Graph, address, node, own, term, typed};
use crate::{
    Account,
    geometry::wkt,
    gml::{Plan, names::annotation},
    records::{Datum, Hidden, Item, Object, Qualifier, Recorder, key, times},
};

/// Writes the instances of a store. It tells `progress` how many of how many are done.
pub fn write_uml(
    plan: &Plan,
    store: &Store,
    out: &mut dyn Write,
    progress: &dyn Fn(usize, usize),
) -> io::Result<Account> {
    let recorder = Recorder::new(plan, store, &|_, class| !plan.model.is_gml_object(class));
    let of_model =
        plan.mapping.schemas().iter().map(|schema| (schema.prefix.as_str(), UmlTerms::namespace(schema)));
    let standard =
        [("rdfs", RDFS), ("dct", DCT), ("geo", GEO), ("qudt", QUDT), ("skos", SKOS), ("time", TIME)];
    let graph = Graph::new(
        out,
        standard.map(|(prefix, namespace)| (prefix, namespace.into())).into_iter().chain(of_model),
    );
    let mut writer = UmlWriter {
        plan,
        terms: UmlTerms(&plan.mapping),
        graph,
        later: Vec::new(),
        losses: recorder.losses(Fate::Lost),
    };
    for position in 0..recorder.len() {
        progress(position, recorder.len());
        let record = recorder.record(position);
        let subject = own(record.id.as_deref().unwrap_or_default()).into();
        for (predicate, object) in writer.statements(&record, &subject) {
            writer.graph.add(&subject, &predicate, &object)?;
        }
        for (subject, statements) in std::mem::take(&mut writer.later) {
            statements
                .iter()
                .try_for_each(|(predicate, object)| writer.graph.add(&subject, predicate, object))?;
        }
    }
    writer.graph.finish()?;
    Ok(Account { count: recorder.len(), losses: writer.losses })
}

/// What is said of one subject, each as a predicate and an object.
type Statements = Vec<(NamedNode, Node)>;

struct UmlWriter<'w> {
    plan: &'w Plan<'w>,
    terms: UmlTerms<'w>,
    graph: Graph<'w>,
    /// The nodes within the current record, which follow it so that each subject stands once.
    later: Vec<(NamedOrBlankNode, Statements)>,
    losses: Losses,
}

fn is_a(class: NamedNode) -> (NamedNode, Node) {
    (term(RDF, "type"), class.into())
}

impl UmlWriter<'_> {
    fn describe(&mut self, statements: Statements) -> Node {
        let subject = self.graph.blank();
        self.later.push((subject.clone(), statements));
        subject.into()
    }

    fn statements(&mut self, object: &Object, subject: &NamedOrBlankNode) -> Statements {
        let mut statements = vec![is_a(node(&self.terms.classifier(object.class)))];
        let is_feature = self.plan.is_feature(object.class);
        self.count_attributes(&object.hidden);
        for (member, items) in self.plan.data().members(object.class).iter().zip(&object.values) {
            for item in items {
                self.count_attributes(&item.hidden);
                let predicate = self.predicate(member);
                for value in self.values(member, item, &item.datum) {
                    if let Node::Literal(_) = value {
                        self.qualify(subject, &predicate, &value, item);
                    }
                    // A store without a reasoner finds a geometry only by the property of GeoSPARQL.
                    if is_feature
                        && matches!((member.origin, &item.datum), (Origin::Property(_), Datum::Geometry(_)))
                    {
                        statements.push((term(GEO, "hasGeometry"), value.clone()));
                    }
                    statements.push((predicate.clone(), value));
                }
            }
        }
        statements
    }

    /// Counts the attributes of an element that say something of the data, and that the model has no property for.
    fn count_attributes(&mut self, hidden: &Hidden) {
        const OF_THE_ENCODING: [&str; 11] = [
            "actuate",
            "aggregationType",
            "axisLabels",
            "nil",
            "owns",
            "schemaLocation",
            "show",
            "srsDimension",
            "srsName",
            "type",
            "uomLabels",
        ];
        for name in hidden.keys().filter(|name| annotation::is_attribute(name)) {
            if !OF_THE_ENCODING.contains(&name.rsplit([':', '}']).next().unwrap_or(name)) {
                let loss = Loss::new(Fate::Lost, "XML attribute", "the ontology has no property for it");
                self.losses.add(loss.such_as(format!("`{name}`")));
            }
        }
    }

    fn predicate(&self, member: &Member) -> NamedNode {
        match member.origin {
            Origin::Property(id) => node(&self.terms.property(id)),
            Origin::Shape => term(GEO, "hasGeometry"),
            Origin::Standard(position) => match STANDARD_PROPERTIES[position] {
                "name" => term(RDFS, "label"),
                "identifier" => term(DCT, "identifier"),
                "description" => term(DCT, "description"),
                _ => term(RDFS, "seeAlso"),
            },
        }
    }

    /// A literal has no place for a unit or a code space, so those are said of its statement.
    fn qualify(&mut self, subject: &NamedOrBlankNode, predicate: &NamedNode, value: &Node, item: &Item) {
        let mut said = self.qualifiers(item);
        if !said.is_empty() {
            let parts = [
                ("subject", subject.clone().into()),
                ("predicate", predicate.clone().into()),
                ("object", value.clone()),
            ];
            said.splice(
                ..0,
                [is_a(term(RDF, "Statement"))]
                    .into_iter()
                    .chain(parts.map(|(name, part)| (term(RDF, name), part))),
            );
            self.describe(said);
        }
    }

    fn qualifiers(&mut self, item: &Item) -> Statements {
        let mut said = Statements::new();
        if let Some(unit) = item.qualifier(Qualifier::Unit) {
            let symbol = vec![is_a(term(QUDT, "Unit")), (term(QUDT, "symbol"), Literal::from(unit).into())];
            said.push((
                term(QUDT, "hasUnit"),
                if unit.contains(':') { address(unit).into() } else { self.describe(symbol) },
            ));
        }
        if let Some(space) = item.qualifier(Qualifier::CodeSpace) {
            let label =
                vec![is_a(term(SKOS, "ConceptScheme")), (term(RDFS, "label"), Literal::from(space).into())];
            said.push((
                term(SKOS, "inScheme"),
                if space.contains(':') { address(space).into() } else { self.describe(label) },
            ));
        }
        said
    }

    /// Gives the objects of the statements for one value. The members of a list are values of their own.
    fn values(&mut self, member: &Member, item: &Item, datum: &Datum) -> Vec<Node> {
        let value = match (member.kind, datum) {
            (_, Datum::Nil) => {
                let loss = Loss::new(Fate::LeftOut, "nil value", "RDF says nothing of what is not known");
                self.losses.add(loss.such_as(format!("`{}`", member.name)));
                return Vec::new();
            }
            (_, Datum::Unseen) => {
                let loss =
                    Loss::new(Fate::Lost, "value", "it is not of the type that the ontology has for it");
                self.losses.add(loss.such_as(format!("`{}`", member.name)));
                return Vec::new();
            }
            (ValueKind::Numbers, _) => Literal::from(datum.text().unwrap_or_default()).into(),
            (_, Datum::List(members)) => {
                return members.iter().flat_map(|datum| self.values(member, item, datum)).collect();
            }
            (_, Datum::Choice(_, chosen)) => return self.values(member, item, chosen),
            (_, Datum::Reference(id)) => own(id).into(),
            (_, Datum::Link(link)) => address(link).into(),
            (_, Datum::Object(inner)) => {
                let subject = inner.id.as_deref().map_or_else(|| self.graph.blank(), |id| own(id).into());
                let statements = self.statements(inner, &subject);
                self.later.push((subject.clone(), statements));
                subject.into()
            }
            (_, Datum::Geometry(geometry)) => {
                let text = Literal::new_typed_literal(wkt::literal(geometry), term(GEO, "wktLiteral"));
                self.describe(vec![is_a(term(GEO, "Geometry")), (term(GEO, "asWKT"), text.into())])
            }
            _ => self.simple(member, item, datum),
        };
        vec![value]
    }

    fn simple(&mut self, member: &Member, item: &Item, datum: &Datum) -> Node {
        let text = datum.text().unwrap_or_default();
        let Some(property) = member.property() else { return Literal::from(text).into() };
        match member.kind {
            ValueKind::Code(Some(list)) | ValueKind::LinkedCode(Some(list)) => self.code(list, &text, item),
            ValueKind::Instant | ValueKind::Period | ValueKind::Time => self.time(&text),
            ValueKind::Measure if self.plan.model[property].value.classifier().is_none() => {
                let mut said = vec![
                    is_a(term(QUDT, "QuantityValue")),
                    (term(QUDT, "numericValue"), typed(text, "double").into()),
                ];
                said.extend(self.qualifiers(item));
                self.describe(said)
            }
            ValueKind::Enumeration(_)
            | ValueKind::Code(None)
            | ValueKind::LinkedCode(None)
            | ValueKind::Markup => Literal::from(text).into(),
            _ => match (self.terms.datatype(property), datum) {
                // A decimal has no exponent, and may have more digits than a real.
                ("decimal", Datum::Real(real)) => {
                    let spelling =
                        item.hidden.get(key::SPELLING).and_then(|text| text.as_str()).map(str::trim);
                    let digits = spelling.filter(|text| !text.contains(['e', 'E', ' ']));
                    typed(digits.map_or_else(|| real.to_string(), String::from), "decimal").into()
                }
                (datatype, _) => typed(text, datatype).into(),
            },
        }
    }

    /// A code that the model lists is a concept of the ontology. Any other is described where it is used.
    fn code(&mut self, list: ClassifierId, code: &str, item: &Item) -> Node {
        if self.plan.model[list].own_literals().iter().any(|listed| listed.name == code) {
            return node(&self.terms.member(list, code)).into();
        }
        let mut said = vec![
            is_a(node(&self.terms.classifier(list))),
            (term(SKOS, "notation"), Literal::from(code).into()),
        ];
        said.extend(self.qualifiers(item));
        self.describe(said)
    }

    fn time(&mut self, text: &str) -> Node {
        let Some(ends) = text.split_once('/') else { return self.instant(text) };
        let mut said = vec![is_a(term(TIME, "Interval"))];
        for (name, end) in ["hasBeginning", "hasEnd"]
            .into_iter()
            .zip(<[&str; 2]>::from(ends))
            .filter(|(_, end)| *end != "..")
        {
            said.push((term(TIME, name), self.instant(end)));
        }
        self.describe(said)
    }

    fn instant(&mut self, text: &str) -> Node {
        let position = match text.parse::<DateTime>() {
            Ok(time) if time.offset.is_some() && text.contains('T') => {
                (term(TIME, "inXSDDateTimeStamp"), typed(text, "dateTimeStamp"))
            }
            Ok(_) if text.contains('T') => (term(TIME, "inXSDDateTime"), typed(text, "dateTime")),
            _ if times::day(text).is_some() => (term(TIME, "inXSDDate"), typed(text, "date")),
            _ => (term(RDFS, "label"), text.into()),
        };
        self.describe(vec![is_a(term(TIME, "Instant")), (position.0, position.1.into())])
    }
}
