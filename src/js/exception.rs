//! Turns what JavaScript throws into a diagnostic, with hints for the common mistakes.

use rquickjs::{Coerced, Ctx, Value as JsValue};

use super::{analysis, stack_trace};
use crate::diagnostic::Diagnostic;
use crate::format;
use crate::value::{Code, Value};

const MESSAGE_CHARS: usize = 400;
const QUOTE_CHARS: usize = 160;

/// Names that specs written for a browser or for Node use, and what to do without them.
const UNAVAILABLE_GLOBALS: &[(&[&str], &str)] = &[
    (&["Intl"], "use toLocaleString, or format(specifier, value)"),
    (&["d3"], "d3 is not loaded; format, scaleLinear and linePath do its commonest jobs"),
    (&["_", "lodash"], "lodash is not loaded; round(number, digits) is, and `helpers` can declare more"),
    (&["setTimeout", "setInterval", "requestAnimationFrame"], "there are no timers; let time pass with a `wait` step"),
    (&["window", "document", "alert", "React"], "there is no browser; return a node such as {svg: \"circle\", r: 4}"),
    (&["require", "fetch", "process"], "there are no modules, files or network; read data with `data: {file: ...}`"),
];

/// What was running when an exception was thrown: the code, the `helpers` and the arguments.
pub struct CallContext<'a> {
    pub code: Option<&'a Code>,
    pub helpers: Option<&'a Code>,
    pub arguments: &'a [Value],
}

impl CallContext<'_> {
    pub fn explain(&self, ctx: &Ctx<'_>, error: rquickjs::Error) -> Diagnostic {
        if !error.is_exception() {
            return Diagnostic::error(format!("JavaScript could not be run: {error}"));
        }
        let thrown = ctx.catch();
        let message = thrown.get::<Coerced<String>>().map_or("an exception with no message".to_owned(), |text| text.0);
        let diagnostic = Diagnostic::error(match thrown.is_error() {
            true => shorten(&message, MESSAGE_CHARS),
            false => format!("JavaScript threw: {}", shorten(&message, MESSAGE_CHARS)),
        });
        let diagnostic = self.add_hints(ctx, self.locate(diagnostic, &thrown), &message);
        // Reading a thrown object can throw again.
        ctx.catch();
        diagnostic
    }

    /// Adds the datum that the function was called for, or else its first argument.
    pub fn name_datum(&self, diagnostic: Diagnostic) -> Diagnostic {
        match self.arguments.first().map(|first| (first, first.get("datum"))) {
            Some((first, Value::Undefined)) => diagnostic.hint(format!("it was called with {}", quote(first))),
            Some((_, datum)) => diagnostic.hint(format!("the datum was {}", quote(datum))),
            None => diagnostic,
        }
    }

    fn locate(&self, diagnostic: Diagnostic, thrown: &JsValue<'_>) -> Diagnostic {
        let stack: String = thrown.as_object().and_then(|error| error.get("stack").ok()).unwrap_or_default();
        let candidates: Vec<&Code> = self.code.into_iter().chain(self.helpers).collect();
        let Some((thrower, line)) = stack_trace::innermost_line(&stack, &candidates) else { return diagnostic };
        let diagnostic = diagnostic.at(thrower.span).within(&thrower.text, line);
        match self.code.filter(|code| *code != thrower) {
            Some(caller) => diagnostic.hint(format!("called from `{}`", shorten(caller.text.trim(), QUOTE_CHARS))),
            None => diagnostic,
        }
    }

    fn add_hints(&self, ctx: &Ctx<'_>, diagnostic: Diagnostic, message: &str) -> Diagnostic {
        let unknown = message.strip_prefix("ReferenceError: ").and_then(|rest| rest.strip_suffix(" is not defined"));
        let source = self.code.map_or("", |code| &code.text);
        if let Some(name) = unknown {
            self.add_hints_for_name(ctx, diagnostic, name)
        } else if message.starts_with("SyntaxError: unexpected token") && message.ends_with("'<'") {
            diagnostic.hint("JSX is not read; return a node such as {svg: \"circle\", r: 4}")
        } else if message.starts_with("SyntaxError") && has_bare_object_body(source) {
            diagnostic.hint("to return an object, put it in parentheses: () => ({a: 1, b: 2})")
        } else if message.starts_with("TypeError") && self.takes_props_for_datum(source) {
            diagnostic
                .hint("the function gets one object of props: write ({datum, active}) => ..., not (datum, active)")
        } else {
            diagnostic
        }
    }

    fn add_hints_for_name(&self, ctx: &Ctx<'_>, diagnostic: Diagnostic, name: &str) -> Diagnostic {
        let props = self.arguments.first().unwrap_or(Value::undefined());
        if let Some((_, hint)) = UNAVAILABLE_GLOBALS.iter().find(|(names, _)| names.contains(&name)) {
            return diagnostic.hint(*hint);
        }
        if !props.get(name).is_undefined() {
            return diagnostic.hint(format!("take it from the props: ({{{name}}}) => ..."));
        }
        if !props.get("datum").get(name).is_undefined() {
            return diagnostic.hint(format!("take it from the datum: ({{datum}}) => datum.{name}"));
        }
        let globals: Vec<String> = ctx.globals().own_keys(rquickjs::Filter::new().string()).flatten().collect();
        let sources = self.code.into_iter().chain(self.helpers).map(|code| code.text.as_str());
        let words = sources.flat_map(|source| source.split(|character| !analysis::is_identifier_part(character)));
        let candidates = words.chain(globals.iter().map(String::as_str));
        diagnostic
            .suggest(name, candidates.filter(|word| *word != name && word.len() > 2))
            .hint("declare shared names in `helpers`, and read the state as state.NAME")
    }

    /// Whether the function reads the props as if they were the datum, which is how Victory used to call it.
    fn takes_props_for_datum(&self, source: &str) -> bool {
        let Some(props) = self.arguments.first().filter(|props| !props.get("datum").is_undefined()) else {
            return false;
        };
        let is_misplaced = |key: &str| props.get(key).is_undefined() && !props.get("datum").get(key).is_undefined();
        let names_it_datum = ["(datum", "(d,", "(d)"].iter().any(|start| source.trim_start().starts_with(start));
        match analysis::used_keys(source) {
            Some(keys) if keys.iter().any(|key| **key == *"datum") => false,
            keys => names_it_datum || keys.is_some_and(|keys| keys.iter().any(|key| is_misplaced(key))),
        }
    }
}

