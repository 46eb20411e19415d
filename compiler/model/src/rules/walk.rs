//! The parts of an expression, for whoever goes through all of them.

use super::{Expr, Qualifier};

/// The same match serves for reading and for changing.
macro_rules! operands {
    ($expression:expr, $iter:ident, $($reference:tt)*) => {{
        let mut operands = Vec::new();
        match $expression {
            Expr::Call(_, arguments)
            | Expr::BuiltIn(_, arguments)
            | Expr::Construct(_, arguments)
            | Expr::Library(_, arguments) => operands.extend(arguments),
            Expr::Qualified(base, qualifiers) => {
                operands.push($($reference)* **base);
                for qualifier in qualifiers {
                    if let Qualifier::Index(first, last) = qualifier {
                        operands.push(first);
                        operands.extend(last);
                    }
                }
            }
            Expr::Unary(_, operand) | Expr::At(_, operand) => operands.push($($reference)* **operand),
            Expr::Operation(first, rest) => {
                operands.push($($reference)* **first);
                operands.extend(rest.$iter().map(|(_, operand)| operand));
            }
            Expr::Interval(three, _) | Expr::If(three) => operands.extend(three.$iter()),
            Expr::Aggregate(members) => {
                for (member, times) in members {
                    operands.push(member);
                    operands.extend(times);
                }
            }
            Expr::Query(_, first, second) | Expr::Let(_, first, second) | Expr::Iterate(_, _, first, second) => {
                operands.extend([$($reference)* **first, $($reference)* **second]);
            }
            Expr::Literal(_)
            | Expr::SelfValue
            | Expr::Variable(_)
            | Expr::Attribute(_)
            | Expr::Item(..)
            | Expr::TypeName(_)
            | Expr::Role(..)
            | Expr::Population(_)
            | Expr::LocalEntity => {}
        }
        operands
    }};
}

impl Expr {
    /// The expressions directly within it, from left to right.
    pub fn operands(&self) -> Vec<&Self> {
        operands!(self, iter, &)
    }

    /// Gives the expressions directly within it, to be changed.
    pub fn operands_mut(&mut self) -> Vec<&mut Self> {
        operands!(self, iter_mut, &mut)
    }

    /// Whether its value depends on SELF.
    pub fn uses_self(&self) -> bool {
        matches!(self, Self::SelfValue | Self::Attribute(_))
            || self.operands().into_iter().any(Self::uses_self)
    }
}
