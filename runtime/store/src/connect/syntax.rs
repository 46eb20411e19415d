//! The three ways to name a database: a URI, keywords with values, or its bare name.

use percent_encoding::percent_decode_str;
use tenon_base::{Diagnostic, Error};

use crate::codes;

/// In their order. Of two with one keyword, the later counts.
pub(super) type Pairs = Vec<(String, String)>;

pub(super) fn malformed(reason: &str) -> Error {
    Diagnostic::error(&codes::DATABASE, format!("the URL of the database is malformed: {reason}"))
        .with_help("it has the form postgresql://user:password@host:5432/database?sslmode=require")
        .into()
}

pub(super) fn parse(text: &str) -> Result<Pairs, Error> {
    if let Some(rest) = text.strip_prefix("postgresql://").or_else(|| text.strip_prefix("postgres://")) {
        uri(rest)
    } else if text.contains("://") && !text.split("://").next().is_some_and(|start| start.contains('=')) {
        Err(malformed("it does not start with postgresql://"))
    } else if text.contains('=') {
        keywords(text)
    } else {
        Ok(vec![("dbname".into(), text.into())])
    }
}

fn uri(text: &str) -> Result<Pairs, Error> {
    let decoded = |part: &str| percent_decode_str(part).decode_utf8_lossy().into_owned();
    let (credentials, rest) = match text.split_once('@') {
        Some((credentials, rest)) if !credentials.contains('/') => (credentials, rest),
        _ => ("", text),
    };
    let (user, password) = credentials.split_once(':').unwrap_or((credentials, ""));
    let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (servers, database) = rest.split_once('/').unwrap_or((rest, ""));
    if rest.contains('@') {
        // Any other message would show a part of the password.
        return Err(malformed("a `/` or an `@` in a password is written as %2F or %40"));
    }
    let mut hosts = Vec::new();
    let mut ports = Vec::new();
    for server in servers.split(',') {
        let (host, port) = match server.strip_prefix('[') {
            Some(bracketed) => bracketed.split_once(']').ok_or_else(|| malformed("a `[` is not closed"))?,
            None => server.split_once(':').unwrap_or((server, "")),
        };
        hosts.push(host);
        ports.push(port.trim_start_matches(':'));
    }
    let parts = [
        ("user", user),
        ("password", password),
        ("host", &hosts.join(",")),
        ("port", &ports.join(",")),
        ("dbname", database),
    ];
    let mut pairs: Pairs = parts.into_iter().map(|(key, value)| (key.into(), decoded(value))).collect();
    for parameter in query.split('&').filter(|parameter| !parameter.is_empty()) {
        let (key, value) = parameter.split_once('=').ok_or_else(|| malformed("a parameter has no `=`"))?;
        pairs.push(match (key, value) {
            // As JDBC has it.
            ("ssl", "true") => ("sslmode".into(), "require".into()),
            _ => (decoded(key), decoded(value)),
        });
    }
    Ok(pairs)
}

fn keywords(text: &str) -> Result<Pairs, Error> {
    let mut pairs = Pairs::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let (key, after) = rest.split_once('=').ok_or_else(|| malformed("a keyword has no `=`"))?;
        if key.trim_end().contains(char::is_whitespace) {
            return Err(malformed("a value with spaces needs single quotes"));
        }
        let after = after.trim_start();
        let is_quoted = after.starts_with('\'');
        let mut characters = after[usize::from(is_quoted)..].chars();
        let mut value = String::new();
        loop {
            match characters.next() {
                Some('\\') => value.extend(characters.next()),
                Some('\'') if is_quoted => break,
                Some(space) if space.is_whitespace() && !is_quoted => break,
                Some(character) => value.push(character),
                None if is_quoted => return Err(malformed("a quote is not closed")),
                None => break,
            }
        }
        pairs.push((key.trim_end().into(), value));
        rest = characters.as_str().trim_start();
    }
    Ok(pairs)
}

#[cfg(test)]
mod tests {
    fn stated(text: &str) -> String {
        let pairs = super::parse(text).unwrap().into_iter().filter(|(_, value)| !value.is_empty());
        Vec::from_iter(pairs.map(|(key, value)| format!("{key}:{value}"))).join("|")
    }

    #[test]
    fn each_form_gives_its_parameters() {
        assert_eq!(
            stated("postgres://u:p%40@h/d?port=7&a=x%20y"),
            "user:u|password:p@|host:h|dbname:d|port:7|a:x y"
        );
        assert_eq!(stated("postgresql://[::1]:7,b"), "host:::1,b|port:7,");
        assert_eq!(stated(r"host = h password='a \'b' port=7"), "host:h|password:a 'b|port:7");
        assert_eq!(stated("city"), "dbname:city");
    }
}