/// Whether an arrow is followed by `{key:`.
fn has_bare_object_body(source: &str) -> bool {
    source.split("=>").skip(1).filter_map(|body| body.trim_start().strip_prefix('{')).any(|inside| {
        inside.trim_start().trim_start_matches(analysis::is_identifier_part).trim_start().starts_with(':')
    })
}

fn quote(value: &Value) -> String {
    shorten(&preview(value, 2), QUOTE_CHARS)
}

/// A short preview of a value: its first few parts, down to `levels` of nesting. A `_y` that repeats `y` is left out.
fn preview(value: &Value, levels: usize) -> String {
    const MAX_PARTS: usize = 8;
    let join = |parts: &mut dyn Iterator<Item = String>| {
        let mut shown: Vec<String> = parts.take(if levels > 0 { MAX_PARTS } else { 0 }).collect();
        shown.extend(parts.next().map(|_| "…".to_owned()));
        shown.join(", ")
    };
    let inner = |value: &Value| if levels > 0 { preview(value, levels - 1) } else { String::new() };
    match value {
        Value::Text(text) => format!("{:?}", shorten(text, QUOTE_CHARS)),
        Value::List(list) => format!("[{}]", join(&mut list.iter().map(inner))),
        Value::Map(map) => {
            let is_repeat = |key: &str| key.strip_prefix('_').is_some_and(|bare| map.get(bare) == map.get(key));
            let shown = map.iter().filter(|(key, value)| !value.is_undefined() && !is_repeat(key));
            format!("{{{}}}", join(&mut shown.map(|(key, value)| format!("{key}: {}", inner(value)))))
        }
        Value::Function(_) | Value::Expr(_) | Value::Opaque(_) => "…".to_owned(),
        _ => format::plain(value),
    }
}

/// The start of `text` on one line, with no control characters.
fn shorten(text: &str, max_chars: usize) -> String {
    let mut characters = text.chars().map(|character| if character.is_control() { ' ' } else { character });
    let mut short: String = characters.by_ref().take(max_chars).collect();
    short.extend(characters.next().map(|_| '…'));
    short
}
