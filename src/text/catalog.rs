//! Finds faces, by family or by character, among font files.

use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, OnceLock};

use fontdb::{Database, FaceInfo, Source};
use rustc_hash::FxHashMap;
use skrifa::raw::TableProvider;
use skrifa::{FontRef, MetadataProvider};

use super::face::{Face, FontBytes};
use super::fonts::locked;

/// The weight and slant that are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    pub weight: u16,
    pub italic: bool,
}

pub struct Catalog {
    database: Database,
    /// Sorted by name, so that the order of a folder's listing cannot change the picture.
    entries: Vec<Entry>,
    /// Where the ids of these faces start.
    first_id: u64,
}

struct Entry {
    info: FaceInfo,
    characters: OnceLock<Vec<RangeInclusive<u32>>>,
    bytes: OnceLock<Option<FontBytes>>,
    by_weight: Mutex<FxHashMap<u16, Option<Arc<Face>>>>,
}

impl Catalog {
    pub fn new(database: Database, first_id: u64) -> Catalog {
        let entry = |info: &FaceInfo| Entry {
            info: info.clone(),
            characters: OnceLock::new(),
            bytes: OnceLock::new(),
            by_weight: Mutex::default(),
        };
        let mut entries: Vec<Entry> = database.faces().map(entry).collect();
        entries.sort_by_cached_key(|Entry { info, .. }| {
            let path = if let Source::File(path) = &info.source { Some(path.clone()) } else { None };
            (info.post_script_name.clone(), path)
        });
        Catalog { database, entries, first_id }
    }

    /// The names of the families, with repeats.
    pub fn families(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().flat_map(|entry| &entry.info.families).map(|(name, _)| name.as_str())
    }

    pub fn by_family(&self, family: &str, look: Look) -> Option<Arc<Face>> {
        self.best(look, |entry| entry.info.families.iter().any(|(name, _)| name.eq_ignore_ascii_case(family)))
    }

    pub fn by_character(&self, character: char, look: Look) -> Option<Arc<Face>> {
        let code = u32::from(character);
        self.best(look, |entry| {
            let ranges = entry.characters.get_or_init(|| self.characters(&entry.info).unwrap_or_default());
            ranges.get(ranges.partition_point(|range| *range.end() < code)).is_some_and(|range| range.contains(&code))
        })
    }

    /// Tries the faces from the nearest look to the farthest, so that few files are opened.
    fn best(&self, look: Look, suits: impl Fn(&Entry) -> bool) -> Option<Arc<Face>> {
        let mut order: Vec<usize> = (0..self.entries.len()).collect();
        order.sort_by_cached_key(|index| distance(&self.entries[*index].info, look));
        order.into_iter().filter(|index| suits(&self.entries[*index])).find_map(|index| self.load(index, look.weight))
    }

    fn load(&self, index: usize, weight: u16) -> Option<Arc<Face>> {
        let Entry { info, bytes, by_weight, .. } = &self.entries[index];
        let bytes = bytes.get_or_init(|| match &info.source {
            Source::Binary(bytes) | Source::SharedFile(_, bytes) => Some(bytes.clone()),
            Source::File(path) => Some(Arc::new(std::fs::read(path).ok()?)),
        });
        let id = self.first_id + ((index as u64) << u16::BITS) + u64::from(weight);
        let load = || Face::new(id, bytes.clone()?, info.index, Some(weight)).map(Arc::new);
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

/// CSS's order of preference: width, then slant, then weight. Among equals, a sans-serif suits the built-in face.
fn distance(info: &FaceInfo, look: Look) -> impl Ord + use<> {
    const MEDIUM: u16 = 500;
    let weight = info.weight.0;
    let wrong_way = if look.weight > MEDIUM { weight < look.weight } else { weight > MEDIUM.max(look.weight) };
    (
        info.stretch.to_number().abs_diff(fontdb::Stretch::Normal.to_number()),
        (info.style != fontdb::Style::Normal) != look.italic,
        (wrong_way, weight.abs_diff(look.weight)),
        (info.monospaced, !info.post_script_name.contains("Sans")),
    )
}
