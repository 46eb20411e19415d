//! The tags that only the GML encoding reads.

pub(crate) const ARRAY_PROPERTY: &str = "gmlArrayProperty";
pub(crate) const AS_ATTRIBUTE: &str = "xsdAsAttribute";
pub(crate) const AS_GROUP: &str = "gmlAsGroup";
pub(crate) const AS_TEXT: &str = "gmlAsCharacterString";
pub(crate) const AS_XML_ATTRIBUTE: &str = "asXMLAttribute";
pub(crate) const BASE: &str = "base";
pub(crate) const BY_NIL_REASON: &str = "gmlImplementedByNilReason";
pub(crate) const BY_VALUE_PROPERTY_TYPE: &str = "byValuePropertyType";
pub(crate) const CODE_LIST: &str = "codeList";
pub(crate) const DEFAULT_CODE_SPACE: &str = "defaultCodeSpace";
pub(crate) const FEATURE_TYPE_SET: &str = "representsFeatureTypeSet";
pub(crate) const FORCED_IMPORTS: &str = "xsdForcedImports";
pub(crate) const IS_COLLECTION: &str = "isCollection";
pub(crate) const IS_METADATA: &str = "isMetadata";
pub(crate) const LENGTH: &str = "length";
pub(crate) const LIST_PROPERTY: &str = "gmlListProperty";
pub(crate) const MAX_LENGTH: &str = "maxLength";
pub(crate) const MIXIN: &str = "gmlMixin";
pub(crate) const NIL_REASON_ALLOWED: &str = "nilReasonAllowed";
/// The global element of another schema that stands for a property.
pub(crate) const OUTSIDE_ELEMENT: &str = "xsdElement";
pub(crate) const PATTERN: &str = "pattern";
pub(crate) const PROFILE_SCHEMA: &str = "gmlProfileSchema";
pub(crate) const RANGE_MAXIMUM: &str = "rangeMaximum";
pub(crate) const RANGE_MINIMUM: &str = "rangeMinimum";
pub(crate) const SIMPLE_FEATURES_LEVEL: &str = "gmlsfComplianceLevel";
pub(crate) const SIZE: &str = "size";
pub(crate) const SOFT_TYPED: &str = "soft-typed";
pub(crate) const SUPPRESS: &str = "suppress";
pub(crate) const VOCABULARY: &str = "vocabulary";
pub(crate) const XML_SCHEMA_TYPE: &str = "xmlSchemaType";
