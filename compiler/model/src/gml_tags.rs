//! The tags that bear on the GML encoding alone.

/// Puts all values of a property into one element.
pub const ARRAY_PROPERTY: &str = "gmlArrayProperty";
/// Makes a property an XML attribute.
pub const AS_ATTRIBUTE: &str = "xsdAsAttribute";
/// Makes a union a group of elements, in the place of the property that has it.
pub const AS_GROUP: &str = "gmlAsGroup";
/// Makes a union a plain text.
pub const AS_TEXT: &str = "gmlAsCharacterString";
/// Is another name for [`AS_ATTRIBUTE`].
pub const AS_XML_ATTRIBUTE: &str = "asXMLAttribute";
/// Names the XSD type that a basic type restricts.
pub const BASE: &str = "base";
/// Says that `nilReason` holds the value of a property.
pub const BY_NIL_REASON: &str = "gmlImplementedByNilReason";
pub(crate) const BY_VALUE_PROPERTY_TYPE: &str = "byValuePropertyType";
/// Has the address of a code list.
pub const CODE_LIST: &str = "codeList";
/// Has the code space of a code that states none.
pub const DEFAULT_CODE_SPACE: &str = "defaultCodeSpace";
/// Says that a union stands for a set of feature types.
pub const FEATURE_TYPE_SET: &str = "representsFeatureTypeSet";
/// Lists the namespaces that a schema imports whether it uses them or not.
pub const FORCED_IMPORTS: &str = "xsdForcedImports";
pub(crate) const IS_COLLECTION: &str = "isCollection";
/// Says that a property holds metadata of its object.
pub const IS_METADATA: &str = "isMetadata";
/// Limits the length of a text.
pub const LENGTH: &str = "length";
/// Makes the values of a property one list, with spaces between them.
pub const LIST_PROPERTY: &str = "gmlListProperty";
/// Has the greatest length of a text.
pub const MAX_LENGTH: &str = "maxLength";
/// Says whether a class only lends its properties to its subtypes.
pub const MIXIN: &str = "gmlMixin";
/// Lets a property state a `nilReason`.
pub const NIL_REASON_ALLOWED: &str = "nilReasonAllowed";
/// Has a regular expression of XML Schema that a text must match.
pub const PATTERN: &str = "pattern";
/// Has the address of the profile of GML that a schema keeps to.
pub const PROFILE_SCHEMA: &str = "gmlProfileSchema";
/// Has the greatest value of a number.
pub const RANGE_MAXIMUM: &str = "rangeMaximum";
/// Has the least value of a number.
pub const RANGE_MINIMUM: &str = "rangeMinimum";
/// Has the level of the simple features profile that a schema keeps to.
pub const SIMPLE_FEATURES_LEVEL: &str = "gmlsfComplianceLevel";
/// Limits the length of a text, as [`LENGTH`] does.
pub const SIZE: &str = "size";
pub(crate) const SOFT_TYPED: &str = "soft-typed";
/// Keeps a class out of the XSD.
pub const SUPPRESS: &str = "suppress";
/// Has the address of the vocabulary of a code list.
pub const VOCABULARY: &str = "vocabulary";
pub(crate) const XML_SCHEMA_TYPE: &str = "xmlSchemaType";

// A package that is encoded `asRead` has these.

/// Names the abstract element that the properties of an «ADEElement» can stand for.
pub const HOOK: &str = "xsdHook";
/// Says that a data type has no element, so that each property of that type holds its properties directly.
pub const NO_ELEMENT: &str = "xsdNoElement";
/// Says that the codes of a list are addresses in `xlink:href`.
pub const CODES_BY_REFERENCE: &str = "xsdCodesByReference";
/// Names the type of a classifier, where that is not its name with `Type` after it.
pub const TYPE_NAME: &str = "xsdTypeName";
/// Names the property type of a class, where that is not its name with `PropertyType` after it.
pub const PROPERTY_TYPE_NAME: &str = "xsdPropertyTypeName";
/// Names the element or the attribute of a property, where that is not the name of the property.
pub const XML_NAME: &str = "xsdName";
/// Says that the element of a property is in no namespace.
pub const UNQUALIFIED: &str = "xsdUnqualified";
/// Lists what the XSD says of a classifier and UML cannot, such as `wildcard`.
pub const ONLY_IN_XSD: &str = "xsdOnly";
/// Names the outside type that a property has in the XSD, while its type in the model was read from the schema of that.
pub const OUTSIDE_TYPE: &str = "xsdOutsideType";
