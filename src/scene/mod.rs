//! The scene graph: what is drawn, in pixels, and which element each node belongs to. Renderers and hit testing see
//! nothing else.
//!
//! Nodes are shared between the scenes of a film: a part that did not change keeps its `Arc`.

mod bounds;
mod lines;
mod pick;
mod rewrite;
mod style;

use std::sync::{Arc, OnceLock};

use kurbo::{Affine, BezPath, Circle, Point, Rect};

pub use lines::PlacedRun;
pub use rewrite::Surroundings;
pub use style::{Paint, PointerEvents, Style};

use crate::color::Color;
use crate::geometry::BoxGrid;
use crate::text::Font;
use crate::value::Name;

/// One picture: its size, background, accessible text and nodes.
#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub width: f64,
    pub height: f64,
    pub background: Option<Color>,
    pub title: Option<String>,
    pub description: Option<String>,
    pub attributes: Attributes,
    /// Gradients, patterns, filters, masks and markers, which paints and effects name by id.
    pub definitions: Vec<Arc<Element>>,
    /// In painting order, from the bottom up.
    pub nodes: Vec<Node>,
}

/// Attributes that reach the SVG and do not change the picture: `id`, `class`, `role`, `aria-*`, `tabindex`, `data-*`.
/// `title` and `desc` become child elements.
pub type Attributes = Vec<(Name, String)>;

/// A node of the scene graph. Cloning is cheap, since its content is shared.
#[derive(Clone, Debug)]
pub struct Node {
    pub content: Content,
    pub owner: Option<Owner>,
    pub attributes: Option<Arc<Attributes>>,
}

/// What a node draws.
#[derive(Clone, Debug)]
pub enum Content {
    Group(Arc<Group>),
    Shape(Arc<Shape>),
    Text(Arc<Text>),
    Points(Arc<Points>),
    Markup(Arc<Markup>),
}

/// The element that a node belongs to, which receives its pointer events.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Owner {
    /// The component's id, which stays the same from scene to scene.
    pub component: u32,
    /// Victory's name for the part: `data`, `labels`, `tickLabels`, `parent` and so on.
    pub target: &'static str,
    /// Which element of that part.
    pub index: u32,
    /// Which of the element's own listeners, counted from 1; 0 for the element as a whole.
    pub listener: u32,
}

/// Nodes that are transformed, clipped and composited together.
#[derive(Clone, Debug)]
pub struct Group {
    pub children: Vec<Node>,
    pub transform: Affine,
    /// The clip path, in the children's coordinates.
    pub clip: Option<Outline>,
    pub opacity: f64,
    /// Pairs of an attribute, such as `filter`, `mask` or `marker-end`, and the id of the definition that it names.
    pub effects: Vec<(Name, Name)>,
}

/// An outline with its fill and stroke.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub outline: Outline,
    pub style: Style,
}

/// The geometry of a shape or a clip.
#[derive(Clone, Debug, PartialEq)]
pub enum Outline {
    Path(BezPath),
    Rect(Rect),
    Circle(Circle),
}

/// Lines of text under one transform.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub lines: Vec<TextLine>,
    pub transform: Affine,
}

/// Runs of text that follow one another on a baseline and are anchored as one.
#[derive(Clone, Debug, PartialEq)]
pub struct TextLine {
    /// The anchor, on the baseline.
    pub at: Point,
    pub anchor: TextAnchor,
    pub right_to_left: bool,
    pub runs: Vec<TextRun>,
}

/// A piece of a line in one font and style, like SVG's `<tspan>`.
#[derive(Clone, Debug, PartialEq)]
pub struct TextRun {
    pub text: String,
    /// The shift from the end of the previous run.
    pub offset: kurbo::Vec2,
    pub font: Font,
    pub style: Style,
}

/// SVG's `text-anchor`: which part of a line is at its position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TextAnchor {
    #[default]
    Start,
    Middle,
    End,
}

/// The points of a scatter. Point `i` is owned by its node's owner with `index` set to `i`.
#[derive(Clone, Debug)]
pub struct Points {
    pub cloud: Arc<Cloud>,
    /// Nodes that are drawn in place of single points, by ascending index. A mutation changes these and not the cloud.
    pub replaced: Vec<(u32, Node)>,
}

/// A point cloud: many positions that share a few symbols.
#[derive(Debug)]
pub struct Cloud {
    /// A point with a NaN in it is not drawn.
    pub centers: Vec<[f32; 2]>,
    /// Shapes centred on the origin.
    pub symbols: Vec<Shape>,
    /// Each point's index into `symbols`; empty if they all use the first.
    pub symbol_of: Vec<u32>,
    /// The index for hit testing, built on first use.
    grid: OnceLock<BoxGrid>,
}

/// An SVG element that has no node type of its own, such as `image` or `use`. resvg paints it.
#[derive(Clone, Debug, PartialEq)]
pub struct Markup {
    pub element: Element,
    /// Where it can be hit, if that is known.
    pub bounds: Option<Rect>,
}

/// An SVG element that has passed the spec's checks. Names are as SVG spells them, and values are not yet escaped.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Element {
    pub tag: String,
    pub attributes: Attributes,
    pub text: String,
    pub children: Vec<Element>,
}

impl Group {
    pub fn new(children: Vec<Node>) -> Group {
        Group { children, transform: Affine::IDENTITY, clip: None, opacity: 1.0, effects: Vec::new() }
    }
}

impl Cloud {
    pub fn new(centers: Vec<[f32; 2]>, symbols: Vec<Shape>, symbol_of: Vec<u32>) -> Cloud {
        Cloud { centers, symbols, symbol_of, grid: OnceLock::new() }
    }

    /// The index into `symbols` of a point.
    pub fn symbol_index(&self, point: usize) -> usize {
        self.symbol_of.get(point).map_or(0, |symbol| *symbol as usize)
    }

    /// A point as a shape of its own; `None` if it is not drawn.
    pub fn shape(&self, point: usize) -> Option<Shape> {
        self.placed(point).map(|(outline, style)| Shape { outline, style: style.clone() })
    }

    /// The parts of [`Cloud::shape`].
    pub fn placed(&self, point: usize) -> Option<(Outline, &Style)> {
        let [x, y] = *self.centers.get(point)?;
        let (shift, symbol) = (kurbo::Vec2::new(x.into(), y.into()), self.symbols.get(self.symbol_index(point))?);
        shift.is_finite().then(|| (symbol.outline.moved(shift), &symbol.style))
    }
}

impl Outline {
    #[must_use]
    pub fn moved(&self, shift: kurbo::Vec2) -> Outline {
        match self {
            Outline::Path(path) => Outline::Path(Affine::translate(shift) * path),
            Outline::Rect(rect) => Outline::Rect(*rect + shift),
            Outline::Circle(circle) => Outline::Circle(*circle + shift),
        }
    }
}

impl Node {
    #[must_use]
    pub fn owned_by(self, owner: Owner) -> Node {
        Node { owner: Some(owner), ..self }
    }
}

macro_rules! node_from {
    ($($kind:ident),*) => {
        $(impl From<$kind> for Node {
            fn from(content: $kind) -> Node {
                Node { content: Content::$kind(Arc::new(content)), owner: None, attributes: None }
            }
        })*
    };
}

node_from!(Group, Shape, Text, Points, Markup);
