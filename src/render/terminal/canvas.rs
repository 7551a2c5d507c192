//! A grid of cells, and the areas, dots, rules and symbols that are painted in each. Coordinates are in cells.

use kurbo::{Line, Point, Rect};
use rustc_hash::FxHashMap;

use crate::color::Color;

/// An area is sampled this many times across a cell and down it, as block characters come in eighths.
pub const SAMPLES: usize = 8;
/// The directions in which a rule leaves a cell.
pub const LEFT: u8 = 1;
pub const RIGHT: u8 = 2;
pub const UP: u8 = 4;
pub const DOWN: u8 = 8;

/// An index into [`Canvas::inks`].
pub type InkId = u16;
/// The ink of the background.
pub const BLANK: InkId = 0;

/// A colour, and what it is used for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Ink {
    pub color: Color,
    pub usage: Usage,
}

/// What an ink paints.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Usage {
    Area,
    /// An area through which the rest shows.
    Tint,
    /// A line of data.
    Line,
    Symbol,
    /// A line that leads to a box, and is hidden in the cells of that box.
    Whisker,
    /// Any other line.
    Rule,
    Axis,
    Grid,
}

/// One character that stands for a shape.
#[derive(Clone, Copy)]
pub enum Symbol {
    Point(InkId),
    SmallPoint(InkId),
    /// It tells which series a line is, where there is no colour.
    OnLine(InkId),
    Swatch(Color),
}

/// What has been painted in one cell.
#[derive(Clone)]
pub struct Cell {
    /// Row by row.
    pub samples: [InkId; SAMPLES * SAMPLES],
    /// Whether it holds the middle of a bar, which must show however short it is.
    pub has_bar: bool,
    /// The bits of a braille pattern.
    pub dots: (u8, InkId),
    pub rule: (u8, InkId),
    pub symbol: Option<Symbol>,
}

const EMPTY: Cell =
    Cell { samples: [BLANK; SAMPLES * SAMPLES], has_bar: false, dots: (0, BLANK), rule: (0, BLANK), symbol: None };

/// The cells of a picture.
pub struct Canvas {
    pub columns: usize,
    pub cells: Vec<Cell>,
    /// In the order of their first use.
    pub inks: Vec<Ink>,
    ids: FxHashMap<Ink, InkId>,
    /// The colours of the legends, in their order.
    pub swatches: Vec<Color>,
    /// Nothing is painted outside it.
    pub clip: Rect,
}

impl Canvas {
    pub fn new(columns: usize, rows: usize) -> Canvas {
        let inks = vec![Ink { color: Color::WHITE, usage: Usage::Grid }];
        Canvas {
            columns,
            cells: vec![EMPTY; columns * rows],
            inks,
            ids: FxHashMap::default(),
            swatches: Vec::new(),
            clip: Rect::ZERO,
        }
    }

    pub fn area(&self) -> Rect {
        Rect::new(0.0, 0.0, self.columns as f64, (self.cells.len() / self.columns) as f64)
    }

    pub fn ink(&mut self, color: Color, usage: Usage) -> InkId {
        let ink = Ink { color: Color { alpha: u8::MAX, ..color }, usage };
        *self.ids.entry(ink).or_insert_with(|| {
            self.inks.push(ink);
            InkId::try_from(self.inks.len() - 1).unwrap_or(InkId::MAX)
        })
    }

    pub fn usage(&self, ink: InkId) -> Usage {
        self.inks[usize::from(ink)].usage
    }

    pub fn cell(&mut self, at: Point) -> Option<&mut Cell> {
        let index = at.y as usize * self.columns + at.x as usize;
        Some(index).filter(|_| self.area().contains(at)).and_then(|index| self.cells.get_mut(index))
    }

