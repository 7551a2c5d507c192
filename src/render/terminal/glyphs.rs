//! Chooses the character and the colours of each cell. Without colour, each series has a pattern or a symbol.

use std::cmp::Reverse;

use super::ansi::{self, Glyph};
use super::canvas::{BLANK, Canvas, Cell, DOWN, Ink, InkId, SAMPLES, Symbol, UP, Usage};
use super::settings::TextSettings;
use crate::color::Color;

const FULL: char = '█';
const PATTERNS: [char; 12] = [FULL, '░', '▓', '#', '▒', '=', '/', 'o', ':', '\\', 'x', '+'];
const TINTS: [char; 6] = ['░', '▒', ':', '/', '\\', '='];
const SYMBOLS: [char; 12] = ['●', '○', '▲', '□', '◆', '×', '▽', '■', '◇', '+', '△', '*'];
/// For the colours of a ramp, from low to high.
const SHADES: [char; 5] = ['·', '░', '▒', '▓', FULL];
const RAMP_SYMBOLS: [char; 5] = ['·', '∘', '○', '◉', '●'];
/// By the arms of a rule.
const RULES: [char; 16] = [' ', '─', '─', '─', '│', '┘', '└', '┴', '│', '┐', '┌', '┬', '│', '┤', '├', '┼'];
const BRAILLE: u32 = 0x2800;

/// The samples of a cell that a block character covers, with a bit for each.
const fn block(character: char, [left, top, right, bottom]: [u32; 4]) -> (char, u64) {
    let row = (0xff >> (8 - right)) & (0xff << left);
    (character, (row * 0x0101_0101_0101_0101) & (u64::MAX >> (64 - 8 * bottom)) & (u64::MAX << (8 * top)))
}

#[rustfmt::skip]
const BLOCKS: [(char, u64); 25] = [
    block(FULL, [0, 0, 8, 8]), block('▄', [0, 4, 8, 8]), block('▀', [0, 0, 8, 4]), block('▌', [0, 0, 4, 8]),
    block('▐', [4, 0, 8, 8]), block('▁', [0, 7, 8, 8]), block('▂', [0, 6, 8, 8]), block('▃', [0, 5, 8, 8]),
    block('▅', [0, 3, 8, 8]), block('▆', [0, 2, 8, 8]), block('▇', [0, 1, 8, 8]), block('▏', [0, 0, 1, 8]),
    block('▎', [0, 0, 2, 8]), block('▍', [0, 0, 3, 8]), block('▋', [0, 0, 5, 8]), block('▊', [0, 0, 6, 8]),
    block('▉', [0, 0, 7, 8]), block('▘', [0, 0, 4, 4]), block('▝', [4, 0, 8, 4]), block('▖', [0, 4, 4, 8]),
    block('▗', [4, 4, 8, 8]), ('▟', !block(' ', [0, 0, 4, 4]).1), ('▙', !block(' ', [4, 0, 8, 4]).1),
    ('▜', !block(' ', [0, 4, 4, 8]).1), ('▛', !block(' ', [4, 4, 8, 8]).1),
];

/// How an ink is shown.
#[derive(Clone, Copy)]
struct InkStyle {
    ink: Ink,
    color: Option<Color>,
    /// Its pattern or its symbol.
    character: char,
}

struct Palette {
    /// By the id of the ink.
    styles: Vec<InkStyle>,
    has_colors: bool,
    /// Whether lines need symbols to be told apart.
    marks_lines: bool,
    /// The same for the points that would be braille dots.
    marks_dots: bool,
}

/// The glyphs of the canvas, row by row.
pub fn rows(canvas: &Canvas, settings: &TextSettings) -> Vec<Vec<Glyph>> {
    let palette = Palette::new(canvas, settings);
    canvas.cells.chunks(canvas.columns).map(|row| row.iter().map(|cell| palette.glyph(cell)).collect()).collect()
}

