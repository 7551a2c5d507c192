//! The short way to implement [`Elements`], for a mark that draws one element of each part for each datum.

use super::labels;
use super::scaled::ScaledMark;
use crate::component::{Elements, Environment, Part, Pass};
use crate::diagnostic::Result;
use crate::scene::Cloud;
use crate::value::{Map, Name};

/// A mark whose parts each have one element for each datum. Implementing it gives the mark its [`Elements`]: they take
/// their number and their event keys from the series, and a label without text is not drawn.
pub trait PerDatum {
    fn mark(&self) -> &ScaledMark;

    /// Its parts, in drawing order. One of them is [`labels::PART`].
    fn parts(&self) -> &'static [Part];

    /// The props of a datum's element in any part but `labels`.
    fn element(&self, env: &Environment, target: &str, index: usize) -> Result<Map>;

    /// The props of a datum's label.
    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        self.mark().label(env, index)
    }

    /// Whether a datum's element is drawn. By default it is if the datum lies in the domain.
    fn is_visible(&self, _target: &str, index: usize, _props: &Map) -> bool {
        self.mark().is_in_domain(index, None)
    }

    /// See [`Elements::is_dormant`].
    fn is_dormant(&self, target: &str) -> bool {
        target == labels::PART.target && self.mark().labels_are_dormant()
    }

    /// See [`Elements::is_absent`].
    fn is_absent(&self, _target: &str, _index: usize) -> bool {
        false
    }

    /// See [`Elements::cloud`].
    fn cloud(&self, _pass: &mut Pass, _target: &str) -> Result<Option<Cloud>> {
        Ok(None)
    }
}

impl<M: PerDatum> Elements for M {
    fn parts(&self) -> &'static [Part] {
        PerDatum::parts(self)
    }

    fn count(&self, _target: &str) -> usize {
        self.mark().series.len()
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        if target == labels::PART.target { self.label(env, index) } else { self.element(env, target, index) }
    }

    fn key(&self, _target: &str, index: usize) -> Name {
        self.mark().series.key(index)
    }

    fn find(&self, _target: &str, key: &str) -> Option<usize> {
        self.mark().series.find_key(key)
    }

    fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        self.is_visible(target, index, props) && (target != labels::PART.target || labels::has_text(props))
    }

    fn is_dormant(&self, target: &str) -> bool {
        PerDatum::is_dormant(self, target)
    }

    fn is_absent(&self, target: &str, index: usize) -> bool {
        PerDatum::is_absent(self, target, index)
    }

    fn cloud(&self, pass: &mut Pass, target: &str) -> Result<Option<Cloud>> {
        PerDatum::cloud(self, pass, target)
    }
}
