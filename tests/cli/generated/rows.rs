//! Makes numbers, texts and rows of data, from ordinary to extreme.

use serde_json::{Value, json};

use crate::support::rng::Rng;

/// `x` is of any kind, `k` and `g` are categories, `when` is dates, and the rest are numbers.
pub const COLUMNS: [&str; 13] =
    ["x", "y", "k", "g", "when", "year", "y0", "open", "close", "high", "low", "errorX", "errorY"];
pub const TEXTS: [&str; 7] = ["a", "b", "", "<R&D>", "two\nlines", "a rather long name for a thing 😀", "שלום"];
pub const DATES: &str = "2024-02-29 2024-03-01T12:00 1970-01-01 0001-01-01 9999-12-31 2024-02-29T00:00:00.001";
/// YAML's non-finite numbers. JSON has none, so they are strings until the spec is written out without their quotes.
pub const NOT_FINITE: [&str; 3] = [".nan", ".inf", "-.inf"];
const NAMES: [&str; 6] = ["North", "South", "Côte d'Or", "Köln, Bonn", "West", "East"];
const ORDINARY: [f64; 10] = [0.0, 1.0, 2.0, 3.0, 5.0, 0.5, 10.0, 45.0, 100.0, 300.0];
const EXTREME: [f64; 12] = [-1.0, -400.0, 1e7, -1e7, 1e15, 1e300, -1e300, 1e-300, 5e-324, 1e-9, f64::MAX, f64::MIN];

/// How often a value is extreme or missing: one time in this many.
#[derive(Clone, Copy)]
pub struct Rarity(pub usize);

impl Rarity {
    pub const NEVER: Rarity = Rarity(usize::MAX);

    pub fn random(rng: &mut Rng) -> Rarity {
        Rarity(*rng.pick(&[2, 6, 30, 30, 200, 200]))
    }

    pub fn number(self, rng: &mut Rng) -> f64 {
        let numbers = if rng.one_in(self.0) { &EXTREME[..] } else { &ORDINARY };
        *rng.pick(numbers)
    }

    /// Rows with all of [`COLUMNS`]. Their `x` is of the same kind as the column `x_like`.
    pub fn rows(self, rng: &mut Rng, x_like: &str) -> Vec<Value> {
        let count = if rng.one_in(self.0) { rng.below(3) } else { 3 + rng.below(14) };
        let mut row =
            |_| COLUMNS.iter().map(|&name| (name, self.cell(rng, if name == "x" { x_like } else { name }))).collect();
        (0..count).map(&mut row).collect()
    }

    fn cell(self, rng: &mut Rng, column: &str) -> Value {
        let is_odd = rng.one_in(self.0);
        match column {
            _ if is_odd && rng.one_in(4) => Value::Null,
            "k" | "g" if is_odd => json!(rng.pick(&TEXTS)),
            "k" => json!(rng.pick(&NAMES)),
            "g" => json!(rng.pick(&NAMES[..2])),
            "when" if is_odd => json!(rng.word(DATES)),
            "when" => json!(format!("2024-0{}-{}", 1 + rng.below(4), 13 + rng.below(3))),
            _ if is_odd && rng.one_in(4) => json!(rng.pick(&NOT_FINITE)),
            _ if is_odd => json!(rng.pick(&EXTREME)),
            "year" => json!(2020 + rng.below(3)),
            "close" => json!(rng.below(100) as f64 - 50.0),
            _ => json!(rng.pick(&ORDINARY)),
        }
    }
}
