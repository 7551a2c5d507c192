//! Paints the points of a scatter, in order, from stamps.
//!
//! A dense cloud is cached on a layer, so that repainting what moves over or under it costs the same however many
//! points it has.

use std::collections::BTreeMap;
use std::sync::Arc;

use kurbo::Point;

use super::damage::Damage;
use super::display_item::{DisplayItem, ItemBody};
use super::grid::PointGrid;
use super::prepare::{DrawState, Preparer};
use super::symbols::{CloudSymbols, SymbolPainting};
use crate::diagnostic::Result;
use crate::render::raster::{BLOCK_PIXELS, Canvas, Layer, PixelRect, SubpixelPoint};
use crate::scene::{Cloud, Node, Points};

/// A cloud gets a layer if it has at least one point per this many pixels, about where copying beats stamping.
const PIXELS_PER_POINT: usize = 64;
/// Fewer points than this are not worth starting threads for.
const MIN_POINTS_IN_PARALLEL: usize = 30_000;
/// Points are painted a strip of this many rows at a time, whose pixels stay in the CPU's cache.
const STRIP_ROWS: i32 = 32;

/// A point cloud that is ready to paint.
pub struct CloudItem {
    placed: PlacedPoints,
    layer: Option<Layer>,
    /// Built when a part of the layer is first repainted.
    grid: Option<PointGrid>,
}

/// A cloud's points in pixel coordinates, with the means to paint each.
struct PlacedPoints {
    cloud: Arc<Cloud>,
    positions: Vec<SubpixelPoint>,
    symbols: CloudSymbols,
    /// How many pixels a stamp can extend from its point's position.
    reach: i32,
    /// Contains the visible pixels that the stamps touch.
    stamped_area: PixelRect,
    /// For each strip of rows from the top of `stamped_area` down, the points that may touch it, by ascending index.
    strips: Vec<Vec<u32>>,
    /// The points whose symbols have no stamp.
    unstamped: Vec<u32>,
    /// The unstamped and the replaced points, each painted as an item of its own, by ascending index.
    individuals: Vec<(u32, DisplayItem)>,
}

impl CloudItem {
    pub fn area(&self) -> PixelRect {
        self.placed.area()
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        match &self.layer {
            Some(layer) => canvas.draw_layer(layer),
            None => self.placed.in_strips(canvas, |strip| self.placed.draw_strips(strip)),
        }
    }

    fn repaint_layer(&mut self, damage: &Damage) {
        let (Some(layer), placed) = (&mut self.layer, &self.placed) else { return };
        for area in damage.areas() {
            let near = placed.stamped_area.inflated(placed.reach);
            let grid = self.grid.get_or_insert_with(|| PointGrid::new(&placed.positions, near));
            layer.include(area);
            // Clipped stamps are slow, so these are painted in full on a larger patch.
            let mut patch = Layer::new(area.inflated(2 * placed.reach + BLOCK_PIXELS as i32));
            placed.draw(&mut patch.canvas(), grid.within(area.inflated(placed.reach), &placed.positions).into_iter());
            let mut canvas = layer.canvas();
            let mut canvas = canvas.within(area);
            canvas.clear([0; 4]);
            canvas.draw_layer(&patch);
        }
    }
}

impl PlacedPoints {
    fn new(cloud: &Arc<Cloud>, symbols: CloudSymbols, state: DrawState) -> PlacedPoints {
        let position = |[x, y]: &[f32; 2]| SubpixelPoint::new(state.transform * Point::new((*x).into(), (*y).into()));
        let positions: Vec<SubpixelPoint> = cloud.centers.iter().map(position).collect();
        let reach = symbols.stamps.iter().map(|stamp| stamp.reach).max().unwrap_or(0);
        let (strips, stamped_area) = strips(&positions, state.visible, |point| {
            symbols.stamp(cloud.symbol_index(point)).map(|(stamp, _)| stamp.reach)
        });
        let is_unstamped = |symbol: &SymbolPainting| matches!(symbol, SymbolPainting::Unstamped);
        let mut unstamped = Vec::new();
        if symbols.symbols.iter().any(is_unstamped) {
            let symbol_of = |point: &u32| symbols.symbols.get(cloud.symbol_index(*point as usize));
            unstamped.extend((0..positions.len() as u32).filter(|point| symbol_of(point).is_some_and(is_unstamped)));
        }
        PlacedPoints {
            cloud: cloud.clone(),
            positions,
            symbols,
            reach,
            stamped_area,
            strips,
            unstamped,
            individuals: Vec::new(),
        }
    }

    fn area(&self) -> PixelRect {
        PixelRect::union_of(self.individuals.iter().map(|(_, individual)| individual.area)).union(self.stamped_area)
    }

    fn stamp_area(&self, point: u32) -> PixelRect {
        PixelRect::of_size(1, 1).inflated(self.reach).moved(self.positions[point as usize].pixel())
    }

    /// Paints a canvas whole, or strip by strip in parallel if there are many points.
    fn in_strips(&self, canvas: &mut Canvas, paint: impl Fn(&mut Canvas) + Sync) {
        let rows = if self.positions.len() < MIN_POINTS_IN_PARALLEL { usize::MAX } else { STRIP_ROWS as usize };
        canvas.in_bands(rows, paint);
    }

