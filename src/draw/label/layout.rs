//! A label with its props evaluated, and the baselines of its lines.

use kurbo::{Affine, Point, Vec2};

use super::position::{datum_degrees, position};
use crate::component::{Environment, Pass};
use crate::coord::Padding;
use crate::diagnostic::Result;
use crate::draw::css;
use crate::draw::polar::polar_rotation;
use crate::draw::props::Props;
use crate::draw::text::text_anchor;
use crate::scene::TextAnchor;
use crate::text::starts_right_to_left;
use crate::value::{Map, Name, Value, map};

const DEFAULT_FONT_SIZE: f64 = 14.0;
const DEFAULT_FILL: &str = "#252525";
const DEFAULT_CAP_HEIGHT: f64 = 0.71;
const ANCHORS: &[&str] = &["start", "middle", "end"];

/// The lines, position, anchors and transform of one label.
pub struct LabelLayout {
    /// The props as functions see them.
    pub props: Map,
    /// Never empty.
    pub lines: Vec<LabelLine>,
    pub at: Point,
    /// The `dx` and `dy` props.
    pub shift: Vec2,
    pub anchor: TextAnchor,
    /// `Start` is the top.
    pub vertical_anchor: TextAnchor,
    /// The height of capital letters, as a fraction of the font size.
    pub cap_height: f64,
    pub inline: bool,
    pub right_to_left: bool,
    /// Whether its letters make it read from right to left, with no `direction`. Its anchors then keep their sides.
    pub is_implicitly_right_to_left: bool,
    pub has_line_backgrounds: bool,
    pub transform: Affine,
}

/// One line of a label, with its evaluated style.
pub struct LabelLine {
    pub text: String,
    pub style: Map,
    pub font_size: f64,
    /// The line height, as a multiple of the font size.
    pub spacing: f64,
    /// The padding of its background.
    pub padding: Padding,
}

impl LabelLine {
    pub fn height(&self) -> f64 {
        self.font_size * self.spacing
    }
}

impl LabelLayout {
    pub fn new(pass: &Pass, props: &Map, texts: Vec<String>) -> Result<LabelLayout> {
        let (env, inline) = (pass.env, props.flag("inline"));
        let (props, styles) = resolve(env, props, &texts)?;
        let read = Props::new(env, &props);
        let (spacings, paddings) = (read.value("lineHeight")?, read.value("backgroundPadding")?);
        let reads_right_to_left = env.fit && !inline && starts_right_to_left(&texts.concat());
        let mut lines = Vec::with_capacity(texts.len());
        for (index, text) in texts.into_iter().enumerate() {
            let style = styles.get(index).unwrap_or(&styles[0]).clone();
            lines.push(LabelLine {
                text: if inline { text } else { text.trim_matches(' ').to_owned() },
                font_size: style.number("fontSize").unwrap_or(DEFAULT_FONT_SIZE),
                spacing: match env.medium.cell.zip(env.medium.font_size) {
                    Some((cell, font_size)) => cell.height / font_size,
                    None => css::pixels(for_line(&spacings, index)).unwrap_or(1.0),
                },
                padding: Padding::of(&env.evaluate(for_line(&paddings, index), &props)?),
                style,
            });
        }
        let anchor = |key, default| -> Result<TextAnchor> {
            Ok(read.word(key, ANCHORS, text_anchor)?.or(styles[0].text(key).and_then(text_anchor)).unwrap_or(default))
        };
        let is_list = |value: &Value| value.as_list().is_some_and(|list| !list.is_empty());
        let direction = read.value("direction")?;
        let direction = direction.as_str().filter(|direction| *direction != "inherit");
        let direction = styles[0].text("direction").or(direction).or(pass.scope.style.text("direction"));
        let at = position(pass, &props)?;
        Ok(LabelLayout {
            lines,
            at,
            shift: read.point("dx", "dy")?.to_vec2(),
            anchor: anchor("textAnchor", TextAnchor::Start)?,
            vertical_anchor: anchor("verticalAnchor", TextAnchor::Middle)?,
            cap_height: read.number_or("capHeight", DEFAULT_CAP_HEIGHT)?,
            inline,
            right_to_left: direction == Some("rtl"),
            is_implicitly_right_to_left: direction.is_none() && reads_right_to_left,
            has_line_backgrounds: is_list(props.get("backgroundStyle")) || is_list(&paddings),
            transform: transform(pass, read, &styles[0], at)?,
            props,
        })
    }

