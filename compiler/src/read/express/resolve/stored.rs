//! Resolves the code of a model that is there already, as that from XMI is, by the model's own declarations.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::diagnostic::Span;
use tenon_model::{
    Bound, ClassifierId, Declaration, Imported, Kind, Model, OperationId, PackageId, PropertyId, Role,
    rules::{AlgorithmId, Expr, Literal, Program, Shape},
};

use super::{Programs, Resolver, code::CodeResolver, interfaces::SchemaScope};
use crate::{
    read::{
        Lints,
        express::{
            pieces::Slot,
            syntax::tree::{self, Body, Name},
            text::Texts,
        },
    },
    source::Findings,
};

/// The syntax trees of the code within a model.
#[derive(Default)]
pub(in crate::read::express) struct Trees<'a> {
    /// These are by the id of the operation.
    pub operations: Vec<tree::Declaration<'a>>,
    pub expressions: FxHashMap<Slot, tree::Expression<'a>>,
}

pub(in crate::read::express) fn within_model<'a>(
    model: &'a Model,
    trees: &'a Trees<'a>,
    texts: &'a Texts<'a>,
    lints: Lints,
    findings: &mut Findings,
) -> Programs {
    let names = Names::new(model, trees);
    let mut resolver = Resolver::new(texts, lints, findings);
    resolver.parts = model.parts().clone();
    // Packages that state no interfaces are one schema.
    let is_joined = model.packages().all(|id| model[id].imports.is_empty());
    let schemas = if is_joined { 1 } else { model.parts().packages.len() };
    resolver.scopes = (0..schemas).map(|index| names.scope(PackageId::new(index))).collect();
    let schema_of = |package| if is_joined { model.root() } else { package };
    resolver.programs(|resolver| program(resolver, model, trees, schema_of))
}

/// Gives the properties of a classifier whose types it declares. Those of a select only name types.
pub(in crate::read::express) fn typed_properties(model: &Model, id: ClassifierId) -> Vec<PropertyId> {
    match model[id].kind {
        Kind::Collection(component) => vec![component],
        Kind::Union(_) => Vec::new(),
        _ => model[id].properties.clone(),
    }
}

fn program<'a>(
    resolver: &mut Resolver<'a, '_, '_>,
    model: &Model,
    trees: &'a Trees<'a>,
    schema_of: impl Fn(PackageId) -> PackageId,
) -> Program {
    let mut code = CodeResolver::new(resolver, &trees.operations);
    for id in model.classifiers() {
        code.package = schema_of(model[id].package);
        code.self_type = Some(id);
        code.stored_classifier(model, id, trees);
    }
    code.self_type = None;
    for (index, operation) in trees.operations.iter().enumerate() {
        code.package = schema_of(model[OperationId::new(index)].package);
        if let Body::Algorithm(syntax) = &operation.body {
            code.algorithm(AlgorithmId(index as u32), syntax);
        }
    }
    code.finish()
}

