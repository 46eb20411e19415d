//! Entities and types, with their literals and members.

use tenon_model::{ClassifierId, Kind, Model};

use super::{Action, Comparison, Impact, Matched, Subject, encoding, renames, uml};

fn subject(model: &Model, id: ClassifierId) -> Subject {
    if model[id].is_entity() { Subject::Entity } else { Subject::Type }
}

impl Comparison<'_> {
    fn name<'m>(&self, model: &'m Model, id: ClassifierId) -> &'m str {
        if self.is_about_gml() { &model[id].name } else { &model[id].express_name }
    }

    fn names(&self, model: &Model, ids: &[ClassifierId]) -> String {
        let names: Vec<_> = ids.iter().map(|&id| self.name(model, id)).collect();
        if names.is_empty() { "nothing".into() } else { names.join(", ") }
    }

    fn definition(&self, model: &Model, id: ClassifierId) -> String {
        match &model[id].kind {
            Kind::Simple(simple) if model[id].code_list.is_none() && self.is_about_gml() => {
                let width = simple.width.as_ref().map(|width| format!(" of {width} characters"));
                format!("{}{}", simple.primitive.uml_name(), width.unwrap_or_default())
            }
            Kind::Simple(simple) if model[id].code_list.is_none() => simple.to_string(),
            Kind::Specialized(underlying) => self.name(model, *underlying).into(),
            Kind::Collection(component) if self.is_about_gml() => uml::describe(model, &model[*component]),
            Kind::Collection(component) => model.type_text(&model[*component].value),
            _ => format!("«{}»", model[id].stereotype()),
        }
    }

    pub(super) fn classifiers(&mut self) {
        let (old, new) = (self.old, self.new);
        let matched = Matched::new(
            old.classifiers().map(|id| (&old[id].express_name, id)),
            new.classifiers().map(|id| (&new[id].express_name, id)),
        );
        let successors = renames::of_classifiers(old, &matched.removed, new, &matched.added);
        for (&id, successor) in matched.removed.iter().zip(successors) {
            let name = old[id].express_name.clone();
            let impact = Impact::breaking_if(!old.is_abstract(id));
            self.record(Action::Removed, subject(old, id), name, String::new(), impact).likely_renamed_to =
                successor;
        }
        for id in matched.added {
            self.record(
                Action::Added,
                subject(new, id),
                new[id].express_name.clone(),
                String::new(),
                Impact::Compatible,
            );
        }
        if self.is_about_gml() {
            self.namespaces(&matched.kept);
        }
        for (was, is) in matched.kept {
            let definitions = (self.definition(old, was), self.definition(new, is));
            let impact = Impact::breaking_if(!self.type_is_widened(was, is));
            self.compare(subject(new, is), &new[is].express_name, definitions, impact);
            if old[was].is_entity() && new[is].is_entity() {
                self.inheritance(was, is);
                self.attributes(was, is);
            } else {
                self.literals(was, is);
                self.members(was, is);
            }
            if self.is_about_gml() {
                self.encoding(subject(new, is), was, is);
            }
            self.rules(was, is);
        }
    }

    fn inheritance(&mut self, was: ClassifierId, is: ClassifierId) {
        let (old, new) = (self.old, self.new);
        let name = &new[is].express_name;
        let form = |is_abstract| String::from(if is_abstract { "abstract" } else { "concrete" });
        let forms = (form(old.is_abstract(was)), form(new.is_abstract(is)));
        self.compare(Subject::Entity, name, forms, Impact::breaking_if(new.is_abstract(is)));

        let lineages = Matched::new(
            old.lineage(was).into_iter().map(|id| (&old[id].express_name, id)),
            new.lineage(is).into_iter().map(|id| (&new[id].express_name, id)),
        );
        // An instance can no longer stand where a supertype that it has left is asked for.
        let has_left_one = lineages.removed.iter().any(|&id| new.find(&old[id].express_name).is_some());
        let supertypes = |model, ids| format!("subtype of {}", self.names(model, ids));
        let supertypes = (supertypes(old, &old[was].supertypes), supertypes(new, &new[is].supertypes));
        let impact = Impact::breaking_if(
            has_left_one || !self.has_same_layout(was, is) || self.inherits_new_rules(was, &lineages.added),
        );
        self.compare(Subject::Entity, name, supertypes, impact);
    }

    fn literals(&mut self, was: ClassifierId, is: ClassifierId) {
        let (old, new) = (&self.old[was], &self.new[is]);
        let [before, after] = [old, new]
            .map(|classifier| classifier.own_literals().iter().map(|literal| (&literal.name, &literal.name)));
        let matched = Matched::new(before, after);
        let successors = renames::of_names(&matched.removed, &matched.added);
        let whole = |literal| format!("{}.{literal}", new.express_name);
        // Most code lists allow values that they do not name.
        let is_closed =
            new.code_list.is_none() || (self.is_about_gml() && encoding::has_codes_in_xsd(self.new, is));
        let impact = Impact::breaking_if(is_closed);
        for (literal, successor) in matched.removed.into_iter().zip(successors) {
            self.record(Action::Removed, Subject::Literal, whole(literal), String::new(), impact)
                .likely_renamed_to = successor;
        }
        for literal in matched.added {
            self.record(Action::Added, Subject::Literal, whole(literal), String::new(), Impact::Compatible);
        }
        if self.is_about_gml() {
            for &(before, after) in &matched.kept {
                self.spelling(Subject::Literal, &whole(after), before, after, Impact::Breaking);
            }
        }
        let place = |name: &String| new.own_literals().iter().position(|literal| literal.name == *name);
        if !matched.kept.is_sorted_by_key(|(_, after)| place(after))
            && self.names_in_code.orders_values_of(self.new, is)
        {
            let detail = "its literals have another order, and a rule compares them".into();
            self.record(Action::Changed, Subject::Type, new.express_name.clone(), detail, Impact::Breaking);
        }
    }

    fn members(&mut self, was: ClassifierId, is: ClassifierId) {
        let (old, new) = (self.old, self.new);
        let (Kind::Union(_), Kind::Union(_)) = (&old[was].kind, &new[is].kind) else { return };
        let members = |model: &Model, id: ClassifierId| -> Vec<_> {
            let values = model[id].properties.iter().map(|&member| &model[member].value);
            values
                .map(|value| (model.type_text(value), (model.type_text(value), value.classifier())))
                .collect()
        };
        let matched = Matched::new(members(old, was), members(new, is));
        let whole = |member| format!("{}.{member}", new[is].express_name);
        for (member, id) in matched.removed {
            let still_fits = id.is_some_and(|id| self.fits(id, is));
            self.record(
                Action::Removed,
                Subject::Member,
                whole(member),
                String::new(),
                Impact::breaking_if(!still_fits),
            );
        }
        for (member, _) in matched.added {
            self.record(Action::Added, Subject::Member, whole(member), String::new(), Impact::Compatible);
        }
    }
}
