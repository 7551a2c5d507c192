//! Guesses which columns of a large file a spec will use, so that they can be parsed in one pass and the rest left out.

use std::cell::OnceCell;

use super::path;
use crate::value::{Function, Value};

/// Keys that drawing looks for in a datum without being told to. So are those that start with an underscore.
const DATUM_KEYS: [&str; 4] = ["x", "y", "y0", "key"];

/// The columns that a spec is likely to use. Any other is still parsed when it is asked for. The default expects all.
#[derive(Default)]
pub struct ExpectedColumns {
    spec: Option<Value>,
    /// Every key, text and function of the spec, in the form in which names are compared.
    words: OnceCell<String>,
}

impl ExpectedColumns {
    /// The columns that are named anywhere in `spec`.
    pub fn named_in(spec: Value) -> ExpectedColumns {
        ExpectedColumns { spec: Some(spec), words: OnceCell::new() }
    }

    pub(super) fn includes(&self, name: &str) -> bool {
        let Some(spec) = &self.spec else { return true };
        let words = self.words.get_or_init(|| {
            let mut words = String::new();
            collect_words(spec, &mut words);
            path::normalize(&words)
        });
        DATUM_KEYS.contains(&name) || name.starts_with('_') || path::has_word(words, &path::normalize(name))
    }

    /// Whether a row needs all its columns, because JavaScript may read any of them.
    pub(super) fn needs_whole_rows(&self) -> bool {
        let is_code = |value: &Value| matches!(value, Value::Function(_) | Value::Expr(_));
        self.spec.as_ref().is_none_or(|spec| spec.contains(&is_code))
    }
}

fn collect_words(value: &Value, words: &mut String) {
    match value {
        Value::Text(text) => words.extend([text, " "]),
        Value::Number(number) => words.extend([&number.to_string(), " "]),
        Value::Function(Function::Source(code)) | Value::Expr(code) => words.extend([&code.text, " "]),
        Value::List(items) => items.iter().for_each(|item| collect_words(item, words)),
        Value::Map(map) => {
            for (key, value) in map.iter() {
                words.extend([key, " "]);
                collect_words(value, words);
            }
        }
        _ => {}
    }
}
