//! Tells version numbers, in which 3.10 follows 3.9, from decimals.

/// How many cells are looked at, so that a long column of decimals is not scanned twice.
const MAX_CELLS: usize = 10_000;

/// Whether a column holds versions that would be out of order as numbers.
pub fn are_versions<'a>(name: &str, cells: impl Iterator<Item = &'a str>) -> bool {
    let cells = cells.take(MAX_CELLS).filter(|cell| !super::is_gap(cell));
    let Some(versions) = cells.map(major_and_minor).collect::<Option<Vec<_>>>() else { return false };
    let name = name.to_lowercase();
    let is_named =
        name.contains("release") || name.split(|letter: char| !letter.is_alphabetic()).any(|word| word == "version");
    let mut long: Vec<(u16, u8)> = versions.iter().copied().filter(|(_, minor)| *minor >= 10).collect();
    long.sort_unstable();
    long.dedup();
    // Decimals are written with a fixed number of places or without trailing zeros, so not as both 3.9 and 3.10.
    let is_evidence = |&&(major, minor): &&(u16, u8)| {
        let has = |minor| versions.contains(&(major, minor));
        is_named || (minor == 10 && (has(9) || has(11)))
    };
    let has_short = |major: u16| versions.iter().any(|own| own.0 == major && own.1 < 10);
    long.iter().filter(is_evidence).any(|(major, _)| has_short(*major))
}

fn major_and_minor(cell: &str) -> Option<(u16, u8)> {
    let mut parts = cell.split('.');
    let (major, minor) = (parts.next()?, parts.next()?);
    let is_plain = minor.len() <= 2 && !super::has_leading_zero(minor);
    is_plain.then_some((major.parse().ok()?, minor.parse().ok()?))
}