    /// How far the first baseline lies below the label's point, before any padding.
    pub fn first_baseline(&self) -> f64 {
        let lines = if self.inline { &self.lines[..1] } else { &self.lines[..] };
        let (first, last, count) = (&lines[0], &lines[lines.len() - 1], lines.len() as f64);
        let half_cap = self.cap_height / 2.0;
        let rise = |line: &LabelLine| half_cap * line.font_size + (0.5 - count) * line.height();
        let from_bottom = lines.iter().map(rise).sum::<f64>() / count;
        let drop = match self.vertical_anchor {
            TextAnchor::Start => half_cap * first.font_size + first.height() / 2.0,
            TextAnchor::End => from_bottom,
            TextAnchor::Middle if lines.len() == 1 => half_cap * first.font_size,
            TextAnchor::Middle => from_bottom / 2.0 + half_cap * last.height(),
        };
        self.shift.y + drop
    }

    /// How far each line's baseline lies below the label's point.
    pub fn baselines(&self) -> impl Iterator<Item = f64> {
        let advances = self.lines.windows(2).map(|pair| {
            let (above, below) = (&pair[0], &pair[1]);
            let padding = if self.has_line_backgrounds { above.padding.bottom + below.padding.top } else { 0.0 };
            let cap_growth = self.cap_height * (below.font_size - above.font_size);
            (above.height() + below.height() + cap_growth) / 2.0 + padding
        });
        std::iter::once(self.first_baseline() + self.lines[0].padding.top).chain(advances).scan(0.0, |drop, advance| {
            *drop += advance;
            Some(*drop)
        })
    }
}

/// A list's entry for a line, or else its first. Anything but a list holds for every line.
pub fn for_line(value: &Value, index: usize) -> &Value {
    let Some(list) = value.as_list() else { return value };
    list.get(index).filter(|entry| entry.is_truthy()).or(list.first()).unwrap_or(Value::undefined())
}

/// The props with their text and style evaluated, as other functions see them, and at least one style.
fn resolve(env: &Environment, props: &Map, texts: &[String]) -> Result<(Map, Vec<Map>)> {
    let holds_function = |(key, value): (&Name, &Value)| {
        !matches!(&**key, "text" | "theme" | "datum" | "data" | "ticks") && value.contains(&Value::is_function)
    };
    let has_functions = props.iter().any(holds_function);
    let mut props = props.clone();
    if has_functions {
        props.set("text", texts.iter().map(|text| Value::from(text.clone())).collect::<Value>());
    }
    let given = env.evaluate(props.get("style"), &props)?;
    let given = if given.items().is_empty() { std::slice::from_ref(Value::undefined()) } else { given.items() };
    let styles: Vec<Map> = given.iter().map(|style| line_style(env, style, &props)).collect::<Result<_>>()?;
    if has_functions {
        let is_list = props.get("style").as_list().is_some();
        props.set(
            "style",
            if is_list { styles.iter().cloned().map(Value::from).collect() } else { Value::from(styles[0].clone()) },
        );
    }
    Ok((props, styles))
}

/// With `fit`, a label that has no colour or font of its own takes the theme's, so that it shows on any background.
fn line_style(env: &Environment, style: &Value, props: &Map) -> Result<Map> {
    let mut style = env.evaluate_style(style, props)?;
    if let Some(size) = env.medium.font_size {
        style.set("fontSize", size);
    } else if !style.number("fontSize").is_some_and(|size| size >= 0.0) {
        let size = css::font_of(&[&map! { "fontSize" => DEFAULT_FONT_SIZE }, &style]).size;
        style.set("fontSize", size);
    }
    if props.flag("disableInlineStyles") {
        return Ok(map! { "fontSize" => style.get("fontSize") });
    }
    if !env.quirks.label_ignores_theme {
        let themed = env.theme_of(props).get("legend").get("style").get("labels");
        for key in ["fill", "fontFamily"].into_iter().filter(|key| themed.get(key).as_str().is_some()) {
            style.set_default(key, themed.get(key));
        }
    }
    style.set_default("fill", DEFAULT_FILL);
    style.set_default("stroke", "transparent");
    Ok(style)
}

fn transform(pass: &Pass, props: Props, style: &Map, at: Point) -> Result<Affine> {
    let degrees = match props.number_in(if style.has("angle") { style } else { props.map }, "angle")? {
        None if props.map.flag("polar") => {
            polar_rotation(props.map.text("labelPlacement"), datum_degrees(pass, props.map))
        }
        degrees => degrees.unwrap_or(0.0),
    };
    let own = match [props.map, style]
        .into_iter()
        .filter_map(|map| map.entry("transform"))
        .find(|entry| entry.value.is_truthy())
    {
        Some(entry) => css::transform(entry, &props.env.evaluate(&entry.value, props.map)?)?,
        None => Affine::IDENTITY,
    };
    Ok(if degrees.is_normal() && pass.env.medium.turns_labels {
        own * Affine::rotate_about(degrees.to_radians(), at)
    } else {
        own
    })
}
