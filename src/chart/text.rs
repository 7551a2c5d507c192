//! Draws a chart as text. It is laid out again for that, with the size and the metrics of a grid of cells.

use std::sync::Arc;

use kurbo::Size;

use super::Chart;
use super::moment::{At, MomentFinder};
use super::options::TextGrid;
use crate::color::Color;
use crate::component::{ColorKey, Component, Environment, Medium};
use crate::diagnostic::Result;
use crate::guide::legend;
use crate::interact;
use crate::render::{self, MarkRole, TextSettings};
use crate::text::Fonts;
use crate::text::cells::CELL;
use crate::value::{Map, Value};

impl Chart {
    /// Plays the script, and draws one moment. The data is that of `shared`, as a pipe can be read only once.
    pub(super) fn text(&self, at: &At, grid: TextGrid, shared: &Environment) -> Result<String> {
        let mut spec = self.spec.clone();
        let size = Size::new(grid.columns as f64 * CELL.width, grid.rows as f64 * CELL.height);
        // A picture that is laid out in pixels keeps its size, and is scaled.
        let is_resized = spec.fit && spec.root.has("type") && !is_placed_in_pixels(&spec.root);
        if is_resized {
            spec.root.set("width", size.width);
            spec.root.remove("height");
            if grid.has_fixed_rows {
                spec.root.set("height", size.height);
            }
        }
        let env = Environment {
            fonts: Arc::new(Fonts::for_cells()),
            data: shared.data.clone(),
            medium: Medium::text(size),
            resolution: 1.0,
            ..self.fresh_environment()
        };
        let mut finder = MomentFinder::new(at.clone());
        let outcome = interact::play(&spec, &env, &mut finder)?;
        let moment = finder.take(&outcome)?;
        let (scene, components) = (moment.scene(), moment.components());
        let tallest = if is_resized { 1.0 } else { (size.height / scene.height).max(1.0) };
        let mut ramps: Vec<_> = components.iter().filter_map(|component| ramp(component)).collect();
        ramps.dedup();
        let settings = TextSettings {
            columns: grid.columns,
            scale: (size.width / scene.width).min(tallest),
            colors: grid.colors,
            roles: components.iter().filter_map(|component| Some((component.id, role(component)?))).collect(),
            ramps,
        };
        Ok(render::text(scene, &settings, &self.warnings))
    }
}

/// Whether a spec gives its own width, and has parts whose places are right only at that width.
fn is_placed_in_pixels(root: &Map) -> bool {
    let is_placed = |node: &Value| {
        let has_number = |keys: &[&str]| keys.iter().any(|key| node.get(key).as_number().is_some());
        match node.get("type").as_str() {
            Some("label" | "tooltip" | "legend") => has_number(&["x", "y"]),
            Some(_) => has_number(&["radius", "labelRadius"]) || node.get("origin").as_map().is_some(),
            None => !node.get("svg").is_nil() && (has_number(&["x", "cx", "x1"]) || !node.get("transform").is_nil()),
        }
    };
    root.has("width") && Value::from(root.clone()).contains(&is_placed)
}

fn ramp(component: &Component) -> Option<Vec<Color>> {
    let ColorKey::Ramp(ramp, _) = component.derived.color_key.as_deref()? else { return None };
    Some(ramp.colors.clone())
}

fn role(component: &Component) -> Option<MarkRole> {
    let def = component.def?;
    if *def == legend::DEF {
        return Some(MarkRole::Swatches);
    }
    let (mark, frame) = (def.mark()?, component.frame.as_ref()?);
    let slot = component.derived.fitted_slot.as_ref().map(|slot| slot.width);
    // Gaps between only some of the bars would look like missing data.
    let is_dense = mark.from_baseline && slot.is_some_and(|slot| slot < 1.95 * CELL.width);
    let fill_rows = frame.horizontal && slot.is_some_and(|slot| slot < 1.5 * CELL.height);
    Some(match () {
        () if mark.has_tiles() && !frame.is_polar() => MarkRole::Tiles,
        () if mark.has_symbols() => MarkRole::Symbols,
        () if mark.continuous => MarkRole::Lines,
        () if frame.is_polar() => MarkRole::Other,
        () if is_dense && !frame.horizontal => MarkRole::Bins { horizontal: false, slot },
        () if mark.band().is_some() => MarkRole::Bars { horizontal: frame.horizontal, fill_rows },
        () if mark.from_baseline => MarkRole::Bins { horizontal: frame.horizontal, slot: None },
        () => MarkRole::Other,
    })
}
