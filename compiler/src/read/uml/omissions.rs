//! What the XMI reader passes over or guesses. A model may have thousands of each, so they are counted.

use indexmap::IndexMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Span, codes},
};

use crate::source::Findings;

/// The package that stands as the source of a type that no data file knows.
pub(in crate::read) const UNMAPPED: &str = "Other types";

/// One kind of input that the model lacks, or holds by a guess.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Omission<'a> {
    /// XML elements of this name, which the reader does not know.
    UnknownElement(&'a str),
    /// XML elements of this name, which say what no schema holds.
    ElementWithoutPlace(&'a str),
    UnnamedClass,
    ClassOutsidePackages,
    ConnectorWithoutClass,
    UnlinkedSupertype,
    UnusedClass,
    TagOfAssociation,
    CopyWithProperties,
    PropertyWithoutValues,
    UnknownStereotype,
    RivalStereotypes,
    RoleWithoutMultiplicity,
    AmbiguousTypeName,
    BasicTypeWithoutBase,
    UnnamedLiteral,
    MemberOfInterface,
    Operation,
    AttributeThatIsNotPublic,
    UntypedProperty,
    BoundThatIsNoNumber,
    FlagThatIsNoBoolean,
    UpperBoundBelowLower,
    UpperBoundOfZero,
    NonBinaryAssociation,
    UndirectedAssociation,
    UnnamedRole,
    RoleOfOutsideClass,
    InverseOfNothing,
    Generalization,
    Dependency,
    ConstraintWithoutClass,
    MalformedTag,
    MalformedSequenceNumber,
}

impl Omission<'_> {
    /// What a warning calls them, and their entry in the account.
    fn describe(self) -> (String, Loss) {
        use Fate::{Guessed, LeftOut, Lost};
        let (subject, fate, kind, reason) = match self {
            Self::UnknownElement(name) => return element(name, Lost, "Tenon does not read it"),
            Self::ElementWithoutPlace(name) => return element(name, LeftOut, NO_PLACE),
            Self::UnnamedClass => ("classes without a name", Lost, "class", "it has no name"),
            Self::ClassOutsidePackages => {
                ("classes outside every package", Lost, "class", "it is in no package")
            }
            Self::ConnectorWithoutClass => (
                "connectors between a class and what is no class",
                LeftOut,
                "connector",
                "one of its ends is no class",
            ),
            Self::UnlinkedSupertype => (
                "supertypes that are typed in as a name",
                Lost,
                "supertype",
                "it is only a name, and no generalization leads to it",
            ),
            Self::TagOfAssociation => (
                "tagged values of associations",
                LeftOut,
                "tagged value",
                "only the roles of an association are kept",
            ),
            Self::UnusedClass => (
                "classes that no application schema holds or uses",
                LeftOut,
                "class",
                "no application schema holds or uses it",
            ),
            Self::CopyWithProperties => (
                "classes that are taken as the ISO type of their name",
                Guessed,
                "class",
                "it has the name of an ISO type, and is taken as that, without its properties",
            ),
            Self::PropertyWithoutValues => (
                "properties with the multiplicity 0",
                LeftOut,
                "property",
                "its multiplicity allows no value",
            ),
            Self::UnknownStereotype => (
                "stereotypes that the standards do not define",
                Guessed,
                "stereotype",
                "the standards do not define it, so the class is taken as one without",
            ),
            Self::RivalStereotypes => (
                "feature types that are marked as something else too",
                Guessed,
                "stereotype",
                "the class is a feature type too, and is taken as this",
            ),
            Self::RoleWithoutMultiplicity => (
                "multiplicities that roles do not state",
                Guessed,
                "multiplicity",
                "the role states none, so it is taken as 1",
            ),
            Self::AmbiguousTypeName => (
                "type names that several classes have",
                Guessed,
                "type",
                "several classes have its name, and the first is taken",
            ),
            Self::BasicTypeWithoutBase => (
                "basic types without a known base",
                Guessed,
                "basic type",
                "it has no known base, and is taken as text",
            ),
            Self::UnnamedLiteral => ("literals without a name", Lost, "literal", "it has no name"),
            Self::MemberOfInterface => (
                "attributes of interfaces",
                Lost,
                "attribute",
                "in Tenon's profile an interface holds only operations",
            ),
            Self::AttributeThatIsNotPublic => {
                ("attributes that are not public", LeftOut, "attribute", "`publicOnly` is not `false`")
            }
            Self::Operation => ("operations of classes", LeftOut, "operation", NO_PLACE),
            Self::UntypedProperty => (
                "types that properties do not state, and which are taken as `Any`",
                Guessed,
                "property type",
                "none is stated, so it is taken as `Any`",
            ),
            Self::FlagThatIsNoBoolean => (
                "flags that are neither true nor false",
                Guessed,
                "flag",
                "it is no boolean, and is taken as false",
            ),
            Self::BoundThatIsNoNumber => {
                ("bounds that are no numbers", Guessed, "bound", "it is no number, and is taken as no limit")
            }
            Self::UpperBoundBelowLower => (
                "upper bounds below their lower bound",
                Guessed,
                "upper bound",
                "it is below the lower bound, and is taken as no limit",
            ),
            Self::UpperBoundOfZero => {
                ("upper bounds of 0", Lost, "upper bound", "it is 0, and the property is taken as optional")
            }
            Self::NonBinaryAssociation => {
                ("associations with other than two ends", LeftOut, "association", "it does not have two ends")
            }
            Self::UndirectedAssociation => (
                "associations without a direction or a role name",
                LeftOut,
                "association",
                "it has no direction and no role name",
            ),
            Self::UnnamedRole => {
                ("association ends without a role name", Lost, "association end", "it has no role name")
            }
            Self::RoleOfOutsideClass => {
                ("roles of classes outside the model", LeftOut, "role", "its class is outside the model")
            }
            Self::InverseOfNothing => {
                ("inverses of attributes that are not there", Lost, "inverse", "its attribute is not there")
            }
            Self::Generalization => (
                "generalizations that no schema can express",
                LeftOut,
                "generalization",
                "no schema can express it",
            ),
            Self::Dependency => {
                ("dependencies and realizations between classes", LeftOut, "dependency", NO_PLACE)
            }
            Self::ConstraintWithoutClass => {
                ("constraints that belong to no class", Lost, "constraint", "it belongs to no class")
            }
            Self::MalformedSequenceNumber => (
                "malformed `sequenceNumber` tags",
                Lost,
                "`sequenceNumber` tag",
                "its value is no number from 0 up, so the property is placed as one without",
            ),
            Self::MalformedTag => {
                ("tagged values without `=`", Lost, "tagged value", "it is not written as `name=value`")
            }
        };
        (subject.into(), Loss::new(fate, kind, reason))
    }
}

