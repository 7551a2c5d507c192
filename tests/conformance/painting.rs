//! Compares the pixels of chartgen's own rasteriser with resvg's rendering of the same SVG, for every case.

use std::path::Path;

use chartgen::{At, Chart, Options};
use rayon::prelude::*;
use tiny_skia::{Pixmap, Transform};

use crate::{case, resvg_tree};

/// Two rasterisers smooth an edge differently, so a pixel is off only if a channel differs by more than this.
const EDGE_TOLERANCE: u8 = 80;
const MOST_PIXELS_OFF: usize = 50;
const LARGEST_MEAN_DIFFERENCE: f64 = 0.75;

#[test]
fn direct_painting_agrees_with_resvg() {
    let files = case::sorted_entries(&case::root()).into_iter().flat_map(|group| case::sorted_entries(&group));
    let specs: Vec<_> = files.filter(|file| file.extension().is_some_and(|extension| extension == "yaml")).collect();
    assert!(specs.len() > 200);

    // resvg only approximates strokes of a pixel or less, so a picture full of those is judged at twice the size.
    let failures: Vec<String> =
        specs.par_iter().filter_map(|spec| disagreement(spec, 1.0).and_then(|_| disagreement(spec, 2.0))).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn disagreement(spec: &Path, scale: f32) -> Option<String> {
    let chart = Chart::open(spec, &Options::default().set("output.scale", scale)).unwrap();
    let end = chart.play(&At::End).unwrap();
    let ours = Pixmap::decode_png(&end.png().unwrap()).unwrap();
    let mut theirs = Pixmap::new(ours.width(), ours.height()).unwrap();
    let tree = resvg_tree::parse(&end.svg());
    let stretch = ours.width() as f32 / tree.size().width().round();
    resvg::render(&tree, Transform::from_scale(stretch, stretch), &mut theirs.as_mut());

    let (mut off, mut total) = (0, 0u64);
    for (ours, theirs) in ours.data().chunks(4).zip(theirs.data().chunks(4)).filter(|(ours, theirs)| ours != theirs) {
        let largest = ours.iter().zip(theirs).map(|(a, b)| a.abs_diff(*b)).max().unwrap();
        off += usize::from(largest > EDGE_TOLERANCE);
        total += u64::from(largest);
    }
    let mean = total as f64 / f64::from(ours.width() * ours.height());
    let agrees = off <= MOST_PIXELS_OFF && mean <= LARGEST_MEAN_DIFFERENCE;
    (!agrees).then(|| format!("{}: {off} pixels off, mean difference {mean:.2}", case::file_name(spec)))
}
