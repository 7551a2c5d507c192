//! An SVG as resvg reads it, with the project's font files and none of chartgen's code.

use std::sync::LazyLock;

use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree};

static FONTS: LazyLock<FontdbResolver> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    fonts.load_fonts_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/fonts"));
    FontdbResolver::new(move || fonts)
});

pub fn parse(svg: &str) -> Tree {
    Tree::from_str(svg, &Options::default(), &Resolvers { font: &*FONTS, ..Resolvers::default() }).unwrap()
}
