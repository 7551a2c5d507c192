//! Themes that an expression computes, which count as the user's own.

use crate::support::{attribute_values, svg};

fn themed(theme: &str) -> String {
    svg(&format!("type: chart\ntheme: {theme}\nchildren: [{{type: bar, data: [2, 5]}}]"))
}

#[test]
fn a_computed_theme_draws_as_the_same_map_does() {
    let theme = "{background: '#ffeedd', chart: {width: 300, height: 200}}";
    let picture = themed(&format!("{{expr: \"({theme})\"}}"));
    assert_eq!(attribute_values(&picture, "svg", "viewBox"), ["0 0 300 200"]);
    assert_eq!(picture, themed(theme));
}

#[test]
fn a_copy_of_a_built_in_theme_is_fitted_except_where_it_differs() {
    let picture = themed("{expr: '({...VictoryTheme.clean, chart: {...VictoryTheme.clean.chart, width: 300}})'}");
    assert_eq!(attribute_values(&picture, "svg", "viewBox"), ["0 0 300 400"]);
    assert_eq!(picture, themed("{chart: {width: 300}}"));
}

#[test]
fn a_built_in_theme_from_an_expression_keeps_its_background() {
    assert_eq!(themed("{expr: VictoryTheme.dark}"), themed("dark"));
}
