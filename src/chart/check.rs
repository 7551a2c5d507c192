//! Checks a chart for as many problems as can be found at once, whereas playing it stops at the first.

use super::{At, Chart};
use crate::component::{Environment, read};
use crate::diagnostic::{Diagnostic, Result};
use crate::render::{SvgOptions, svg};
use crate::spec::{MAX_PROBLEMS, Spec};
use crate::value::{Function, Map, Value};

impl Chart {
    /// Compiles all the JavaScript and loads all the data. If that goes well, plays the script.
    pub(crate) fn check(&self) -> Result<(), Vec<Diagnostic>> {
        let env = self.fresh_environment();
        let mut errors = syntax_errors(&self.spec, &env);
        visit(&self.spec, &mut |value| {
            for error in value.as_map().map(|node| data_errors(node, &env)).unwrap_or_default() {
                if !errors.contains(&error) {
                    errors.push(error);
                }
            }
        });
        if !errors.is_empty() {
            return Err(errors);
        }
        let end = self.find(&env, &At::End).map_err(|error| vec![error])?;
        // Drawing the glyphs reports the characters that no font has.
        svg(end.scene(), &self.fonts, SvgOptions { outline_text: true });
        Ok(())
    }
}

/// The syntax errors in the spec's JavaScript, including functions that the script never calls.
pub fn syntax_errors(spec: &Spec, env: &Environment) -> Vec<Diagnostic> {
    let mut errors: Vec<Diagnostic> =
        spec.helpers.iter().filter_map(|code| env.sandbox.check_syntax(code).err()).collect();
    visit(spec, &mut |value| {
        let (Value::Expr(code) | Value::Function(Function::Source(code))) = value else { return };
        if errors.len() < MAX_PROBLEMS && !errors.last().is_some_and(Diagnostic::is_limit) {
            errors.extend(env.sandbox.check_syntax(code).err().filter(|error| !errors.contains(error)));
        }
    });
    errors
}

/// The errors in a node's data file, and in the columns that the node names in it.
fn data_errors(node: &Map, env: &Environment) -> Vec<Diagnostic> {
    let mut source = node.map("data");
    // Functions and expressions may need a state that only the script sets.
    let is_code = |value: &Value| matches!(value, Value::Expr(_) | Value::Function(_));
    let has_computed_columns = ["derive", "transform"].map(|key| source.remove(key)).iter().any(Value::is_truthy);
    if has_computed_columns || source.get("filter").contains(&is_code) {
        source.remove("filter");
    }
    let is_static =
        source.has("file") && !source.iter().any(|(_, value)| value.contains(&|value| matches!(value, Value::Expr(_))));
    if !is_static {
        return Vec::new();
    }
    match read::load(env, &source.into()) {
        Err(error) => vec![error.at(node.span("data"))],
        Ok(_) if has_computed_columns => Vec::new(),
        Ok(table) => {
            let missing = |key| table.column(node.text(key)?).err().map(|error| error.at(node.span(key)));
            ["x", "y", "y0", "series"].into_iter().filter_map(missing).collect()
        }
    }
}

/// Calls `visitor` for the root, the script and every value inside them.
fn visit(spec: &Spec, visitor: &mut dyn FnMut(&Value)) {
    fn descend(value: &Value, visitor: &mut dyn FnMut(&Value)) {
        visitor(value);
        match value {
            Value::List(list) => list.iter().for_each(|item| descend(item, visitor)),
            Value::Map(map) => map.iter().for_each(|(_, item)| descend(item, visitor)),
            _ => {}
        }
    }
    descend(&spec.root.clone().into(), visitor);
    spec.script.iter().for_each(|step| descend(step, visitor));
}
