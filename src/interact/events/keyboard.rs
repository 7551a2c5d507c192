//! The keyboard: focus, keys and the order of Tab.

use super::route::Route;
use super::{Devices, Event, EventKind};
use crate::diagnostic::{Diagnostic, Result};
use crate::interact::stage::Stage;
use crate::interact::survey::{self, Points};
use crate::scene::{Attributes, Owner, Scene};
use crate::value::Name;

/// A node that has a `tabIndex`.
struct Focusable {
    /// From the inside out.
    owners: Vec<Owner>,
    tab_index: f64,
}

/// In the order of drawing.
fn focusables(scene: &Scene) -> Vec<Focusable> {
    let tab_index = |attributes: &Attributes| attributes.iter().find(|(name, _)| &**name == "tabindex")?.1.parse().ok();
    let root = tab_index(&scene.attributes).map(|tab_index| Focusable { owners: Vec::new(), tab_index });
    let mut found = Vec::from_iter(root);
    survey::walk(scene, Points::None, &mut |sighting| {
        if let Some(tab_index) = sighting.node.attributes.as_deref().and_then(tab_index) {
            found.push(Focusable { owners: sighting.owners.iter().rev().copied().collect(), tab_index });
        }
    });
    found.dedup_by(|a, b| a.owners == b.owners);
    found
}

/// The innermost node that can take the focus, among the one that `hit` finds and those round it.
pub fn focusable_under(scene: &Scene, hit: impl FnOnce() -> Option<Vec<Owner>>) -> Option<Vec<Owner>> {
    let focusables = Some(focusables(scene)).filter(|focusables| !focusables.is_empty())?;
    let hit = hit()?;
    focusables.into_iter().map(|focusable| focusable.owners).filter(|owners| hit.ends_with(owners)).max_by_key(Vec::len)
}

/// Positive indices come first, in rising order, and then the zeros.
fn tab_order(scene: &Scene) -> Vec<Vec<Owner>> {
    let mut order = focusables(scene);
    order.retain(|focusable| focusable.tab_index >= 0.0);
    let rank = |focusable: &Focusable| if focusable.tab_index == 0.0 { f64::INFINITY } else { focusable.tab_index };
    order.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    order.into_iter().map(|focusable| focusable.owners).collect()
}

impl Devices {
    /// Gives the focus to the node with these owners, or to none.
    pub fn focus(&mut self, stage: &mut Stage, owners: Option<Vec<Owner>>) -> Result<()> {
        if self.focused == owners {
            return Ok(());
        }
        let before = std::mem::replace(&mut self.focused, owners.clone());
        for (kind, owners) in [(EventKind::Blur, before), (EventKind::Focus, owners)] {
            if let Some(owners) = owners {
                stage.send(&[kind], &Route::new(&stage.layout, &owners, None))?;
            }
        }
        self.look_again(stage)
    }

    /// Presses a key such as `Enter` or `Shift+Tab`. While nothing has the focus, the root hears it.
    pub fn press_key(&mut self, stage: &mut Stage, chord: &str) -> Result<()> {
        let (key, shift_key) = chord.strip_prefix("Shift+").map_or((chord, false), |key| (key, true));
        let key = if key == "Space" { " " } else { key };
        let event = Event { key: Some(Name::new(key)), shift_key, ..Event::new(EventKind::KeyDown, stage.pointer) };
        stage.dispatch(&event, &Route::new(&stage.layout, self.focused.as_deref().unwrap_or_default(), None))?;
        if key == "Tab" { self.tab(stage, shift_key) } else { self.look_again(stage) }
    }

    /// Past the last element, the focus leaves the picture.
    fn tab(&mut self, stage: &mut Stage, backwards: bool) -> Result<()> {
        let mut order = tab_order(&stage.layout.scene);
        if order.is_empty() {
            let warning = Diagnostic::warning("Tab has no element to go to");
            stage.env.warnings.push(warning.hint("give the elements a `tabIndex`, as in dataComponent: {tabIndex: 0}"));
        }
        if backwards {
            order.reverse();
        }
        let place = self.focused.as_ref().and_then(|focused| order.iter().position(|owners| owners == focused));
        self.focus(stage, order.into_iter().nth(place.map_or(0, |place| place + 1)))
    }
}
