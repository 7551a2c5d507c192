//! d3's colour schemes, and gradients through any colours.

use crate::color::Color;

/// A run of colours that can be sampled anywhere from 0 to 1.
#[derive(Clone)]
pub enum Gradient {
    /// The part of a scheme between two positions.
    Scheme(colorous::Gradient, [f64; 2]),
    /// At least one colour, evenly spaced.
    Stops(Vec<Color>),
}

/// A named scheme.
#[derive(Clone, Copy)]
pub enum Scheme {
    /// From low to high.
    Sequential(colorous::Gradient),
    /// Away from a pale middle, in two hues.
    Diverging(colorous::Gradient),
    /// Colours with no order.
    Categorical(&'static [colorous::Color]),
}

macro_rules! schemes {
    ($($variant:ident $make:tt: $($name:literal $constant:ident)*;)*) => {
        impl Scheme {
            pub const NAMES: &[&str] = &[$($($name,)*)*];

            pub fn parse(name: &str) -> Option<Scheme> {
                match name {
                    $($($name => Some(Scheme::$variant($make(&colorous::$constant))),)*)*
                    _ => None,
                }
            }
        }
    };
}

schemes! {
    Sequential (Clone::clone):
        "viridis" VIRIDIS "inferno" INFERNO "magma" MAGMA "plasma" PLASMA "cividis" CIVIDIS "turbo" TURBO
        "cubehelix" CUBEHELIX "rainbow" RAINBOW "sinebow" SINEBOW
        "blues" BLUES "greens" GREENS "greys" GREYS "oranges" ORANGES "purples" PURPLES "reds" REDS
        "blueGreen" BLUE_GREEN "bluePurple" BLUE_PURPLE "greenBlue" GREEN_BLUE "orangeRed" ORANGE_RED
        "purpleBlue" PURPLE_BLUE "purpleBlueGreen" PURPLE_BLUE_GREEN "purpleRed" PURPLE_RED "redPurple" RED_PURPLE
        "yellowGreen" YELLOW_GREEN "yellowGreenBlue" YELLOW_GREEN_BLUE "yellowOrangeBrown" YELLOW_ORANGE_BROWN
        "yellowOrangeRed" YELLOW_ORANGE_RED;
    Diverging (Clone::clone):
        "redBlue" RED_BLUE "redGrey" RED_GREY "redYellowBlue" RED_YELLOW_BLUE "redYellowGreen" RED_YELLOW_GREEN
        "brownGreen" BROWN_GREEN "pinkGreen" PINK_GREEN "purpleGreen" PURPLE_GREEN "purpleOrange" PURPLE_ORANGE
        "spectral" SPECTRAL;
    Categorical (std::convert::identity):
        "category10" CATEGORY10 "tableau10" TABLEAU10 "accent" ACCENT "dark2" DARK2 "paired" PAIRED
        "pastel1" PASTEL1 "pastel2" PASTEL2 "set1" SET1 "set2" SET2 "set3" SET3;
}

impl Scheme {
    pub fn gradient(self) -> Gradient {
        match self {
            Scheme::Sequential(gradient) | Scheme::Diverging(gradient) => Gradient::Scheme(gradient, [0.0, 1.0]),
            Scheme::Categorical(_) => Gradient::Stops(self.colors(0)),
        }
    }

    /// Colours for `count` categories. A categorical scheme gives all that it has.
    pub fn colors(self, count: usize) -> Vec<Color> {
        match self {
            Scheme::Categorical(colors) => colors.iter().copied().map(opaque).collect(),
            _ => self.gradient().steps(count),
        }
    }
}

impl Gradient {
    /// The default for amounts. More is darker on a light ground and brighter on a dark one, and no end is lost in it.
    pub fn sequential(is_dark: bool) -> Gradient {
        match is_dark {
            true => Gradient::Scheme(colorous::VIRIDIS, [0.15, 1.0]),
            false => Gradient::Scheme(colorous::YELLOW_GREEN_BLUE, [0.2, 1.0]),
        }
    }

    /// The default for values on both sides of a middle.
    pub fn diverging() -> Gradient {
        Gradient::Scheme(colorous::RED_BLUE, [0.05, 0.95])
    }

    pub fn at(&self, position: f64) -> Color {
        let position = position.clamp(0.0, 1.0);
        match self {
            Gradient::Scheme(scheme, [start, end]) => opaque(scheme.eval_continuous(start + position * (end - start))),
            Gradient::Stops(stops) => {
                let place = position * (stops.len() - 1) as f64;
                let (from, to) = (stops[place.floor() as usize], stops[place.ceil() as usize]);
                Color::parse(&from.mix(to, place.fract())).unwrap_or(from)
            }
        }
    }

    /// The colours at the middles of `count` equal parts, which keeps them clear of a white or a black end.
    pub fn steps(&self, count: usize) -> Vec<Color> {
        (0..count).map(|step| self.at((step as f64 + 0.5) / count as f64)).collect()
    }
}

fn opaque(colorous::Color { r, g, b }: colorous::Color) -> Color {
    Color { red: r, green: g, blue: b, alpha: u8::MAX }
}
