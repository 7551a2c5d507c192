//! The fonts of one spec: chooses the face for each piece of text, and measures text.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};

use fontdb::{Database, Source};
use rustc_hash::FxHashMap;

use super::catalog::{FaceStyle, FontCatalog};
use super::face::Face;
use super::shape::{ShapedText, ShapingOptions, shape};
use super::{Font, cells, family, locked};
use crate::diagnostic::{Diagnostic, Result};
use crate::value::Name;

/// Regular, bold, italic, bold italic, emoji.
static BUILTIN: [&[u8]; 5] = [
    include_bytes!("../../assets/fonts/LiberationSans-Regular.ttf"),
    include_bytes!("../../assets/fonts/LiberationSans-Bold.ttf"),
    include_bytes!("../../assets/fonts/LiberationSans-Italic.ttf"),
    include_bytes!("../../assets/fonts/LiberationSans-BoldItalic.ttf"),
    include_bytes!("../../assets/fonts/Twemoji.ttf"),
];
const EMOJI: usize = 4;
const MIN_BOLD_WEIGHT: u16 = 501;
/// A long film may keep showing new labels, so the cache of shaped text is cleared at this many.
const MAX_CACHED_SHAPES: usize = 20_000;
const HOW_TO_ADD: &str = "add a font file with `fonts: [FILE]` in the spec, or a folder with --font-dir";

/// Where to find faces beyond the built-in ones.
#[derive(Clone, Debug, Default)]
pub struct FontSources {
    /// Font files, each with its name for errors.
    pub faces: Vec<(String, Vec<u8>)>,
    pub dirs: Vec<PathBuf>,
    /// Whether to search the system's fonts for a family or character that the others lack.
    pub system: bool,
}

/// How far a line extends above and below its baseline, in whole pixels as in a browser.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineMetrics {
    pub ascent: f64,
    pub descent: f64,
}

/// The built-in, added and system fonts, with caches of shaped text. Nothing is read or parsed until text needs it.
#[derive(Default)]
pub struct Fonts {
    files: Database,
    dirs: Vec<PathBuf>,
    added: OnceLock<FontCatalog>,
    system: Option<OnceLock<FontCatalog>>,
    stacks: Mutex<FxHashMap<StackKey, Arc<FontStack>>>,
    missing_families: Mutex<BTreeSet<String>>,
    missing_characters: Mutex<BTreeSet<char>>,
    /// The lines that have been given an ellipsis, as [`folded`] writes them. Not all of them come to be drawn.
    cut_lines: Mutex<BTreeSet<String>>,
    /// Whether text is measured in a terminal's cells.
    has_cells: bool,
}

type StackKey = (Option<Name>, FaceStyle);
type ShapesByText = FxHashMap<Box<str>, Arc<ShapedText>>;

/// The faces that a list of families resolves to, and the text shaped with them.
struct FontStack {
    /// Never empty: the built-in face ends it.
    faces: Vec<Arc<Face>>,
    /// The list that leads an SVG viewer to the same faces.
    svg_families: String,
    style: FaceStyle,
    shapes: Mutex<FxHashMap<ShapingOptions, ShapesByText>>,
}

impl Fonts {
    pub fn new(sources: FontSources) -> Result<Fonts> {
        let mut files = Database::new();
        for (name, bytes) in sources.faces {
            let is_web_font = bytes.starts_with(b"wOF");
            if files.load_font_source(Source::Binary(Arc::new(bytes))).is_empty() {
                let error = Diagnostic::error(format!("{name} is not a TrueType or OpenType font"));
                return Err(if is_web_font { error.hint("convert this WOFF file to .ttf or .otf") } else { error });
            }
        }
        if let Some(dir) = sources.dirs.iter().find(|dir| !dir.is_dir()) {
            return Err(Diagnostic::error(format!("there is no font folder {}", dir.display())));
        }
        Ok(Fonts { files, dirs: sources.dirs, system: sources.system.then(OnceLock::new), ..Fonts::default() })
    }

    /// Fonts that measure all text as a terminal sets it.
    pub fn for_cells() -> Fonts {
        Fonts { has_cells: true, ..Fonts::default() }
    }

    /// The font at the size at which it is drawn. A terminal has only one.
    pub fn as_drawn(&self, font: Font) -> Font {
        if self.has_cells { Font { size: cells::FONT_SIZE, ..font } } else { font }
    }

