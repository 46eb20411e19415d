//! Names: of variables, properties, classes and values of enumerations.

use tenon_base::diagnostic::nearest;
use tenon_model::{
    AggregateKind, ClassifierId, IsoNature, Kind, Model, PropertyId, Role,
    rules::{
        Expr, Function, Iteration, Literal, Qualifier,
        types::{Form, Type},
    },
};

use super::{
    Fault, Lowering, Typed,
    expressions::either,
    syntax::{self, Node, Rule},
};

pub(super) fn names(path: Node) -> Vec<String> {
    path.into_inner().map(|name| syntax::name(&name)).collect()
}

/// What came from EXPRESS may be called as it is there.
fn goes_by(model: &Model, uml_name: &str, express_name: &str, name: &str) -> bool {
    uml_name == name || (!model.profile().states_names && express_name.eq_ignore_ascii_case(name))
}

/// The class at the end of a path of packages. Of several, one in the schema of `near` goes first.
pub(super) fn classifier(model: &Model, path: &[String], near: Option<ClassifierId>) -> Option<ClassifierId> {
    let (name, packages) = path.split_last()?;
    let is_within = |id: ClassifierId| {
        let mut outwards = std::iter::successors(Some(model[id].package), |&package| model[package].parent);
        packages.iter().rev().all(|name| outwards.any(|package| model[package].name == *name))
    };
    let schema = |id: ClassifierId| model.application_schema_of(model[id].package);
    let is_named = |id: ClassifierId| goes_by(model, &model[id].name, &model[id].express_name, name);
    let named = model.classifiers().filter(|&id| is_named(id) && is_within(id));
    named.min_by_key(|&id| (model[id].name != *name, near.is_some_and(|near| schema(near) != schema(id))))
}

