//! The voronoi container: it activates and labels the data nearest to the pointer.

mod callbacks;
mod legend;
mod markers;
mod pick;
mod placement;
mod search;
mod tooltip;

use std::rc::Rc;

use kurbo::{Insets, Point};

use self::callbacks::{Additions, Sighting};
use self::pick::{Aim, Pick, Picker, closest};
use super::link::{Message, Place};
use super::mark::Mark;
use super::{Container, Context, Gesture, Input, Report, is_on, region};
use crate::diagnostic::Result;
use crate::layout::{Dim, Frame, Overlay, Padding, Pass, Plot};
use crate::value::{Map, Value, map};

const USUAL_PADDING: f64 = 5.0;

#[derive(Default)]
pub struct Voronoi {
    picker: Picker,
    aim: Option<Aim>,
    active: Rc<[Pick]>,
    /// The points that `onActivated` last heard of. A change of data moves `active` without a word.
    announced: Rc<[Pick]>,
    additions: Additions,
    /// Whether the layout under way was asked for to show new data. Data in transition are new in every layout.
    is_catching_up: bool,
}

/// What the container has to show.
struct Shown<'a> {
    props: &'a Map,
    plot: &'a Plot,
    active: &'a Rc<[Pick]>,
    /// The active point that is closest to the pointer.
    nearest: &'a Pick,
    aim: Aim,
}

impl Container for Voronoi {
    fn handle(&mut self, input: &Input, context: &mut Context) -> Result<()> {
        let aim = Aim { at: input.position, along: along(context.props), is_own: true };
        match input.gesture {
            Gesture::Move if is_in_bounds(aim.at, context.props, &context.plot.frame) => {
                self.lead(aim, None, context)?;
                self.tell("onPointerMove", aim.at, context)
            }
            Gesture::Move | Gesture::Leave => {
                if let Some(last) = self.aim.filter(|last| last.is_own) {
                    self.tell("onPointerOut", last.at, context)?;
                }
                self.let_go(context)
            }
            Gesture::Up if self.aim.is_some_and(|last| last.is_own) => self.tell("onPointerUp", aim.at, context),
            Gesture::Focus | Gesture::Blur => self.heed_focus(input, context),
            Gesture::Down | Gesture::Up | Gesture::Wheel => Ok(()),
        }
    }

    fn follow(&mut self, message: &Message, context: &mut Context) -> Result<()> {
        let aim = match message {
            Message::Pointed(place) => {
                let (frame, along) = (&context.plot.frame, along(context.props).or(place.along));
                place.within(frame, along).map(|[x, y]| Aim { at: frame.project(x, y), along, is_own: false })
            }
            Message::Away if !self.aim.is_some_and(|aim| aim.is_own) => None,
            Message::Away | Message::Shown(_) => return Ok(()),
        };
        let picks = self.pick(aim, context)?;
        self.activate(aim, picks, context);
        self.announce(context)
    }

    fn refresh(&mut self, context: &mut Context) -> Result<()> {
        let was_catching_up = std::mem::take(&mut self.is_catching_up);
        // Victory keeps showing the old points until the pointer moves.
        if let Some(aim) = self.aim.filter(|_| context.env.fit)
            && self.picker.update(context, aim.along)?
        {
            let picks = self.picker.pick(aim, context);
            self.activate(Some(aim), picks, context);
            if !was_catching_up {
                self.is_catching_up = true;
                context.redraw();
            }
        }
        Ok(())
    }

    fn overlay(&self, pass: &mut Pass, props: &Map, plot: &Plot) -> Result<Overlay> {
        let Some(aim) = self.aim else { return Ok(Overlay::default()) };
        let Some(nearest) = closest(&self.active, &plot.frame, aim.at) else { return Ok(Overlay::default()) };
        let shown = Shown { props, plot, active: &self.active, nearest, aim };
        let additions = self.additions.props(pass.env, &shown, &self.picker)?;
        let layers = [
            markers::crosshair(pass, &shown)?,
            tooltip::draw(pass, &shown, &additions)?,
            markers::glyphs(pass, &shown)?,
        ];
        Ok(Overlay { above: layers.concat(), ..Overlay::default() })
    }

    fn report(&self, _plot: &Plot, report: &mut Report) {
        report.active_points.extend(self.active.iter().map(|pick| pick.point().into()));
    }
}

impl Voronoi {
    fn pick(&mut self, aim: Option<Aim>, context: &Context) -> Result<Vec<Pick>> {
        let Some(aim) = aim else { return Ok(Vec::new()) };
        self.picker.update(context, aim.along)?;
        Ok(self.picker.pick(aim, context))
    }

    /// Activates what the plot's own pointer is aimed at, or `otherwise` if that is nothing, and tells linked plots.
    fn lead(&mut self, aim: Aim, otherwise: Option<Pick>, context: &mut Context) -> Result<()> {
        let mut picks = self.pick(Some(aim), context)?;
        if let Some(pick) = otherwise.filter(|pick| !picks.contains(pick)) {
            picks = vec![pick];
        }
        if context.props.has("sync") {
            let frame = &context.plot.frame;
            let place = |Pick { mark, index }: &Pick| [mark.series.x[*index], mark.series.plotted_y(*index)];
            let place = closest(&picks, frame, aim.at).map(|pick| Place::new(frame, place(pick), aim.along));
            context.publish(place.map_or(Message::Away, Message::Pointed));
        }
        self.activate(Some(aim), picks, context);
        self.announce(context)
    }