    /// The advance of one line, with kerning and letter spacing. Every space counts.
    pub fn width(&self, text: &str, font: &Font) -> f64 {
        /// In bytes. A longer line fits no picture, so its width is extrapolated from its start.
        const MAX_MEASURED_BYTES: usize = 16 << 10;
        let start = &text[..text.floor_char_boundary(MAX_MEASURED_BYTES)];
        if start.is_empty() {
            return 0.0;
        }
        self.shape(start, font, false).width(font) * (text.len() as f64 / start.len() as f64)
    }

    pub fn line_metrics(&self, font: &Font) -> LineMetrics {
        if self.has_cells {
            let descent = cells::FONT_SIZE / 4.0;
            return LineMetrics { ascent: cells::CELL.height - descent, descent };
        }
        let (ascent, descent) = self.stack(font).faces[0].extents();
        LineMetrics { ascent: (ascent * font.size).round(), descent: (descent * font.size).round() }
    }

    /// The glyphs of one line, from left to right.
    pub fn shape(&self, text: &str, font: &Font, right_to_left: bool) -> Arc<ShapedText> {
        if self.has_cells {
            return Arc::new(ShapedText::of_width(cells::columns(text) as f64 * cells::CELL.width));
        }
        let (stack, options) =
            (self.stack(font), ShapingOptions { right_to_left, ligatures: font.letter_spacing == 0.0 });
        let mut shapes = locked(&stack.shapes);
        let shapes = shapes.entry(options).or_default();
        if let Some(shaped) = shapes.get(text) {
            return shaped.clone();
        }
        if shapes.len() >= MAX_CACHED_SHAPES {
            shapes.clear();
        }
        let shaped = Arc::new(shape(text, options, |grapheme| self.face_in(&stack, grapheme)));
        shapes.insert(text.into(), shaped.clone());
        shaped
    }

    /// The face that draws a grapheme in this font.
    pub fn face_for(&self, grapheme: &str, font: &Font) -> Arc<Face> {
        self.face_in(&self.stack(font), grapheme)
    }

    /// The `font-family` with which an SVG viewer draws this font as it is measured.
    pub fn svg_families(&self, font: &Font) -> String {
        self.stack(font).svg_families.clone()
    }

    /// Whether a line got its ellipsis from being cut to fit, and not from the spec.
    pub fn was_cut_short(&self, line: &str) -> bool {
        let cut_lines = locked(&self.cut_lines);
        !cut_lines.is_empty() && cut_lines.contains(&folded(line))
    }

    pub(super) fn note_cut(&self, line: String) -> String {
        locked(&self.cut_lines).insert(folded(&line));
        line
    }

    /// Warnings for the families and characters, among those used so far, that no font has.
    pub fn missing(&self) -> Vec<Diagnostic> {
        const MAX_LISTED: usize = 5;
        let for_family = |family: &String| {
            Diagnostic::warning(format!("there is no font of the family {family:?}, so another stands in"))
                .suggest(family, self.catalogs().flat_map(FontCatalog::families))
                .hint(HOW_TO_ADD)
        };
        let mut warnings: Vec<Diagnostic> = locked(&self.missing_families).iter().map(for_family).collect();
        let characters = locked(&self.missing_characters);
        if !characters.is_empty() {
            let describe = |character: &char| format!("{character:?} (U+{:04X})", u32::from(*character));
            let mut listed = characters.iter().take(MAX_LISTED).map(describe).collect::<Vec<_>>().join(", ");
            if characters.len() > MAX_LISTED {
                listed += &format!(" and {} more characters", characters.len() - MAX_LISTED);
            }
            warnings.push(Diagnostic::warning(format!("no font has {listed}")).hint(HOW_TO_ADD));
        }
        warnings
    }

    fn added(&self) -> &FontCatalog {
        self.added.get_or_init(|| {
            let mut database = self.files.clone();
            self.dirs.iter().for_each(|dir| database.load_fonts_dir(dir));
            FontCatalog::new(database)
        })
    }

    /// The user's fonts, then the system's, which are listed only if the iterator gets that far.
    fn catalogs(&self) -> impl Iterator<Item = &FontCatalog> {
        let list_system = || {
            let mut database = Database::new();
            database.load_system_fonts();
            FontCatalog::new(database)
        };
        std::iter::once(self.added()).chain(self.system.iter().map(move |system| system.get_or_init(list_system)))
    }

