//! `fit`: filling in what the spec and the user's own theme leave unset, so that bare data makes a finished chart.

mod axis_titles;
mod bands;
mod cells;
mod color_scale;
mod colors;
mod companions;
mod domains;
mod heading;
mod hints;
mod inline_legend;
mod keys;
mod label_size;
mod legend;
mod measure;
mod padding;
mod panels;
mod second_axis;
mod shared_grid;
mod size_scale;
mod styles;
mod timeline;
mod toggle;
mod view;

pub use bands::zoomed;
pub use colors::{Palette, SharedColors};
pub use heading::{Footnote, labels as heading_labels};
pub use measure::Measurer;
pub use panels::{FacetedChart, PanelCell, fit_panels};
pub use timeline::{label_in_band, label_in_plot, race_domain};
pub use view::ZoomedPlot;

use kurbo::Size;

use crate::component::{Environment, is_user_set, kind_of};
use crate::coord::{Dim, Frame, Padding};
use crate::diagnostic::Result;
use crate::plot::{PlotContents, scales};
use crate::value::Map;

/// The clear space around everything, in pixels.
const MARGIN: f64 = 10.0;
/// The share of the picture's width and of its height that the plot keeps, whatever the labels need.
const MIN_PLOT_SHARE: f64 = 0.15;
/// The most times that a plot is resized for text output. Its padding changes with its size, and soon settles.
const CELL_TRIALS: usize = 8;
/// A change of size, in pixels, that is too small for another trial.
const SETTLED: f64 = 0.002;

/// How one plot is to be fitted.
#[derive(Clone, Copy, Default)]
pub struct FitSettings {
    /// The size if none is given; `None` leaves it to the theme.
    pub size: Option<Size>,
    /// The minimum padding, reserved for other moments of the script.
    pub min_padding: Option<Padding>,
    /// The pixels reserved for labels below the lowest and above the highest value. Fitting raises them as needed.
    pub label_space: [f64; 2],
    /// The size that a faceted chart grows to at other moments of the script. A film cannot change its size.
    pub min_size: Size,
}

/// The plot's frame. With no settings it follows Victory's rules, and only series, heading and legend are added.
pub fn frame(
    measurer: Measurer,
    contents: &mut PlotContents,
    palette: &mut Palette,
    settings: Option<&mut FitSettings>,
) -> Result<Frame> {
    let env = measurer.env;
    apply_defaults(env, contents, palette, settings.is_some())?;
    let Some(settings) = settings else {
        heading::add(measurer, contents, &scales::ranged_frame(contents, &contents.resolved_props(env)), false)?;
        toggle::hide_series(env, contents)?;
        let mut frame = scales::frame(env, contents);
        shared_grid::align_unfitted(env, contents, &mut frame);
        bands::spread_series(env, contents, &frame);
        return Ok(frame);
    };

    let fit = |contents: &mut PlotContents, props: &Map, settings: &mut FitSettings| {
        let reserved = heading::add(measurer, contents, &scales::ranged_frame(contents, props), true)?;
        toggle::hide_series(env, contents)?;
        padding::fitted_frame(measurer, contents, props, reserved, settings)
    };
    let mut props = plot_props(env, contents, settings);
    let mut available = None;
    let is_resizable = env.medium.cell.is_some() && settings.size.is_some() && !contents.tree.has("height");
    for _ in 0..if is_resizable { CELL_TRIALS } else { 0 } {
        let mut trial = contents.clone();
        let frame = env.warnings.ignoring(|| fit(&mut trial, &props, &mut { *settings }))?;
        let size = cells::aligned_size(&trial, &frame, *available.get_or_insert(frame.size));
        if (size - frame.size).to_vec2().hypot() < SETTLED {
            break;
        }
        props = props.with("width", size.width).with("height", size.height);
    }
    fit(contents, &props, settings)
}

/// Sets the colours, titles and styles that do not depend on the plot's size.
fn apply_defaults(
    env: &Environment,
    contents: &mut PlotContents,
    palette: &mut Palette,
    is_fitted: bool,
) -> Result<()> {
    palette.assign(env, contents, is_fitted)?;
    second_axis::style(env, contents);
    if is_fitted {
        second_axis::release_domains(env, contents);
        if env.defaults.titles_axes {
            axis_titles::add(env, contents);
        }
        styles::apply(env, contents);
    }
    Ok(())
}

/// The padding that a fitted plot would need to show what `frame` does, which may be a zoomed view.
pub fn needed_padding(measurer: Measurer, contents: &PlotContents, frame: &Frame) -> Result<Padding> {
    // The label of a bar that runs out of the view needs no space out there.
    let mut contents = contents.clone();
    bands::crop(contents.children.iter_mut(), Dim::Y);
    padding::grown_padding(measurer, &contents, frame, Padding::default())
}

/// The plot's props, without the size and padding of a built-in theme.
fn plot_props(env: &Environment, contents: &PlotContents, settings: &FitSettings) -> Map {
    let (kind, mut props) = (kind_of(&contents.tree), contents.resolved_props(env));
    let own_section = [&*kind];
    let sections = contents
        .children
        .first()
        .filter(|_| contents.is_lone)
        .map_or(&own_section[..], |lone| (lone.def.theme_sections)(&lone.props));
    let is_unset = |key| !is_user_set(env, &contents.tree, sections, &[key]);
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
