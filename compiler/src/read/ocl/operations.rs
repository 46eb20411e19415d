//! The operations of single values: those of any value, of numbers and of strings.

use tenon_model::{
    AggregateKind,
    rules::{BuiltIn, Expr, Function, Iteration, Literal, Operator, Qualifier, types::Type},
};

use super::{
    Fault, Lowering, Typed, binary,
    expressions::{integer, not},
    navigation,
    syntax::{self, Node},
};

/// The elements of GML for each geometry of ISO 19107, with those of its subtypes.
const GEOMETRIES: [(&str, &[&str]); 10] = [
    ("GM_Point", &["Point"]),
    ("GM_Curve", &["Curve", "LineString", "CompositeCurve", "OrientableCurve"]),
    (
        "GM_Surface",
        &[
            "Surface",
            "Polygon",
            "CompositeSurface",
            "OrientableSurface",
            "PolyhedralSurface",
            "TriangulatedSurface",
            "Tin",
        ],
    ),
    ("GM_Solid", &["Solid", "CompositeSolid"]),
    ("GM_MultiPoint", &["MultiPoint"]),
    ("GM_MultiCurve", &["MultiCurve", "MultiLineString"]),
    ("GM_MultiSurface", &["MultiSurface", "MultiPolygon"]),
    ("GM_MultiSolid", &["MultiSolid"]),
    ("GM_TriangulatedSurface", &["TriangulatedSurface", "Tin"]),
    ("GM_Tin", &["Tin"]),
];

