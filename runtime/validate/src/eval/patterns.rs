//! The patterns of LIKE.

/// One step of a pattern.
#[derive(Clone, Copy)]
enum Token {
    /// One character that passes this test, or with `!` one that does not.
    One(Test, bool),
    /// `*` and `&`.
    Anything,
    /// `$`: up to a space or the end.
    Word,
}

#[derive(Clone, Copy)]
enum Test {
    Is(char),
    Letter,
    UpperCase,
    Digit,
    Any,
}

fn tokens(pattern: &str) -> Vec<Token> {
    let (mut tokens, mut characters, mut is_negated) = (Vec::new(), pattern.chars(), false);
    while let Some(character) = characters.next() {
        let test = match character {
            '!' => {
                is_negated = true;
                continue;
            }
            '*' | '&' | '$' => {
                tokens.push(if character == '$' { Token::Word } else { Token::Anything });
                continue;
            }
            '@' => Test::Letter,
            '^' => Test::UpperCase,
            '#' => Test::Digit,
            '?' => Test::Any,
            '\\' => Test::Is(characters.next().unwrap_or('\\')),
            _ => Test::Is(character),
        };
        tokens.push(Token::One(test, std::mem::take(&mut is_negated)));
    }
    tokens
}

/// Follows every way of matching at once, so that no pattern takes long.
pub(super) fn is_like(text: &str, pattern: &str) -> bool {
    let text: Vec<_> = text.chars().collect();
    let mut reached: Vec<_> = (0..=text.len()).map(|at| at == 0).collect();
    for token in tokens(pattern) {
        let (before, mut is_open) = (reached.clone(), false);
        for at in 0..=text.len() {
            is_open |= before[at];
            reached[at] = match token {
                Token::Anything => is_open,
                Token::Word => text.get(at).is_none_or(|&next| next == ' ') && std::mem::take(&mut is_open),
                Token::One(test, is_negated) => {
                    at > 0 && before[at - 1] && passes(test, text[at - 1]) != is_negated
                }
            };
        }
    }
    reached[text.len()]
}

fn passes(test: Test, character: char) -> bool {
    match test {
        Test::Is(wanted) => character == wanted,
        Test::Letter => character.is_alphabetic(),
        Test::UpperCase => character.is_uppercase(),
        Test::Digit => character.is_ascii_digit(),
        Test::Any => true,
    }
}
