//! A shared list that remembers where its items were written.

use std::ops::Deref;
use std::rc::Rc;

use super::Value;
use crate::diagnostic::Span;

#[derive(Clone, Debug, Default)]
pub struct List(Rc<Items>);

#[derive(Debug, Default)]
struct Items {
    values: Vec<Value>,
    /// Empty for a computed list.
    spans: Vec<Span>,
}

impl List {
    pub fn with_spans(values: Vec<Value>, spans: Vec<Span>) -> List {
        List(Rc::new(Items { values, spans }))
    }

    /// Other items, in the places where these were written.
    #[must_use]
    pub fn with_values(&self, values: Vec<Value>) -> List {
        List::with_spans(values, self.0.spans.clone())
    }

    /// Where an item was written; [`Span::NONE`] if it was computed.
    pub fn span(&self, index: usize) -> Span {
        self.0.spans.get(index).copied().unwrap_or(Span::NONE)
    }

    /// Equal for clones of one list, for as long as one of them lives.
    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.values
    }
}

impl From<Vec<Value>> for List {
    fn from(values: Vec<Value>) -> List {
        List::with_spans(values, Vec::new())
    }
}

impl PartialEq for List {
    fn eq(&self, other: &List) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || **self == **other
    }
}
