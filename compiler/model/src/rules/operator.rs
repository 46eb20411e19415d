//! The operators of EXPRESS.

macro_rules! operators {
    ($($variant:ident $text:literal $precedence:literal,)*) => {
        /// An operator between two values.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operator {
            $(#[doc = concat!("`", $text, "`")] $variant,)*
        }

        impl Operator {
            /// Gives the operator that EXPRESS writes as `text`.
            pub fn written(text: &str) -> Option<Self> {
                match text {
                    $($text => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// Gives how EXPRESS writes it.
            pub fn text(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }

            /// A higher one binds more tightly.
            pub fn precedence(self) -> u8 {
                match self {
                    $(Self::$variant => $precedence,)*
                }
            }
        }
    };
}

operators! {
    Equal "=" 0,
    NotEqual "<>" 0,
    Less "<" 0,
    LessOrEqual "<=" 0,
    Greater ">" 0,
    GreaterOrEqual ">=" 0,
    Same ":=:" 0,
    NotSame ":<>:" 0,
    In "IN" 0,
    Like "LIKE" 0,
    Add "+" 1,
    Subtract "-" 1,
    Or "OR" 1,
    Xor "XOR" 1,
    Multiply "*" 2,
    Divide "/" 2,
    Div "DIV" 2,
    Mod "MOD" 2,
    And "AND" 2,
    Combine "||" 2,
    Power "**" 3,
}

/// An operator before one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `NOT`
    Not,
}
