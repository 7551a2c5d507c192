//! What a mark or a guide must provide, and what it is handed.
//!
//! A [`ComponentDef`] describes one `type` of the spec. Each use of it in a plot goes through three states:
//!
//! 1. a [`PlotChild`], with its data read but no scales yet, on which `fit` sets defaults;
//! 2. a [`ResolvedChild`], with its theme applied and its scales finished;
//! 3. a [`Component`], whose [`Elements`] give the props of each bar, tick or label.
//!
//! Drawing happens in a [`Pass`], which reaches nested nodes through the [`Walker`] trait.

pub mod accessor;
mod budget;
mod cache;
mod child;
mod definition;
mod derived;
mod elements;
mod encoding;
mod environment;
mod ids;
mod images;
mod interaction;
mod mark;
mod medium;
mod mutations;
mod node;
mod pass;
mod quirks;
pub mod read;
mod source;
pub mod theme;
mod transition;

pub use cache::{Cache, StateUse};
pub use child::{PlotChild, ResolvedChild, is_user_set};
pub use definition::{Category, ComponentDef};
pub use derived::{
    Derived, FittedSlot, MarkTimeline, SeriesOrigin, Shaping, StackLabels, Stacking, Standings, ValueSource,
};
pub use elements::{Component, Drawer, Elements, Part};
pub use encoding::{ColorKey, ENCODINGS, is_channel};
pub use environment::Environment;
pub use ids::ComponentId;
pub use interaction::{Interaction, Overlay, Play, Plot, View};
pub use mark::{Band, Coloring, Footprint, MarkDef, MarkEntrance, PlotSummary, RepeatedRows, SeriesDef, SeriesLayout};
pub use medium::Medium;
pub use mutations::{Mutations, PartMutations};
pub use node::{is_tooltip, kind_of, name_of, with_node_props, with_slot_props};
pub use pass::{Activity, CachedPart, DrawCache, Listener, Pass, PassOutput, RecordedDrawing, Scope, Walker};
pub use quirks::Quirks;
pub use transition::{SlidingTicks, TickId, TransitionState};
