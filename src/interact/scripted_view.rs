//! The view that a `zoom` step has given a plot, and how it combines with that of a zoom container.

use std::cell::OnceCell;

use super::container::PartialDomain;
use crate::component::View;
use crate::coord::{Dim, Frame};
use crate::value::{Map, Value, map};

/// How far a mark may reach past the plot along the fitted axis, so that a line at its end is drawn whole.
const CLIP_PADDING: f64 = 5.0;

/// What the last `zoom` step asked of one plot.
pub struct ScriptedView {
    pub window: PartialDomain,
    /// See [`View::glide`].
    pub glide: Option<Map>,
    /// The zoom container's domain once it had been told of this view. When that changes, the container takes over.
    container_domain: OnceCell<[[f64; 2]; 2]>,
}

impl ScriptedView {
    pub fn new(window: PartialDomain, glide: Map) -> ScriptedView {
        ScriptedView { window, glide: Some(glide), container_domain: OnceCell::new() }
    }

    /// The plot's view, given that of its zoom container if it has one. `whole` has the whole domain.
    pub fn view(&self, container: Option<View>, whole: &Frame) -> View {
        // A later step may have changed the scale to one that has no place for the window.
        let window = Dim::BOTH.map(|dim| {
            let scale = whole.dimension(dim).scale;
            self.window.0[dim as usize].filter(|ends| ends.iter().all(|end| scale.apply(*end).is_finite()))
        });
        let is_free = |dim: &Dim| window[*dim as usize].is_none() && window[dim.other() as usize].is_some();
        let fitted = Dim::BOTH.into_iter().find(is_free).filter(|_| !whole.is_polar());
        let mut domain = Dim::BOTH.map(|dim| {
            let own @ [start, end] = whole.dimension(dim).scale.domain;
            window[dim as usize].map_or(own, |[low, high]| if start <= end { [low, high] } else { [high, low] })
        });
        let glide = self.glide.clone();
        let Some(container) = container else {
            let clip = clip(fitted, whole);
            return View { domain, downsample: None, clip, pointer_moves: 0, fitted, glide, keeps_edges_whole: true };
        };
        if glide.is_some() || *self.container_domain.get_or_init(|| container.domain) == container.domain {
            return View { domain, fitted, glide, ..container };
        }
        // An axis that the container leaves whole stays fitted, or as the step set it.
        let is_moved = |dim: Dim| container.domain[dim as usize] != whole.dimension(dim).scale.domain;
        let told = self.container_domain.get().copied().unwrap_or(domain);
        for dim in
            Dim::BOTH.into_iter().filter(|dim| is_moved(*dim) || told[*dim as usize] != container.domain[*dim as usize])
        {
            domain[dim as usize] = container.domain[dim as usize];
        }
        View { domain, fitted: fitted.filter(|dim| !is_moved(*dim) && is_moved(dim.other())), ..container }
    }
}

fn clip(fitted: Option<Dim>, frame: &Frame) -> Value {
    let Some(fitted) = fitted else { return Value::Undefined };
    let padding = match (fitted == Dim::Y) != frame.horizontal {
        true => map! { "top" => CLIP_PADDING, "bottom" => CLIP_PADDING },
        false => map! { "left" => CLIP_PADDING, "right" => CLIP_PADDING },
    };
    map! { "type" => "clipContainer", "clipPadding" => padding }.into()
}
