//! Scan conversion by signed-area accumulation, for small glyphs. It takes a fifth of a sweep's time.
//!
//! Each edge adds the signed area to its right. This is exact unless outlines overlap, which is rare in glyphs. Where
//! they do, a pixel that two edges share comes out darker.

use super::sweep::Segment;
use super::{Coverage, PixelRect};

/// The largest area for this method, whose work grows with the area. A sweep's grows only with the edge.
pub const MAX_PIXELS: usize = 64 * 64;

/// The coverage of closed outlines that lie within `area` when moved by `shift`.
pub fn coverage(segments: &[Segment], shift: [f32; 2], area: PixelRect) -> Coverage {
    let (width, height) = (area.width(), area.height());
    let origin = [area.left as f32 - shift[0], area.top as f32 - shift[1]];
    let local =
        |[x, y]: [f32; 2]| [(x - origin[0]).clamp(0.0, width as f32), (y - origin[1]).clamp(0.0, height as f32)];
    // How each pixel's coverage differs from that of the one before. An edge on the far side touches two more.
    let stride = width + 2;
    let mut changes = vec![0.0; stride * height];
    for [from, to] in segments.iter().map(|segment| segment.map(local)) {
        let (sign, [mut x, mut y], bottom) = if from[1] < to[1] { (1.0, from, to) } else { (-1.0, to, from) };
        let slope = (bottom[0] - x) / (bottom[1] - y);
        while y < bottom[1] {
            let row = y as i32;
            let next_y = bottom[1].min((row + 1) as f32);
            let next_x =
                if next_y < bottom[1] { (x + slope * (next_y - y)).clamp(0.0, width as f32) } else { bottom[0] };
            add_edge(
                &mut changes[row as usize * stride..][..stride],
                [x.min(next_x), x.max(next_x)],
                sign * (next_y - y),
            );
            (x, y) = (next_x, next_y);
        }
    }
    let mut coverage = Coverage::new(area);
    for (row, end) in changes.chunks(stride).zip(1..) {
        let (mut covered, mut last) = (0.0_f32, 0);
        for (change, column) in row[..width].iter().zip(0..) {
            covered += change;
            let alpha = (covered.abs() * 255.0 + 0.5) as u8;
            if std::mem::replace(&mut last, alpha) != alpha {
                coverage.step(column, alpha);
            }
        }
        coverage.end_band(end);
    }
    coverage
}

/// Adds an edge that descends by `dy` within one row, one pixel column at a time.
fn add_edge(changes: &mut [f32], [left, right]: [f32; 2], dy: f32) {
    let mut from = left;
    loop {
        let column = from as i32;
        let to = right.min((column + 1) as f32);
        let share = if right > left { dy * ((to - from) / (right - left)) } else { dy };
        let middle = (from + to) / 2.0 - column as f32;
        changes[column as usize] += share * (1.0 - middle);
        changes[column as usize + 1] += share * middle;
        if to >= right {
            return;
        }
        from = to;
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Affine;

    use super::super::Contour;
    use super::*;
    use crate::scene::Outline;

    fn alphas(coverage: &Coverage) -> Vec<u8> {
        let mut alphas = vec![0; coverage.area.pixels()];
        coverage.for_each_run(coverage.area, |y, columns, alpha| alphas[coverage.area.indices(y, columns)].fill(alpha));
        alphas
    }

    #[test]
    fn a_shape_with_a_hole_gets_nearly_the_coverage_of_a_sweep() {
        let path = kurbo::BezPath::from_svg("M0 0H9.3Q14 5 9 11.6L0.5 12Z M3 3L2.5 9L8 8.5Z").unwrap();
        let contour = Contour::inside(&Outline::Path(path), Affine::IDENTITY);
        for shift in [[0.0, 0.0], [0.25, 0.75]] {
            let (accumulated, swept) =
                (alphas(&contour.glyph_coverage(shift)), alphas(&contour.shifted_coverage(shift)));
            assert!(accumulated.len() == swept.len() && accumulated.contains(&u8::MAX));
            assert!(
                accumulated.iter().zip(&swept).all(|(accumulated, swept)| accumulated.abs_diff(*swept) <= 8),
                "{accumulated:?} {swept:?}"
            );
        }
    }
}