    fn draw_strips(&self, canvas: &mut Canvas) {
        let (window, origin) = (canvas.window(), self.stamped_area.top);
        let [first, last] = [window.top, window.bottom - 1].map(|y| (y - origin).div_euclid(STRIP_ROWS));
        for strip in first..=last {
            let top = origin + strip * STRIP_ROWS;
            let points = usize::try_from(strip).ok().and_then(|strip| self.strips.get(strip));
            let canvas = &mut canvas.within(PixelRect { top, bottom: top + STRIP_ROWS, ..window });
            self.draw(canvas, points.map_or(&[][..], Vec::as_slice).iter().copied());
        }
    }

    /// Draws these points, given by ascending index, with the individual items in their places among them.
    fn draw(&self, canvas: &mut Canvas, points: impl Iterator<Item = u32>) {
        let mut individuals = self.individuals.iter().peekable();
        for point in points {
            while let Some((_, individual)) = individuals.next_if(|(index, _)| *index < point) {
                individual.draw(canvas);
            }
            if individuals.peek().is_none_or(|(index, _)| *index != point)
                && let Some((stamp, colors)) = self.symbols.stamp(self.cloud.symbol_index(point as usize))
            {
                stamp.draw(canvas, self.positions[point as usize], colors);
            }
        }
        individuals.for_each(|(_, individual)| individual.draw(canvas));
    }
}

/// Lists the points in each strip of rows that their stamps may touch. Returns the strips from the first that has
/// any, and a visible area that starts there and contains the stamps.
fn strips(
    positions: &[SubpixelPoint],
    visible: PixelRect,
    reach_of: impl Fn(usize) -> Option<i32>,
) -> (Vec<Vec<u32>>, PixelRect) {
    let strip_of = |y: i32| (y.clamp(visible.top, visible.bottom) - visible.top) as usize / STRIP_ROWS as usize;
    let mut strips = vec![Vec::new(); strip_of(visible.bottom) + 1];
    let [mut left, mut top, mut right, mut bottom] = [i32::MAX, i32::MAX, i32::MIN, i32::MIN];
    for (point, [x, y]) in positions.iter().map(|position| position.pixel()).enumerate() {
        let Some(reach) = reach_of(point).filter(|reach| visible.inflated(*reach).contains_pixel([x, y])) else {
            continue;
        };
        [left, top, right, bottom] =
            [left.min(x - reach), top.min(y - reach), right.max(x + reach + 1), bottom.max(y + reach + 1)];
        strips[strip_of(y - reach)..=strip_of(y + reach)].iter_mut().for_each(|strip| strip.push(point as u32));
    }
    let first = strip_of(top);
    strips.drain(..first);
    (strips, PixelRect { left, top: visible.top + first as i32 * STRIP_ROWS, right, bottom }.intersect(visible))
}

impl Preparer<'_> {
    pub fn cloud(&mut self, points: &Points, state: DrawState) -> Result<ItemBody> {
        let mut placed = PlacedPoints::new(&points.cloud, self.symbols(&points.cloud, state.transform)?, state);
        self.update_individuals(&mut placed, points, state)?;
        let is_dense = placed.positions.len() * PIXELS_PER_POINT >= state.visible.pixels();
        let mut layer = is_dense.then(|| Layer::new(placed.area()));
        if let Some(layer) = &mut layer {
            placed.in_strips(&mut layer.canvas(), |strip| {
                // Fresh memory that is read before it is written costs two page faults, not one.
                strip.clear([0; 4]);
                placed.draw_strips(strip);
            });
        }
        Ok(ItemBody::Cloud(Box::new(CloudItem { placed, layer, grid: None })))
    }

    /// Updates the item of an unchanged cloud for the points that are now replaced.
    pub fn update_cloud(&mut self, mut item: Box<CloudItem>, points: &Points, state: DrawState) -> Result<ItemBody> {
        let outer_damage = std::mem::take(&mut self.damage);
        self.update_individuals(&mut item.placed, points, state)?;
        let cloud_damage = std::mem::replace(&mut self.damage, outer_damage);
        item.repaint_layer(&cloud_damage);
        cloud_damage.areas().for_each(|area| self.damage.add(area));
        Ok(ItemBody::Cloud(item))
    }

    fn update_individuals(&mut self, placed: &mut PlacedPoints, points: &Points, state: DrawState) -> Result<()> {
        let shape = |point: &u32| Some((*point, Node::from(placed.cloud.shape(*point as usize)?)));
        let mut nodes: BTreeMap<u32, Node> = placed.unstamped.iter().filter_map(shape).collect();
        nodes.extend(points.replaced.iter().filter(|(point, _)| (*point as usize) < placed.positions.len()).cloned());
        let mut old: BTreeMap<u32, DisplayItem> = placed.individuals.drain(..).collect();
        for (point, node) in nodes {
            let before = old.remove(&point);
            if before.is_none() {
                self.damage.add(placed.stamp_area(point).intersect(state.visible));
            }
            placed.individuals.push((point, self.update(before, &node.content, state)?));
        }
        for (point, removed) in old {
            self.damage.add(removed.area);
            self.damage.add(placed.stamp_area(point).intersect(state.visible));
        }
        Ok(())
    }
}