    fn stack(&self, font: &Font) -> Arc<FontStack> {
        let style = FaceStyle { weight: font.weight, italic: font.italic };
        let resolve = || {
            let list = self.with_generic_resolved(font.family.as_deref().unwrap_or_default(), style);
            let (mut faces, svg_families) = (self.named_faces(&list, style), family::with_fallbacks(Some(&list)));
            faces.push(builtin_face(usize::from(style.weight >= MIN_BOLD_WEIGHT) + 2 * usize::from(style.italic)));
            Arc::new(FontStack { faces, svg_families, style, shapes: Mutex::default() })
        };
        locked(&self.stacks).entry((font.family.clone(), style)).or_insert_with(resolve).clone()
    }

    /// A list whose first usable family is generic, with an installed family of that kind put before it. If there is
    /// none, the list ends there, so that a viewer too falls back to the built-in face.
    fn with_generic_resolved(&self, list: &str, style: FaceStyle) -> String {
        let is_installed = |name: &&str| self.catalogs().any(|catalog| catalog.by_family(name, style).is_some());
        let mut names: Vec<&str> = family::names(list).collect();
        let usable = |name: &&str| family::is_generic(name) || family::has_builtin_metrics(name) || is_installed(name);
        let Some(at) = names.iter().position(usable).filter(|at| family::is_generic(names[*at])) else {
            return list.to_owned();
        };
        let members = family::members(names[at]);
        match members.iter().copied().find(is_installed) {
            Some(member) => names.insert(at, member),
            None => {
                if at == 0 && !members.is_empty() {
                    locked(&self.missing_families).insert(names[at].to_owned());
                }
                names.truncate(at);
            }
        }
        names.join(",")
    }

    /// The faces that a list names before it reaches the built-in face.
    fn named_faces(&self, list: &str, style: FaceStyle) -> Vec<Arc<Face>> {
        let mut faces = Vec::new();
        for name in family::names(list).take_while(|name| !family::is_generic(name)) {
            if family::has_builtin_metrics(name) {
                faces.extend(self.added().by_family(name, style));
                break;
            }
            match self.catalogs().find_map(|catalog| catalog.by_family(name, style)) {
                Some(face) => faces.push(face),
                None if faces.is_empty() => _ = locked(&self.missing_families).insert(name.to_owned()),
                None => {}
            }
        }
        faces
    }

    fn face_in(&self, stack: &FontStack, grapheme: &str) -> Arc<Face> {
        let Some(base) = grapheme.chars().find(|character| !is_invisible(*character)) else {
            return stack.faces[0].clone();
        };
        let emoji = || Some(builtin_face(EMOJI)).filter(|face| face.has(base));
        let has_all = |face: &Arc<Face>| grapheme.chars().all(|it| is_invisible(it) || face.has(it));
        let found = (is_emoji_sequence(grapheme).then(emoji).flatten())
            .or_else(|| stack.faces.iter().find(|face| has_all(face)).cloned())
            .or_else(|| stack.faces.iter().find(|face| face.has(base)).cloned())
            .or_else(emoji)
            .or_else(|| self.catalogs().find_map(|catalog| catalog.by_character(base, stack.style)));
        found.unwrap_or_else(|| {
            locked(&self.missing_characters).insert(base);
            stack.faces[0].clone()
        })
    }
}

/// A built-in face, which is parsed once for all the specs of a batch.
fn builtin_face(index: usize) -> Arc<Face> {
    static FACES: [OnceLock<Arc<Face>>; BUILTIN.len()] = [const { OnceLock::new() }; _];
    let load = || Face::new(Arc::new(BUILTIN[index]), 0, None).expect("built-in fonts are valid");
    FACES[index].get_or_init(|| Arc::new(load())).clone()
}

/// A line without its case and spaces, which drawing may change.
fn folded(line: &str) -> String {
    line.to_uppercase().split_whitespace().collect()
}

/// Spaces, joiners, direction marks and variation selectors, which the shaper handles with no glyph of their own.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{61c}' | '\u{2000}'..='\u{200f}' | '\u{2028}'..='\u{202f}' | '\u{205f}'..='\u{206f}'
        | '\u{3000}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{e0000}'..='\u{e0fff}')
}

/// Whether a grapheme is drawn in colour even if a text face has it.
fn is_emoji_sequence(grapheme: &str) -> bool {
    const AS_TEXT: char = '\u{fe0e}';
    const AS_EMOJI: char = '\u{fe0f}';
    const KEYCAP: char = '\u{20e3}';
    !grapheme.contains(AS_TEXT) && grapheme.contains(|it| matches!(it, AS_EMOJI | KEYCAP | '\u{1f000}'..='\u{1faff}'))
}
