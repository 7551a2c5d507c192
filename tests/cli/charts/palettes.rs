//! Measures the palettes of version 2: their contrast, and their distances under simulated colour blindness.

use crate::support::{attribute_values, svg};

/// A colour in linear sRGB.
type Rgb = [f64; 3];
type Matrix = [Rgb; 3];

/// Normal vision, and the simulations at full severity of Machado, Oliveira and Fernandes (2009).
const VISIONS: [(&str, Matrix); 4] = [
    ("normal vision", [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]),
    ("protanopia", [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]]),
    ("deuteranopia", [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.01182, 0.04294, 0.968881]]),
    ("tritanopia", [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.3039]]),
];
/// About five times the smallest difference that can be seen, in Oklab.
const MIN_DISTANCE: f64 = 0.1;

fn linear(hex: &str) -> Rgb {
    [1, 3, 5].map(|at| match f64::from(u8::from_str_radix(&hex[at..at + 2], 16).unwrap()) / 255.0 {
        dark @ ..=0.04045 => dark / 12.92,
        channel => ((channel + 0.055) / 1.055).powf(2.4),
    })
}

fn dot(a: Rgb, b: Rgb) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn oklab(color: Rgb) -> Rgb {
    let to_cones = [[0.412221, 0.536333, 0.051446], [0.211903, 0.6807, 0.107397], [0.088302, 0.281719, 0.629979]];
    let to_lab = [[0.210454, 0.793618, -0.004072], [1.977998, -2.428592, 0.450594], [0.025904, 0.782772, -0.808676]];
    let cones = to_cones.map(|row| dot(row, color).cbrt());
    to_lab.map(|row| dot(row, cones))
}

/// The distance between the two colours that look most alike.
fn least_distance(colors: &[Rgb], vision: Matrix) -> f64 {
    let seen: Vec<Rgb> = colors.iter().map(|color| oklab(vision.map(|row| dot(row, *color).clamp(0.0, 1.0)))).collect();
    let pairs = (0..seen.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    let differences = pairs.map(|(a, b)| [0, 1, 2].map(|axis| seen[a][axis] - seen[b][axis]));
    differences.map(|difference| dot(difference, difference).sqrt()).fold(f64::INFINITY, f64::min)
}

/// The background, and the colours that twelve series are drawn in.
fn drawn_colors(theme: &str) -> (Rgb, Vec<Rgb>) {
    let bars: Vec<String> = (1..=12).map(|x| format!("{{type: bar, data: [{{x: {x}, y: 1}}]}}")).collect();
    let picture = svg(&format!("version: 2\ntype: chart\ntheme: {theme}\nchildren: [{}]", bars.join(", ")));
    let fills = attribute_values(&picture, "rect", "fill");
    assert_eq!(fills.len(), 13);
    (linear(&fills[0]), fills[1..].iter().map(|fill| linear(fill)).collect())
}

#[test]
fn every_color_has_a_contrast_of_three_with_the_background() {
    let luminance = |color: Rgb| dot([0.2126, 0.7152, 0.0722], color) + 0.05;
    for theme in ["light", "dark"] {
        let (ground, colors) = drawn_colors(theme);
        for (index, color) in colors.into_iter().enumerate() {
            let ratio = luminance(color) / luminance(ground);
            assert!(ratio.max(1.0 / ratio) >= 3.0, "colour {index} of {theme}: {ratio}");
        }
    }
}

#[test]
fn the_first_six_colors_differ_with_each_kind_of_color_blindness() {
    for theme in ["light", "dark"] {
        let (_, colors) = drawn_colors(theme);
        for (name, vision) in VISIONS {
            let distance = least_distance(&colors[..6], vision);
            assert!(distance >= MIN_DISTANCE, "{theme} with {name}: {distance}");
        }
        assert!(least_distance(&colors, VISIONS[0].1) >= MIN_DISTANCE, "{theme}");
    }
}

#[test]
fn the_measure_rejects_a_red_beside_a_green() {
    let pair = ["#d62728", "#2ca02c"].map(linear);
    assert!(least_distance(&pair, VISIONS[0].1) > MIN_DISTANCE && least_distance(&pair, VISIONS[2].1) < MIN_DISTANCE);
}
