//! What the engine works out about a component, kept apart from the props that the user can read and write.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::encoding::ColorKey;
use super::transition::TransitionState;
use crate::coord::{Padding, TickHints};
use crate::data::{Interval, Series, Table};
use crate::format::Notation;
use crate::scale::SizeScale;
use crate::value::{Map, Name, Value};

/// The engine's own facts about one component.
#[derive(Clone, Default, PartialEq)]
pub struct Derived {
    /// Where the mark came from, if the `series` prop made it.
    pub series: Option<SeriesOrigin>,
    /// What was done to its rows, if it is a mark whose data was shaped.
    pub shaping: Option<Shaping>,
    /// The title of each channel that names a column, by prop, such as `Mean temp max` for `y`.
    pub titles: Map,
    /// The columns that it plots, if it is a mark.
    pub source: Option<ValueSource>,
    /// Whether it is drawn faint, as it lies under a line of its own colour.
    pub is_faint: bool,
    /// Whether its source's `types` says what its x is.
    pub is_x_typed: bool,
    /// What its colours stand for, if it is a mark with a `color` channel.
    pub color_key: Option<Rc<ColorKey>>,
    /// The scale of its `size` channel, if it has one.
    pub size_scale: Option<SizeScale>,
    /// How far along x it is moved, so that each datum stands in the middle of its period.
    pub period_shift: f64,
    /// Whether it is an axis that a chart added because the spec has none.
    pub is_default_axis: bool,
    /// Its `style` without the theme's. Tooltips and transitions need that.
    pub unthemed_style: Map,
    /// The `style` that it would have outside its group, if it is in one.
    pub ungrouped_style: Option<Map>,
    /// Whether a zoom clips it through its group or stack, so that the mark acts as if it were not clipped.
    pub is_clipped_by_wrapper: bool,
    /// How to choose its ticks, if it is a fitted axis.
    pub tick_hints: Option<TickHints>,
    /// The hints of the other value axis, if it is an axis whose ticks are to lie level with that one's.
    pub leading_hints: Option<TickHints>,
    /// Whether it is an axis that draws its grid line at zero like the axis line.
    pub marks_zero: bool,
    /// Whether it is an axis of a panel, whose tick labels a neighbour shows.
    pub hides_tick_labels: bool,
    /// The colour of the lines that lead to moved labels. Only a fitted mark that moves its labels has one.
    pub leader_color: Option<Value>,
    /// Whether the outlines of its shapes are the theme's, and may be left out where they would hide the shapes.
    pub may_drop_outlines: bool,
    /// The padding that moved labels must stay within.
    pub label_padding: Option<Padding>,
    /// Its part in a stack, if it is a layer of one.
    pub stacking: Option<Stacking>,
    /// What is drawn in place of its series, if it is an area in a stack where a layer changes sign.
    pub outline: Option<Rc<Series>>,
    /// Along x and along y, whether it is a mark of bars or ranges that end at the plot's edge, as the spec has set the domain.
    pub is_cropped: [bool; 2],
    /// Whether it is the copy of a band that draws its shading, behind the data. The band itself draws only its title.
    pub is_shading: bool,
    /// Whether a legend has hidden some or all of its data.
    pub has_hidden_data: bool,
    /// Whether a label that its clip would cut is moved inside, or else faded with a datum that has left the plot.
    pub keeps_labels_whole: bool,
    /// The index of the child and of its datum, if it is an annotation that names one.
    pub subject: Option<(usize, usize)>,
    /// Along x and along y, the extent of its hidden data, if no other data are left to give that scale a domain.
    pub held_extents: [Option<[f64; 2]>; 2],
    /// How `fit` has sized it, if it is in a plot with slots.
    pub fitted_slot: Option<FittedSlot>,
    /// While the keyframes of a timeline are fitted as one plot, how many come after its own.
    pub later_keyframes: usize,
    /// How much of it is faded or hidden, while it is in a transition.
    pub transition: Option<Rc<TransitionState>>,
}

/// Where a mark's values come from, as the spec wrote it.
#[derive(Clone, PartialEq)]
pub struct ValueSource {
    pub data: Value,
    /// The accessors of x and y, without their periods and summaries.
    pub x: Value,
    pub y: Value,
    /// Whether the mark draws a trend or a rolling window of the column.
    pub is_smoothed: bool,
}

