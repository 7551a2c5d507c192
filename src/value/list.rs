//! A shared list that records where its items are in the source.

use std::ops::Deref;
use std::rc::Rc;

use super::Value;
use crate::diagnostic::Span;

/// A list of values. Clones share their items.
#[derive(Clone, Debug, Default)]
pub struct List(Rc<ListData>);

#[derive(Debug, Default)]
struct ListData {
    values: Vec<Value>,
    /// Empty for a computed list.
    spans: Vec<Span>,
}

impl List {
    pub fn with_spans(values: Vec<Value>, spans: Vec<Span>) -> List {
        List(Rc::new(ListData { values, spans }))
    }

    /// A list of other values, with the spans of this one.
    #[must_use]
    pub fn with_values(&self, values: Vec<Value>) -> List {
        List::with_spans(values, self.0.spans.clone())
    }

    /// Where an item was written; [`Span::NONE`] if it was computed.
    pub fn span(&self, index: usize) -> Span {
        self.0.spans.get(index).copied().unwrap_or(Span::NONE)
    }

    /// An address that is equal for clones of one list, and unique for as long as one of them lives.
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
