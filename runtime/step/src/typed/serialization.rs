//! The macro that lets the types of an application schema be serialized, if this crate has the feature `serde`.

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! serde {
    ($($anything:tt)*) => {};
}

#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! serde {
    (entity $name:ident; has $($field:ident),*;) => {
        const _: () = {
            use $crate::__private::{field_name, serde::{self as __serde, de as __de}};
            use ::std::{option::Option as __Option, result::Result as __Result};

            const __FIELDS: &[&str] = &[$(field_name(stringify!($field))),*];

            impl __serde::Serialize for $name {
                fn serialize<__S: __serde::Serializer>(&self, out: __S) -> __Result<__S::Ok, __S::Error> {
                    #[allow(unused_mut)]
                    let mut fields = out.serialize_struct(stringify!($name), __FIELDS.len())?;
                    $(__serde::ser::SerializeStruct::serialize_field(&mut fields, field_name(stringify!($field)), &self.$field)?;)*
                    __serde::ser::SerializeStruct::end(fields)
                }
            }

            struct __Visitor;

            impl<'de> __de::Visitor<'de> for __Visitor {
                type Value = $name;

                fn expecting(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                    f.write_str(stringify!($name))
                }

                #[allow(unused_mut, unused_variables)]
                fn visit_seq<__A: __de::SeqAccess<'de>>(self, mut values: __A) -> __Result<$name, __A::Error> {
                    __Result::Ok($name {
                        $($field: $crate::__private::or_absent(values.next_element()?, field_name(stringify!($field)))?),*
                    })
                }

                fn visit_map<__A: __de::MapAccess<'de>>(self, mut values: __A) -> __Result<$name, __A::Error> {
                    $(let mut $field = __Option::None;)*
                    #[allow(clippy::never_loop)]
                    while let __Option::Some(key) = values.next_key::<::std::string::String>()? {
                        $(if key == field_name(stringify!($field)) {
                            $field = __Option::Some(values.next_value()?);
                            continue;
                        })*
                        return __Result::Err(__de::Error::unknown_field(&key, __FIELDS));
                    }
                    __Result::Ok($name { $($field: $crate::__private::or_absent($field, field_name(stringify!($field)))?),* })
                }
            }

            impl<'de> __serde::Deserialize<'de> for $name {
                fn deserialize<__D: __serde::Deserializer<'de>>(source: __D) -> __Result<Self, __D::Error> {
                    source.deserialize_struct(stringify!($name), __FIELDS, __Visitor)
                }
            }
        };
    };
    (newtype $name:ident) => {
        const _: () = {
            use $crate::__private::serde as __serde;

            impl __serde::Serialize for $name {
                fn serialize<__S: __serde::Serializer>(&self, out: __S) -> ::std::result::Result<__S::Ok, __S::Error> {
                    __serde::Serialize::serialize(&self.0, out)
                }
            }

            impl<'de> __serde::Deserialize<'de> for $name {
                fn deserialize<__D: __serde::Deserializer<'de>>(source: __D) -> ::std::result::Result<Self, __D::Error> {
                    __serde::Deserialize::deserialize(source).map(Self)
                }
            }
        };
    };
    (enumeration $name:ident; $($variant:ident,)*) => {
        const _: () = {
            use $crate::__private::serde as __serde;

            impl __serde::Serialize for $name {
                #[allow(unused_variables)]
                fn serialize<__S: __serde::Serializer>(&self, out: __S) -> ::std::result::Result<__S::Ok, __S::Error> {
                    match *self {
                        $(Self::$variant => out.serialize_str(stringify!($variant)),)*
                    }
                }
            }

            impl<'de> __serde::Deserialize<'de> for $name {
                fn deserialize<__D: __serde::Deserializer<'de>>(source: __D) -> ::std::result::Result<Self, __D::Error> {
                    match <::std::string::String as __serde::Deserialize>::deserialize(source)?.as_str() {
                        $(stringify!($variant) => ::std::result::Result::Ok(Self::$variant),)*
                        other => ::std::result::Result::Err(__serde::de::Error::unknown_variant(other, &[$(stringify!($variant)),*])),
                    }
                }
            }
        };
    };
}

/// Gives the name of a field without the `r#` of a raw identifier.
#[cfg(feature = "serde")]
pub const fn field_name(identifier: &'static str) -> &'static str {
    if let [b'r', b'#', ..] = identifier.as_bytes() { identifier.split_at(2).1 } else { identifier }
}

/// Gives the value of a field. Only an optional one may have been left out.
#[cfg(feature = "serde")]
pub fn or_absent<'de, T: ::serde::Deserialize<'de>, E: ::serde::de::Error>(
    value: Option<T>,
    field: &'static str,
) -> Result<T, E> {
    let absent = || {
        T::deserialize(::serde::de::value::UnitDeserializer::<E>::new()).map_err(|_| E::missing_field(field))
    };
    value.map_or_else(absent, Ok)
}
