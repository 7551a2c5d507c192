//! The `legend` component: a grid of symbols and names, with a title and a border.

mod grid;

use kurbo::{Point, Rect, Size, Vec2};

use self::grid::LegendGrid;
use crate::component::{Category, Component, ComponentDef, Elements, Environment, Part, Pass, theme};
use crate::coord::Padding;
use crate::diagnostic::Result;
use crate::scene::{Group, Node, Owner};
use crate::value::{Map, Name, Value, map};
use crate::{draw, format};

pub const DEF: ComponentDef = ComponentDef {
    name: "legend",
    role: "legend",
    theme_sections: |_| &["legend"],
    defaults,
    category: Category::Decoration,
    create_elements: |env, child| Ok(Box::new(Legend::new(env, &child.props)?)),
};

const BORDER: Part = Part { target: "border", slot: "borderComponent", default: draw::border };
const SYMBOLS: Part = Part { target: "data", slot: "dataComponent", default: draw::point };
const TITLE: Part = Part { target: "title", slot: "titleComponent", default: draw::label };
const LABELS: Part = Part { target: "labels", slot: "labelComponent", default: draw::label };

/// The event key of the title and of the border.
const ALL: &str = "all";

/// The field of an entry that holds its series' whole name, as `name` may be cut short.
pub const WHOLE_NAME: &str = "_wholeName";

/// Whether a component is a legend whose entries hide and show their series.
pub fn toggles(def: &ComponentDef, props: &Map) -> bool {
    *def == DEF && props.flag("toggle")
}

/// The name of the series, category or slice that an entry stands for.
pub fn series_name(entry: &Value) -> Name {
    format::plain(entry.get(WHOLE_NAME).or(entry.get("name")).or(entry)).into()
}

/// Whether a legend lists the mark with these props: `legend: false` leaves it out.
pub fn lists(mark: &Map) -> bool {
    mark.get("legend").as_bool() != Some(false)
}

fn defaults() -> Map {
    let rows = ["Series 1", "Series 2"].map(|name| Value::from(map! { "name" => name }));
    map! { "data" => rows.to_vec(), "orientation" => "vertical", "titleOrientation" => "top" }
}

struct Legend {
    props: Map,
    grid: LegendGrid,
    border: Rect,
    /// The top left corner of the grid.
    corner: Point,
    colors: Vec<Value>,
}

impl Legend {
    fn new(env: &Environment, props: &Map) -> Result<Legend> {
        let grid = LegendGrid::new(env, props)?;
        let (title, entries) = (title_size(env, props)?, grid.size);
        let side = props.text("titleOrientation");
        let content = match side {
            Some("left" | "right") => Size::new(entries.width + title.width, entries.height.max(title.height)),
            _ => Size::new(entries.width.max(title.width), entries.height + title.height),
        };
        let past_title = match side {
            Some("left") => Vec2::new(title.width, 0.0),
            Some("top") => Vec2::new(0.0, title.height),
            _ => Vec2::ZERO,
        };
        let Padding { top, right, bottom, left } = Padding::of(props.get("borderPadding"));
        let origin = Point::new(props.number("x").unwrap_or(0.0), props.number("y").unwrap_or(0.0));
        let color_scale = props.get("colorScale");
        Ok(Legend {
            props: props.clone(),
            grid,
            border: Rect::from_origin_size(origin, content + Size::new(left + right, top + bottom)),
            corner: origin + Vec2::new(left, top) + past_title,
            colors: if color_scale.is_nil() { Vec::new() } else { theme::palette(color_scale, env.theme_of(props)) },
        })
    }

    fn style(&self, part: &str) -> Map {
        self.props.map("style").map(part)
    }

    fn symbol(&self, index: usize) -> Map {
        let entry = &self.grid.entries[index];
        let mut style = entry.datum.map("symbol").over(&self.style("data"));
        let row = if self.props.flag("reverse") { self.grid.entries.len() - 1 - index } else { index };
        if let Some(color) = row.checked_rem(self.colors.len()) {
            style.set_default("fill", &self.colors[color]);
        }
        let symbol = style.get("type").or(style.get("symbol")).or(&"circle".into()).clone();
        self.entry(index, 0.0).with("symbol", symbol).with("size", entry.size).with("style", style)
    }

    fn name(&self, index: usize) -> Map {
        let entry = &self.grid.entries[index];
        let placed = self.entry(index, entry.spacer + entry.size / 2.0);
        placed.with("text", entry.datum.get("name")).with("style", entry.label_style.clone())
    }

    /// The props that a symbol and its name share. `indent` is measured from the symbol's centre.
    fn entry(&self, index: usize, indent: f64) -> Map {
        let entry = &self.grid.entries[index];
        let at = self.corner + entry.center;
        map! { "x" => at.x + indent, "y" => at.y, "datum" => entry.datum.clone(), "data" => self.grid.data.clone() }
    }

