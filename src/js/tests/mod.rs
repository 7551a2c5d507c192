//! The sandbox through its public methods.

mod errors;
mod limits;
mod scope;
mod state;
mod values;

use super::*;
use crate::value::map;

fn code(text: &str) -> Rc<Code> {
    Rc::new(Code { text: text.to_owned(), span: Span::NONE })
}

fn function(text: &str) -> Function {
    Function::Source(code(text))
}

fn sandbox() -> Sandbox {
    Sandbox::new(Setup::default())
}

#[track_caller]
fn eval(sandbox: &Sandbox, text: &str) -> Value {
    sandbox.eval(&code(text)).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[track_caller]
fn call(sandbox: &Sandbox, text: &str, argument: impl Into<Value>) -> Value {
    sandbox.call(&function(text), &[argument.into()]).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The message and hints with which an expression fails.
#[track_caller]
fn failure(sandbox: &Sandbox, text: &str) -> String {
    sandbox.eval(&code(text)).expect_err(text).to_string()
}

fn rows(count: usize) -> Value {
    (0..count).map(|index| map! {"x" => index, "y" => 2 * index}.into()).collect()
}