    /// Fills the polygons with these edges. What they cover the middle of is hidden, unless the ink is a tint.
    pub fn fill(&mut self, edges: &[Line], even_odd: bool, ink: InkId) {
        let (clip, is_tint) = (self.clip.intersect(self.area()), self.usage(ink) == Usage::Tint);
        let sample = |at: f64, low: f64, high: f64| (at.max(low).min(high) * SAMPLES as f64).round() as usize;
        let mut crossings: Vec<(usize, f64, i32)> = Vec::new();
        for Line { p0, p1 } in edges {
            for row in sample(p0.y.min(p1.y), clip.y0, clip.y1)..sample(p0.y.max(p1.y), clip.y0, clip.y1) {
                let along = ((row as f64 + 0.5) / SAMPLES as f64 - p0.y) / (p1.y - p0.y);
                crossings.push((row, p0.x + along * (p1.x - p0.x), if p1.y > p0.y { 1 } else { -1 }));
            }
        }
        crossings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut winding = 0;
        for pair in crossings.windows(2) {
            let ((row, start, turn), (next_row, end, _)) = (pair[0], pair[1]);
            winding = if row == next_row { winding + turn } else { 0 };
            if winding == 0 || (even_odd && winding % 2 == 0) {
                continue;
            }
            for column in sample(start, clip.x0, clip.x1)..sample(end, clip.x0, clip.x1) {
                let cell = &mut self.cells[row / SAMPLES * self.columns + column / SAMPLES];
                if !is_tint && [row, column].map(|index| index % SAMPLES) == [SAMPLES / 2; 2] {
                    *cell = Cell { samples: cell.samples, has_bar: cell.has_bar, ..EMPTY };
                }
                cell.samples[row % SAMPLES * SAMPLES + column % SAMPLES] = ink;
            }
        }
    }

    /// Sets the braille dot at a point.
    pub fn dot(&mut self, at: Point, ink: InkId) {
        const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
        if let Some(cell) = self.cell(at) {
            cell.dots = (cell.dots.0 | BITS[(at.y.fract() * 4.0) as usize][(at.x.fract() * 2.0) as usize], ink);
        }
    }

    /// A point for each braille dot along the part of a line that is inside the clip.
    pub fn dots_along(&self, Line { p0, p1 }: Line) -> impl Iterator<Item = Point> + use<> {
        let (clip, step) = (self.clip.intersect(self.area()).inflate(0.01, 0.01), p1 - p0);
        let (mut from, mut to) = (0.0_f64, 1.0_f64);
        for (start, step, low, high) in [(p0.x, step.x, clip.x0, clip.x1), (p0.y, step.y, clip.y0, clip.y1)] {
            let [a, b] = [low, high].map(|edge| (edge - start) / step);
            (from, to) = (from.max(a.min(b)), to.min(a.max(b)));
        }
        let count = ((step.x.abs() * 2.0).max(step.y.abs() * 4.0) * (to - from)).ceil().max(1.0);
        let indices = if from <= to && step.is_finite() { 0..count as usize + 1 } else { 0..0 };
        indices.map(move |index| p0 + step * (from + (to - from) * index as f64 / count))
    }

    /// Draws a horizontal or a vertical line in box-drawing characters.
    pub fn rule(&mut self, line: Line, ink: InkId) {
        let mut points = self.dots_along(line);
        let Some(first) = points.next() else { return };
        let ends = Rect::from_points(first.floor(), points.last().unwrap_or(first).floor());
        let is_horizontal = (line.p1.x - line.p0.x).abs() > (line.p1.y - line.p0.y).abs();
        let (back, forth, length) = if is_horizontal { (LEFT, RIGHT, ends.width()) } else { (UP, DOWN, ends.height()) };
        let last = length as usize;
        for index in 0..=last {
            let shift = if is_horizontal { (index as f64, 0.0) } else { (0.0, index as f64) };
            let arms =
                if index > 0 || last == 0 { back } else { 0 } | if index < last || last == 0 { forth } else { 0 };
            self.join(ends.origin() + shift, arms, ink);
        }
    }

    /// Adds arms to the rule in a cell. A grid line gives way to any other.
    pub fn join(&mut self, at: Point, arms: u8, ink: InkId) {
        let Some((old_arms, old_ink)) = self.cell(at).map(|cell| cell.rule) else { return };
        let rule = match [old_ink, ink].map(|ink| self.usage(ink) == Usage::Grid) {
            [true, _] => (arms, ink),
            [false, true] => (old_arms, old_ink),
            [false, false] => (old_arms | arms, ink),
        };
        self.cell(at).into_iter().for_each(|cell| cell.rule = rule);
    }

    pub fn symbol(&mut self, at: Point, symbol: Symbol) {
        if self.clip.inflate(0.01, 0.01).contains(at) {
            self.cell(at).into_iter().for_each(|cell| cell.symbol = Some(symbol));
        }
    }
}
