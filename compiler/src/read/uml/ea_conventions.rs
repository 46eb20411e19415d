//! What Enterprise Architect does alike in its project files and in the XMI that it exports.

use tenon_model::Tags;

use crate::read::uml::document::Head;

/// The value of a tag without the description that Enterprise Architect appends to it.
pub(crate) fn tag_value<'a>(value: &'a str, notes: Option<&'a str>) -> &'a str {
    let parted = ["#NOTES#", "$ea_notes="].into_iter().find_map(|marker| value.split_once(marker));
    match parted.unwrap_or((value, notes.unwrap_or_default())) {
        ("<memo>", memo) => memo.trim(),
        (value, _) => value.trim(),
    }
}

/// The stereotypes in a cross reference: `@STEREO;Name=voidable;GUID={…};@ENDSTEREO;` for each.
pub(crate) fn listed_stereotypes(description: &str) -> impl Iterator<Item = &str> {
    description.split("@STEREO;").skip(1).filter_map(|entry| style_setting(entry, "Name"))
}

/// The same from an export, which joins the cross references of an element, where their kind is wanted.
pub(crate) fn exported_stereotypes(
    references: &str,
    is_wanted: impl Fn(&str) -> bool,
) -> impl Iterator<Item = &str> {
    let lists = references.split("$XREFPROP=").filter(move |reference| {
        let kind = reference.split_once("$TYP=").and_then(|(_, rest)| rest.split('$').next());
        reference.contains("$NAM=Stereotypes$") && kind.is_some_and(&is_wanted)
    });
    lists.flat_map(listed_stereotypes)
}

/// The kinds of cross reference that are about the source and the target of a connector.
pub(crate) const END_REFERENCES: [&str; 2] = ["connectorSrcEnd property", "connectorDestEnd property"];

/// One value of a list such as `Derived=0;Navigable=Navigable;`.
pub(crate) fn style_setting<'a>(style: &'a str, name: &str) -> Option<&'a str> {
    let value = style.split(';').find_map(|setting| setting.strip_prefix(name)?.strip_prefix('='))?.trim();
    if value.is_empty() { None } else { Some(value) }
}

/// The containment of a property says how its value is written, unless a tag does.
pub(crate) fn apply_containment(head: &mut Head, containment: &str) {
    let encoding = match containment {
        "By Value" | "Value" => "inline",
        "By Reference" | "Reference" => "byReference",
        // It is not specified.
        _ => return,
    };
    if head.tags.get(Tags::INLINE_OR_BY_REFERENCE).is_none_or(str::is_empty) {
        head.tags.set(Tags::INLINE_OR_BY_REFERENCE, encoding);
    }
}

/// The least and the greatest bound of a multiplicity such as `1`, `0..*` or `1,3..4`.
pub(crate) fn bounds(multiplicity: &str) -> (Option<&str>, Option<&str>) {
    let multiplicity = multiplicity.trim();
    if multiplicity.is_empty() {
        return (None, None);
    }
    let lower = multiplicity.split(['.', ',']).next().map(str::trim);
    let upper = multiplicity.rsplit(['.', ',']).next().map(str::trim);
    (lower, if upper == Some("") { Some("*") } else { upper })
}
