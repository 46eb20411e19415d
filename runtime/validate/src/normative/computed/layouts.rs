//! Whether the layouts of an alignment agree with its curves.

use tenon_step::Instance;

use super::{Breach, continuity::with_bases, each};
use crate::ifc::{ByName, File};

/// Each layout, and the curve that shows it.
const LAYOUTS: [(&str, &str); 3] = [
    ("IfcAlignmentHorizontal", "IfcCompositeCurve"),
    ("IfcAlignmentVertical", "IfcGradientCurve"),
    ("IfcAlignmentCant", "IfcSegmentedReferenceCurve"),
];

/// The curves that a segment of a design can lie on.
fn parent_curves(design: &str) -> &'static [&'static str] {
    match design {
        "LINE" => &["IfcLine", "IfcPolyline"],
        "CONSTANTGRADIENT" | "CONSTANTCANT" => &["IfcLine"],
        "CIRCULARARC" => &["IfcCircle"],
        "CLOTHOID" | "LINEARTRANSITION" => &["IfcClothoid"],
        "CUBIC" | "PARABOLICARC" => &["IfcPolynomialCurve"],
        "HELMERTCURVE" => &["IfcSecondOrderPolynomialSpiral"],
        "BLOSSCURVE" => &["IfcThirdOrderPolynomialSpiral"],
        "VIENNESEBEND" => &["IfcSeventhOrderPolynomialSpiral"],
        "COSINECURVE" => &["IfcCosineSpiral"],
        "SINECURVE" => &["IfcSineSpiral"],
        _ => &[],
    }
}

pub(super) fn shapes(product: Instance<'_>) -> Vec<Instance<'_>> {
    product.one("Representation").map(|shape| shape.many("Representations")).unwrap_or_default()
}

fn items(product: Instance<'_>) -> Vec<Instance<'_>> {
    shapes(product).into_iter().flat_map(|shape| shape.many("Items")).collect()
}

fn nested(host: Instance<'_>) -> Vec<Instance<'_>> {
    host.related("IfcRelNests", "RelatingObject", "RelatedObjects")
}

/// The design of a segment, once for each segment of a curve that it takes.
fn designs(segment: Instance<'_>) -> Vec<&str> {
    let design = segment.one("DesignParameters").and_then(|parameters| parameters.text("PredefinedType"));
    design.map(|design| vec![design; if design == "HELMERTCURVE" { 2 } else { 1 }]).unwrap_or_default()
}

/// Each layout of an alignment with each curve of that alignment that shows it.
fn pairs<'a>(
    file: &File<'a>,
    curves_of: fn(Instance<'a>) -> Vec<Instance<'a>>,
) -> Vec<(Instance<'a>, Instance<'a>)> {
    let mut pairs = Vec::new();
    for alignment in file.all("IfcAlignment") {
        let mut curves: Vec<_> = items(alignment).into_iter().flat_map(curves_of).collect();
        curves.sort_by_key(|curve| curve.index());
        curves.dedup_by_key(|curve| curve.index());
        for layout in nested(alignment) {
            let shows = |curve: &&Instance| LAYOUTS.contains(&(layout.class(), curve.class()));
            pairs.extend(curves.iter().filter(shows).map(|&curve| (layout, curve)));
        }
    }
    pairs
}

pub(super) fn radii_of_parabolas<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    /// Files round their gradients, and a radius of kilometres magnifies that.
    const SHARE: f64 = 1e-6;
    each(file, "IfcAlignmentVerticalSegment", |design| {
        design.text("PredefinedType").filter(|&kind| kind == "PARABOLICARC")?;
        let stated = design.number("RadiusOfCurvature")?;
        let radius = design.number("HorizontalLength")?
            / (design.number("EndGradient")? - design.number("StartGradient")?);
        let is_right = (stated - radius).abs() <= SHARE * stated.abs();
        (!is_right).then(|| format!("RadiusOfCurvature = {stated}, where that gives {radius}"))
    })
}

pub(super) fn counts_of_segments<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let breach = |(layout, curve): (Instance<'a>, Instance<'a>)| {
        let wanted = nested(layout).into_iter().flat_map(designs).count();
        let found = curve.many("Segments").len();
        (found != wanted)
            .then(|| Breach::by(layout, format!("{found} in {} {}, for {wanted}", curve.id(), curve.class())))
    };
    pairs(file, |item| with_bases(item).collect()).into_iter().filter_map(breach).collect()
}

pub(super) fn counts_of_items<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    each(file, "IfcAlignmentSegment", |segment| {
        let wanted = designs(segment).len().max(1);
        let shape = shapes(segment).into_iter().find(|shape| shape.many("Items").len() != wanted)?;
        Some(format!("{} in {}, for {wanted}", shape.many("Items").len(), shape.id()))
    })
}

pub(super) fn kinds_of_segments<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    // The service compares a curve in 3D by way of its base.
    let mut pairs = pairs(file, |item| vec![item.one("BaseCurve").unwrap_or(item)]);
    for layout in LAYOUTS.into_iter().flat_map(|(layout, _)| file.all(layout)) {
        pairs.extend(
            items(layout)
                .into_iter()
                .filter(|item| item.is("IfcCompositeCurve"))
                .map(|curve| (layout, curve)),
        );
    }
    let breach = |(layout, curve): (Instance<'a>, Instance<'a>)| {
        let designs: Vec<_> = nested(layout).into_iter().flat_map(designs).collect();
        let segments = curve.many("Segments");
        let found = if designs.len() == segments.len() {
            designs.into_iter().zip(segments).find_map(|(design, segment)| mismatch(design, segment))?
        } else {
            format!("{} segments in {}, for {}", segments.len(), curve.id(), designs.len())
        };
        Some(Breach::by(layout, found))
    };
    let mut breaches: Vec<_> = pairs.into_iter().filter_map(breach).collect();
    breaches.extend(each(file, "IfcAlignmentSegment", |segment| {
        let design = *designs(segment).first()?;
        items(segment).into_iter().find_map(|item| mismatch(design, item))
    }));
    breaches
}

fn mismatch(design: &str, segment: Instance) -> Option<String> {
    let parent = segment.one("ParentCurve")?.class();
    (!parent_curves(design).contains(&parent))
        .then(|| format!("{} on an {parent}, for {design}", segment.id()))
}
