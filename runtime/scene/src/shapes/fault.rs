//! What is wrong with the shape of a product.

use std::fmt;

use tenon_base::diagnostic::{Fate, Loss};
use tenon_step::Id;

use crate::Scene;

/// A product that has a representation, and no shape, only part of one, or a doubtful one.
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
    /// An opening that has only a box, curves or the like.
    OpeningWithoutBody(Id),
    /// An item that is part of itself.
    Circular(Id),
    /// An item that cannot be cut, or cut with.
    OpenOperand(Id),
    /// The same, where the mesher has tried all the same.
    Unchecked(Id),
    /// A solid whose faces do not close.
    Open(Id),
    /// An item that is made without some of what the file says of it.
    Approximate(Id),
    /// An item that only the mesher can make, far from its origin.
    Coarse(Id),
    /// A revolution by more than a full turn.
    BeyondFullTurn(Id),
    TooMuchWork,
    /// Its openings or operations leave nothing.
    CutAway,
    MesherStopped,
    OffTheMap,
    /// An item that is neither a body, a curve nor a plain point, such as a box.
    OtherItem(Id),
    /// Its representations have no item, or only one that marks the end of an alignment.
    NoExtent,
    /// An alignment that has only its design parameters, of which no axis could be made.
    NoAxis,
    /// A product with a value that breaks the schema.
    NotReadable,
    UnknownEntity,
    /// A segment of an alignment's heights or cant.
    NotInPlan,
}

impl ShapeFault {
    pub(super) fn missing(scene: &Scene, product: Id, cause: Cause) -> Self {
        Self { is_missing: true, ..Self::new(scene, product, &cause, "shape") }
    }

    pub(super) fn incomplete(scene: &Scene, product: Id, cause: Cause) -> Self {
        Self::new(scene, product, &cause, if cause.is_doubt() { "doubtful shape" } else { "partial shape" })
    }

    fn new(scene: &Scene, id: Id, cause: &Cause, kind: &str) -> Self {
        let fate = match cause {
            Cause::NoExtent | Cause::NotInPlan | Cause::CutAway => Fate::LeftOut,
            cause if cause.is_doubt() => Fate::Guessed,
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
        let state = if self.is_missing {
            "no geometry"
        } else if self.loss.fate == Fate::Guessed {
            "doubtful geometry"
        } else {
            "incomplete geometry"
        };
        writeln!(f, "  {state}: {}\n    why: {}", self.product, self.reason)
    }
}

impl Cause {
    /// Whether the shape is all there, and may not be right.
    pub fn is_doubt(&self) -> bool {
        matches!(
            self,
            Self::Unchecked(_)
                | Self::Open(_)
                | Self::Approximate(_)
                | Self::Coarse(_)
                | Self::BeyondFullTurn(_)
        )
    }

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
            Self::NotPlaced(placement) => format!("its placement {} cannot be worked out", name(*placement)),
            Self::OpeningWithoutBody(opening) => {
                format!("{} is not cut out, as it has no body", name(*opening))
            }
            Self::Circular(item) => format!("{} is part of itself", name(*item)),
            Self::OpenOperand(item) => {
                format!("nothing is cut where {} takes part, as it is not closed", name(*item))
            }
            Self::Unchecked(item) => format!("a cut cannot be checked, as {} is not closed", name(*item)),
            Self::Open(item) => format!("{} is a solid, and its faces do not close", name(*item)),
            Self::Approximate(item) => {
                format!("the sections of {} are right in size, but not surely in their course", name(*item))
            }
            Self::Coarse(item) => {
                format!("{} lies too far from its origin to be exact to a millimetre", name(*item))
            }
            Self::BeyondFullTurn(item) => {
                format!("{} turns more than once, so its angle may be in another unit", name(*item))
            }
            Self::TooMuchWork => "it would take too long to make".into(),
            Self::CutAway => "all of it is cut away".into(),
            Self::MesherStopped => "the mesher gave up before it".into(),
            Self::OffTheMap => "it lies outside what the CRS can show".into(),
            Self::OtherItem(item) => format!("{} is no body, curve or point that is read", name(*item)),
            Self::NoExtent => "its representation has nothing with an extent".into(),
            Self::NoAxis => "no axis can be made of its layout".into(),
            Self::NotReadable => "one of its values breaks the schema".into(),
            Self::UnknownEntity => "the schema lacks its entity".into(),
            Self::NotInPlan => "a segment of heights or of cant covers no part of an axis".into(),
        }
    }
}