    fn border(&self) -> Map {
        let style = self.style("border").over(&map! { "fill" => "none" });
        let border = self.border;
        map! { "x" => border.x0, "y" => border.y0, "width" => border.width(), "height" => border.height(), "style" => style }
    }

    fn title(&self) -> Map {
        let side = self.props.text("titleOrientation").unwrap_or("top");
        let (is_horizontal, is_centered) = (matches!(side, "top" | "bottom"), self.props.flag("centerTitle"));
        let anchor = |is_along: bool, far_side| match () {
            () if is_centered && is_along => "middle",
            () if side == far_side => "end",
            () => "start",
        };
        let anchors = map! { "textAnchor" => anchor(is_horizontal, "right"), "verticalAnchor" => anchor(!is_horizontal, "bottom") };
        let base = self.style("title").over(&anchors);
        let over_base = |own: &Value| Value::from(own.as_map().cloned().unwrap_or_default().over(&base));
        let style = match self.props.get(TITLE.slot).get("style") {
            Value::List(styles) => styles.iter().map(over_base).collect(),
            single => over_base(single),
        };
        let gap = style.items().first().and_then(|style| style.get("padding").as_number()).unwrap_or(0.0);
        let Padding { top, right, bottom, left } = Padding::of(self.props.get("borderPadding"));
        let Rect { x0, y0, x1, y1 } = self.border;
        // Victory indents a title along its side by the padding of that side itself.
        let (x, y) = match side {
            "bottom" => (x0 + bottom + gap, y1 - bottom - gap),
            "left" => (x0 + left + gap, y0 + left + gap),
            "right" => (x1 - right - gap, y0 + right + gap),
            _ => (x0 + top + gap, y0 + top + gap),
        };
        map! {
            "x" => if is_centered && is_horizontal { self.border.center().x } else { x },
            "y" => if is_centered && !is_horizontal { self.border.center().y } else { y },
            "style" => style,
            "text" => self.props.get("title"),
        }
    }

    /// Draws the title. Unlike in other slots, the legend's props override the slot's, whose style is already merged
    /// into them.
    fn draw_title(&self, pass: &mut Pass, component: &Component) -> Result<Node> {
        let mutation = pass.interaction.mutations(component.id).and_then(|all| all.get(TITLE.target, ALL));
        let props = mutation.cloned().unwrap_or_default().over(&self.title());
        let owner = Owner { component: component.id, target: TITLE.target, index: 0, listener: 0 };
        let draw =
            |pass: &mut Pass| draw::slot(pass, self.props.get(TITLE.slot), TITLE.default, &Map::new(), Some(&props));
        Ok(Node::from(Group::new(pass.scoped(|scope| scope.owner = Some(owner), draw)?)).owned_by(owner))
    }
}

impl Elements for Legend {
    fn parts(&self) -> &'static [Part] {
        &[BORDER, SYMBOLS, TITLE, LABELS]
    }

    fn count(&self, target: &str) -> usize {
        match target {
            "border" => 1,
            "title" => self.props.flag("title").into(),
            _ => self.grid.entries.len(),
        }
    }

    fn props(&self, _env: &Environment, target: &str, index: usize) -> Result<Map> {
        Ok(match target {
            "border" => self.border(),
            "title" => self.title(),
            "data" => self.symbol(index),
            _ => self.name(index),
        })
    }

    fn key(&self, target: &str, index: usize) -> Name {
        if matches!(target, "border" | "title") {
            return ALL.into();
        }
        let own = self.grid.entries[index].datum.get("eventKey");
        if own.is_nil() { index.to_string() } else { format::plain(own) }.into()
    }

    fn find(&self, target: &str, key: &str) -> Option<usize> {
        (0..self.count(target)).find(|index| *self.key(target, *index) == *key)
    }

    fn draw(&self, pass: &mut Pass, component: &Component) -> Result<Option<Vec<Node>>> {
        let mut nodes = draw::part(pass, component, &BORDER)?;
        nodes.extend(draw::part(pass, component, &SYMBOLS)?);
        if self.props.flag("title") {
            nodes.push(self.draw_title(pass, component)?);
        }
        nodes.extend(draw::part(pass, component, &LABELS)?);
        Ok(Some(nodes))
    }
}

/// The size of the title, with its padding.
fn title_size(env: &Environment, props: &Map) -> Result<Size> {
    if !props.flag("title") {
        return Ok(Size::ZERO);
    }
    let style = env.evaluate_style(props.get("style").get("title"), props)?;
    let padding = 2.0 * style.number("padding").unwrap_or(0.0);
    Ok(draw::text_size(env, &env.evaluate(props.get("title"), props)?, &style) + Size::new(padding, padding))
}
