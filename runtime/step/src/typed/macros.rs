//! The macros that generated code calls.
//!
//! All that they define is `#[inline]` or generic, so a build makes machine code only for the
//! types that a program uses.

/// Declares a module with the types that `tenon_compiler::build` generated for a schema.
///
/// The module has the name of the schema in lower case: `include_schema!(pub mod park);`.
#[macro_export]
macro_rules! include_schema {
    ($(#[$attribute:meta])* $visibility:vis mod $name:ident) => {
        $(#[$attribute])*
        #[allow(dead_code)]
        $visibility mod $name {
            include!(concat!(env!("OUT_DIR"), "/rust/", stringify!($name), ".rs"));
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! schema {
    ($dictionary:ident; $($entity:ident,)*) => {
        impl $crate::Schema for Schema {
            fn dictionary() -> ::std::sync::Arc<$crate::Dictionary> {
                static PARSED: ::std::sync::LazyLock<::std::sync::Arc<$crate::Dictionary>> = ::std::sync::LazyLock::new(|| {
                    $crate::Dictionary::parse($dictionary).expect("the compiler wrote this dictionary").into()
                });
                ::std::sync::Arc::clone(&PARSED)
            }

            fn visit_entities<__Visitor: $crate::EntityVisitor<Self>>(_visitor: &mut __Visitor) {
                $(_visitor.visit::<$entity>();)*
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! entity {
    ($entity:ident = $name:literal, $index:literal; is $($supertype:ident),*; has $($field:ident $attribute:literal),*;) => {
        impl $crate::Entity for $entity {
            type Schema = Schema;
            const NAME: &'static str = $name;
            const INDEX: u32 = $index;
            const ATTRIBUTES: &'static [u32] = &[$($attribute),*];

            #[inline]
            fn decode(_fields: &mut $crate::__private::Fields) -> ::std::result::Result<Self, $crate::__private::Mismatch> {
                ::std::result::Result::Ok(Self { $($field: _fields.take()?),* })
            }

            #[inline]
            fn encode(&self, _out: &mut $crate::Values) {
                $($crate::__private::Codec::encode(&self.$field, _out);)*
            }
        }

        $(impl $crate::Is<$supertype> for $entity {})*
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! concrete {
    ($entity:ident; needs $($required:ident: $type:ty),*; may have $($optional:ident),*;) => {
        impl $crate::Concrete for $entity {}

        impl $entity {
            /// Takes the mandatory attributes, and leaves the optional ones out.
            #[inline]
            #[allow(clippy::too_many_arguments, clippy::new_without_default)]
            pub fn new($($required: impl ::std::convert::Into<$type>),*) -> Self {
                Self { $($required: ::std::convert::Into::<$type>::into($required).into(),)* $($optional: ::std::option::Option::None,)* }
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! inverses {
    ($entity:ident; $($(#[$doc:meta])* $name:ident: $referrer:ident = $attribute:literal;)*) => {
        impl $entity {
            $($(#[$doc])* pub const $name: $crate::Inverse<Self, $referrer> = $crate::Inverse::of($attribute);)*
        }
    };
}

/// After the inner type come those that it is made from, and `shown` if it can be displayed.
#[doc(hidden)]
#[macro_export]
macro_rules! newtype {
    ($name:ident($inner:ty); from $($source:ty),*; shown) => {
        $crate::newtype! { $name($inner); from $($source),*; }

        impl ::std::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Display::fmt(&self.0, f)
            }
        }
    };
    ($name:ident($inner:ty); from $($source:ty),*;) => {
        impl $crate::__private::Codec for $name {
            #[inline]
            fn decode(entry: $crate::Entry, decoder: $crate::__private::Decoder) -> ::std::result::Result<Self, $crate::__private::Mismatch> {
                $crate::__private::Codec::decode(entry, decoder).map(Self)
            }

            #[inline]
            fn encode(&self, out: &mut $crate::Values) {
                $crate::__private::Codec::encode(&self.0, out);
            }
        }

        impl ::std::ops::Deref for $name {
            type Target = $inner;

            #[inline]
            fn deref(&self) -> &$inner {
                &self.0
            }
        }

        $(impl ::std::convert::From<$source> for $name {
            #[inline]
            fn from(value: $source) -> Self {
                Self(value.into())
            }
        })*
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! enumeration {
    ($name:ident; $($variant:ident $keyword:literal,)*) => {
        impl $name {
            /// Its name in a file, without the dots.
            #[inline]
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $keyword,)*
                }
            }
        }

        impl $crate::__private::Codec for $name {
            #[inline]
            fn decode(entry: $crate::Entry, _: $crate::__private::Decoder) -> ::std::result::Result<Self, $crate::__private::Mismatch> {
                const ALL: &[$name] = &[$($name::$variant),*];
                let value = entry.value();
                let variant = ALL.iter().find(|variant| value == $crate::Value::Enumeration(variant.as_str()));
                variant.copied().ok_or_else(|| $crate::__private::Mismatch::new(value, stringify!($name)))
            }

            #[inline]
            fn encode(&self, out: &mut $crate::Values) {
                out.push($crate::Value::Enumeration(self.as_str()));
            }
        }

        impl ::std::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}

/// Entities are tried in order, so a subtype must come before its supertype.
#[doc(hidden)]
#[macro_export]
macro_rules! select {
    ($name:ident; entities $($entity:ident),*; types $($type:ident $keyword:literal),*;) => {
        impl $crate::__private::Codec for $name {
            #[inline]
            fn decode(entry: $crate::Entry, decoder: $crate::__private::Decoder) -> ::std::result::Result<Self, $crate::__private::Mismatch> {
                let value = entry.value();
                match value {
                    $($crate::Value::Reference(id) if let ::std::option::Option::Some(reference) = decoder.cast(id) => {
                        ::std::result::Result::Ok(Self::$entity(reference))
                    })*
                    $($crate::Value::Typed(typed) if typed.name() == $keyword => {
                        $crate::__private::Codec::decode(typed.entry(), decoder).map(Self::$type)
                    })*
                    _ => ::std::result::Result::Err(decoder.mismatch(value, stringify!($name))),
                }
            }

            #[inline]
            fn encode(&self, _out: &mut $crate::Values) {
                match *self {
                    $(Self::$entity(ref reference) => $crate::__private::Codec::encode(reference, _out),)*
                    $(Self::$type(ref value) => _out.push_typed($keyword, |out| $crate::__private::Codec::encode(value, out)),)*
                }
            }
        }

        impl $name {
            /// The instance that it refers to, if it holds an entity.
            #[inline]
            pub fn id(&self) -> ::std::option::Option<$crate::Id> {
                match *self {
                    $(Self::$entity(reference) => ::std::option::Option::Some(reference.id()),)*
                    $(Self::$type(_) => ::std::option::Option::None,)*
                }
            }
        }

        $(impl ::std::convert::From<$crate::Ref<$entity>> for $name {
            #[inline]
            fn from(reference: $crate::Ref<$entity>) -> Self {
                Self::$entity(reference)
            }
        })*

        $(impl ::std::convert::From<$type> for $name {
            #[inline]
            fn from(value: $type) -> Self {
                Self::$type(value)
            }
        })*
    };
}
