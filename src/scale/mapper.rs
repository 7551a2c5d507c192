//! Maps values through a scale whose domain has been transformed in advance.

use super::ScaleKind;

#[derive(Clone, Copy, Debug)]
enum Transform {
    Identity,
    Sqrt,
    Log,
    /// For a domain below zero.
    MirroredLog,
}

impl Transform {
    #[inline]
    fn forward(self, value: f64) -> f64 {
        match self {
            Transform::Identity => value,
            Transform::Sqrt => value.abs().sqrt().copysign(value),
            Transform::Log => value.ln(),
            Transform::MirroredLog => -(-value).ln(),
        }
    }

    fn inverse(self, value: f64) -> f64 {
        match self {
            Transform::Identity => value,
            Transform::Sqrt => value * value.abs(),
            Transform::Log => value.exp(),
            Transform::MirroredLog => -(-value).exp(),
        }
    }
}

/// A scale prepared for mapping many values.
#[derive(Clone, Copy, Debug)]
pub struct Mapper {
    transform: Transform,
    domain: [f64; 2],
    range: [f64; 2],
}

impl Mapper {
    pub(super) fn new(kind: ScaleKind, domain: [f64; 2], range: [f64; 2]) -> Mapper {
        let transform = match kind {
            ScaleKind::Linear | ScaleKind::Time => Transform::Identity,
            ScaleKind::Sqrt => Transform::Sqrt,
            ScaleKind::Log if domain[0] < 0.0 => Transform::MirroredLog,
            ScaleKind::Log => Transform::Log,
        };
        Mapper { transform, domain: domain.map(|end| transform.forward(end)), range }
    }

    #[inline]
    pub fn apply(&self, value: f64) -> f64 {
        rescale(self.transform.forward(value), self.domain, self.range)
    }

    pub(super) fn invert(&self, position: f64) -> f64 {
        self.transform.inverse(rescale(position, self.range, self.domain))
    }
}

/// Maps the ends of `from` exactly onto those of `to`.
#[inline]
fn rescale(value: f64, from: [f64; 2], to: [f64; 2]) -> f64 {
    // Halves are exact, and their differences cannot overflow.
    let half_span = from[1] * 0.5 - from[0] * 0.5;
    let t = if half_span == 0.0 && !value.is_nan() { 0.5 } else { (value * 0.5 - from[0] * 0.5) / half_span };
    to[0] * (1.0 - t) + to[1] * t
}
