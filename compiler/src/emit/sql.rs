//! A schema in EXPRESS as one PostgreSQL schema, with a table and functions for each entity.

use serde::Serialize;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes},
};
use tenon_model::{
    ClassifierId, Model, Primitive, PropertyId,
    sql::{self, BASE_TABLE, ColumnType, Scalar, SqlMapping},
};

use super::{File, templates::Templates};

/// A function of PostgreSQL takes 100 arguments, and the first is the model.
const MOST_PARAMETERS: usize = 99;
/// A table takes 1600 columns, and has up to four besides the attributes.
const MOST_ATTRIBUTES: usize = 1596;

#[derive(Serialize)]
struct Schema<'a> {
    notice: String,
    schema: &'a str,
    documentation: Option<&'a str>,
    has_geometry: bool,
    enumerations: Vec<(&'a str, Vec<String>)>,
    tables: Vec<Table<'a>>,
}

#[derive(Serialize)]
struct Table<'a> {
    name: &'a str,
    comment: String,
    parents: Vec<&'a str>,
    is_abstract: bool,
    /// Those that it adds.
    columns: Vec<Column<'a>>,
    /// Of the function that creates a row: the mandatory ones, and then the others.
    parameters: Vec<Parameter<'a>>,
    /// Its geometry columns that get an index, inherited ones too.
    indexed: Vec<&'a str>,
}

#[derive(Serialize)]
struct Column<'a> {
    name: &'a str,
    sql_type: String,
    comment: String,
    /// The tables that it may refer to.
    targets: Vec<&'a str>,
}

#[derive(Serialize)]
struct Parameter<'a> {
    name: &'a str,
    sql_type: String,
    is_optional: bool,
}

pub(super) fn emit(
    model: &Model,
    templates: &Templates,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let mapping = SqlMapping::new(model);
    let writer = SqlWriter { model, mapping: &mapping };
    let too_wide =
        sql::entities(model).into_iter().filter(|&id| model.stored_properties(id).count() > MOST_ATTRIBUTES);
    let refusal = |id: ClassifierId| {
        let message = format!(
            "`{}` has more than {MOST_ATTRIBUTES} attributes, which no table of PostgreSQL holds",
            model[id].name
        );
        Diagnostic::error(&codes::LIMIT, message)
    };
    Error::check(too_wide.map(refusal).collect())?;
    let tables: Vec<_> = sql::entities(model).into_iter().map(|id| writer.table(id, warnings)).collect();
    let schema = Schema {
        notice: super::notice(model),
        schema: mapping.schema(),
        documentation: model[model.root()].documentation.as_deref(),
        has_geometry: tables
            .iter()
            .flat_map(|table| &table.columns)
            .any(|column| column.sql_type.starts_with("geometry")),
        enumerations: sql::enumerations(model).map(|(id, labels)| (writer.name(id), labels)).collect(),
        tables,
    };
    Ok(vec![File::new(
        format!("{}.sql", super::entry_stem(model)),
        templates.render("sql/schema.sql.j2", &schema)?,
    )])
}

struct SqlWriter<'a> {
    model: &'a Model,
    mapping: &'a SqlMapping,
}

fn too_many_parameters(entity: &str, excess: &[Parameter]) -> Diagnostic {
    let message =
        format!("the SQL function that creates a `{entity}` takes only {MOST_PARAMETERS} of its attributes");
    let loss =
        Loss::new(Fate::LeftOut, "SQL parameter", "a function of PostgreSQL takes at most 100 arguments");
    Diagnostic::warning(&codes::NOT_WRITTEN, message)
        .with_help("set the other columns with UPDATE")
        .with_loss(loss.times(excess.len()).such_as(format!("`{entity}.{}`", excess[0].name)))
}

fn comment(head: String, documentation: Option<&String>) -> String {
    match documentation {
        Some(text) => format!("{head}\n{text}"),
        None => head,
    }
}