impl Lowering<'_> {
    /// `.name` or `.name(…)`.
    pub(super) fn dot(&mut self, source: Typed, node: Node) -> Result<Typed, Fault> {
        let mut parts = node.clone().into_inner();
        let name_node = parts.next().expect("a name follows the dot");
        let name = syntax::name(&name_node);
        let Some(arguments) = parts.next() else { return self.property(source, &name, &name_node) };
        let arguments: Vec<_> = arguments.into_inner().collect();
        match name.as_str() {
            "propertyMetadata" => self.metadata(source.expr, &name_node),
            "oclIsUndefined" if matches!(source.of, Type::Aggregate(..)) => {
                self.call_on_collection(source, "isEmpty", &arguments, &name_node)
            }
            _ if matches!(source.of, Type::Aggregate(..)) => {
                self.for_each(source, |this, member| this.call(member, &name, &arguments, &name_node))
            }
            _ => self.call(source, &name, &arguments, &name_node),
        }
    }

    fn call(&mut self, source: Typed, name: &str, arguments: &[Node], node: &Node) -> Result<Typed, Fault> {
        let truth = |expr| Ok(Typed::new(expr, Type::BOOLEAN));
        match (name, arguments) {
            ("oclIsUndefined", []) => truth(not(Expr::BuiltIn(BuiltIn::Exists, vec![source.expr]))),
            ("oclType", []) => Ok(Typed::new(
                Expr::BuiltIn(BuiltIn::TypeOf, vec![source.expr]),
                Type::aggregate(AggregateKind::Set, Type::STRING),
            )),
            ("oclAsSet", []) => Ok(self.as_collection(source)),
            ("oclIsKindOf" | "oclIsTypeOf" | "oclAsType", [wanted]) => self.type_test(source, name, wanted),
            ("isAfter" | "isBefore" | "div" | "mod", [other]) => {
                let other = self.expression(other.clone())?;
                let operator = match name {
                    "isAfter" => ">",
                    "isBefore" => "<",
                    _ => name,
                };
                self.infix(operator, source, other, node)
            }
            ("toString", []) => {
                Ok(Typed::new(Expr::Library(Function::Text, vec![source.expr]), Type::STRING))
            }
            ("abs" | "floor" | "round", []) | ("max" | "min", [_]) => {
                let number = self.expect(source, &Type::NUMBER, node)?;
                Ok(Typed::new(self.on_number(number, name, arguments)?, Type::NUMBER))
            }
            _ => self.on_string(source, name, arguments, node),
        }
    }

    pub(super) fn type_test(&mut self, source: Typed, name: &str, wanted: &Node) -> Result<Typed, Fault> {
        let path = self.type_path(wanted);
        let geometry = GEOMETRIES.iter().find(|(known, _)| path.last().is_some_and(|last| last == known));
        if let Some((_, elements)) =
            geometry.filter(|_| matches!(source.of, Type::Iso(_)) && name != "oclAsType")
        {
            return Ok(Typed::new(
                Expr::Library(Function::IsGeometry(elements), vec![source.expr]),
                Type::BOOLEAN,
            ));
        }
        let id = self.named_type(wanted)?;
        Ok(match name {
            "oclAsType" => Typed::new(
                Expr::Qualified(Box::new(source.expr), vec![Qualifier::Group(id)]),
                Type::Named(id),
            ),
            "oclIsTypeOf" => {
                Typed::new(Expr::Library(Function::IsExactly(id), vec![source.expr]), Type::BOOLEAN)
            }
            _ => {
                let types = Expr::BuiltIn(BuiltIn::TypeOf, vec![source.expr]);
                Typed::new(binary(Expr::TypeName(id), Operator::In, types), Type::BOOLEAN)
            }
        })
    }

    fn on_number(&mut self, number: Expr, name: &str, arguments: &[Node]) -> Result<Expr, Fault> {
        Ok(match (name, arguments) {
            ("abs", _) => Expr::BuiltIn(BuiltIn::Abs, vec![number]),
            ("floor", _) => Expr::Library(Function::Floor, vec![number]),
            (_, [other]) => {
                let both = vec![(number, None), (self.expression_of(other.clone(), &Type::NUMBER)?, None)];
                Expr::Library(
                    if name == "max" { Function::Greatest } else { Function::Least },
                    vec![Expr::Aggregate(both)],
                )
            }
            _ => Expr::Library(
                Function::Floor,
                vec![binary(number, Operator::Add, Expr::Literal(Literal::Real(0.5)))],
            ),
        })
    }

    fn on_string(
        &mut self,
        source: Typed,
        name: &str,
        arguments: &[Node],
        node: &Node,
    ) -> Result<Typed, Fault> {
        let text = self.expect(source, &Type::STRING, node);
        let mut argument = |position: usize, of: Type| self.expression_of(arguments[position].clone(), &of);
        let lower = |text| Expr::Library(Function::LowerCase, vec![text]);
        let (expr, of) = match (name, arguments.len()) {
            ("size", 0) => (Expr::BuiltIn(BuiltIn::Length, vec![text?]), Type::INTEGER),
            ("concat", 1) => (binary(text?, Operator::Add, argument(0, Type::STRING)?), Type::STRING),
            ("substring", 2) | ("at", 1) => {
                let first = argument(0, Type::INTEGER)?;
                let last = argument(arguments.len() - 1, Type::INTEGER)?;
                (Expr::Qualified(Box::new(text?), vec![Qualifier::Index(first, Some(last))]), Type::STRING)
            }
            ("toUpperCase" | "toUpper", 0) => (Expr::Library(Function::UpperCase, vec![text?]), Type::STRING),
            ("toLowerCase" | "toLower", 0) => (lower(text?), Type::STRING),
            ("toInteger" | "toReal", 0) => (Expr::BuiltIn(BuiltIn::Value, vec![text?]), Type::NUMBER),
            ("indexOf", 1) => {
                (Expr::Library(Function::Position, vec![text?, argument(0, Type::STRING)?]), Type::INTEGER)
            }
            ("startsWith", 1) => {
                let position = Expr::Library(Function::Position, vec![text?, argument(0, Type::STRING)?]);
                (binary(position, Operator::Equal, integer(1)), Type::BOOLEAN)
            }
            ("equalsIgnoreCase", 1) => {
                (binary(lower(text?), Operator::Equal, lower(argument(0, Type::STRING)?)), Type::BOOLEAN)
            }
            ("matches", 1) => {
                let Expr::Literal(Literal::String(pattern)) = argument(0, Type::STRING)? else {
                    return Err(Fault::unsupported(node, "a pattern is read only as a literal".into()));
                };
                (Expr::Library(Function::Matches(pattern), vec![text?]), Type::BOOLEAN)
            }
            (_, count) => {
                let message = format!(
                    "`{name}` with {} is no operation that is read",
                    tenon_base::diagnostic::count(count, "argument")
                );
                return Err(Fault::unsupported(node, message));
            }
        };
        Ok(Typed::new(expr, of))
    }

    /// ShapeChange's `propertyMetadata()`, which asks about the last property of its source.
    fn metadata(&mut self, source: Expr, node: &Node) -> Result<Typed, Fault> {
        let model = self.typing.model;
        match source {
            Expr::Library(Function::Members, mut many) => {
                let one = self.metadata(many.remove(0), node)?;
                Ok(self.as_collection(one))
            }
            Expr::Iterate(Iteration::Collect, slot, owners, body) => {
                let body = self.metadata(*body, node)?;
                Ok(self.collected(slot, Typed::new(*owners, Type::Unknown), body))
            }
            Expr::Qualified(owner, qualifiers) if let [Qualifier::Property(_, property)] = qualifiers[..] => {
                let path = model[property].tags.get("metadataType").and_then(|path| path.rsplit("::").next());
                let class =
                    path.and_then(|name| navigation::classifier(model, &[name.into()], Some(self.owner)));
                Ok(Typed::new(
                    Expr::Library(Function::Metadata(property, class), vec![*owner]),
                    class.map_or(Type::AnyEntity, Type::Named),
                ))
            }
            _ => Err(Fault::mistake(node, "`propertyMetadata` belongs after a property".into())),
        }
    }
}
