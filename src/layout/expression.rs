//! Evaluating the `{expr}`s in a tree of nodes.

use crate::component::Environment;
use crate::diagnostic::{Result, Span};
use crate::spec;
use crate::value::{Entry, List, Map, Value};

fn has_expression(value: &Value) -> bool {
    value.contains(&|inner| matches!(inner, Value::Expr(_)))
}

/// A value with every `{expr}` in it evaluated. What holds none stays shared.
pub fn evaluate_expressions(env: &Environment, value: &Value) -> Result<Value> {
    Ok(match value {
        Value::Expr(code) => env.sandbox.eval(code)?,
        Value::List(list) if has_expression(value) => {
            let items = list.iter().map(|item| evaluate_expressions(env, item)).collect::<Result<_>>()?;
            List::with_spans(items, (0..list.len()).map(|index| list.span(index)).collect()).into()
        }
        Value::Map(map) if has_expression(value) => {
            let evaluate =
                |entry: &Entry| Ok(Entry { value: evaluate_expressions(env, &entry.value)?, ..entry.clone() });
            Map::from_entries(map.entries().iter().map(evaluate).collect::<Result<_>>()?).into()
        }
        constant => constant.clone(),
    })
}

/// A node with its expressions, and those of its children, evaluated and checked.
pub fn evaluate_node(env: &Environment, node: &Map) -> Result<Map> {
    let mut evaluated = node.clone();
    for Entry { key, value, span, .. } in node.entries() {
        if &**key == "children" {
            if let Some(children) = evaluate_children(env, value)? {
                evaluated.set("children", children);
            }
        } else if has_expression(value) {
            let checked = spec::check_computed_prop(
                node,
                key,
                evaluate_expressions(env, value)?,
                &env.limits,
                env.defaults.theme,
            );
            evaluated.set(key.clone(), checked.map_err(|error| error.at(*span))?);
        }
    }
    Ok(evaluated)
}

/// `None` if they hold no expression.
fn evaluate_children(env: &Environment, children: &Value) -> Result<Option<Value>> {
    let (mut evaluated, mut changed) = (Vec::new(), false);
    for child in children.items() {
        match child {
            Value::Expr(code) => {
                evaluated.extend(computed_nodes(env, env.sandbox.eval(code)?, code.span)?.into_iter().map(Value::Map));
                changed = true;
            }
            Value::Map(node) => {
                let after = evaluate_node(env, node)?;
                changed |= after.identity() != node.identity();
                evaluated.push(after.into());
            }
            _ => {}
        }
    }
    Ok(changed.then(|| evaluated.into()))
}

fn computed_nodes(env: &Environment, value: Value, span: Span) -> Result<Vec<Map>> {
    spec::check_computed_nodes(value, &env.limits, env.defaults.theme).map_err(|error| error.at(span))
}
