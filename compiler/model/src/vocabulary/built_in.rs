//! The built-in functions and procedures of EXPRESS.

macro_rules! built_ins {
    ($($variant:ident $name:literal $arity:literal,)*) => {
        /// A built-in function or procedure.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum BuiltIn {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl BuiltIn {
            /// The names of all of them in EXPRESS.
            pub const NAMES: &[&str] = &[$($name),*];

            /// The one with this name in lower case.
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// Gives its name in EXPRESS.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Gives how many arguments it takes.
            pub fn arity(self) -> usize {
                match self {
                    $(Self::$variant => $arity,)*
                }
            }
        }
    };
}

built_ins! {
    Abs "abs" 1,
    Acos "acos" 1,
    Asin "asin" 1,
    Atan "atan" 2,
    BLength "blength" 1,
    Cos "cos" 1,
    Exists "exists" 1,
    Exp "exp" 1,
    Format "format" 2,
    HiBound "hibound" 1,
    HiIndex "hiindex" 1,
    Insert "insert" 3,
    Length "length" 1,
    LoBound "lobound" 1,
    Log "log" 1,
    Log10 "log10" 1,
    Log2 "log2" 1,
    LoIndex "loindex" 1,
    Nvl "nvl" 2,
    Odd "odd" 1,
    Remove "remove" 2,
    RolesOf "rolesof" 1,
    Sin "sin" 1,
    SizeOf "sizeof" 1,
    Sqrt "sqrt" 1,
    Tan "tan" 1,
    TypeOf "typeof" 1,
    UsedIn "usedin" 2,
    Value "value" 1,
    ValueIn "value_in" 2,
    ValueUnique "value_unique" 1,
}

impl BuiltIn {
    /// Whether it is called as a statement, and has no value.
    pub fn is_procedure(self) -> bool {
        matches!(self, Self::Insert | Self::Remove)
    }
}
