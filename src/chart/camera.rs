//! Takes pictures of scenes, with the spec's `output` settings.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Options, TextMode};
use crate::diagnostic::Result;
use crate::encode::{self, Format};
use crate::render::{self, Painted, Painter, SvgOptions};
use crate::scene::Scene;
use crate::spec::Output;
use crate::text::Fonts;

pub struct Camera<'a> {
    fonts: &'a Arc<Fonts>,
    output: Output,
    options: &'a Options,
    painter: Option<Painter>,
}

impl<'a> Camera<'a> {
    pub fn new(fonts: &'a Arc<Fonts>, output: Output, options: &'a Options) -> Camera<'a> {
        Camera { fonts, output, options, painter: None }
    }

    pub fn svg(&self, scene: &Scene) -> String {
        render::svg(
            &self.backed(scene),
            self.fonts,
            SvgOptions { outline_text: self.options.text == TextMode::Outline },
        )
    }

    pub fn png(&mut self, scene: &Scene) -> Result<Vec<u8>> {
        let scene = self.backed(scene);
        if scene.background.is_some_and(|color| color.alpha == u8::MAX) {
            return Ok(encode::opaque_png(&self.painter().still(&scene)?));
        }
        Ok(encode::png(self.painter().paint(&scene)?.pixmap))
    }

    pub fn still(&mut self, scene: &Scene, format: Format) -> Result<Vec<u8>> {
        if format == Format::Svg { Ok(self.svg(scene).into_bytes()) } else { self.png(scene) }
    }

    /// The pixels, and where they differ from those that this camera painted last.
    pub fn paint(&mut self, scene: &Scene) -> Result<Painted<'_>> {
        let scene = self.backed(scene);
        self.painter().paint(&scene)
    }

    fn painter(&mut self) -> &mut Painter {
        self.painter.get_or_insert_with(|| Painter::new(self.fonts.clone(), self.output.scale, self.options.limits))
    }

    fn backed<'s>(&self, scene: &'s Scene) -> Cow<'s, Scene> {
        match self.output.background {
            Some(color) => Cow::Owned(Scene { background: (color.alpha > 0).then_some(color), ..scene.clone() }),
            None => Cow::Borrowed(scene),
        }
    }
}
