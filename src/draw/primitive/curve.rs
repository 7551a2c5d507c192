//! The line and the area through a series.

use kurbo::BezPath;

use super::center;
use super::columns::DataColumns;
use super::projector::SeriesProjector;
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::accessibility::attribute_name;
use crate::draw::figure::Figure;
use crate::draw::props::{Props, scales};
use crate::geometry::{self, Interpolation};
use crate::scene::Node;
use crate::value::Map;

pub fn curve(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let style =
        Props::new(pass.env, props).style(&[("fill", "none"), ("stroke", "black"), ("pointerEvents", "stroke")])?;
    let data = DataColumns::of(props, pass.scope.frame.as_deref());
    let Some(projector) = projector(pass, props, &data)? else { return Ok(Vec::new()) };
    let mut path = BezPath::new();
    for segment in projector.segments(false) {
        geometry::line(&mut path, &segment.top, segment.interpolation);
    }
    Figure::Path(path).draw(pass, props, &style)
}

/// A stroke runs along the top only. With none, the area is outlined in the colour of its fill.
pub fn area(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let style = Props::new(pass.env, props).style(&[("fill", "black")])?;
    let data = DataColumns::of(props, pass.scope.frame.as_deref());
    let Some(projector) = projector(pass, props, &data)? else { return Ok(Vec::new()) };
    let has_line = style.flag("stroke") && !matches!(style.text("stroke"), Some("none" | "transparent"));
    let (mut inside, mut line) = (BezPath::new(), BezPath::new());
    for segment in projector.segments(true) {
        geometry::area(&mut inside, &segment.top, &segment.base, segment.interpolation);
        if has_line {
            geometry::line(&mut line, &segment.top, segment.interpolation);
        }
    }
    let outline = if style.flag("stroke") { "none".into() } else { style.get("fill").clone() };
    let mut nodes = Figure::Path(inside).draw(pass, props, &style.clone().with("stroke", outline))?;
    if has_line {
        // The id and the accessibility attributes are already on the area.
        let unnamed = props.entries().iter().filter(|entry| attribute_name(&entry.key).is_none());
        let props = Map::from_entries(unnamed.cloned().collect());
        nodes.extend(Figure::Path(line).draw(pass, &props, &style.with("fill", "none"))?);
    }
    Ok(nodes)
}

fn projector<'a>(pass: &Pass, props: &Map, data: &'a DataColumns) -> Result<Option<SeriesProjector<'a>>> {
    let Some([x, y]) = scales(pass, props) else { return Ok(None) };
    let polar = props.flag("polar");
    let read = Props::new(pass.env, props);
    let open = read.word("interpolation", Interpolation::NAMES, Interpolation::parse)?.unwrap_or_default();
    let is_open = props.get("openCurve").as_bool().unwrap_or(!polar);
    let magnification = pass.scope.transform.determinant().abs().sqrt();
    Ok(Some(SeriesProjector {
        data,
        x,
        y,
        horizontal: props.flag("horizontal"),
        center: polar.then(|| center(pass, props)),
        interpolation: if is_open { open } else { open.closed().unwrap_or(open) },
        resolution: pass.env.resolution * magnification,
    }))
}
