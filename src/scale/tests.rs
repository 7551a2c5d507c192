//! The scales against values recorded from d3, and on domains that d3 cannot take.

use super::linear::tick_step;
use proptest::prelude::*;

use super::*;

fn scale(kind: ScaleKind, domain: [f64; 2]) -> Scale {
    Scale { kind, domain, range: [350.0, 50.0] }
}

#[test]
fn scales_agree_with_d3() {
    type Row = (String, [f64; 2], f64, Vec<f64>, Vec<String>, [f64; 2], f64, f64);
    let rows: Vec<Row> = serde_json::from_str(include_str!("../../tests/d3/scales.json")).unwrap();
    for (kind, domain, count, ticks, labels, nice, middle, inverted) in rows {
        let scale = scale(ScaleKind::parse(&kind).unwrap(), domain);
        let case = format!("{kind} {domain:?} in {count}");
        assert_eq!(scale.ticks(count), ticks, "{case}");
        assert_eq!(
            ticks.into_iter().map(scale.tick_format(Some(count), Locale::DEFAULT)).collect::<Vec<_>>(),
            labels,
            "{case}"
        );
        assert_eq!(scale.nice(count).domain, nice, "{case}");
        assert!((scale.apply(domain[0].midpoint(domain[1])) - middle).abs() < 1e-9, "{case}");
        let tolerance = if scale.kind == ScaleKind::Time { 1.0 } else { inverted.abs() * 1e-11 };
        assert!((scale.invert(120.0) - inverted).abs() <= tolerance, "{case}");
    }
}

#[test]
fn the_widest_domain_does_not_overflow() {
    let widest = scale(ScaleKind::Linear, [-1e308, 1e308]);
    assert_eq!([-1e308, 0.0, 1e308].map(|value| widest.apply(value)), [350.0, 200.0, 50.0]);
    assert_eq!(widest.ticks(2.0), [-1e308, 0.0, 1e308]);
}

#[test]
fn impossible_domains_have_no_ticks_and_stay_as_they_are() {
    use ScaleKind::*;
    for (kind, domain) in [(Linear, [0.0, f64::INFINITY]), (Log, [0.0, 9.0]), (Log, [-1.0, 9.0]), (Time, [0.0, 1e300])]
    {
        assert!(scale(kind, domain).ticks(5.0).is_empty());
        assert_eq!(scale(kind, domain).nice(5.0).domain, domain);
    }
}

#[test]
fn the_step_has_the_direction_of_the_domain() {
    assert_eq!([tick_step(0.0, 1.0, 5.0), tick_step(900.0, 0.0, 2.0), tick_step(1.0, 1.0, 5.0)], [0.2, -500.0, 0.0]);
}

proptest! {
    #[test]
    fn ticks_are_few_ordered_and_inside_any_domain(
        kind in proptest::sample::select(&ScaleKind::ALL[..]),
        ends in proptest::array::uniform2(proptest::num::f64::ANY | proptest::num::f64::ZERO),
        times in proptest::array::uniform2(-9e15..9e15),
        count in -1.0..50.0,
    ) {
        for domain in [ends, times, [ends[0], ends[0].next_up()]] {
            let scale = scale(kind, domain);
            let ticks = scale.ticks(count);
            prop_assert!(ticks.len() <= 500);
            prop_assert!(ticks.is_sorted_by(|a, b| a != b && (b < a) == scale.is_reversed()));
            prop_assert!(ticks.iter().all(|tick| scale.extent().is_some_and(|(low, high)| (low..=high).contains(tick))));
            prop_assert!(ticks.into_iter().map(scale.nice(count).tick_format(None, Locale::DEFAULT)).all(|label| !label.contains("NaN")));
        }
    }
}