impl Palette {
    fn new(Canvas { inks, swatches, .. }: &Canvas, settings: &TextSettings) -> Palette {
        let has_colors = settings.has_colors();
        // The colours that have had a pattern, a tint and a symbol.
        let mut seen: [Vec<Color>; 3] = Default::default();
        let mut style = |&ink: &Ink| {
            let level = settings
                .ramps
                .iter()
                .find_map(|ramp| Some(ramp.iter().position(|color| *color == ink.color)? * SHADES.len() / ramp.len()));
            let mut next = |kind: usize, characters: &[char]| {
                let seen = &mut seen[kind];
                let index = seen.iter().position(|color| *color == ink.color).unwrap_or(seen.len());
                seen.extend((index == seen.len() && index < characters.len()).then_some(ink.color));
                characters[if has_colors { 0 } else { index.min(characters.len() - 1) }]
            };
            let character = match (ink.usage, level.filter(|_| !has_colors)) {
                (Usage::Area | Usage::Tint, Some(level)) => SHADES[level],
                (Usage::Symbol, Some(level)) => RAMP_SYMBOLS[level],
                (Usage::Area, None) => next(0, &PATTERNS),
                (Usage::Tint, None) => next(1, &TINTS),
                (Usage::Line | Usage::Symbol, _) => next(2, &SYMBOLS),
                (Usage::Whisker | Usage::Rule | Usage::Axis | Usage::Grid, _) => '─',
            };
            let color = match ink.usage {
                _ if level.is_some() => Some(ansi::off_black_and_white(ink.color)),
                Usage::Axis | Usage::Grid => None,
                Usage::Area | Usage::Tint => ansi::on_any_ground(ink.color).or(Some(middle_gray(ink.color))),
                Usage::Line | Usage::Symbol | Usage::Whisker | Usage::Rule => ansi::on_any_ground(ink.color),
            };
            InkStyle { ink, color, character }
        };
        // The patterns are handed out in the order of the legend.
        for color in swatches {
            inks.iter().filter(|ink| ink.color == *color).for_each(|ink| _ = style(ink));
        }
        let styles: Vec<InkStyle> = inks.iter().map(style).collect();
        // The line along an area's edge has the area's pattern to name it.
        let is_alone = |line: &Ink| !seen[..2].iter().flatten().any(|color| *color == line.color);
        let lines = inks.iter().filter(|ink| ink.usage == Usage::Line && is_alone(ink)).count();
        let symbols = inks.iter().filter(|ink| ink.usage == Usage::Symbol).count();
        Palette { styles, has_colors, marks_lines: lines > 1 && !has_colors, marks_dots: symbols > 1 && !has_colors }
    }

    fn style(&self, ink: InkId) -> InkStyle {
        self.styles[usize::from(ink)]
    }

    fn glyph(&self, cell: &Cell) -> Glyph {
        let area = self.area(cell);
        let fill = area.as_ref().and_then(|area| area.fill);
        let over = |character: char, ink: InkId| {
            let mut glyph = Glyph { fill, ..Glyph::new(character, self.style(ink).color) };
            glyph.pen.background = fill;
            if fill.is_some() && glyph.pen.color.is_none_or(|color| Some(color) == fill) {
                glyph.pen.color = fill.map(Color::legible_text);
            }
            glyph
        };
        match cell.symbol {
            Some(Symbol::Swatch(color)) => return self.swatch(color),
            Some(Symbol::SmallPoint(ink)) if self.style(ink).character == SYMBOLS[0] => return over('•', ink),
            Some(Symbol::OnLine(_)) if !self.marks_lines => {}
            Some(Symbol::Point(ink) | Symbol::SmallPoint(ink) | Symbol::OnLine(ink)) => {
                return over(self.style(ink).character, ink);
            }
            None => {}
        }
        let ((dots, dot_ink), (arms, rule_ink)) = (cell.dots, cell.rule);
        let (rule, usage) = (RULES[usize::from(arms)], self.style(rule_ink).ink.usage);
        let (is_upright, is_point) = (arms & (UP | DOWN) != 0, self.style(dot_ink).ink.usage == Usage::Symbol);
        if is_point && self.marks_dots {
            return over(self.style(dot_ink).character, dot_ink);
        }
        // The start of a line does not break the axis.
        if dots != 0 && (is_point || usage != Usage::Axis || !is_upright) {
            return over(char::from_u32(BRAILLE + u32::from(dots)).unwrap_or(' '), dot_ink);
        }
        match area {
            Some(area) if usage != Usage::Rule || ((cell.has_bar || is_upright) && fill.is_none()) => area,
            _ if matches!(usage, Usage::Rule | Usage::Whisker) => over(rule, rule_ink),
            _ if arms == 0 || (usage == Usage::Grid && !self.has_colors) => Glyph::new(' ', None),
            _ => {
                let dotted = if rule == '│' { '┊' } else { '┈' };
                let mut glyph = Glyph::new(if usage == Usage::Grid { dotted } else { rule }, None);
                glyph.pen.dim = true;
                glyph
            }
        }
    }

