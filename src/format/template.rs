//! Text with fields in braces, such as `{x}: {y:,.0f}`.

use super::{Locale, NumberStyle, NumberUnit, Specifier, plain_in};
use crate::diagnostic::{Diagnostic, Result};
use crate::value::Value;

const BRACE_HINT: &str = "write a field as {name} or {name:format}, and a brace itself as {{";

/// A parsed template: literal text, and fields with optional format specifiers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Template {
    parts: Vec<TemplatePart>,
    locale: Locale,
}

#[derive(Clone, Debug, PartialEq)]
enum TemplatePart {
    Literal(String),
    Field(String, Option<Specifier>),
}

impl Template {
    /// Parses a template. `{{` and `}}` are literal braces, and so is a `}` that closes nothing.
    pub fn parse(source: &str) -> Result<Template> {
        let literal = |text: &str| TemplatePart::Literal(text.replace("}}", "}"));
        let mut parts = Vec::new();
        let mut rest = source;
        while let Some(open) = rest.find('{') {
            if rest[open + 1..].starts_with('{') {
                parts.push(literal(&rest[..=open]));
                rest = &rest[open + 2..];
                continue;
            }
            let (field, after) =
                rest[open + 1..].split_once('}').filter(|(field, _)| !field.contains('{')).ok_or_else(|| {
                    Diagnostic::error(format!("a {{ is never closed in the template \"{source}\"")).hint(BRACE_HINT)
                })?;
            parts.extend([literal(&rest[..open]), parse_field(field, source)?]);
            rest = after;
        }
        parts.push(literal(rest));
        Ok(Template { parts, locale: Locale::DEFAULT })
    }

    /// The names of the fields, in order.
    pub fn fields(&self) -> impl Iterator<Item = &str> {
        self.parts.iter().filter_map(|part| match part {
            TemplatePart::Field(name, _) => Some(name.as_str()),
            TemplatePart::Literal(_) => None,
        })
    }

    /// The unit in which it writes the first field with one of these names, if it has such a field.
    pub fn unit_of(&self, is_wanted: impl Fn(&str) -> bool) -> Option<NumberUnit> {
        let literal = |index: usize| match self.parts.get(index) {
            Some(TemplatePart::Literal(text)) => text.as_str(),
            _ => "",
        };
        self.parts.iter().enumerate().find_map(|(index, part)| match part {
            TemplatePart::Field(name, specifier) if is_wanted(name) => {
                let own = specifier.as_ref().map_or(NumberUnit::NONE, Specifier::unit);
                Some(own.between(literal(index.wrapping_sub(1)), literal(index + 1)))
            }
            _ => None,
        })
    }

    /// Whether any field is written as a date.
    pub fn has_date_pattern(&self) -> bool {
        self.parts.iter().any(|part| matches!(part, TemplatePart::Field(_, Some(specifier)) if specifier.is_date()))
    }

    /// This template with no specifier on the fields of this name.
    #[must_use]
    pub fn without_specifier(&self, name: &str) -> Template {
        let plain = |part: &TemplatePart| match part {
            TemplatePart::Field(field, _) if field == name => TemplatePart::Field(field.clone(), None),
            other => other.clone(),
        };
        Template { parts: self.parts.iter().map(plain).collect(), ..*self }
    }

    /// The same template in a style's locale, with the minus sign of that style in each field that has a specifier.
    #[must_use]
    pub fn in_style(mut self, style: NumberStyle) -> Template {
        for part in &mut self.parts {
            if let TemplatePart::Field(_, specifier) = part {
                *specifier = specifier.take().map(|specifier| specifier.in_style(style));
            }
        }
        Template { locale: style.locale, ..self }
    }

    /// The text, with each field's value taken from `look_up`, which is given its name and its specifier.
    pub fn fill(&self, mut look_up: impl FnMut(&str, Option<&Specifier>) -> Result<Value>) -> Result<String> {
        let mut text = String::new();
        for part in &self.parts {
            match part {
                TemplatePart::Literal(literal) => text.push_str(literal),
                TemplatePart::Field(name, None) => text.push_str(&plain_in(self.locale, &look_up(name, None)?)),
                TemplatePart::Field(name, Some(specifier)) => {
                    text.push_str(&specifier.apply(&look_up(name, Some(specifier))?)?)
                }
            }
        }
        Ok(text)
    }
}

fn parse_field(field: &str, source: &str) -> Result<TemplatePart> {
    let (name, specifier) = field.split_once(':').unwrap_or((field, ""));
    if name.trim().is_empty() {
        return Err(Diagnostic::error(format!("a field has no name in the template \"{source}\"")).hint(BRACE_HINT));
    }
    let specifier = (!specifier.is_empty()).then(|| Specifier::parse(specifier)).transpose()?;
    Ok(TemplatePart::Field(name.trim().to_owned(), specifier))
}