impl<'a> SqlWriter<'a> {
    fn name(&self, id: ClassifierId) -> &'a str {
        self.mapping.name(id).unwrap_or(BASE_TABLE)
    }

    fn table(&self, id: ClassifierId, warnings: &mut Vec<Diagnostic>) -> Table<'a> {
        let model = self.model;
        let entity = &model[id];
        let linked = self.mapping.geometry(id).map(|name| Column {
            name,
            sql_type: "geometry".into(),
            comment: "The geometry of ISO 19107 that the class is linked to.".into(),
            targets: Vec::new(),
        });
        let stored = || {
            model
                .stored_properties(id)
                .filter_map(|property| Some((property, self.mapping.column(property)?)))
        };
        let given = stored().filter(|&(property, _)| {
            !matches!(model[model.redeclared_in(id, property)].role, tenon_model::Role::Derived(_))
        });
        let mut parameters: Vec<_> = given
            .map(|(property, column)| Parameter {
                name: &column.name,
                sql_type: self.sql_type(&column.value),
                is_optional: model[property].is_optional || model[property].multiplicity().lower == 0,
            })
            .collect();
        parameters.sort_by_key(|parameter| parameter.is_optional);
        if parameters.len() > MOST_PARAMETERS {
            let excess = parameters.split_off(MOST_PARAMETERS);
            if !model.is_abstract(id) {
                warnings.push(too_many_parameters(&entity.name, &excess));
            }
        }
        let is_geometry =
            |column: &&sql::Column| column.value == ColumnType { scalar: Scalar::Geometry, is_array: false };
        let parents: Vec<_> = entity.supertypes.iter().map(|&supertype| self.name(supertype)).collect();
        Table {
            name: self.name(id),
            comment: comment(entity.name.clone(), entity.documentation.as_ref()),
            parents: if parents.is_empty() { vec![BASE_TABLE] } else { parents },
            is_abstract: model.is_abstract(id),
            columns: entity
                .properties
                .iter()
                .filter_map(|&property| self.column(property))
                .chain(linked)
                .collect(),
            parameters,
            indexed: stored()
                .map(|(_, column)| column)
                .filter(is_geometry)
                .map(|column| column.name.as_str())
                .collect(),
        }
    }

    fn column(&self, id: PropertyId) -> Option<Column<'a>> {
        let property = &self.model[id];
        let column = self.mapping.column(id)?;
        let optional = if property.is_optional { "OPTIONAL " } else { "" };
        let head = format!("{}: {optional}{}", property.express_name, self.model.type_text(&property.value));
        let targets = sql::targets(self.model, &property.value).into_iter();
        Some(Column {
            name: &column.name,
            sql_type: self.sql_type(&column.value),
            comment: comment(head, property.documentation.as_ref()),
            targets: targets.map(|target| target.map_or(BASE_TABLE, |id| self.name(id))).collect(),
        })
    }

    fn sql_type(&self, value: &ColumnType) -> String {
        let in_schema = |name: &str| format!("\"{}\".\"{name}\"", self.mapping.schema());
        let scalar = match &value.scalar {
            Scalar::Primitive(Primitive::Integer) | Scalar::Reference => "bigint".into(),
            Scalar::Primitive(Primitive::Real) => "double precision".into(),
            Scalar::Primitive(Primitive::Number) => "numeric".into(),
            Scalar::Primitive(Primitive::Boolean) => "boolean".into(),
            Scalar::Primitive(Primitive::Logical) => in_schema("logical"),
            Scalar::Primitive(Primitive::String | Primitive::Binary) | Scalar::Word => "text".into(),
            Scalar::Temporal(name) => (*name).into(),
            Scalar::Enumeration(id, _) => in_schema(self.name(*id)),
            Scalar::Geometry => "geometry".into(),
            Scalar::Json => "jsonb".into(),
        };
        if value.is_array { scalar + "[]" } else { scalar }
    }
}
