//! The `voronoi` mark: for each datum, the cell of the plot that is nearer to it than to any other.

use kurbo::Point;

use super::labels;
use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use crate::component::{Category, Coloring, ComponentDef, Environment, MarkDef, Part, ResolvedChild};
use crate::diagnostic::Result;
use crate::draw;
use crate::geometry::voronoi_cells;
use crate::limits::Limit;
use crate::value::{Map, Value, map};

pub const DEF: ComponentDef = ComponentDef {
    name: "voronoi",
    role: "voronoi",
    theme_sections: |_| &["voronoi"],
    defaults: Map::new,
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(VoronoiCells::new(env, child)?)),
};

const MARK: MarkDef = MarkDef { coloring: Coloring::Theme, is_overlay: true, ..MarkDef::PLAIN };

/// The elements of a `voronoi` mark.
struct VoronoiCells {
    mark: ScaledMark,
    /// The corners of each datum's cell; `None` for a datum outside the domain, or at the same point as a later one.
    corners: Vec<Option<Vec<Point>>>,
}

impl VoronoiCells {
    fn new(env: &Environment, child: &ResolvedChild) -> Result<VoronoiCells> {
        let mark = ScaledMark::new(env, child)?;
        env.limits.check(Limit::Elements, mark.series.len() as f64)?;
        let site = |index| match mark.is_in_domain(index, None) {
            true => mark.position(index),
            false => Point::new(f64::NAN, f64::NAN),
        };
        let sites: Vec<Point> = (0..mark.series.len()).map(site).collect();
        Ok(VoronoiCells { corners: voronoi_cells(&sites, mark.frame.plot_area()), mark })
    }

    fn cell(&self, index: usize) -> Map {
        let (at, corners) = (self.mark.position(index), self.corners[index].iter().flatten());
        let own = map! {
            "x" => at.x,
            "y" => at.y,
            "polygon" => corners.map(|corner| Value::from(vec![corner.x.into(), corner.y.into()])).collect::<Value>(),
            "datum" => self.mark.series.datum(index),
            "style" => self.mark.style("data"),
        };
        self.mark.element(own, &["size"])
    }
}

impl PerDatum for VoronoiCells {
    fn mark(&self) -> &ScaledMark {
        &self.mark
    }

    fn parts(&self) -> &'static [Part] {
        &[Part { target: "data", slot: "dataComponent", default: draw::voronoi }, labels::PART]
    }

    fn element(&self, _env: &Environment, _target: &str, index: usize) -> Result<Map> {
        Ok(self.cell(index))
    }

    fn is_visible(&self, target: &str, index: usize, _props: &Map) -> bool {
        if target == "data" { self.corners[index].is_some() } else { self.mark.is_in_domain(index, None) }
    }
}
