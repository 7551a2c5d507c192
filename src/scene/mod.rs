//! What is drawn, in pixels, and who owns each part. Renderers and hit testing see nothing else.
//!
//! Nodes are shared between the scenes of a film: a part that did not change keeps its `Arc`.

mod bounds;
mod lines;
mod pick;
mod style;

use std::sync::{Arc, OnceLock};

use kurbo::{Affine, BezPath, Circle, Point, Rect};

pub use lines::PlacedRun;
pub use style::{Paint, PointerEvents, Style};

use crate::color::Color;
use crate::text::Font;
use crate::value::Name;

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
    /// From the bottom up.
    pub nodes: Vec<Node>,
}

/// Attributes that reach the SVG and do not change the picture: `id`, `class`, `role`, `aria-*`, `tabindex`, `data-*`.
/// `title` and `desc` become child elements.
pub type Attributes = Vec<(Name, String)>;

#[derive(Clone, Debug)]
pub struct Node {
    pub content: Content,
    pub owner: Option<Owner>,
    pub attributes: Option<Arc<Attributes>>,
}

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
    /// Stays the same from scene to scene.
    pub component: u32,
    /// Victory's name for the part: `data`, `labels`, `tickLabels`, `parent` and so on.
    pub target: &'static str,
    /// Which element of that part.
    pub index: u32,
    /// Which of the element's own listeners, counted from 1; 0 for the element as a whole.
    pub listener: u32,
}

#[derive(Clone, Debug)]
pub struct Group {
    pub children: Vec<Node>,
    pub transform: Affine,
    /// In the children's coordinates.
    pub clip: Option<Outline>,
    pub opacity: f64,
    /// Attributes that name a definition, as (`filter` or `mask` or `marker-end`..., id).
    pub effects: Vec<(Name, Name)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub outline: Outline,
    pub style: Style,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outline {
    Path(BezPath),
    Rect(Rect),
    Circle(Circle),
}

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

#[derive(Clone, Debug, PartialEq)]
pub struct TextRun {
    pub text: String,
    /// The shift from the end of the run before.
    pub offset: kurbo::Vec2,
    pub font: Font,
    pub style: Style,
}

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
    /// What is drawn in place of single points, by ascending index, so that a mutation leaves the cloud untouched.
    pub replaced: Vec<(u32, Node)>,
}

#[derive(Debug)]
pub struct Cloud {
    /// A point with a NaN in it is not drawn.
    pub centers: Vec<[f32; 2]>,
    /// Shapes round the origin.
    pub symbols: Vec<Shape>,
    /// Each point's index into `symbols`; empty if they all use the first.
    pub symbol_of: Vec<u32>,
    /// Built when the pointer first looks for a point.
    grid: OnceLock<pick::Grid>,
}

/// An SVG element that the scene has no word for, such as `image` or `use`. resvg draws it.
#[derive(Clone, Debug, PartialEq)]
pub struct Markup {
    pub element: Element,
    /// Where it can be hit, if that is known.
    pub bounds: Option<Rect>,
}

/// A vetted SVG element. Names are as SVG spells them, and values are not yet escaped.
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
        let [x, y] = *self.centers.get(point)?;
        let (shift, symbol) = (kurbo::Vec2::new(x.into(), y.into()), self.symbols.get(self.symbol_index(point))?);
        shift.is_finite().then(|| Shape { outline: symbol.outline.moved(shift), style: symbol.style.clone() })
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
