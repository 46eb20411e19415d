//! What is wrong with the shape of a product.

use std::fmt;

use tenon_compiler::diagnostic::{Fate, Loss};
use tenon_step::Id;

use crate::Scene;

/// A product that has a representation, and no shape or only part of one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShapeFault {
    /// The product.
    pub id: Id,
    /// Its id, entity, GlobalId and name.
    pub product: String,
    /// Whether it has no shape at all.
    pub is_missing: bool,
    /// Why, with the instance at fault.
    pub reason: String,
    pub(super) loss: Loss,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Cause {
    /// An item, or the profile or curve that it is made of.
    NotMeshed(Id),
    /// An opening that has no shape, and what is at fault in it.
    NotCut {
        opening: Id,
        culprit: Id,
    },
    /// With the mesher's words.
    Boolean(String),
    /// The mesher takes none of the product's representations, though it could mesh their items.
    NotChosen(Id),
    /// A face set with an index that names no point.
    BadIndex(Id),
    /// A placement that leads nowhere, or round in a circle.
    NotPlaced(Id),
    LargeId,
    MesherStopped,
    OffTheMap,
    /// Text, points and the like.
    NoBodyOrCurve,
    /// A segment of an alignment's heights or cant.
    NotInPlan,
}

impl ShapeFault {
    pub(super) fn missing(scene: &Scene, product: Id, cause: Cause) -> Self {
        Self { is_missing: true, ..Self::new(scene, product, &cause, "shape") }
    }

    pub(super) fn incomplete(scene: &Scene, product: Id, cause: Cause) -> Self {
        Self::new(scene, product, &cause, "partial shape")
    }

    fn new(scene: &Scene, id: Id, cause: &Cause, kind: &str) -> Self {
        let fate = match cause {
            Cause::NoBodyOrCurve | Cause::NotInPlan => Fate::LeftOut,
            _ => Fate::Lost,
        };
        let class = |culprit| match scene.class(culprit) {
            "" => "(not in the file)",
            class => class,
        };
        // The account counts by entity, so it leaves the ids out.
        let loss = Loss::new(fate, kind, cause.explain(&|culprit| class(culprit).into()));
        let reason = cause.explain(&|culprit| format!("{culprit} {}", class(culprit)));
        Self { id, product: scene.describe(id), is_missing: false, reason, loss }
    }
}

/// Two lines, in the form of the account of losses.
impl fmt::Display for ShapeFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state = if self.is_missing { "no geometry" } else { "incomplete geometry" };
        writeln!(f, "  {state}: {}\n    why: {}", self.product, self.reason)
    }
}

impl Cause {
    fn explain(&self, name: &dyn Fn(Id) -> String) -> String {
        match self {
            Self::NotMeshed(item) => format!("{} cannot be meshed", name(*item)),
            Self::NotCut { opening, culprit } => {
                format!("{} is not cut out, as {} cannot be meshed", name(*opening), name(*culprit))
            }
            Self::Boolean(reason) => format!("a subtraction failed: {reason}"),
            Self::NotChosen(representation) => {
                format!("the mesher makes no body of {}", name(*representation))
            }
            Self::BadIndex(set) => format!("{} has a face with an index that names no point", name(*set)),
            Self::NotPlaced(placement) => format!("{} cannot be worked out", name(*placement)),
            Self::LargeId => format!("the mesher reads no instance with an id above {}", u32::MAX),
            Self::MesherStopped => "the mesher gave up before it".into(),
            Self::OffTheMap => "it lies outside what the CRS can show".into(),
            Self::NoBodyOrCurve => "it has no body and no curve, at most text, points or a box".into(),
            Self::NotInPlan => "a segment of heights or of cant lies in no map".into(),
        }
    }
}
