//! One order of categories for several series, each of which may have only some of them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::format::Locale;
use crate::value::Name;

/// A better order for `names`, as indices, if a series contradicts the one that they have. Each series lists indices
/// into `names`, and counts a category where it first has it.
///
/// Months and weekdays take the calendar's order. Other names take one that agrees with every series, if there is any.
pub fn agreed_order(
    names: &[Name],
    series: impl Iterator<Item = impl Iterator<Item = u32>>,
    locale: Locale,
) -> Option<Vec<u32>> {
    let (mut steps, mut last_seen_in) = (Vec::new(), vec![usize::MAX; names.len()]);
    for (number, own) in series.enumerate() {
        let is_new = |index: &u32| {
            last_seen_in.get_mut(*index as usize).is_some_and(|seen| std::mem::replace(seen, number) != number)
        };
        let firsts: Vec<u32> = own.filter(is_new).collect();
        steps.extend(firsts.windows(2).map(|pair| [pair[0] as usize, pair[1] as usize]));
    }
    if steps.iter().all(|[from, to]| from < to) {
        return None;
    }
    let in_locale = |locale: Locale| {
        let from_monday = |name: &str| Some((locale.weekday_named(name)? + 6) % 7);
        calendar_order(names, 12, |name| locale.month_named(name), &steps)
            .or_else(|| calendar_order(names, 7, from_monday, &steps))
    };
    in_locale(Locale::DEFAULT).or_else(|| in_locale(locale)).or_else(|| topological_order(names.len(), &steps))
}

/// The order of a cycle of this `length`, if every name has a position in it. It starts later in the cycle, as a fiscal
/// year does, if only then every step leads forward.
fn calendar_order(
    names: &[Name],
    length: usize,
    position: impl Fn(&str) -> Option<usize>,
    steps: &[[usize; 2]],
) -> Option<Vec<u32>> {
    let positions: Vec<usize> = names.iter().map(|name| position(name)).collect::<Option<_>>()?;
    let rank = |index: usize, start: usize| (positions[index] + length - start) % length;
    let agrees = |start: &usize| steps.iter().all(|[from, to]| rank(*from, *start) <= rank(*to, *start));
    let start = (0..length).find(agrees).unwrap_or(0);
    let mut order: Vec<u32> = (0..names.len() as u32).collect();
    order.sort_by_key(|index| rank(*index as usize, start));
    Some(order)
}

/// An order in which every step leads forward, with the lowest index first wherever there is a choice (Kahn, 1962).
fn topological_order(count: usize, steps: &[[usize; 2]]) -> Option<Vec<u32>> {
    let (mut successors, mut waiting_for) = (vec![Vec::new(); count], vec![0_usize; count]);
    for [from, to] in steps {
        successors[*from].push(*to);
        waiting_for[*to] += 1;
    }
    let mut ready: BinaryHeap<_> = (0..count).filter(|index| waiting_for[*index] == 0).map(Reverse).collect();
    let mut order = Vec::with_capacity(count);
    while let Some(Reverse(index)) = ready.pop() {
        order.push(index as u32);
        for next in &successors[index] {
            waiting_for[*next] -= 1;
            if waiting_for[*next] == 0 {
                ready.push(Reverse(*next));
            }
        }
    }
    (order.len() == count).then_some(order)
}
