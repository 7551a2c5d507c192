//! Turns what JavaScript throws into a diagnostic.

use rquickjs::function::This;
use rquickjs::{Coerced, Ctx, Function as JsFunction, Object, Value as JsValue};

use super::bridge::HELPERS_FILE;
use crate::diagnostic::Diagnostic;
use crate::value::{Code, Value};

pub fn stack_trace(frames: &[Object<'_>]) -> rquickjs::Result<String> {
    let mut trace = String::new();
    for frame in frames {
        let ask = |method| frame.get::<_, JsFunction>(method)?.call::<_, Coerced<String>>((This(frame.clone()),));
        trace += &format!("{}:{}\n", ask("getFileName")?.0, ask("getLineNumber")?.0);
    }
    Ok(trace)
}

pub fn explain(ctx: &Ctx<'_>, error: rquickjs::Error, _helpers: Option<&Code>, _arguments: &[Value]) -> Diagnostic {
    let message =
        if error.is_exception() { ctx.catch().get::<Coerced<String>>().map(|text| text.0).ok() } else { None };
    Diagnostic::error(message.unwrap_or_else(|| error.to_string()))
}

pub fn name_datum(error: Diagnostic, _arguments: &[Value]) -> Diagnostic {
    error
}