/// What grouping and ranking have done to a mark's rows.
#[derive(Clone, Default, PartialEq)]
pub struct Shaping {
    /// Whether each row stands for a group of rows.
    pub is_grouped: bool,
    /// The fields that hold a summary with more decimals than a label should show.
    pub rounded_fields: Vec<Name>,
    /// The order of the categories of `color`, if grouping or the calendar gives one.
    pub color_order: Option<Rc<Vec<Name>>>,
    /// Whether `top` or `sort` has ordered the categories of x.
    pub is_ranked: bool,
    /// Whether y is the number of rows in each group.
    pub counts_rows: bool,
    /// See [`Series::y_notation`].
    pub y_notation: Option<Notation>,
    pub x_interval: Option<Interval>,
    pub y_interval: Option<Interval>,
    /// The categories of x and of y in their order, where one series may not have them all.
    pub category_orders: [Option<Rc<Vec<Name>>>; 2],
    /// The values of the rows and of the columns of panels, in a chart with a `facet`.
    pub panel_orders: [Option<Rc<Vec<Name>>>; 2],
    pub timeline: Option<Rc<MarkTimeline>>,
}

/// A mark's part in its chart's `timeline`.
pub struct MarkTimeline {
    /// The values that its rows have, in order.
    pub values: Vec<Value>,
    pub interval: Option<Interval>,
    /// Whether it keeps all its rows at each value, and `trail` reveals them.
    pub is_revealed: bool,
    /// One for each value, if `top` or `sort` ranks its categories.
    pub standings: Vec<Rc<Standings>>,
}

/// The ranking of a mark's categories at one value of a timeline.
#[derive(Default)]
pub struct Standings {
    /// In order.
    pub shown: Vec<Name>,
    pub totals: FxHashMap<Name, f64>,
}

/// Timelines are compared by identity.
impl PartialEq for MarkTimeline {
    fn eq(&self, other: &MarkTimeline) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Derived {
    /// Its part in its chart's `timeline`, if it is a mark whose rows have that column.
    pub fn timeline(&self) -> Option<&Rc<MarkTimeline>> {
        self.shaping.as_ref()?.timeline.as_ref()
    }

    /// Whether it is a mark whose categories are ranked anew at each value of a timeline.
    pub fn is_racing(&self) -> bool {
        self.timeline().is_some_and(|timeline| !timeline.standings.is_empty())
    }

    /// Fades a component that has one element in each part, on top of any fading that it has.
    pub fn fade(&mut self, opacity: f64) {
        if opacity < 1.0 {
            let state = Rc::make_mut(self.transition.get_or_insert_default());
            state.opacity = vec![opacity * state.opacity.first().unwrap_or(&1.0)];
        }
    }

    /// Whether it is a layer of a stack whose piles each fill 100%.
    pub fn is_normalized(&self) -> bool {
        self.stacking.is_some_and(|stacking| stacking.is_normalized)
    }
}

/// How a mark is stacked.
#[derive(Clone, Copy, PartialEq)]
pub struct Stacking {
    /// Whether its `y0` and `y1` are shares of their pile.
    pub is_normalized: bool,
    /// Whether its rows give a `y0`.
    pub has_own_baseline: bool,
    pub labels: StackLabels,
    /// The index of its stack in the plot, if areas there get a [`Derived::outline`].
    pub outlined_stack: Option<usize>,
}

/// What `fit` needs to size a mark again for a zoomed view.
#[derive(Clone, PartialEq)]
pub struct FittedSlot {
    /// The slot's width in pixels, with the whole domain in view.
    pub width: f64,
    /// The props that `fit` has set from it.
    pub props: Vec<&'static str>,
}

/// Where the labels of a stacked mark stand.
#[derive(Clone, Copy, PartialEq)]
pub enum StackLabels {
    /// Just beyond each value, as outside a stack.
    BeyondValues,
    InSegments,
    /// At the end of each pile. They are the stack's own labels, and their y is the pile's total.
    Totals,
}

/// The place of one series among those that a mark was split into.
#[derive(Clone)]
pub struct SeriesOrigin {
    pub index: usize,
    /// The `name` of the mark that was split.
    pub mark_name: Option<Name>,
    /// The whole table, if the mark was split by the values of a column.
    pub table: Option<Rc<Table>>,
}

/// Tables are compared by identity.
impl PartialEq for SeriesOrigin {
    fn eq(&self, other: &SeriesOrigin) -> bool {
        let [ours, theirs] = [self, other].map(|origin| origin.table.as_ref().map(Rc::as_ptr));
        (self.index, &self.mark_name, ours) == (other.index, &other.mark_name, theirs)
    }
}
