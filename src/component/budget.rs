//! Bounds on the size of one frame. The depth limit is not enough, as a component may return several of itself.

use crate::diagnostic::Result;
use crate::limits::{Limit, Limits};
use crate::value::Value;

/// Markup that holds this many bytes, such as an embedded image, takes about as much memory as an element does.
const MARKUP_BYTES_PER_ELEMENT: usize = 200;

/// Counts the components, elements and text of one frame against their limits. Cached parts are not counted twice.
#[derive(Default)]
pub struct ElementBudget {
    components: usize,
    elements: usize,
    text_bytes: usize,
}

impl ElementBudget {
    /// Counts a component. The next call of [`ElementBudget::add_elements`] checks it.
    pub fn add_component(&mut self) {
        self.components += 1;
    }

    pub fn add_elements(&mut self, count: usize, limits: &Limits) -> Result<()> {
        self.elements += count;
        limits.check(Limit::Components, self.components as f64)?;
        limits.check(Limit::Elements, self.elements as f64)
    }

    pub fn add_markup(&mut self, bytes: usize, limits: &Limits) -> Result<()> {
        self.add_elements(1 + bytes / MARKUP_BYTES_PER_ELEMENT, limits)
    }

    /// Counts text, which is one value or a list of lines.
    pub fn add_text(&mut self, text: &Value, limits: &Limits) -> Result<()> {
        self.text_bytes += text.items().iter().map(|line| line.as_str().map_or(1, str::len)).sum::<usize>();
        limits.check(Limit::Text, self.text_bytes as f64)
    }
}