    /// Deactivates everything, unless another plot has taken the lead.
    fn let_go(&mut self, context: &mut Context) -> Result<()> {
        match self.aim {
            Some(Aim { is_own: false, .. }) => return Ok(()),
            Some(_) => context.publish(Message::Away),
            None => {}
        }
        self.activate(None, Vec::new(), context);
        let gone = std::mem::take(&mut self.announced);
        context.call("onDeactivated", || vec![points(&gone)]).map(drop)
    }

    fn activate(&mut self, aim: Option<Aim>, picks: Vec<Pick>, context: &mut Context) {
        let has_changed = *self.active != *picks;
        let is_drawn_at_pointer =
            picks.len() > 1 || ["mouseFollowTooltips", "snap"].iter().any(|key| context.props.flag(key));
        let has_moved = std::mem::replace(&mut self.aim, aim) != aim;
        if has_changed || (has_moved && (is_drawn_at_pointer || Additions::are_wanted(context.props))) {
            context.redraw();
        }
        let before = std::mem::replace(&mut self.active, picks.into());
        if has_changed {
            mutate(&before, None, context);
            mutate(&self.active, Some(&map! { "active" => true }), context);
        }
    }

    /// As in Victory, both callbacks hear of every move that finds nothing.
    fn announce(&mut self, context: &Context) -> Result<()> {
        let before = std::mem::replace(&mut self.announced, Rc::clone(&self.active));
        if before.is_empty() || before != self.active {
            context.call("onActivated", || vec![points(&self.active)])?;
            context.call("onDeactivated", || vec![points(&before)])?;
        }
        Ok(())
    }

    /// Calls one of the pointer callbacks: the container's about the nearest datum, and each mark's about its own.
    fn tell(&self, callback: &str, at: Point, context: &Context) -> Result<()> {
        let is_heard =
            context.props.has(callback) || self.picker.marks().any(|mark| mark.component.props.has(callback));
        if !is_heard {
            return Ok(());
        }
        let frame = &context.plot.frame;
        let each = self.picker.nearest_of_each(frame, at);
        let nearest = closest(&self.active, frame, at).or_else(|| closest(&each, frame, at));
        let Some(nearest) = nearest else { return Ok(()) };
        let sighting = Sighting { frame, at, nearest, each: &each };
        sighting.tell(context.env, context.props.get(callback), nearest)?;
        each.iter().try_for_each(|pick| sighting.tell(context.env, pick.mark.component.props.get(callback), pick))
    }

    /// A datum that takes the keyboard's focus is as good as pointed at.
    fn heed_focus(&mut self, input: &Input, context: &mut Context) -> Result<()> {
        let along = along(context.props);
        self.picker.update(context, along)?;
        let Some(owner) = input.element.filter(|owner| owner.target != "parent") else { return Ok(()) };
        let is_owner =
            |mark: &&Mark| mark.component.id == owner.component && (owner.index as usize) < mark.series.len();
        let Some(mark) = self.picker.marks().find(is_owner) else { return Ok(()) };
        let (pick, frame) = (Pick { mark: Rc::new(mark.clone()), index: owner.index as usize }, &context.plot.frame);
        let (at, callback) = (pick.pixel(frame), if input.gesture == Gesture::Focus { "onFocus" } else { "onBlur" });
        let sighting = Sighting { frame, at, nearest: &pick, each: &self.picker.nearest_of_each(frame, at) };
        for holder in [context.props, &pick.mark.component.props] {
            sighting.tell(context.env, holder.get(callback), &pick)?;
        }
        match input.gesture {
            Gesture::Focus if context.env.fit && at.is_finite() => {
                self.lead(Aim { at, along, is_own: true }, Some(pick), context)
            }
            Gesture::Blur if self.aim.is_some_and(|aim| aim.at == at) && context.env.fit => self.let_go(context),
            _ => Ok(()),
        }
    }
}

fn along(props: &Map) -> Option<Dim> {
    region::dimension(props, "voronoiDimension")
}

fn points(picks: &[Pick]) -> Value {
    picks.iter().map(|pick| pick.point().into()).collect()
}

fn is_in_bounds(at: Point, props: &Map, frame: &Frame) -> bool {
    if let Some(origin) = frame.origin {
        return at.distance(origin) < frame.plot_area().width() / 2.0 + 1e-9;
    }
    let Padding { top, right, bottom, left } = Padding::of(props.get("voronoiPadding").or(&USUAL_PADDING.into()));
    let bounds = frame.size.to_rect() - Insets::new(left, top, right, bottom);
    bounds.size().min_side() >= 0.0 && region::touches(bounds, at)
}

fn mutate(picks: &[Pick], mutation: Option<&Map>, context: &mut Context) {
    let props = context.props;
    let data = is_on(props, "activateData");
    // Victory heeds `activateLabels: false` only if the container has labels of its own, or activates nothing.
    let labels = is_on(props, "activateLabels") || (data && !props.flag("labels") && !context.env.fit);
    for Pick { mark, index } in picks {
        if data {
            context.mutate(&mark.component, "data", mark.data_key(*index), mutation.cloned());
        }
        if labels {
            context.mutate(&mark.component, "labels", mark.series.key(*index), mutation.cloned());
        }
    }
}
