//! Measuring what a plot would draw, by drawing it apart from the layout that is being made.

use std::rc::Rc;

use kurbo::Rect;

use crate::diagnostic::Result;
use crate::layout::memory::Memory;
use crate::layout::pass::{Found, Scope};
use crate::layout::plot::gather::Member;
use crate::layout::plot::stage;
use crate::layout::{ComponentId, Environment, Frame, Interaction, Mutations, Overlay, Pass, Plot, View};
use crate::scene::Node;
use crate::value::{Map, Value};

/// Of more elements than this, an even sample is measured.
const MOST_MEASURED: usize = 500;

/// A pointer that has never come.
struct Untouched;

impl Interaction for Untouched {
    fn mutations(&self, _: ComponentId) -> Option<&Mutations> {
        None
    }

    fn view(&self, _: &Environment, _: ComponentId, _: &[Value], _: &Frame) -> Result<Option<View>> {
        Ok(None)
    }

    fn overlay(&self, _: &mut Pass, _: &Plot) -> Result<Overlay> {
        Ok(Overlay::default())
    }
}

fn bounds(
    env: &Environment,
    frame: &Rc<Frame>,
    draw: impl FnOnce(&mut Pass) -> Result<Vec<Node>>,
) -> Result<Option<Rect>> {
    let scope = Scope { frame: Some(Rc::clone(frame)), ..Scope::default() };
    let mut memory = Memory::default();
    let nodes = draw(&mut Pass {
        env,
        interaction: &Untouched,
        now: 0.0,
        scope,
        found: Found::default(),
        memory: &mut memory,
    })?;
    Ok(nodes
        .iter()
        .filter_map(|node| node.bounds(&env.fonts))
        .filter(Rect::is_finite)
        .reduce(|all, one| all.union(one)))
}

/// The box round a label node.
pub fn label(env: &Environment, frame: &Rc<Frame>, node: &Map) -> Result<Option<Rect>> {
    bounds(env, frame, |pass| pass.plain_node(node, &frame.props(&env.theme)))
}

/// The box round all of an axis or a legend, or round a mark's labels.
pub fn member(env: &Environment, frame: &Rc<Frame>, member: &Member, is_in_chart: bool) -> Result<Option<Rect>> {
    let may_have_labels = |series: &crate::data::Series| {
        member.kind.name == "pie"
            || series.has_field("label")
            || member.props.iter().any(|(key, _)| key.ends_with("abels") || key.ends_with("abelComponent"))
    };
    if member.series.as_ref().is_some_and(|series| !may_have_labels(series)) {
        return Ok(None);
    }
    parts(env, frame, member, is_in_chart, "abels")
}

/// The box round a scatter's points, if the spec draws or sizes them itself, so that no prop tells their size.
pub fn custom_points(env: &Environment, frame: &Rc<Frame>, member: &Member, is_in_chart: bool) -> Result<Option<Rect>> {
    let is_custom = member.props.has("dataComponent") || member.props.get("size").is_function();
    if is_custom && member.kind.name == "scatter" { parts(env, frame, member, is_in_chart, "data") } else { Ok(None) }
}

/// The box round a line or an area, if its curve may swing beyond its values.
pub fn swing(env: &Environment, frame: &Rc<Frame>, member: &Member) -> Result<Option<Rect>> {
    let swings = matches!(member.props.text("interpolation"), Some("natural" | "cardinal" | "catmullRom"));
    let is_short = member.series.as_ref().is_some_and(|series| series.len() <= MOST_MEASURED);
    if swings && is_short { parts(env, frame, member, true, "data") } else { Ok(None) }
}

/// The box round those of a mark's parts whose targets end in `suffix`, or round all of any other member.
fn parts(
    env: &Environment,
    frame: &Rc<Frame>,
    member: &Member,
    is_in_chart: bool,
    suffix: &str,
) -> Result<Option<Rect>> {
    let leaf = stage::leaf(env, member, frame, None, is_in_chart)?;
    bounds(env, frame, |pass| {
        let component = pass.component_of(0, &leaf)?;
        let Some(elements) = &component.elements else { return Ok(Vec::new()) };
        pass.scope.enter(&component);
        if member.series.is_none() {
            return elements.draw_outermost(pass, &component);
        }
        let mut nodes = Vec::new();
        for part in
            elements.parts().iter().filter(|part| part.target.ends_with(suffix) && !elements.is_dormant(part.target))
        {
            let count = elements.count(part.target);
            let stride = count.div_ceil(MOST_MEASURED).max(1);
            for index in (0..count).filter(|index| index % stride == 0 || index + 1 == count) {
                nodes.extend(pass.element(&component, part, index)?);
            }
        }
        Ok(nodes)
    })
}
