//! Stack traces, and the line of a spec's code that one points to.

use std::hash::BuildHasher;
use std::ops::Range;

use rquickjs::function::This;
use rquickjs::{Coerced, Function as JsFunction, Object};
use rustc_hash::FxBuildHasher;

use crate::value::Code;

/// The file name that this code has in stack traces.
pub fn file_name(code: &Code) -> String {
    format!("spec-{:x}", FxBuildHasher.hash_one(&code.text) as u32)
}

/// Writes a stack trace: a line of `file:line` for each call, innermost first.
pub fn write(calls: &[Object<'_>]) -> rquickjs::Result<String> {
    let line = |call: &Object<'_>| {
        let ask = |method| call.get::<_, JsFunction>(method)?.call::<_, Coerced<String>>((This(call.clone()),));
        Ok(format!("{}:{}\n", ask("getFileName")?.0, ask("getLineNumber")?.0))
    };
    calls.iter().map(line).collect()
}

/// The innermost of the `candidates` that is in the trace, and the byte range of its failing line.
pub fn innermost_line<'a>(trace: &str, candidates: &[&'a Code]) -> Option<(&'a Code, Range<usize>)> {
    trace.lines().find_map(|call| {
        let (file, line) = call.split_once(':')?;
        let code = candidates.iter().find(|code| file_name(code) == file)?;
        Some((*code, line_bytes(&code.text, line.parse().ok()?)?))
    })
}

/// A line without its indent, or the last before it that is not blank. Lines count from 1.
fn line_bytes(text: &str, number: usize) -> Option<Range<usize>> {
    let mut end = 0;
    let lines = text.split_inclusive('\n').take(number).map(|line| {
        end += line.len();
        let start = end - line.trim_start().len();
        start..start + line.trim().len()
    });
    lines.filter(|bytes| !bytes.is_empty()).last()
}
