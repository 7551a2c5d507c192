//! Captions, and the band that a film gains under its picture to show them.

use kurbo::{Affine, Point, Rect, Size};

use crate::color::Color;
use crate::component::{Environment, theme};
use crate::diagnostic::Result;
use crate::draw;
use crate::scene::{Group, Node, Outline, Paint, Scene, Shape, Style, Text, TextAnchor, TextLine};
use crate::text::starts_right_to_left;
use crate::text::wrap::{balanced, wrap_within};
use crate::value::{Map, Value, map};

const FONT_SIZE: f64 = 15.0;
/// In ems.
const LINE_HEIGHT: f64 = 1.35;
/// The least space beside the text, and over and under it.
const PADDING: Size = Size::new(16.0, 11.0);
/// The band is the colour of the text, this opaque, so that it suits any background.
const BAND_OPACITY: f64 = 0.07;
/// The time in which one caption fades out, and then that in which the next fades in.
const FADE_MS: f64 = 120.0;

/// How long a caption takes to notice and to read, at about 17 letters a second. An ideograph counts as three.
pub fn reading_time(text: &str) -> f64 {
    const STEP_MS: f64 = 200.0;
    let letters: u32 = text.chars().map(|letter| if letter >= '\u{2e80}' { 3 } else { 1 }).sum();
    (600.0 + 60.0 * f64::from(letters)).max(1400.0).div_euclid(STEP_MS) * STEP_MS
}

/// The captions of one run.
#[derive(Default)]
pub struct Captions {
    /// Every caption that the script shows. A film has room for the longest from its first frame.
    pub all: Vec<String>,
    shown: Option<String>,
    /// The caption before, and when it was replaced.
    replaced: Option<(Option<String>, f64)>,
    band: Option<CaptionBox>,
}

/// The box that holds the captions, sized for all of them.
struct CaptionBox {
    area: Rect,
    style: Map,
    backdrop: Node,
    /// The text that was last drawn, which frames share.
    drawn: Option<(String, Node)>,
}

impl Captions {
    pub fn shown(&self) -> Option<&str> {
        self.shown.as_deref()
    }

    pub fn show(&mut self, text: Option<String>, now: f64) {
        if text != self.shown {
            self.all.extend(text.clone().filter(|text| !self.all.contains(text)));
            self.replaced = Some((std::mem::replace(&mut self.shown, text), now));
        }
    }

    /// Adds the band to the frame at `time`, if the script has captions. The first frame decides where it is.
    pub fn draw(&mut self, env: &Environment, scene: &mut Scene, time: f64) -> Result<()> {
        if self.all.is_empty() {
            return Ok(());
        }
        let band = self.band.get_or_insert_with(|| CaptionBox::new(env, scene, &self.all));
        let picture = Some(Outline::Rect(Rect::new(0.0, 0.0, band.area.x1, band.area.y0)));
        scene.nodes = vec![Group { clip: picture, ..Group::new(std::mem::take(&mut scene.nodes)) }.into()];
        (scene.width, scene.height) = (band.area.x1, band.area.y1);
        let (text, opacity) = match &self.replaced {
            Some((Some(earlier), since)) if time < since + FADE_MS => (Some(earlier), 1.0 - (time - since) / FADE_MS),
            Some((Some(_), since)) => (self.shown.as_ref(), (time - since) / FADE_MS - 1.0),
            Some((None, since)) => (self.shown.as_ref(), (time - since) / FADE_MS),
            None => (None, 0.0),
        };
        if let Some(text) = text {
            // The backdrop stays from one caption to the next, and otherwise fades with the text.
            let stays = self.shown.is_some() && matches!(self.replaced, Some((Some(_), _)));
            let faded = |node, opacity: f64| Node::from(Group { opacity: opacity.min(1.0), ..Group::new(vec![node]) });
            scene.nodes.push(faded(band.backdrop.clone(), if stays { 1.0 } else { opacity }));
            scene.nodes.push(faded(band.text(env, text)?, opacity));
        }
        Ok(())
    }
}

impl CaptionBox {
    fn new(env: &Environment, picture: &Scene, captions: &[String]) -> CaptionBox {
        let color = |value: &Value| value.as_str().and_then(Color::parse);
        let own = env.theme.map("caption");
        let given = color(own.get("backgroundColor"));
        let ground = given.or(picture.background).filter(|ground| ground.alpha == u8::MAX);
        let themed = color(&theme::ink(&env.theme, 1.0)).unwrap_or(Color::BLACK);
        let lost_on = ground.filter(|ground| ground.contrast(themed) < Color::TEXT_CONTRAST);
        let ink = lost_on.map_or(themed, Color::legible_text);
        let family = theme::text_style(&env.theme).get("fontFamily");
        let style = own.over(&map! { "fontFamily" => family, "fontSize" => FONT_SIZE, "fill" => ink.css() });

        let count = captions.iter().map(|text| lines(env, &style, text, picture.width).len()).max().unwrap_or(1);
        let height = count as f64 * draw::font(&style).size * LINE_HEIGHT + 2.0 * PADDING.height;
        // Video needs an even height.
        let area = Rect::from_origin_size((0.0, picture.height), (picture.width, (height / 2.0).ceil() * 2.0));
        let (fill, fill_opacity) = given.map_or((ink, BAND_OPACITY), |given| (given, 1.0));
        let paint = Style { fill: Paint::Color(fill), fill_opacity, ..Style::default() };
        CaptionBox { area, style, backdrop: Shape { outline: Outline::Rect(area), style: paint }.into(), drawn: None }
    }

    /// A caption in the middle of the band.
    fn text(&mut self, env: &Environment, caption: &str) -> Result<Node> {
        if let Some((_, node)) = self.drawn.as_ref().filter(|(drawn, _)| drawn == caption) {
            return Ok(node.clone());
        }
        let (font, lines) = (draw::font(&self.style), lines(env, &self.style, caption, self.area.width()));
        let (metrics, step, center) = (env.fonts.line_metrics(&font), font.size * LINE_HEIGHT, self.area.center());
        let first = center.y - (lines.len() as f64 - 1.0) * step / 2.0 + (metrics.ascent - metrics.descent) / 2.0;
        let line = |(index, text): (usize, String)| {
            Ok(TextLine {
                at: Point::new(center.x, (first + index as f64 * step).round()),
                anchor: TextAnchor::Middle,
                right_to_left: starts_right_to_left(caption),
                runs: vec![draw::text_run(text, &[&self.style])?],
            })
        };
        let lines = lines.into_iter().enumerate().map(line).collect::<Result<_>>()?;
        Ok(self.drawn.insert((caption.to_owned(), Text { lines, transform: Affine::IDENTITY }.into())).1.clone())
    }
}

fn lines(env: &Environment, style: &Map, caption: &str, width: f64) -> Vec<String> {
    let (font, width) = (draw::font(style), width - 2.0 * PADDING.width);
    wrap_within(&env.fonts, &font, &balanced(&env.fonts, &font, caption, width), width, usize::MAX)
}
