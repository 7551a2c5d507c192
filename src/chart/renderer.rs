//! Renders scenes to SVG, PNG, PDF or pixels, with the spec's `output` settings.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Options, TextMode};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{self, OutputFormat};
use crate::render::{self, AnimatedSvg, Painted, Painter, SvgOptions};
use crate::scene::Scene;
use crate::spec::Output;
use crate::text::Fonts;

/// Renders the scenes of one chart. It keeps its painter, so that a later scene repaints only what changed.
pub struct Renderer<'a> {
    fonts: &'a Arc<Fonts>,
    output: Output,
    options: &'a Options,
    painter: Option<Painter>,
}

impl<'a> Renderer<'a> {
    pub fn new(fonts: &'a Arc<Fonts>, output: Output, options: &'a Options) -> Renderer<'a> {
        Renderer { fonts, output, options, painter: None }
    }

    pub fn svg(&self, scene: &Scene) -> String {
        render::svg(&self.with_background(scene), self.fonts, self.svg_options())
    }

    /// An animated SVG with no frame yet. Its frames should pass through [`Renderer::with_background`].
    pub fn animated_svg(&self) -> AnimatedSvg<'a> {
        AnimatedSvg::new(self.fonts, self.svg_options(), self.output, self.options.limits)
    }

    fn svg_options(&self) -> SvgOptions {
        SvgOptions { outline_text: self.options.text == TextMode::Outline }
    }

    pub fn png(&mut self, scene: &Scene) -> Result<Vec<u8>> {
        let scene = self.with_background(scene);
        if scene.background.is_some_and(|color| color.alpha == u8::MAX) {
            return Ok(encode::opaque_png(&self.painter().still(&scene)?));
        }
        Ok(encode::png(self.painter().paint(&scene)?.pixmap))
    }

    /// The scene as a file in a still format.
    pub fn still(&mut self, scene: &Scene, format: OutputFormat) -> Result<Vec<u8>> {
        match format {
            OutputFormat::Svg => Ok(self.svg(scene).into_bytes()),
            OutputFormat::Png => self.png(scene),
            OutputFormat::Pdf => render::pdf(
                &self.with_background(scene),
                self.fonts,
                self.svg_options().outline_text,
                &self.options.limits,
            ),
            OutputFormat::Text => Err(Diagnostic::error("text needs a layout of its own")),
            OutputFormat::AnimatedSvg
            | OutputFormat::Gif
            | OutputFormat::Apng
            | OutputFormat::Mp4
            | OutputFormat::Webm => {
                Err(Diagnostic::error(format!("{} is not a format for stills", format.extension())))
            }
        }
    }

    /// The pixels, and where they differ from those that this renderer painted last.
    pub fn paint(&mut self, scene: &Scene) -> Result<Painted<'_>> {
        let scene = self.with_background(scene);
        self.painter().paint(&scene)
    }

    fn painter(&mut self) -> &mut Painter {
        self.painter.get_or_insert_with(|| Painter::new(self.fonts.clone(), self.output.scale, self.options.limits))
    }

    /// The scene, with `output.background` in place of its own background if that is set.
    pub fn with_background<'s>(&self, scene: &'s Scene) -> Cow<'s, Scene> {
        match self.output.background {
            Some(color) => Cow::Owned(Scene { background: (color.alpha > 0).then_some(color), ..scene.clone() }),
            None => Cow::Borrowed(scene),
        }
    }
}
