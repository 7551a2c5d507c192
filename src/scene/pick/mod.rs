//! Hit testing as a browser does it: nodes are tried in reverse painting order.

mod near;
mod outline;
#[cfg(test)]
mod tests;

use kurbo::{Affine, Point, Rect, Vec2};

use super::{Cloud, Content, Group, Node, Owner, Paint, PointerEvents, Points, Scene, Shape, Style, Text};
use crate::geometry::BoxGrid;
use crate::text::Fonts;

impl Scene {
    /// The rectangle of the whole picture.
    pub fn area(&self) -> Rect {
        Rect::new(0.0, 0.0, self.width, self.height)
    }

    /// The owners of the topmost node under a point, from the inside out; `None` if no node is there.
    pub fn pick(&self, point: Point, fonts: &Fonts) -> Option<Vec<Owner>> {
        self.pick_through(point, fonts, &|_| false)
    }

    /// As [`Scene::pick`], but passing through the nodes whose owner `is_passed`.
    pub fn pick_through(&self, point: Point, fonts: &Fonts, is_passed: &dyn Fn(Owner) -> bool) -> Option<Vec<Owner>> {
        let test = HitTest { point, scale: 1.0, fonts, is_passed };
        self.area().contains(point).then(|| test.topmost(&self.nodes)).flatten()
    }
}

impl Points {
    /// What is drawn in place of a point.
    pub fn replacement(&self, point: u32) -> Option<&Node> {
        self.replaced.binary_search_by_key(&point, |(index, _)| *index).ok().map(|place| &self.replaced[place].1)
    }
}

impl Cloud {
    /// An index of the boxes in which its points can be hit.
    fn box_grid(&self) -> BoxGrid {
        let hit_box = |Shape { outline, style }: &Shape| {
            outline.bounds().unwrap_or_default().inset(outline::reach(style.stroke_width, style).max(0.0))
        };
        let any_symbol = self.symbols.iter().map(hit_box).fold(Rect::ZERO, |all, own| all.union(own));
        BoxGrid::new(self.centers.len(), |point| {
            let [x, y] = self.centers[point];
            any_symbol + Vec2::new(x.into(), y.into())
        })
    }
}

/// The point that is being tested, in the coordinates of some node.
#[derive(Clone, Copy)]
struct HitTest<'a> {
    point: Point,
    /// The picture's pixels in each unit of these coordinates.
    scale: f64,
    fonts: &'a Fonts,
    is_passed: &'a dyn Fn(Owner) -> bool,
}

impl HitTest<'_> {
    /// The same point in the coordinates inside a transform; `None` if the transform is singular.
    fn inside(self, transform: Affine) -> Option<Self> {
        let point = transform.inverse() * self.point;
        point.is_finite().then(|| HitTest { point, scale: self.scale * transform.determinant().abs().sqrt(), ..self })
    }

    fn topmost(self, nodes: &[Node]) -> Option<Vec<Owner>> {
        nodes.iter().rev().find_map(|node| self.node(node))
    }

    fn node(self, node: &Node) -> Option<Vec<Owner>> {
        let mut owner = node.owner;
        let mut owners = match &node.content {
            Content::Group(group) => self.group(group)?,
            Content::Shape(shape) => self.hits_shape(shape).then(Vec::new)?,
            Content::Text(text) => self.hits_text(text).then(Vec::new)?,
            Content::Markup(markup) => markup.bounds?.contains(self.point).then(Vec::new)?,
            Content::Points(points) => {
                let (index, owners) = self.points(points)?;
                owner = owner.map(|owner| Owner { index, ..owner });
                owners
            }
        };
        owners.extend(owner.filter(|owner| owners.last() != Some(owner)));
        Some(owners).filter(|_| !owner.is_some_and(self.is_passed))
    }

    fn group(self, group: &Group) -> Option<Vec<Owner>> {
        let test = self.inside(group.transform)?;
        let is_unclipped = group.clip.as_ref().is_none_or(|clip| outline::fill_contains(clip, test.point, false));
        is_unclipped.then(|| test.topmost(&group.children)).flatten()
    }

    /// The topmost point of a cloud, and the owners inside it.
    fn points(self, points: &Points) -> Option<(u32, Vec<Owner>)> {
        let cloud = &*points.cloud;
        let replaced = points.replaced.iter().rev().find_map(|(index, node)| Some((*index, self.node(node)?)));
        let hits = |index: u32| {
            let [x, y] = cloud.centers[index as usize];
            let test = HitTest { point: self.point - (f64::from(x), f64::from(y)), ..self };
            let symbol = cloud.symbols.get(cloud.symbol_index(index as usize));
            symbol.is_some_and(|symbol| test.hits_shape(symbol)) && points.replacement(index).is_none()
        };
        let plain = cloud.grid.get_or_init(|| cloud.box_grid()).topmost(self.point, hits);
        plain.map(|index| (index, Vec::new())).into_iter().chain(replaced).max_by_key(|(index, _)| *index)
    }

    fn hits_shape(self, Shape { outline, style }: &Shape) -> bool {
        let (by_fill, by_stroke) = hittable_parts(style);
        let width = if style.non_scaling_stroke { style.stroke_width / self.scale } else { style.stroke_width };
        (by_fill && outline::fill_contains(outline, self.point, style.even_odd))
            || (by_stroke && outline::stroke_contains(outline, self.point, width, style))
    }

    fn hits_text(self, text: &Text) -> bool {
        let Some(HitTest { point, fonts, .. }) = self.inside(text.transform) else { return false };
        let is_hittable = |style: &Style| hittable_parts(style) != (false, false);
        let mut runs = text.lines.iter().flat_map(|line| &line.runs);
        // A browser tests text against the whole pixel that starts at the point.
        let is_hit = |line: &Rect| !line.intersect(Rect::from_origin_size(point, (1.0, 1.0))).is_zero_area();
        runs.any(|run| is_hittable(&run.style)) && text.line_boxes(fonts).iter().any(is_hit)
    }
}

/// Whether the fill and the stroke can be hit. Transparent paint and zero opacity do not prevent a hit.
fn hittable_parts(style: &Style) -> (bool, bool) {
    use PointerEvents::*;
    let painted = (style.fill != Paint::None, style.stroke != Paint::None);
    match style.pointer_events {
        VisiblePainted | VisibleFill | VisibleStroke | Visible if !style.visible => (false, false),
        VisiblePainted | Painted => painted,
        VisibleFill | Fill => (true, false),
        VisibleStroke | Stroke => (false, true),
        Visible | All => (true, true),
        None => (false, false),
    }
}
