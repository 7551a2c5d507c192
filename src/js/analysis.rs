//! Static analysis of a function's source: which keys of its first argument it uses, and whether it is pure.

use crate::value::{Function, Name};

/// The keys that a function can read. `None` means that it may read any.
pub struct UsedKeys {
    /// The keys of its first argument.
    pub keys: Option<Vec<Name>>,
    /// The keys of that argument's `datum`.
    pub datum_keys: Option<Vec<Name>>,
}

impl UsedKeys {
    pub fn of(source: &str) -> UsedKeys {
        UsedKeys { keys: used_keys(source), datum_keys: used_datum_keys(source) }
    }
}

/// Whether a function may read this key of its first argument. False only if its source shows that it cannot.
pub fn reads_prop(function: &Function, name: &str) -> bool {
    match function {
        Function::Source(code) => used_keys(&code.text).is_none_or(|keys| keys.iter().any(|key| **key == *name)),
        Function::Live(..) => true,
    }
}

/// True only if the source shows that equal arguments give equal results: it calls nothing and assigns nothing.
pub fn is_pure(function: &Function) -> bool {
    let Function::Source(code) = function else { return false };
    code.text.split_once("=>").is_some_and(|(parameters, body)| {
        let has_effect = |text: &str| ["=", "`", "++", "--", "new", "delete"].iter().any(|sign| text.contains(sign));
        !(has_effect(parameters) || has_effect(body) || body.contains('(') || parameters.matches('(').count() > 1)
    })
}

/// The only keys that the function can read, or `None` if there is any doubt.
pub fn used_keys(source: &str) -> Option<Vec<Name>> {
    let parameters = source.trim_start().strip_prefix('(')?.trim_start();
    let mut keys = match (parameters.as_bytes().first()?, split_identifier(parameters)) {
        (b')', _) => Vec::new(),
        (b'{', _) => pattern_keys(&parameters[1..])?,
        (_, Some((name, rest))) if rest.starts_with([')', ',']) => member_keys(name, rest)?,
        _ => return None,
    };
    keys.sort_unstable();
    keys.dedup();
    Some(keys.into_iter().map(Name::new).collect())
}

/// The only keys of its datum that a function of the form `({datum}) => datum.key` can read.
fn used_datum_keys(source: &str) -> Option<Vec<Name>> {
    let pattern = source.trim_start().strip_prefix('(')?.trim_start().strip_prefix('{')?;
    let (name, rest) = split_identifier(pattern.trim_start())?;
    let is_plain = name == "datum" && rest.starts_with([',', '}']) && used_keys(source).is_some();
    Some(member_keys(name, rest).filter(|_| is_plain)?.into_iter().map(Name::new).collect())
}

/// The keys of a destructuring pattern, from just inside its brace.
fn pattern_keys(mut text: &str) -> Option<Vec<&str>> {
    let mut keys = Vec::new();
    loop {
        text = text.trim_start();
        if text.starts_with('}') {
            return Some(keys);
        }
        let (key, rest) = split_identifier(text)?;
        keys.push(key);
        text = skip_binding(rest)?;
        text = text.strip_prefix(',').unwrap_or(text);
    }
}

/// Skips a key's new name, inner pattern and default. Gives up at strings, comments and regular expressions.
fn skip_binding(text: &str) -> Option<&str> {
    let mut depth = 0_usize;
    for (at, character) in text.char_indices() {
        match character {
            ',' | '}' if depth == 0 => return Some(&text[at..]),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            '"' | '\'' | '`' | '/' | '\\' => return None,
            _ => {}
        }
    }
    None
}

/// The keys in `name.key`, if `name` is used in no other way.
fn member_keys<'a>(name: &str, body: &'a str) -> Option<Vec<&'a str>> {
    if body.contains("eval") || body.contains('\\') {
        return None;
    }
    let stands_alone = |at: &usize| {
        !body[..*at].ends_with(is_identifier_part) && !body[at + name.len()..].starts_with(is_identifier_part)
    };
    let key_after = |at: usize| {
        let (key, rest) = split_identifier(body[at + name.len()..].strip_prefix('.')?)?;
        // A method gets the whole object as `this`.
        let may_be_called = ["(", "?.(", "`", "/*", "//"].iter().any(|start| rest.starts_with(start));
        (!may_be_called).then_some(key)
    };
    body.match_indices(name).map(|(at, _)| at).filter(stands_alone).map(key_after).collect()
}

/// The identifier that starts `text`, and what follows it after any spaces.
fn split_identifier(text: &str) -> Option<(&str, &str)> {
    let (word, rest) = text.split_at(text.find(|character| !is_identifier_part(character)).unwrap_or(text.len()));
    let is_whole = rest.chars().next().is_none_or(|next| next.is_ascii());
    (is_whole && word.starts_with(|first: char| !first.is_numeric())).then_some((word, rest.trim_start()))
}

pub fn is_identifier_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '$'
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Span;
    use crate::value::Code;

    fn keys(source: &str) -> Option<String> {
        used_keys(source).map(|keys| keys.join(" "))
    }

    #[test]
    fn a_function_that_calls_or_assigns_is_not_known_to_be_pure() {
        let pure = |text: &str| is_pure(&Function::Source(Code { text: text.into(), span: Span::NONE }.into()));
        assert!(pure("({active}) => active ? 6 : 2"));
        for source in ["() => Math.random()", "() => count++", "() => n += 1", "({a = f()}) => a", "() => new Counter"]
        {
            assert!(!pure(source), "{source}");
        }
    }

    #[test]
    fn finds_the_keys_of_a_datum_that_is_used_in_no_other_way() {
        assert_eq!(used_datum_keys("({ datum, index }) => datum.y > datum._x"), Some(vec!["y".into(), "_x".into()]));
        for source in
            ["({datum}) => f(datum)", "({datum: d}) => d.y", "({datum, datum: d}) => d.y", "({datum}) => datum[k]"]
        {
            assert_eq!(used_datum_keys(source), None, "{source}");
        }
    }

    #[test]
    fn finds_the_keys_that_a_function_names() {
        for (source, expected) in [
            ("() => 1", ""),
            ("(_, index) => index", ""),
            (" ( { datum , index, } ) => 1", "datum index"),
            ("({datum: {x, ...others}, size = f(1, 2), active: on} = {}, more) => 1", "active datum size"),
            ("(p) => p.datum.y > p.index ? `${p.x}` : top", "datum index x"),
        ] {
            assert_eq!(keys(source).as_deref(), Some(expected), "{source}");
        }
    }

    #[test]
    fn gives_up_when_in_doubt() {
        for source in [
            "({datum, ...rest}) => 1",
            "({[key]: value}) => 1",
            "({a = '}', b}) => 1",
            "({a /* } */, b}) => 1",
            "({'a': b}) => 1",
            "(...all) => 1",
            "(p) => ({...p})",
            "(p) => p['x']",
            "(p, q = p) => q.x",
            "(p) => p.hasOwnProperty('x')",
            "(p) => eval('p' + '.x')",
            "([first]) => 1",
            "({datum",
        ] {
            assert_eq!(keys(source), None, "{source}");
        }
    }
}
