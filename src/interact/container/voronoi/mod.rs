//! The voronoi container: it activates and labels the data nearest to the pointer.
//!
//! `search` finds the nearest data of one mark, and `pick` chooses among the marks. `active` holds the result, and
//! `crowd` samples it where very many data tie. `markers` and `tooltip` draw it, the latter with `placement` and `legend`.
//! `callbacks` builds the arguments of the user's functions.
//! `auto` is the tooltip of a plot's `tooltip` prop.

mod active;
mod auto;
mod callbacks;
mod crowd;
mod hover;
mod legend;
mod markers;
mod pick;
mod placement;
mod search;
mod tooltip;

use std::rc::Rc;

use kurbo::{Insets, Point};

use self::active::ActivePoints;
use self::auto::TooltipMode;
use self::callbacks::{ExtraLabelProps, NearbyData};
use self::hover::Hover;
use self::pick::{Pick, PickQuery, Picker, closest, quirks};
use super::interface::{Container, ContainerInput, ContainerReport, Context, Gesture, is_on};
use super::mark::PickableMark;
use super::region;
use super::sync::{DataPosition, SyncMessage};
use crate::component::{Component, Overlay, Pass, Plot};
use crate::coord::{Dim, Padding, is_on_y2};
use crate::diagnostic::Result;
use crate::draw;
use crate::value::{Map, map};

const DEFAULT_PADDING: f64 = 5.0;

/// The state of a voronoi container.
#[derive(Default)]
pub struct Voronoi {
    picker: Picker,
    query: Option<PickQuery>,
    active: ActivePoints,
    /// The points whose elements have the prop `active`.
    mutated: ActivePoints,
    /// The points last passed to `onActivated`. A change of data updates `active` without calling it.
    reported: ActivePoints,
    extra_props: ExtraLabelProps,
    /// Whether `refresh` itself asked for the layout under way. Data in transition are new in every layout, so it must
    /// not ask again.
    is_refreshing: bool,
}

impl Container for Voronoi {
    fn handle(&mut self, input: &ContainerInput, context: &mut Context) -> Result<()> {
        let query = PickQuery { at: input.position, along: search_dimension(context), is_own: true };
        match input.gesture {
            Gesture::Move if is_in_bounds(query.at, context) => {
                self.point_at(query, None, context)?;
                self.call_pointer_callback("onPointerMove", query.at, context)
            }
            Gesture::Move | Gesture::Leave => {
                if let Some(last) = self.query.filter(|last| last.is_own) {
                    self.call_pointer_callback("onPointerOut", last.at, context)?;
                }
                self.deactivate(context)
            }
            Gesture::Up if self.query.is_some_and(|last| last.is_own) => {
                self.call_pointer_callback("onPointerUp", query.at, context)
            }
            Gesture::Focus | Gesture::Blur => self.handle_focus(input, context),
            Gesture::Down | Gesture::Up | Gesture::Wheel => Ok(()),
        }
    }

    fn yields_to_handlers(&self, props: &Map) -> bool {
        !props.flag("tooltip")
    }

    fn receive_sync(&mut self, message: &SyncMessage, context: &mut Context) -> Result<()> {
        let query = match message {
            SyncMessage::PointerAt(position) => {
                let (frame, along) = (&context.plot.frame, search_dimension(context).or(position.along));
                // A scatter that follows a linked plot picks its points by x alone.
                let along = along.or((mode(context) == Some(TooltipMode::Point)).then_some(Dim::X));
                position.in_frame(frame, along).map(|[x, y]| PickQuery {
                    at: frame.project(x, y),
                    along,
                    is_own: false,
                })
            }
            SyncMessage::PointerLeft if !self.query.is_some_and(|query| query.is_own) => None,
            SyncMessage::PointerLeft | SyncMessage::DomainShown(_) => return Ok(()),
        };
        let picks = self.pick(query, context)?;
        self.activate(query, picks, context);
        self.call_activation_callbacks(context)
    }

    fn refresh(&mut self, context: &mut Context) -> Result<()> {
        let was_refreshing = std::mem::take(&mut self.is_refreshing);
        if let Some(query) = self.query.filter(|_| !quirks(context).hover_goes_stale)
            && self.update_picker(context, query.along)?
        {
            let picks = self.search(query, context);
            self.activate(Some(query), picks, context);
            if !was_refreshing {
                self.is_refreshing = true;
                context.redraw();
            }
        }
        Ok(())
    }

