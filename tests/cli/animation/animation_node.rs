//! The `animation` node.

use crate::support::{Project, error, svg, svg_at, texts};

/// An animation that prints its `n`.
fn counter(props: &str, root: &str) -> String {
    let render = "'({n}) => ({svg: \"text\", y: 20, text: round(n, 3)})'";
    format!(
        "svg: svg\npace: {{hold: 0}}\n{root}\nchildren: [{{type: animation, easing: linear, render: {render}, {props}}}]"
    )
}

fn count(spec: &str, time: u32) -> String {
    texts(&svg_at(spec, time)).concat()
}

#[test]
fn a_list_plays_in_order_with_a_delay_before_each_move() {
    let spec = counter("data: [{n: 0}, {n: 10}, {n: 4}], duration: 100, delay: 50", "");
    assert_eq!([50, 100, 175, 250, 300].map(|time| count(&spec, time)), ["0", "5", "10", "7", "4"]);
    assert_eq!(texts(&svg(&spec)), ["4"]);
}

#[test]
fn velocity_is_the_progress_in_a_sixtieth_of_a_second() {
    assert_eq!(count(&counter("data: [{n: 0}, {n: 100}], velocity: 0.01", ""), 500), "30");
}

#[test]
fn new_data_is_approached_from_where_the_values_are() {
    let script = "state: {n: 0}\nscript: [{setState: {n: 10}, hold: 500}, {setState: {n: 1}}]";
    assert_eq!(count(&counter("data: {n: {expr: state.n}}", script), 1000), "3");
}

#[test]
fn on_end_can_loop_and_the_run_still_ends() {
    let spec = counter("data: {n: {expr: state.n}}, onEnd: '() => setState({n: state.n + 1})'", "state: {n: 0}");
    assert_eq!(count(&spec, 3500), "2.5");
    assert!(error(&spec.replace("easing: linear", "duration: 0")).contains("updates"));
}

#[test]
fn a_transition_inside_another_does_not_depend_on_the_frames() {
    let spec = "\
svg: svg
children:
  - type: animation
    data: [{n: 1}, {n: 9}]
    render: '({n}) => ({type: \"bar\", standalone: false, animate: {onLoad: {duration: 0}}, domain: [0, 10], data: [{x: 5, y: n}]})'";
    let project = Project::with_spec(spec);
    project.run("render spec.yaml --no-system-fonts --fps 10 -o frames/{frame}.svg").success();
    assert_eq!(project.text("frames/0007.svg"), svg_at(spec, 700));
    assert_ne!(svg_at(spec, 700), svg_at(spec, 0));
}

#[test]
fn an_animation_without_render_is_refused() {
    assert!(error("svg: svg\nchildren: [{type: animation, data: {n: 1}}]").contains("needs `render`"));
}
