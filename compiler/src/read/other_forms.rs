//! Forms of a model that are not read. Each is named, with the way to one that is.

use tenon_base::{Diagnostic, diagnostic::codes};

#[derive(Clone, Copy)]
pub(crate) enum OtherForm {
    Ecore,
    Instances,
    NativeExport,
    ShapeChangeConfiguration,
    StarUml,
    Uml14,
    Xmi10,
}

impl OtherForm {
    /// Those that are not XML.
    pub fn of_bytes(bytes: &[u8]) -> Option<Self> {
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(256)]);
        let start = start.trim_start_matches('\u{FEFF}').trim_start();
        if start.starts_with("ISO-10303-21") {
            Some(Self::Instances)
        } else if start.starts_with('{') && start.contains("\"_type\"") {
            Some(Self::StarUml)
        } else {
            None
        }
    }

    pub fn error(self) -> Diagnostic {
        const FROM_EA: &str = "name the .qea or .eap project itself, or export the package as XMI 2.1";
        let (form, help) = match self {
            Self::Ecore => {
                ("an Ecore model", "in Eclipse, convert it to a UML model, and name the .uml file")
            }
            Self::Instances => ("the data of an IFC or STEP file", "check it with `tenon validate`"),
            Self::NativeExport => ("the native XML of Enterprise Architect", FROM_EA),
            Self::ShapeChangeConfiguration => {
                ("a configuration of ShapeChange", "give it to `tenon compile --shapechange`")
            }
            Self::StarUml => ("a StarUML project", "export it as XMI 2.1, with StarUML's XMI extension"),
            Self::Uml14 => ("the XMI 1.2 of UML 1.4", "export the model as XMI 2.1 or later"),
            Self::Xmi10 => ("XMI 1.0", FROM_EA),
        };
        Diagnostic::error(&codes::SYNTAX, format!("this is {form}, which is not read as a model"))
            .with_help(help)
    }
}
