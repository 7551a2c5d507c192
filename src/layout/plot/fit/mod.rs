//! `fit`: filling in what the spec and the user's own theme leave unset, so that bare data makes a finished chart.

mod bands;
mod colors;
mod domains;
mod heading;
mod hints;
mod legend;
mod levels;
mod looks;
mod room;
mod survey;
mod unset;

pub use colors::Palette;
use kurbo::Size;

use self::unset::is_stated;
use super::gather::Gathered;
use super::scales;
use crate::diagnostic::Result;
use crate::layout::node::kind_of;
use crate::layout::{Environment, Frame, Padding};
use crate::value::Map;

/// The clear space round everything, in pixels.
const MARGIN: f64 = 10.0;
/// The share of the picture's width and of its height that the plot keeps, whatever the labels need.
const LEAST_PLOT: f64 = 0.15;

/// How one plot is to be fitted.
pub struct Settings {
    /// The size if none is stated; `None` leaves it to the theme.
    pub size: Option<Size>,
    /// The least padding, which other moments of the script need.
    pub least_padding: Option<Padding>,
    /// The pixels kept for labels beyond the lowest and the highest value. Fitting raises them to what it needs.
    pub label_room: [f64; 2],
}

/// The plot's frame. With no settings it is Victory's, and only `series` and `legend` are seen to.
pub fn frame(
    env: &Environment,
    gathered: &mut Gathered,
    palette: &mut Palette,
    settings: Option<&mut Settings>,
) -> Result<Frame> {
    palette.paint(env, gathered, settings.is_some());
    let Some(settings) = settings else {
        let frame = scales::frame(env, gathered);
        bands::spread_series(env, gathered, &frame);
        heading::add(env, gathered, &frame, false)?;
        return Ok(frame);
    };
    looks::refine(env, gathered);
    let props = plot_props(env, gathered, settings);
    let taken = heading::add(env, gathered, &scales::ranged_frame(gathered, &props), true)?;
    room::fitted_frame(env, gathered, &props, taken, settings)
}

/// The padding that a fitted plot would need to show what `frame` does, which may be a zoomed view.
pub fn needed_padding(env: &Environment, gathered: &Gathered, frame: &Frame) -> Result<Padding> {
    room::grown_padding(env, gathered, frame, Padding::default())
}

/// The plot's props, without the size and padding of a built-in theme.
fn plot_props(env: &Environment, gathered: &Gathered, settings: &Settings) -> Map {
    let (kind, mut props) = (kind_of(&gathered.tree), gathered.dressed(env));
    let own_section = [&*kind];
    let sections = gathered
        .members
        .first()
        .filter(|_| gathered.is_lone())
        .map_or(&own_section[..], |lone| (lone.kind.themed_by)(&lone.props));
    let is_unset = |key| !is_stated(env, &gathered.tree, sections, &[key]);
    for (key, length) in settings.size.into_iter().flat_map(|size| [("width", size.width), ("height", size.height)]) {
        if is_unset(key) {
            props.set(key, length);
        }
    }
    if is_unset("padding") {
        props.remove("padding");
    }
    props
}