    /// The character of the mark whose colour is nearest.
    fn swatch(&self, color: Color) -> Glyph {
        let marks = self.styles.iter().filter(|style| !matches!(style.ink.usage, Usage::Axis | Usage::Grid));
        let order = |style: &&InkStyle| {
            (ansi::distance(style.ink.color, [color.red, color.green, color.blue]), style.ink.usage as u8)
        };
        // A series with nothing drawn must not borrow the character of another.
        let is_own = |style: &&InkStyle| order(style).0 == 0 || style.ink.usage == Usage::Tint;
        match marks.filter(is_own).min_by_key(order) {
            Some(line) if line.ink.usage == Usage::Line && !self.marks_lines => Glyph::new('━', line.color),
            Some(area) if area.character == FULL && self.has_colors => Glyph::new('■', area.color),
            Some(style) => Glyph::new(style.character, style.color),
            None => Glyph::new('·', ansi::on_any_ground(color)),
        }
    }

    /// The block or the pattern that is most like the areas in a cell.
    fn area(&self, cell: &Cell) -> Option<Glyph> {
        let mut masks: Vec<(InkId, u64)> = Vec::new();
        for (index, ink) in cell.samples.iter().enumerate().filter(|(_, ink)| **ink != BLANK) {
            match masks.iter_mut().find(|(own, _)| own == ink) {
                Some((_, mask)) => *mask |= 1 << index,
                None => masks.push((*ink, 1 << index)),
            }
        }
        masks.sort_by_key(|(_, mask)| Reverse(mask.count_ones()));
        let (main, covered) = (self.style(masks.first()?.0), masks.iter().fold(0, |all, (_, mask)| all | mask));
        let is_mostly_covered = covered.count_ones() as usize > SAMPLES * SAMPLES / 2;
        if main.character != FULL {
            // A bar that ends on a tick reaches that tick's row, but leaves the axis at its foot.
            let is_half = covered.count_ones() as usize == SAMPLES * SAMPLES / 2
                && self.style(cell.rule.1).ink.usage != Usage::Axis;
            return (is_mostly_covered || is_half || cell.has_bar).then(|| Glyph::new(main.character, main.color));
        }
        // Each choice is a colour with its samples, on a background with its own.
        let mut choices = vec![((main.color, covered), (None, !covered))];
        if let [first, second, ..] = masks[..]
            && self.has_colors
            && self.style(second.0).character == FULL
        {
            let [first, second] = [first, second].map(|(ink, mask)| (self.style(ink).color, mask));
            choices = vec![(first, second), (second, first), (first, (None, !covered))];
        }
        let pairs = choices.iter().flat_map(|choice| BLOCKS.map(|block| (*choice, block)));
        let scored = pairs.map(|(((color, inked), (background, rest)), (character, mask))| {
            let wrong = (mask & !inked).count_ones() + (!mask & !rest).count_ones();
            (wrong, character, color, background)
        });
        let (wrong, character, color, background) = scored.min_by_key(|(wrong, ..)| *wrong)?;
        if wrong >= covered.count_ones() {
            // No block is a thin strip through the middle of a cell, and half a cell would overstate a short bar.
            let is_horizontal = covered.to_le_bytes().contains(&u8::MAX);
            return cell.has_bar.then(|| Glyph::new(if is_horizontal { '━' } else { '┃' }, main.color));
        }
        let mut glyph = Glyph { fill: main.color.filter(|_| is_mostly_covered), ..Glyph::new(character, color) };
        glyph.pen.background = background.filter(|_| character != FULL);
        Some(glyph)
    }
}

/// A gray that shows on any terminal, in place of one that is very light or very dark.
fn middle_gray(gray: Color) -> Color {
    let level = if gray.green < 128 { 100 } else { 180 };
    Color { red: level, green: level, blue: level, alpha: u8::MAX }
}