    fn overlay(&self, pass: &mut Pass, props: &Map, plot: &Plot) -> Result<Overlay> {
        let mode = TooltipMode::of(props, plot);
        mode.map_or(Ok(()), |mode| auto::check_fields(pass.env, props, plot, mode))?;
        let Some(query) = self.query else { return Ok(Overlay::default()) };
        let Some(nearest) = closest(&self.active.shown, &plot.frame, query.at) else { return Ok(Overlay::default()) };
        let hover = Hover { props, plot, points: &self.active, active: &self.active.shown, nearest, query };
        let extra_props = self.extra_props.props(pass.env, &hover, &self.picker)?;
        if let Some(mode) = mode {
            let own = tooltip::draw(pass, &hover, &extra_props)?;
            return auto::overlay(pass, &hover, mode, own);
        }
        let mut above = markers::crosshair(pass, &hover, &Map::new())?;
        let front = [tooltip::draw(pass, &hover, &extra_props)?, markers::glyphs(pass, &hover)?].concat();
        above.extend(if pass.env.quirks.plain_voronoi_tooltip { front } else { auto::on_top(pass, &hover, front) });
        Ok(Overlay { above, ..Overlay::default() })
    }

    fn report(&self, _plot: &Plot, report: &mut ContainerReport) {
        report.active_points.extend(self.active.all().map(|pick| pick.point().into()));
    }
}

impl Voronoi {
    fn pick(&mut self, query: Option<PickQuery>, context: &Context) -> Result<Vec<Pick>> {
        let Some(query) = query else { return Ok(Vec::new()) };
        self.update_picker(context, query.along)?;
        Ok(self.search(query, context))
    }

    /// Brings the picker up to date, and returns whether any mark has changed.
    fn update_picker(&mut self, context: &Context, along: Option<Dim>) -> Result<bool> {
        let mode = mode(context);
        self.picker.update(context, along, |mark| mode.is_none_or(|mode| mode.includes(mark, context.plot)))
    }

    fn search(&self, query: PickQuery, context: &Context) -> Vec<Pick> {
        match mode(context) {
            Some(mode) => mode.pick(&self.picker, query, context),
            None => self.picker.pick(query, context),
        }
    }

    /// Activates what the plot's own pointer picks, and tells linked plots. If that does not include `required`, only
    /// `required` is activated.
    fn point_at(&mut self, query: PickQuery, required: Option<Pick>, context: &mut Context) -> Result<()> {
        let mut picks = self.pick(Some(query), context)?;
        if let Some(pick) = required.filter(|pick| !picks.contains(pick)) {
            picks = vec![pick];
        }
        if context.props.has("sync") {
            let frame = &context.plot.frame;
            let position = |Pick { mark, index }: &Pick| {
                // Linked plots read y on the first scale, which is the y2 of a mark's frame on the second.
                let y = mark.series.plotted_y(*index);
                let on_first = mark.frame(frame).y2_at(y).filter(|_| is_on_y2(&mark.component.props));
                [mark.series.x[*index], on_first.unwrap_or(y)]
            };
            let position =
                closest(&picks, frame, query.at).map(|pick| DataPosition::new(frame, position(pick), query.along));
            context.publish(position.map_or(SyncMessage::PointerLeft, SyncMessage::PointerAt));
        }
        self.activate(Some(query), picks, context);
        self.call_activation_callbacks(context)
    }

    /// Deactivates all points, unless a linked plot has activated them.
    fn deactivate(&mut self, context: &mut Context) -> Result<()> {
        match self.query {
            Some(PickQuery { is_own: false, .. }) => return Ok(()),
            Some(_) => context.publish(SyncMessage::PointerLeft),
            None => {}
        }
        self.activate(None, Vec::new(), context);
        let gone = std::mem::take(&mut self.reported);
        context.call("onDeactivated", || vec![gone.to_value()]).map(drop)
    }

    fn activate(&mut self, query: Option<PickQuery>, picks: Vec<Pick>, context: &mut Context) {
        let active = ActivePoints::new(picks, &self.picker);
        let has_changed = self.active != active;
        let is_drawn_at_pointer =
            active.shown.len() > 1 || ["mouseFollowTooltips", "snap"].iter().any(|key| context.props.flag(key));
        // A plot that follows another has a smaller tooltip.
        let has_changed_role = self.query.zip(query).is_some_and(|(old, new)| old.is_own != new.is_own);
        let has_moved = std::mem::replace(&mut self.query, query) != query;
        if has_changed
            || has_changed_role
            || (has_moved && (is_drawn_at_pointer || ExtraLabelProps::are_wanted(context.props)))
        {
            context.redraw();
        }
        let mutated = active.thinned(|mark| context.store.trace.is_some() || shows_active(mark));
        self.active = active;
        let before = std::mem::replace(&mut self.mutated, mutated);
        if before != self.mutated {
            mutate(&before, None, context);
            mutate(&self.mutated, Some(&map! { "active" => true }), context);
        }
    }

