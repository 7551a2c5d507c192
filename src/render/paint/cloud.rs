//! The points of a scatter, stamped in order. A dense cloud is kept on a layer, so that what moves over or under it
//! costs the same however many points it has.

use std::collections::BTreeMap;
use std::sync::Arc;

use kurbo::Point;

use super::damage::Damage;
use super::drawing::{Body, Drawing};
use super::grid::Grid;
use super::prepare::{Place, Preparer};
use super::symbols::{Symbol, Symbols};
use crate::diagnostic::Result;
use crate::render::raster::{Area, BLOCK_PIXELS, Canvas, Layer, Spot};
use crate::scene::{Cloud, Node, Points};

/// A cloud gets a layer if it has a point for this many of the layer's pixels, about where stamping costs the more.
const PIXELS_PER_POINT: usize = 64;
/// Fewer points than this are not worth starting threads for.
const FEWEST_POINTS_IN_PARALLEL: usize = 30_000;
/// Each band looks at every point, so bands beyond this many stop paying.
const MOST_BANDS: usize = 16;

pub struct CloudDrawing {
    marks: Marks,
    layer: Option<Layer>,
    /// Made when a part of the layer is first painted again.
    grid: Option<Grid>,
}

struct Marks {
    cloud: Arc<Cloud>,
    spots: Vec<Spot>,
    symbols: Symbols,
    /// How many pixels a stamp can reach from its spot.
    reach: i32,
    stamped_area: Area,
    /// The points whose symbols have no stamp.
    unstamped: Vec<u32>,
    /// Those points, and the replaced ones, by rising index.
    singles: Vec<(u32, Drawing)>,
}

impl CloudDrawing {
    pub fn area(&self) -> Area {
        Area::around(self.marks.singles.iter().map(|(_, single)| single.area)).union(self.marks.stamped_area)
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        match &self.layer {
            Some(layer) => canvas.draw_layer(layer),
            None => self.marks.draw_all(canvas),
        }
    }

    fn repaint_layer(&mut self, damage: &Damage) {
        let Some(layer) = &mut self.layer else { return };
        let (marks, extent) = (&self.marks, layer.area);
        for area in damage.areas() {
            let grid = self.grid.get_or_insert_with(|| Grid::new(&marks.spots, extent.inflated(marks.reach)));
            let area = area.intersect(extent);
            if area.is_empty() {
                continue;
            }
            // Stamps that an edge cuts are slow, so these are painted whole on a larger patch.
            let mut patch = Layer::new(area.inflated(2 * marks.reach + BLOCK_PIXELS as i32));
            marks.draw(&mut patch.canvas(), grid.within(area.inflated(marks.reach), &marks.spots).into_iter());
            let mut canvas = layer.canvas();
            let mut canvas = canvas.within(area);
            canvas.clear([0; 4]);
            canvas.draw_layer(&patch);
        }
    }
}

impl Marks {
    fn new(cloud: &Arc<Cloud>, symbols: Symbols, place: Place) -> Marks {
        let spot = |[x, y]: &[f32; 2]| Spot::new(place.transform * Point::new((*x).into(), (*y).into()));
        let spots: Vec<Spot> = cloud.centers.iter().map(spot).collect();
        let reach = symbols.stamps.iter().map(|stamp| stamp.reach).max().unwrap_or(0);
        let near = place.visible.inflated(reach);
        let pixels = spots.iter().map(|spot| spot.pixel()).filter(|pixel| near.holds(*pixel));
        let stamped_area = Area::around(pixels.map(|pixel| Area::of_size(1, 1).inflated(reach).moved(pixel)));
        let is_unstamped = |symbol: &Symbol| matches!(symbol, Symbol::Unstamped);
        let mut unstamped = Vec::new();
        if symbols.symbols.iter().any(is_unstamped) {
            let symbol_of = |point: &u32| symbols.symbols.get(cloud.symbol_index(*point as usize));
            unstamped.extend((0..spots.len() as u32).filter(|point| symbol_of(point).is_some_and(is_unstamped)));
        }
        Marks { cloud: cloud.clone(), spots, symbols, reach, stamped_area, unstamped, singles: Vec::new() }
    }

