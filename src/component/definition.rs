//! The definition of a component type that draws elements of its own: a mark, an axis, a legend or an annotation.

use super::child::ResolvedChild;
use super::elements::Elements;
use super::environment::Environment;
use super::mark::MarkDef;
use super::theme;
use crate::diagnostic::Result;
use crate::value::Map;

/// All that layout knows about one `type`. Each is a row in the table of types, `layout::TYPES`.
pub struct ComponentDef {
    /// The value of `type` in a spec.
    pub name: &'static str,
    /// Victory's word for it in generated names, such as `boxplot` in `chart-boxplot-0`.
    pub role: &'static str,
    /// The sections of a theme that apply to a component with these props, the most specific first.
    pub theme_sections: fn(&Map) -> &'static [&'static str],
    /// The props that apply when neither the spec nor the theme sets them.
    pub defaults: fn() -> Map,
    pub category: Category,
    /// Makes the component's elements, once the scales are finished.
    pub create_elements: fn(&Environment, &ResolvedChild) -> Result<Box<dyn Elements>>,
}

/// The part that a component plays in its plot.
pub enum Category {
    /// It draws data, from which the domains are found.
    Mark(&'static MarkDef),
    Axis,
    /// It has no data and no ticks: a legend or an annotation.
    Decoration,
}

impl ComponentDef {
    pub fn mark(&self) -> Option<&'static MarkDef> {
        match self.category {
            Category::Mark(mark) => Some(mark),
            Category::Axis | Category::Decoration => None,
        }
    }

    /// Whether this is a mark that passes `test`.
    pub fn is_mark_and(&self, test: impl FnOnce(&MarkDef) -> bool) -> bool {
        self.mark().is_some_and(test)
    }

    pub fn is_axis(&self) -> bool {
        matches!(self.category, Category::Axis)
    }

    /// `props` over the parts of `theme` that apply to this type.
    pub fn themed(&self, props: &Map, theme: &Map) -> Map {
        theme::with_theme(&self.with_tooltip_styles(props, theme), theme, (self.theme_sections)(props))
    }

    /// `props` with the theme's tooltip style under the style of each label that is a tooltip.
    pub fn with_tooltip_styles(&self, props: &Map, theme: &Map) -> Map {
        if self.is_mark_and(|mark| mark.is_overlay) { props.clone() } else { theme::with_tooltip_styles(props, theme) }
    }
}

impl PartialEq for ComponentDef {
    fn eq(&self, other: &ComponentDef) -> bool {
        self.name == other.name
    }
}
