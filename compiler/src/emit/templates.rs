//! Renders templates, and escapes what goes into them.

use std::{borrow::Cow, fs, path::Path};

use minijinja::{
    AutoEscape, Environment, Output, State, UndefinedBehavior, Value, syntax::SyntaxConfig, value::Serde,
};
use rustc_hash::FxHashMap;
use serde::Serialize;
use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::escape;

use crate::source::{Source, files};

const XML: AutoEscape = AutoEscape::Custom(Cow::Borrowed("xml"));
const SQL: AutoEscape = AutoEscape::Custom(Cow::Borrowed("sql"));

pub(super) struct Templates {
    environment: Environment<'static>,
    /// The user's own, for locating mistakes in them.
    overrides: FxHashMap<String, Source>,
}

impl Templates {
    /// A file in `folder` takes the place of the built-in template at the same path.
    pub fn new(folder: Option<&Path>) -> Result<Self, Error> {
        let overrides = folder.map(read_overrides).transpose()?.unwrap_or_default();
        let texts: FxHashMap<_, _> =
            overrides.iter().map(|(name, source)| (name.clone(), source.text.to_string())).collect();
        let syntax =
            SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).keep_trailing_newline(true).build();
        let mut environment = Environment::new();
        environment.set_syntax(syntax.expect("the delimiters are the default ones"));
        environment.set_loader(move |name| {
            Ok(texts.get(name).cloned().or_else(|| tenon_templates::get(name).map(String::from)))
        });
        // Absent parts may be tested for, but a misspelled name is never printed as nothing.
        environment.set_undefined_behavior(UndefinedBehavior::Lenient);
        environment.set_auto_escape_callback(|name| match name.split('/').next() {
            Some("xmi" | "xsd" | "html" | "code-lists" | "schematron") => XML,
            Some("sql") => SQL,
            _ => AutoEscape::None,
        });
        environment.set_formatter(format);
        environment.add_filter("lines_kept", lines_kept);
        environment.add_filter("xml_attributes", xml_attributes);
        Ok(Self { environment, overrides })
    }

    /// What was guessed in reading the user's templates.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let mut warnings: Vec<_> = self.overrides.values().filter_map(Source::encoding_warning).collect();
        warnings.sort_by(|a, b| a.file.cmp(&b.file));
        warnings
    }

    pub fn render(&self, name: &str, view: &impl Serialize) -> Result<String, Error> {
        let rendered = self.environment.get_template(name).and_then(|template| template.render(Serde(view)));
        rendered.map_err(|error| self.describe(&error).into())
    }

    fn describe(&self, mut error: &minijinja::Error) -> Diagnostic {
        // The outer errors only tell which template included the faulty one.
        while let Some(cause) = std::error::Error::source(error).and_then(|cause| cause.downcast_ref()) {
            error = cause;
        }
        let message = error
            .detail()
            .map_or_else(|| error.kind().to_string(), |detail| format!("{}: {detail}", error.kind()));
        let diagnostic = Diagnostic::error(&codes::TEMPLATE, message);
        let name = error.name().unwrap_or_default();
        match self.overrides.get(name) {
            Some(source) => source.locate(diagnostic, error.range().unwrap_or_default()),
            None => diagnostic.in_file(name),
        }
    }
}

fn read_overrides(folder: &Path) -> Result<FxHashMap<String, Source>, Error> {
    let mut overrides = FxHashMap::default();
    for (name, path) in files::list(folder)?.into_iter().filter(|(name, _)| name.ends_with(".j2")) {
        let bytes = fs::read(&path).map_err(|error| Diagnostic::io("read", &path, &error))?;
        overrides.insert(name, Source::decode(path.display().to_string(), &bytes)?);
    }
    if !overrides.keys().any(|name| tenon_templates::get(name).is_some()) {
        let known: Vec<_> = tenon_templates::names().collect();
        let error =
            Diagnostic::error(&codes::TEMPLATE, format!("{} overrides no template", folder.display()));
        return Err(error.with_help(format!("the templates are {}", known.join(", "))).into());
    }
    Ok(overrides)
}

fn format(out: &mut Output, state: &mut State, value: &Value) -> Result<(), minijinja::Error> {
    if value.is_undefined() {
        return Err(minijinja::ErrorKind::UndefinedError.into());
    }
    let is_escaped = !value.is_safe() && *state.auto_escape() != AutoEscape::None;
    match value.as_str() {
        Some(text) if is_escaped && *state.auto_escape() == SQL => out.write_str(&escape::sql(text))?,
        Some(text) if is_escaped => out.write_str(&escape::xml(text))?,
        Some(text) => out.write_str(text)?,
        None if is_escaped => out.write_str(&escape::xml(&value.to_string()))?,
        None => write!(out, "{value}")?,
    }
    Ok(())
}

/// For the content of an element, where line ends and tabs survive as they are.
fn lines_kept(text: &str) -> Value {
    Value::from_safe_string(escape::xml_content(text).into_owned())
}

/// Pairs of a name and a value as the attributes of a tag, each after a space.
fn xml_attributes(pairs: &Value) -> Result<Value, minijinja::Error> {
    let mut text = String::with_capacity(128);
    for pair in pairs.try_iter()? {
        let name = pair.get_item_by_index(0)?;
        let value = pair.get_item_by_index(1)?;
        text.extend([" ", &escape::xml(&text_of(&name)), "=\"", &escape::xml(&text_of(&value)), "\""]);
    }
    Ok(Value::from_safe_string(text))
}

fn text_of(value: &Value) -> Cow<'_, str> {
    value.as_str().map_or_else(|| value.to_string().into(), Cow::Borrowed)
}
