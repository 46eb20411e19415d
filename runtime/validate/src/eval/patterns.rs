//! The patterns of LIKE.

/// One step of a pattern.
#[derive(Clone, Copy)]
enum Token {
    /// One character that passes this test.
    Passing(Test),
    /// With `!`, one that does not.
    Failing(Test),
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
    let mut tokens = Vec::new();
    let mut characters = pattern.chars();
    let mut is_negated = false;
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
        tokens.push(if is_negated { Token::Failing(test) } else { Token::Passing(test) });
        is_negated = false;
    }
    tokens
}

/// Follows every way of matching at once, so that no pattern takes long.
pub(super) fn is_like(text: &str, pattern: &str) -> bool {
    let text: Vec<_> = text.chars().collect();
    // For each length, whether the tokens so far match that much of the text.
    let mut reached: Vec<_> = (0..=text.len()).map(|at| at == 0).collect();
    for token in tokens(pattern) {
        let before = reached.clone();
        // Whether this token can have started at or before `at`, and not have ended yet.
        let mut is_open = false;
        for at in 0..=text.len() {
            is_open |= before[at];
            reached[at] = match token {
                Token::Anything => is_open,
                Token::Word => text.get(at).is_none_or(|&next| next == ' ') && std::mem::take(&mut is_open),
                Token::Passing(test) => at > 0 && before[at - 1] && passes(test, text[at - 1]),
                Token::Failing(test) => at > 0 && before[at - 1] && !passes(test, text[at - 1]),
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
