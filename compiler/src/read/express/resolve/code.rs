//! Resolves the code of each declaration, and notes what it uses.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tenon_base::diagnostic::codes;
use tenon_model::{
    ClassifierId, Declaration, Kind, OperationId, PackageId, Parts, PropertyId,
    rules::{Algorithm, AlgorithmId, Formula, Program, Shape, Symbol},
};

use super::{
    Declared, Resolver,
    scopes::{Local, Scopes},
};
use crate::read::express::syntax::tree::{self, Body, DataType, ElementType, Name, TypeBody};

pub(super) fn resolve<'a>(resolver: &mut Resolver<'a, '_, '_>, declared: &[Declared<'a>]) -> Program {
    let operations = declared.iter().filter(|declared| matches!(declared.id, Declaration::Operation(_)));
    let mut code = CodeResolver::new(resolver, operations.map(|declared| declared.syntax));
    for declared in declared {
        code.package = declared.package;
        match declared.id {
            Declaration::Classifier(id) => code.classifier(id, &declared.syntax.body),
            Declaration::Operation(id) => {
                if let Body::Algorithm(syntax) = &declared.syntax.body {
                    code.algorithm(AlgorithmId(id.index() as u32), syntax);
                }
            }
        }
        let uses = code.uses.drain(..).filter(|&used| used != declared.id).collect();
        match declared.id {
            Declaration::Classifier(id) => code.resolver.parts[id].uses = uses,
            Declaration::Operation(id) => code.resolver.parts[id].uses = uses,
        }
    }
    code.finish()
}

pub(super) struct CodeResolver<'r, 'a, 'f, 's> {
    pub resolver: &'r mut Resolver<'a, 'f, 's>,
    /// The algorithm of an operation has the operation's index. Nested ones follow.
    pub program: Program,
    /// How many parameters each algorithm has, which is needed before it is resolved.
    pub arities: Vec<usize>,
    symbols: IndexSet<&'a str, FxBuildHasher>,
    /// The enumerations that have a value of each name.
    pub items: FxHashMap<String, Vec<ClassifierId>>,
    /// The entities that declare an attribute of each name.
    pub attribute_owners: FxHashMap<String, Vec<ClassifierId>>,

    pub package: PackageId,
    /// What SELF is.
    pub self_type: Option<ClassifierId>,
    pub frame: FrameLayout,
    pub scopes: Scopes<'a>,
    pub uses: IndexSet<Declaration, FxBuildHasher>,
    /// Within an entity or type that is local to an algorithm, where SELF has no known attributes.
    pub is_in_local_type: bool,
    /// Whether a string here has to be the name of a type or a role.
    pub expects_names: bool,
}

#[derive(Default)]
pub(super) struct FrameLayout {
    pub algorithm: Option<AlgorithmId>,
    pub slots: u32,
    pub loops: usize,
}

impl<'r, 'a, 'f, 's> CodeResolver<'r, 'a, 'f, 's> {
    /// Takes the syntax of the operations in the order of their ids.
    pub fn new(
        resolver: &'r mut Resolver<'a, 'f, 's>,
        operations: impl IntoIterator<Item = &'a tree::Declaration<'a>>,
    ) -> Self {
        let parts = &resolver.parts;
        let mut attribute_owners = FxHashMap::<_, Vec<_>>::default();
        for attribute in parts.properties.iter().filter(|property| parts[property.owner].is_entity()) {
            attribute_owners
                .entry(attribute.express_name.to_ascii_lowercase())
                .or_default()
                .push(attribute.owner);
        }
        let mut items = FxHashMap::<_, Vec<_>>::default();
        for id in parts.classifier_ids() {
            let Kind::Enumeration(literals, _) = &parts[id].kind else { continue };
            for literal in literals {
                items.entry(literal.express_name.to_ascii_lowercase()).or_default().push(id);
            }
        }
        let mut code = Self {
            resolver,
            program: Program::default(),
            arities: Vec::new(),
            symbols: IndexSet::default(),
            items,
            attribute_owners,
            package: Parts::ROOT,
            self_type: None,
            frame: FrameLayout::default(),
            scopes: Scopes::default(),
            uses: IndexSet::default(),
            is_in_local_type: false,
            expects_names: false,
        };
        for (index, operation) in operations.into_iter().enumerate() {
            if let Body::Algorithm(syntax) = &operation.body {
                code.reserve(operation.name, syntax);
                code.program.algorithms[index].operation = Some(OperationId::new(index));
            }
        }
        code
    }

    pub fn finish(self) -> Program {
        Program { symbols: self.symbols.into_iter().map(String::from).collect(), ..self.program }
    }

