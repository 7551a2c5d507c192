//! Voronoi cells: for each datum, the part of the plot that is nearer to it than to any other.

use kurbo::Point;

use super::labels;
use super::plotted::{Plotted, element_for_each_datum};
use crate::component::{Category, Coloring, ComponentDef, Elements, Environment, MarkDef, Part, ResolvedChild};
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
    category: Category::Mark(&MarkDef { coloring: Coloring::Theme, is_overlay: true, ..MarkDef::PLAIN }),
    create_elements: |env, leaf| Ok(Box::new(Cells::new(env, leaf)?)),
};

struct Cells {
    plotted: Plotted,
    /// The corners of each datum's cell. One that is outside the domain, or under a later one, has none.
    corners: Vec<Option<Vec<Point>>>,
}

impl Cells {
    fn new(env: &Environment, leaf: &ResolvedChild) -> Result<Cells> {
        let plotted = Plotted::new(env, leaf)?;
        env.limits.check(Limit::Elements, plotted.series.len() as f64)?;
        let site = |index| match plotted.is_in_domain(index, None) {
            true => plotted.position(index),
            false => Point::new(f64::NAN, f64::NAN),
        };
        let sites: Vec<Point> = (0..plotted.series.len()).map(site).collect();
        Ok(Cells { corners: voronoi_cells(&sites, plotted.frame.plot_area()), plotted })
    }

    fn cell(&self, index: usize) -> Map {
        let (at, corners) = (self.plotted.position(index), self.corners[index].iter().flatten());
        let own = map! {
            "x" => at.x,
            "y" => at.y,
            "polygon" => corners.map(|corner| Value::from(vec![corner.x.into(), corner.y.into()])).collect::<Value>(),
            "datum" => self.plotted.series.datum(index),
            "style" => self.plotted.style("data"),
        };
        self.plotted.element(own, &["size"])
    }
}

impl Elements for Cells {
    element_for_each_datum!();

    fn parts(&self) -> &'static [Part] {
        &[Part { target: "data", slot: "dataComponent", default: draw::voronoi }, labels::PART]
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        if target == "data" { Ok(self.cell(index)) } else { self.plotted.label(env, index) }
    }

    fn is_drawn(&self, target: &str, index: usize, props: &Map) -> bool {
        match target {
            "data" => self.corners[index].is_some(),
            _ => self.plotted.is_in_domain(index, None) && labels::has_text(props),
        }
    }

    fn is_dormant(&self, target: &str) -> bool {
        target == "labels" && self.plotted.labels_are_dormant()
    }
}
