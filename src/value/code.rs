//! JavaScript as a value. Only the sandbox runs it.

use std::rc::Rc;

use super::Opaque;
use crate::diagnostic::Span;

/// JavaScript text from a spec.
#[derive(Debug, PartialEq)]
pub struct Code {
    pub text: String,
    pub span: Span,
}

/// A JavaScript function.
#[derive(Clone, Debug, PartialEq)]
pub enum Function {
    /// Written in the spec, and compiled when first called.
    Source(Rc<Code>),
    /// Made by running JavaScript. The span is that of the code that returned it.
    Live(Opaque, Span),
}

impl Function {
    pub fn span(&self) -> Span {
        match self {
            Function::Source(code) => code.span,
            Function::Live(_, span) => *span,
        }
    }
}
