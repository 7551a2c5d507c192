//! A label's text: evaluating it, splitting it into lines and measuring it.

use kurbo::Size;

use crate::component::Environment;
use crate::diagnostic::{Diagnostic, Result};
use crate::draw::css;
use crate::draw::text::collapse_spaces;
use crate::format::{self, Locale};
use crate::text::Font;
use crate::value::{Function, Map, Value};

/// The `text` prop with its functions called: nothing, one value, or a list of lines.
pub fn evaluate_text(env: &Environment, props: &Map) -> Result<Value> {
    let evaluate = |text: &Value| {
        let result = env.evaluate(text, props)?;
        if let Some(function) = text.as_function() {
            warn_of_missing_value(env, function, &result);
        }
        Ok(match result {
            Value::Number(number) if env.locale != Locale::DEFAULT => env.locale.number(number).into(),
            other => other,
        })
    };
    match props.get("text") {
        Value::List(lines) if lines.iter().any(Value::is_function) => lines.iter().map(evaluate).collect(),
        text => evaluate(text),
    }
}

/// Warns of a label that shows `undefined` or `NaN`. Older Victory called a label's function with the datum itself,
/// and a function written for that now reads props that do not exist.
fn warn_of_missing_value(env: &Environment, function: &Function, result: &Value) {
    let missing = match (result, function) {
        (Value::Undefined, Function::Source(code)) if !code.text.contains(".datum") && !code.text.contains("({") => {
            Some("undefined")
        }
        (Value::Undefined, _) => None,
        _ => {
            let text = format::plain(result);
            ["undefined", "NaN"].into_iter().find(|missing| text.contains(missing))
        }
    };
    if let Some(missing) = missing {
        let warning = Diagnostic::warning(format!("a label came out as {missing}")).at(function.span());
        env.warnings
            .push(warning.hint("a label's function gets its props, with the row in `datum`: ({datum}) => datum.y"));
    }
}

/// The lines of evaluated text: the entries of a list, or what lies between newlines.
pub fn text_lines(text: &Value) -> Vec<String> {
    let line = |line: &Value| match line {
        Value::Undefined | Value::Null | Value::Bool(_) => String::new(),
        line => collapse_spaces(&format::plain(line)),
    };
    match text {
        Value::Undefined | Value::Null => Vec::new(),
        Value::List(lines) => lines.iter().map(line).collect(),
        text => format::plain(text).split('\n').map(collapse_spaces).collect(),
    }
}

/// The size of evaluated text in one style.
pub fn text_size(env: &Environment, text: &Value, style: &Map) -> Size {
    lines_size(env, &text_lines(text), std::slice::from_ref(style))
}

/// The size of some lines, rotated by the style's `angle`. `styles` has one style for them all, or one for each.
pub fn lines_size(env: &Environment, lines: &[impl AsRef<str>], styles: &[Map]) -> Size {
    let plain = Map::new();
    let mut size = Size::ZERO;
    for (index, line) in lines.iter().enumerate() {
        let style = styles.get(index).or(styles.first()).unwrap_or(&plain);
        let (line, font) = (measured_part(env, line.as_ref(), index, lines), css::font(style));
        if line.is_empty() && (env.quirks.rough_text_measure || lines.len() == 1) {
            continue;
        }
        let width = match env.quirks.rough_text_measure {
            false => env.fonts.width(&css::apply_text_transform(line.to_owned(), &[style]), &font),
            true => env.fonts.width(line, &Font { weight: Font::default().weight, italic: false, ..font.clone() }),
        };
        let metrics = env.fonts.line_metrics(&font);
        size.width = size.width.max(width);
        size.height += (metrics.ascent + metrics.descent) * style.number("lineHeight").unwrap_or(1.0);
    }
    let degrees = if let ([style], true) = (styles, env.medium.turns_labels) {
        css::pixels(style.get("angle")).unwrap_or(0.0)
    } else {
        0.0
    };
    let (sine, cosine) = (degrees.to_radians().sin().abs(), degrees.to_radians().cos().abs());
    Size::new(cosine * size.width + sine * size.height, sine * size.width + cosine * size.height)
}

/// The line at `index` without its outer spaces. A browser keeps one of the spaces beside a break.
fn measured_part<'a>(env: &Environment, line: &'a str, index: usize, lines: &[impl AsRef<str>]) -> &'a str {
    let is_kept = env.quirks.rough_text_measure && !line.trim().is_empty();
    let keeps_start = is_kept && index > 0 && !lines[index - 1].as_ref().ends_with(' ');
    let line = if keeps_start { line } else { line.trim_start_matches(' ') };
    if is_kept && index + 1 < lines.len() { line } else { line.trim_end_matches(' ') }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_breaks_at_newlines_and_lists_at_entries() {
        assert_eq!(text_lines(&"a  b\n\nc".into()), ["a b", "", "c"]);
        assert_eq!(text_lines(&vec!["a\nb".into(), Value::Null, Value::Date(0.0)].into()), ["a b", "", "1970-01-01"]);
        assert!(text_lines(&Value::Null).is_empty());
    }
}
