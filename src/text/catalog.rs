//! Finds faces, by family or by character, among font files.

use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, OnceLock};

use fontdb::{Database, FaceInfo, Source};
use rustc_hash::FxHashMap;
use skrifa::raw::TableProvider;
use skrifa::{FontRef, MetadataProvider};

use super::face::{Face, FontBytes};
use super::locked;

/// The weight and slant that are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FaceStyle {
    pub weight: u16,
    pub italic: bool,
}

/// A set of font faces, each loaded when it is first used.
pub struct FontCatalog {
    database: Database,
    /// Sorted by name, so that the order of a folder's listing cannot change the picture.
    entries: Vec<CatalogEntry>,
}

struct CatalogEntry {
    info: FaceInfo,
    characters: OnceLock<Vec<RangeInclusive<u32>>>,
    bytes: OnceLock<Option<FontBytes>>,
    by_weight: Mutex<FxHashMap<u16, Option<Arc<Face>>>>,
}

impl FontCatalog {
    pub fn new(database: Database) -> FontCatalog {
        let entry = |info: &FaceInfo| CatalogEntry {
            info: info.clone(),
            characters: OnceLock::new(),
            bytes: OnceLock::new(),
            by_weight: Mutex::default(),
        };
        let mut entries: Vec<CatalogEntry> = database.faces().map(entry).collect();
        entries.sort_by_cached_key(|CatalogEntry { info, .. }| {
            let path = if let Source::File(path) = &info.source { Some(path.clone()) } else { None };
            (info.post_script_name.clone(), path)
        });
        FontCatalog { database, entries }
    }

    /// The names of the families, with repeats.
    pub fn families(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().flat_map(|entry| &entry.info.families).map(|(name, _)| name.as_str())
    }

    pub fn by_family(&self, family: &str, style: FaceStyle) -> Option<Arc<Face>> {
        self.best(style, |entry| entry.info.families.iter().any(|(name, _)| name.eq_ignore_ascii_case(family)))
    }

    pub fn by_character(&self, character: char, style: FaceStyle) -> Option<Arc<Face>> {
        let code = u32::from(character);
        self.best(style, |entry| {
            let ranges = entry.characters.get_or_init(|| self.characters(&entry.info).unwrap_or_default());
            ranges.get(ranges.partition_point(|range| *range.end() < code)).is_some_and(|range| range.contains(&code))
        })
    }

    /// The face nearest to `style` among those that `accepts` accepts. The nearest are tried first, so few files are
    /// opened.
    fn best(&self, style: FaceStyle, accepts: impl Fn(&CatalogEntry) -> bool) -> Option<Arc<Face>> {
        let mut order: Vec<usize> = (0..self.entries.len()).collect();
        order.sort_by_cached_key(|index| distance(&self.entries[*index].info, style));
        order
            .into_iter()
            .filter(|index| accepts(&self.entries[*index]))
            .find_map(|index| self.load(index, style.weight))
    }

    fn load(&self, index: usize, weight: u16) -> Option<Arc<Face>> {
        let CatalogEntry { info, bytes, by_weight, .. } = &self.entries[index];
        let bytes = bytes.get_or_init(|| match &info.source {
            Source::Binary(bytes) | Source::SharedFile(_, bytes) => Some(bytes.clone()),
            Source::File(path) => Some(Arc::new(std::fs::read(path).ok()?)),
        });
        let load = || Face::new(bytes.clone()?, info.index, Some(weight)).map(Arc::new);
        locked(by_weight).entry(weight).or_insert_with(load).clone()
    }

    /// The characters that a face has outlines for. A face of bitmaps has none.
    fn characters(&self, info: &FaceInfo) -> Option<Vec<RangeInclusive<u32>>> {
        self.database.with_face_data(info.id, |bytes, index| {
            let font = FontRef::from_index(bytes, index).ok()?;
            font.outline_glyphs().format().filter(|_| font.cbdt().is_err() && font.sbix().is_err())?;
            let mut ranges: Vec<RangeInclusive<u32>> = Vec::new();
            for (code, _) in font.charmap().mappings() {
                match ranges.last_mut() {
                    Some(last) if last.end().checked_add(1) == Some(code) => *last = *last.start()..=code,
                    _ => ranges.push(code..=code),
                }
            }
            Some(ranges)
        })?
    }
}

/// Ranks a face by CSS's order of preference: width, then slant, then weight. Ties go to a sans-serif, like the
/// built-in face.
fn distance(info: &FaceInfo, style: FaceStyle) -> impl Ord + use<> {
    const MEDIUM: u16 = 500;
    let weight = info.weight.0;
    let wrong_way = if style.weight > MEDIUM { weight < style.weight } else { weight > MEDIUM.max(style.weight) };
    (
        info.stretch.to_number().abs_diff(fontdb::Stretch::Normal.to_number()),
        (info.style != fontdb::Style::Normal) != style.italic,
        (wrong_way, weight.abs_diff(style.weight)),
        (info.monospaced, !info.post_script_name.contains("Sans")),
    )
}