    fn stamp_area(&self, point: u32) -> Area {
        Area::of_size(1, 1).inflated(self.reach).moved(self.spots[point as usize].pixel())
    }

    fn draw_all(&self, canvas: &mut Canvas) {
        let threads = if self.spots.len() < FEWEST_POINTS_IN_PARALLEL { 1 } else { rayon::current_num_threads() };
        // Points crowd together, so each thread gets several bands to even out the work.
        let bands = if threads > 1 { (3 * threads).min(MOST_BANDS) } else { 1 };
        canvas.in_bands(bands, |band| self.draw(band, 0..self.spots.len() as u32));
    }

    /// Draws these points, given by rising index, and the singles in their turn.
    fn draw(&self, canvas: &mut Canvas, points: impl Iterator<Item = u32>) {
        let near = canvas.window().inflated(self.reach);
        let mut singles = self.singles.iter().peekable();
        for point in points.filter(|point| near.holds(self.spots[*point as usize].pixel())) {
            while let Some((_, single)) = singles.next_if(|(index, _)| *index < point) {
                single.draw(canvas);
            }
            if singles.peek().is_none_or(|(index, _)| *index != point)
                && let Some(Symbol::Stamped(stamp, ink)) =
                    self.symbols.symbols.get(self.cloud.symbol_index(point as usize))
            {
                self.symbols.stamps[*stamp as usize].press(canvas, self.spots[point as usize], ink);
            }
        }
        singles.for_each(|(_, single)| single.draw(canvas));
    }
}

impl Preparer<'_> {
    pub fn cloud(&mut self, points: &Points, place: Place) -> Result<Body> {
        let mut marks = Marks::new(&points.cloud, self.symbols(&points.cloud, place.transform)?, place);
        self.update_singles(&mut marks, points, place)?;
        let is_dense = marks.spots.len() * PIXELS_PER_POINT >= place.visible.pixels();
        let mut layer = is_dense.then(|| Layer::new(place.visible));
        if let Some(layer) = &mut layer {
            marks.draw_all(&mut layer.canvas());
        }
        Ok(Body::Cloud(Box::new(CloudDrawing { marks, layer, grid: None })))
    }

    /// Brings a drawing of the same cloud up to date with the points that are now replaced.
    pub fn revise_cloud(&mut self, mut drawing: Box<CloudDrawing>, points: &Points, place: Place) -> Result<Body> {
        let outside = std::mem::take(&mut self.damage);
        self.update_singles(&mut drawing.marks, points, place)?;
        let own = std::mem::replace(&mut self.damage, outside);
        drawing.repaint_layer(&own);
        own.areas().for_each(|area| self.damage.add(area));
        Ok(Body::Cloud(drawing))
    }

    fn update_singles(&mut self, marks: &mut Marks, points: &Points, place: Place) -> Result<()> {
        let shape = |point: &u32| Some((*point, Node::from(marks.cloud.shape(*point as usize)?)));
        let mut nodes: BTreeMap<u32, Node> = marks.unstamped.iter().filter_map(shape).collect();
        nodes.extend(points.replaced.iter().filter(|(point, _)| (*point as usize) < marks.spots.len()).cloned());
        let mut old: BTreeMap<u32, Drawing> = marks.singles.drain(..).collect();
        for (point, node) in nodes {
            let before = old.remove(&point);
            if before.is_none() {
                self.damage.add(marks.stamp_area(point).intersect(place.visible));
            }
            marks.singles.push((point, self.update(before, &node.content, place)?));
        }
        for (point, gone) in old {
            self.damage.add(gone.area);
            self.damage.add(marks.stamp_area(point).intersect(place.visible));
        }
        Ok(())
    }
}