    /// Gives an algorithm its id, so that calls can be resolved before its body.
    pub fn reserve(&mut self, name: Name, syntax: &tree::Algorithm) -> AlgorithmId {
        self.arities.push(syntax.parameters.iter().map(|group| group.names.len()).sum());
        let variables = syntax.parameters.iter().chain(&syntax.locals).flat_map(|group| &group.names);
        self.program.algorithms.push(Algorithm {
            name: name.text.into(),
            kind: syntax.kind,
            operation: None,
            parameters: Vec::new(),
            locals: Vec::new(),
            result: Shape::Any,
            slots: 0,
            body: Vec::new(),
            populations: Vec::new(),
            conditions: Vec::new(),
            span: name.span,
            result_span: syntax.result.as_ref().map_or(name.span, |result| result.span),
            variable_spans: variables.map(|name| name.span).collect(),
        });
        AlgorithmId(self.arities.len() as u32 - 1)
    }

    pub fn parts(&self) -> &Parts {
        &self.resolver.parts
    }

    pub fn symbol(&mut self, name: Name<'a>) -> Symbol {
        Symbol(self.symbols.insert_full(name.key).0 as u32)
    }

    pub fn new_slot(&mut self) -> u32 {
        self.frame.slots += 1;
        self.frame.slots - 1
    }

    pub fn declare(&mut self, name: Name<'a>, local: Local<'a>) {
        if !self.scopes.declare(name, local) {
            self.resolver.error(name, &codes::DUPLICATE_NAME, format!("`{}` is declared twice", name.text));
        }
    }

    pub fn declare_variable(&mut self, name: Name<'a>) -> u32 {
        let slot = self.new_slot();
        self.declare(name, Local::Variable(self.frame.algorithm, slot));
        slot
    }

    pub fn used_entity(&mut self, name: Name) -> Option<ClassifierId> {
        let id = self.resolver.entity(self.package, name)?;
        self.uses.insert(Declaration::Classifier(id));
        Some(id)
    }

    fn classifier(&mut self, id: ClassifierId, body: &'a Body<'a>) {
        self.self_type = Some(id);
        let rules = match body {
            Body::Entity(entity) => {
                let attributes =
                    entity.attributes.iter().flat_map(|group| group.names.iter().map(move |_| group));
                for (property, syntax) in self.parts()[id].properties.clone().into_iter().zip(attributes) {
                    self.property_type(property, &syntax.data_type);
                    if let tree::Role::Derived(value) = &syntax.role {
                        let formula = self.formula(|code| code.expression(value));
                        self.program.derivations.push((property, formula));
                    }
                }
                &entity.domain_rules[..]
            }
            Body::Type(body, rules) => {
                match (body, &self.parts()[id].kind) {
                    (TypeBody::Defined(data_type), Kind::Collection(component)) => {
                        self.property_type(*component, data_type)
                    }
                    (TypeBody::Defined(data_type), _) => {
                        // The width is only checked.
                        self.formula(|code| code.shape_around(data_type, Shape::Any));
                    }
                    _ => {}
                }
                rules
            }
            _ => &[],
        };
        if !rules.is_empty() {
            let formulas =
                rules.iter().map(|rule| self.formula(|code| code.expression(&rule.condition))).collect();
            self.program.domain_rules.push((id, formulas));
        }
        self.self_type = None;
    }

    fn property_type(&mut self, property: PropertyId, data_type: &'a DataType<'a>) {
        let element = self.parts()[property].value.classifier().map_or(Shape::Any, Shape::Named);
        let shape = self.formula(|code| code.shape_around(data_type, element));
        if !data_type.aggregates.is_empty() {
            self.program.shapes.push((property, shape));
        }
    }

    pub fn formula<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> Formula<T> {
        self.frame = FrameLayout::default();
        let value = resolve(self);
        Formula { value, slots: self.frame.slots }
    }

    /// Resolves the bounds and the width of a type whose element is known.
    pub fn shape_around(&mut self, data_type: &'a DataType<'a>, element: Shape) -> Shape {
        if let ElementType::Simple { width: Some(width), .. } = &data_type.element {
            let value = self.expression(width);
            if let Some(owner) = self.self_type {
                self.program.widths.push((owner, Formula { value, slots: self.frame.slots }));
            }
        }
        data_type.aggregates.iter().rev().fold(element, |members, aggregate| {
            let bounds = aggregate
                .bounds
                .as_ref()
                .map(|(lower, upper)| [lower, upper].map(|bound| self.expression(bound)));
            Shape::Aggregate(aggregate.kind, bounds.map(Box::new), Box::new(members))
        })
    }
}