const NO_PLACE: &str = "it has no place in an application schema";

fn element(name: &str, fate: Fate, reason: &str) -> (String, Loss) {
    (format!("`{name}` elements"), Loss::new(fate, format!("`{name}` element"), reason))
}

/// One that counts only if the class or package that it is in is compiled.
pub(crate) struct PendingOmission<'a> {
    /// The id of that class or package.
    pub owner: &'a str,
    pub omission: Omission<'a>,
    pub span: Span,
    pub name: &'a str,
}

/// How many there are of each kind, with the place and the name of the first.
#[derive(Default)]
pub(crate) struct Omissions<'a>(IndexMap<Omission<'a>, Tally>);

struct Tally {
    count: usize,
    span: Span,
    name: String,
}

impl<'a> Omissions<'a> {
    /// `name` is what the input calls it. It may be empty.
    pub fn add(&mut self, omission: Omission<'a>, span: Span, name: &str) {
        self.0.entry(omission).or_insert_with(|| Tally { count: 0, span, name: name.into() }).count += 1;
    }

    /// One warning for each kind, at the first of it.
    pub fn report(self, findings: &mut Findings) {
        for (omission, Tally { count, span, name }) in self.0 {
            let (subject, loss) = omission.describe();
            let verb = if loss.fate == Fate::Guessed { "guessed" } else { "left out" };
            let message = format!("{subject}: {count} {verb}, of which this is the first");
            let example = if name.is_empty() { "the first".into() } else { format!("`{name}`") };
            let warning = Diagnostic::warning(&codes::NOT_READ, message);
            findings.report(span, warning.with_loss(loss.times(count).such_as(example)));
        }
    }
}

/// The warning for a type that is neither in the model nor in a data file.
pub(in crate::read) fn unmapped_type(name: &str) -> Diagnostic {
    let key = serde_json::Value::from(name);
    let help = format!(
        "add this to `outside-types.toml` in a folder that you name with `--data`:\n\
         [\"{UNMAPPED}\"]\n{key} = {{ is = \"complex\", xsd = \"prefix:Type\", namespace = \"…\", location = \"…\" }}"
    );
    let message = format!("the type `{name}` is not in the model, and nothing maps it");
    let loss = Loss::new(Fate::Lost, "outside type", "no data file maps it, so its values have no structure");
    Diagnostic::warning(&codes::UNMAPPED_TYPE, message)
        .with_help(help)
        .with_loss(loss.such_as(format!("`{name}`")))
}