    /// Calls `onActivated` and `onDeactivated` if the points have changed. As in Victory, it also calls both on every
    /// move that finds nothing.
    fn call_activation_callbacks(&mut self, context: &Context) -> Result<()> {
        let before = std::mem::replace(&mut self.reported, self.active.clone());
        if before.shown.is_empty() || before != self.active {
            context.call("onActivated", || vec![self.active.to_value()])?;
            context.call("onDeactivated", || vec![before.to_value()])?;
        }
        Ok(())
    }

    /// Calls one of the pointer callbacks: the container's about the nearest datum, and each mark's about its own.
    fn call_pointer_callback(&self, callback: &str, at: Point, context: &Context) -> Result<()> {
        let has_callback =
            context.props.has(callback) || self.picker.marks().any(|mark| mark.component.props.has(callback));
        if !has_callback {
            return Ok(());
        }
        let frame = &context.plot.frame;
        let per_mark = self.picker.nearest_of_each(frame, at);
        let nearest = closest(&self.active.shown, frame, at).or_else(|| closest(&per_mark, frame, at));
        let Some(nearest) = nearest else { return Ok(()) };
        let nearby = NearbyData { frame, at, nearest, per_mark: &per_mark };
        nearby.call(context.env, context.props.get(callback), nearest)?;
        per_mark.iter().try_for_each(|pick| nearby.call(context.env, pick.mark.component.props.get(callback), pick))
    }

    /// Treats a datum that takes the keyboard's focus as if the pointer were on it.
    fn handle_focus(&mut self, input: &ContainerInput, context: &mut Context) -> Result<()> {
        let along = search_dimension(context);
        self.update_picker(context, along)?;
        let Some(owner) = input.element.filter(|owner| owner.target != "parent") else { return Ok(()) };
        let is_owner =
            |mark: &&PickableMark| mark.component.id == owner.component && (owner.index as usize) < mark.series.len();
        let Some(mark) = self.picker.marks().find(is_owner) else { return Ok(()) };
        let (pick, frame) = (Pick { mark: Rc::new(mark.clone()), index: owner.index as usize }, &context.plot.frame);
        let at = if mode(context).is_some() { auto::anchor(&pick, frame) } else { pick.pixel(frame) };
        let callback = if input.gesture == Gesture::Focus { "onFocus" } else { "onBlur" };
        let nearby = NearbyData { frame, at, nearest: &pick, per_mark: &self.picker.nearest_of_each(frame, at) };
        for holder in [context.props, &pick.mark.component.props] {
            nearby.call(context.env, holder.get(callback), &pick)?;
        }
        match input.gesture {
            _ if quirks(context).voronoi_ignores_focus => Ok(()),
            Gesture::Focus if at.is_finite() => {
                self.point_at(PickQuery { at, along, is_own: true }, Some(pick), context)
            }
            Gesture::Blur if self.query.is_some_and(|query| query.at == at) => self.deactivate(context),
            _ => Ok(()),
        }
    }
}

fn mode(context: &Context) -> Option<TooltipMode> {
    TooltipMode::of(context.props, context.plot)
}

/// The only dimension along which distance counts, if there is one.
fn search_dimension(context: &Context) -> Option<Dim> {
    region::dimension(context.props, "voronoiDimension").or_else(|| mode(context)?.along())
}

fn is_in_bounds(at: Point, context: &Context) -> bool {
    let (props, frame) = (context.props, &context.plot.frame);
    if let Some(mode) = mode(context).filter(|_| !props.has("voronoiPadding")) {
        return mode.covers(at, frame);
    }
    if let Some(origin) = frame.origin {
        return at.distance(origin) < frame.plot_area().width() / 2.0 + 1e-9;
    }
    let Padding { top, right, bottom, left } = Padding::of(props.get("voronoiPadding").or(&DEFAULT_PADDING.into()));
    let bounds = frame.size.to_rect() - Insets::new(left, top, right, bottom);
    bounds.size().min_side() >= 0.0 && region::contains_inclusive(bounds, at)
}

/// Whether a mark may draw an active datum differently.
fn shows_active(mark: &Component) -> bool {
    mark.elements.iter().flat_map(|elements| elements.parts()).any(|part| draw::may_read_active(&mark.props, part))
}

fn mutate(points: &ActivePoints, mutation: Option<&Map>, context: &mut Context) {
    let props = context.props;
    let data = is_on(props, "activateData");
    let labels =
        is_on(props, "activateLabels") || (data && !props.flag("labels") && context.env.quirks.activate_labels_ignored);
    for Pick { mark, index } in points.all() {
        if data {
            context.mutate(&mark.component, "data", mark.data_key(index), mutation.cloned());
        }
        if labels {
            context.mutate(&mark.component, "labels", mark.series.key(index), mutation.cloned());
        }
    }
}