impl<'a> CodeResolver<'_, 'a, '_, '_> {
    fn stored_classifier(&mut self, model: &Model, id: ClassifierId, trees: &'a Trees<'a>) {
        self.stored_width(id, Slot::WidthOfType(id), trees);
        for property in typed_properties(model, id) {
            self.stored_width(id, Slot::WidthOfProperty(property), trees);
            if !model[property].value.aggregates.is_empty() {
                let shape = self.formula(|code| code.stored_shape(model, property, trees));
                self.program.shapes.push((property, shape));
            }
            if let Role::Derived(_) = model[property].role {
                let formula = self.formula(|code| code.stored(Slot::Derivation(property), trees));
                self.program.derivations.push((property, formula));
            }
        }
        let rules = &model[id].domain_rules;
        if rules.iter().any(|rule| rule.code.is_some()) {
            let mut formulas = Vec::new();
            for position in 0..rules.len() {
                formulas.push(self.formula(|code| code.stored(Slot::Rule(id, position), trees)));
            }
            self.program.domain_rules.push((id, formulas));
        }
    }

    /// Code that has been left out of the model has no value.
    fn stored(&mut self, slot: Slot, trees: &'a Trees<'a>) -> Expr {
        trees
            .expressions
            .get(&slot)
            .map_or(Expr::Literal(Literal::Indeterminate), |tree| self.expression(tree))
    }

    fn stored_width(&mut self, owner: ClassifierId, slot: Slot, trees: &'a Trees<'a>) {
        if trees.expressions.contains_key(&slot) {
            let width = self.formula(|code| code.stored(slot, trees));
            self.program.widths.push((owner, width));
        }
    }

    fn stored_shape(&mut self, model: &Model, property: PropertyId, trees: &'a Trees<'a>) -> Shape {
        let value = &model[property].value;
        let mut positions = 0..;
        let mut resolve = |bound: &Bound| match (bound, positions.next().unwrap_or_default()) {
            (&Bound::Number(number), _) => Expr::Literal(Literal::Integer(number)),
            (Bound::Unlimited | Bound::Expression(_), position) => {
                self.stored(Slot::Bound(property, position), trees)
            }
        };
        let mut levels = Vec::new();
        for aggregate in &value.aggregates {
            let bounds =
                aggregate.bounds.as_ref().map(|(lower, upper)| Box::new([resolve(lower), resolve(upper)]));
            levels.push((aggregate.kind, bounds));
        }
        let element = value.classifier().map_or(Shape::Any, Shape::Named);
        levels
            .into_iter()
            .rev()
            .fold(element, |members, (kind, bounds)| Shape::Aggregate(kind, bounds, Box::new(members)))
    }
}

/// The names of a model, with the keys that scopes look them up by.
struct Names<'a> {
    model: &'a Model,
    trees: &'a Trees<'a>,
    keys: FxHashMap<&'a str, String>,
}

impl<'a> Names<'a> {
    fn new(model: &'a Model, trees: &'a Trees<'a>) -> Self {
        let parts = model.parts();
        let aliases = parts
            .packages
            .iter()
            .flat_map(|package| &package.imports)
            .filter_map(|import| import.alias.as_ref());
        let of_packages = parts.packages.iter().map(|package| &package.express_name);
        let all = parts
            .classifiers
            .iter()
            .map(|classifier| &classifier.express_name)
            .chain(of_packages)
            .chain(aliases);
        Self { model, trees, keys: all.map(|name| (name.as_str(), name.to_ascii_lowercase())).collect() }
    }

    fn name<'n>(&'n self, text: &'n str) -> Name<'n> {
        Name { text, key: &self.keys[text], span: Span::default() }
    }

    /// An operation goes by the name in its text.
    fn declare<'n>(&'n self, declaration: Declaration, alias: Option<&'n str>, scope: &mut SchemaScope<'n>) {
        let name = match (alias, declaration) {
            (Some(alias), _) => self.name(alias),
            (None, Declaration::Classifier(id)) => self.name(&self.model[id].express_name),
            (None, Declaration::Operation(id)) => self.trees.operations[id.index()].name,
        };
        scope.declare(name, declaration);
    }

    /// Gives all that the code of a package can name. Of two meanings of a name, the first that is declared counts.
    fn scope(&self, package: PackageId) -> SchemaScope<'_> {
        let model = self.model;
        let mut scope = SchemaScope::new(self.name(&model[package].express_name));
        let mut sources = vec![package];
        // A root without interfaces stands for the whole model, under the name that its rules use in TYPEOF.
        let is_whole_model = package == model.root() && model[package].imports.is_empty();
        let is_joined = || model.packages().all(|id| model[id].imports.is_empty());
        if is_whole_model && (!model[package].has_declarations() || is_joined()) {
            sources.extend(model.packages().skip(1));
        }
        let mut seen: FxHashSet<_> = sources.iter().copied().collect();
        let mut next = 0;
        while let Some(&source) = sources.get(next) {
            for declaration in model.declarations(source) {
                self.declare(declaration, None, &mut scope);
            }
            for import in model[source].imports.iter().filter(|import| import.is_use || source == package) {
                match import.imported {
                    Imported::Declaration(id) => self.declare(id, import.alias.as_deref(), &mut scope),
                    Imported::Package(whole) => sources.extend(seen.insert(whole).then_some(whole)),
                }
            }
            next += 1;
        }
        // A class may have been moved to another package in a UML tool.
        for needed in model.outside_needs(package) {
            self.declare(needed, None, &mut scope);
        }
        scope
    }
}