impl Lowering<'_> {
    /// The names of an argument that is just a path.
    pub(super) fn type_path(&self, node: &Node) -> Vec<String> {
        let mut paths = std::iter::once(node.clone()).chain(node.clone().into_inner().flatten());
        let whole =
            paths.find(|part| part.as_rule() == Rule::path && syntax::range(part) == syntax::range(node));
        whole.map(names).unwrap_or_default()
    }

    pub(super) fn named_type(&self, node: &Node) -> Result<ClassifierId, Fault> {
        let model = self.typing.model;
        let path = self.type_path(node);
        classifier(model, &path, Some(self.owner)).ok_or_else(|| {
            let name = node.as_str().trim();
            if path.last().is_some_and(|last| model.parts().iso_types.iter().any(|iso| iso.name == *last)) {
                Fault::unsupported(node, format!("`{name}` is defined outside the model"))
            } else {
                Fault::mistake(node, format!("the model has no class `{name}`"))
            }
        })
    }

    pub(super) fn all_instances(&self, node: Node) -> Result<Typed, Fault> {
        let class = self.named_type(&node)?;
        if !self.typing.model[class].is_entity() {
            return Err(Fault::unsupported(&node, "`allInstances` is read for classes only".into()));
        }
        Ok(Typed::new(Expr::Population(class), Type::aggregate(AggregateKind::Set, Type::Named(class))))
    }

    pub(super) fn path(&mut self, node: Node) -> Result<Typed, Fault> {
        let path = names(node.clone());
        let [name] = &path[..] else { return self.literal(&path, &node) };
        let truth = |truth| Typed::new(Expr::Literal(Literal::Logical(Some(truth))), Type::BOOLEAN);
        match node.as_str().trim() {
            "self" => return Ok(Typed::self_value(self.owner)),
            "true" => return Ok(truth(true)),
            "false" => return Ok(truth(false)),
            "null" | "invalid" => {
                return Ok(Typed::new(Expr::Literal(Literal::Indeterminate), Type::Unknown));
            }
            _ => {}
        }
        if let Some((_, variable)) = self.scope.iter().rev().find(|(known, _)| known.as_ref() == Some(name)) {
            return Ok(variable.clone());
        }
        let implicit = self.scope.iter().rev().filter(|(known, _)| known.is_none());
        let source = implicit
            .map(|(_, variable)| variable)
            .find(|variable| !self.properties(&variable.of, name).is_empty());
        self.property(source.cloned().unwrap_or(Typed::self_value(self.owner)), name, &node)
    }

    /// `Enumeration::value`, or a code of a list.
    fn literal(&mut self, path: &[String], node: &Node) -> Result<Typed, Fault> {
        let model = self.typing.model;
        let (name, owner) = path.split_last().expect("a path has a name");
        let missing = |what: String| Fault::mistake(node, format!("the model has no {what}"));
        let id = classifier(model, owner, Some(self.owner))
            .ok_or_else(|| missing(format!("enumeration `{}`", owner.join("::"))))?;
        // A value may go by a code in the data, and by its name in the diagram.
        let code_names = model[id].code_names();
        let code =
            code_names.iter().find(|(_, in_diagram)| *in_diagram == name).map_or(name, |(code, _)| code);
        let expr = if model[id].code_list.is_some() {
            Expr::Literal(Literal::String(code.clone()))
        } else {
            let literal = model
                .literals(model.underlying(id))
                .into_iter()
                .find(|literal| goes_by(model, &literal.name, &literal.express_name, code));
            let literal = literal.ok_or_else(|| missing(format!("value `{}`", path.join("::"))))?;
            Expr::Item(Some(id), self.program.symbol(&literal.express_name))
        };
        Ok(Typed::new(expr, Type::Named(id)))
    }

    /// The properties that a name can mean for one value.
    fn properties(&self, of: &Type, name: &str) -> Vec<PropertyId> {
        let model = self.typing.model;
        let is_named = |id: &PropertyId| goes_by(model, &model[*id].name, &model[*id].express_name, name);
        if let Type::Named(id) = *of {
            let underlying = model.underlying(id);
            let mut parts = match model[underlying].kind {
                Kind::Union(_) => model.members(underlying),
                Kind::Collection(component) => vec![component],
                _ => Vec::new(),
            };
            parts.retain(is_named);
            if !parts.is_empty() {
                return parts;
            }
        }
        let mut found = Vec::new();
        for form in self.typing.forms(of).iter() {
            match *form {
                Form::Entity(Some(entity)) => {
                    found.extend(model.all_properties(entity).filter(is_named).last())
                }
                Form::Entity(None) => found.extend(
                    model.classifiers().flat_map(|id| &model[id].properties).copied().filter(is_named),
                ),
                _ => {}
            }
        }
        found.dedup();
        found
    }

    pub(super) fn property(&mut self, source: Typed, name: &str, node: &Node) -> Result<Typed, Fault> {
        let model = self.typing.model;
        let meant = self.properties(&source.of, name);
        let Some(&first) = meant.first() else {
            if self.is_collection(&source.of) {
                return self.for_each(source, |this, member| this.property(member, name, node));
            }
            return self.no_property(source, name, node);
        };
        let owner = model[first].owner;
        if meant.iter().any(|&id| matches!(model[id].role, Role::Derived(None))) {
            return Err(Fault::unsupported(node, format!("the model does not say how `{name}` is derived")));
        }
        let qualifier = match (&model[owner].kind, model[first].value.classifier()) {
            (Kind::Collection(_), _) => return Ok(Typed::new(source.expr, Type::of(&model[first].value))),
            (Kind::Union(_), Some(member)) => Qualifier::Group(member),
            _ if meant.len() == 1 => Qualifier::Property(owner, first),
            _ => Qualifier::Attribute(self.program.symbol(&model[first].express_name)),
        };
        let value = Expr::Qualified(Box::new(source.expr), vec![qualifier]);
        let of = either(meant.iter().map(|&id| Type::of(&model[id].value)));
        // A property with many values is empty where EXPRESS has it absent.
        let is_many = matches!(of, Type::Aggregate(..));
        Ok(Typed::new(if is_many { Expr::Library(Function::Members, vec![value]) } else { value }, of))
    }

    fn no_property(&self, source: Typed, name: &str, node: &Node) -> Result<Typed, Fault> {
        let model = self.typing.model;
        let type_name = self.type_name(&source.of);
        let lineage = if let Type::Named(id) = source.of { model.lineage(id) } else { Vec::new() };
        match source.of {
            Type::Iso(id) if name == "value" && matches!(model[id].nature, IsoNature::Measure { .. }) => {
                Ok(Typed::new(source.expr, Type::REAL))
            }
            Type::Iso(_) | Type::Unknown => Err(Fault::unsupported(
                node,
                format!("`{name}` is a property of a type that is defined outside the model"),
            )),
            _ => {
                let known =
                    lineage.iter().flat_map(|&id| &model[id].properties).map(|&id| model[id].name.as_str());
                let hint = nearest(name, known).map(|near| format!("; it has `{near}`")).unwrap_or_default();
                let is_open = hint.is_empty()
                    && lineage.iter().any(|&id| !model[id].realizes.is_empty())
                    && model.profile().inherits_outside_types;
                let fault = if is_open { Fault::unsupported } else { Fault::mistake };
                Err(fault(node, format!("{type_name} has no property `{name}` in this model{hint}")))
            }
        }
    }

    /// What a dot means after a collection: the values for all of its members.
    pub(super) fn for_each(
        &mut self,
        source: Typed,
        body: impl FnOnce(&mut Self, Typed) -> Result<Typed, Fault>,
    ) -> Result<Typed, Fault> {
        let (slot, member) = self.new_variable(self.member_type(&source.of));
        let body = body(self, member)?;
        Ok(self.collected(slot, source, body))
    }

    pub(super) fn collected(&self, slot: u32, source: Typed, body: Typed) -> Typed {
        let is_ordered = matches!(source.of, Type::Aggregate(kind, _) if kind.is_ordered());
        let kind = if is_ordered { AggregateKind::List } else { AggregateKind::Bag };
        let mut of = body.of;
        while let Type::Aggregate(_, members) = of {
            of = Type::clone(&members);
        }
        let expr = Expr::Iterate(Iteration::Collect, slot, Box::new(source.expr), Box::new(body.expr));
        Typed::new(expr, Type::aggregate(kind, of))
    }
}
