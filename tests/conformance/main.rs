//! Renders each case with the real binary and compares it with the picture that Victory drew.

mod case;
mod compare;
mod compare_tests;
mod mark;
mod outline;
mod painting;
mod picture;
mod resvg_tree;
mod style;

use rayon::prelude::*;

use case::Case;

const DIFFERENCES_SHOWN: usize = 3;

/// Checks the cases of a group whose `GROUP/NAME` contains the value of `CASES`, which must match in some group.
fn check_group(group: &str) {
    let filter = std::env::var("CASES").unwrap_or_default();
    let mut all_cases = GROUPS.iter().flat_map(|group| Case::in_group(group));
    assert!(all_cases.any(|case| case.name.contains(&filter)), "CASES={filter} matches no case");
    let mut cases = Case::in_group(group);
    assert!(!cases.is_empty(), "the group {group} has no cases");
    cases.retain(|case| case.name.contains(&filter));
    let failures: Vec<String> = cases.par_iter().filter_map(failure).collect();
    assert!(
        failures.is_empty(),
        "{} of {} cases differ from Victory\n{}",
        failures.len(),
        cases.len(),
        failures.join("\n")
    );
}

fn failure(case: &Case) -> Option<String> {
    let problems = case.check().unwrap_or_else(|error| vec![error]);
    let shown = problems[..problems.len().min(DIFFERENCES_SHOWN)].join("\n    ");
    (!problems.is_empty()).then(|| format!("FAIL {} ({})\n    {shown}", case.name, problems.len()))
}

macro_rules! groups {
    ($($group:ident),*) => {
        const GROUPS: &[&str] = &[$(stringify!($group)),*];
        $(#[test]
        fn $group() {
            check_group(stringify!($group));
        })*
    };
}

groups!(animation, axes, basics, charts, containers, drawing, events, functions);

#[test]
fn every_group_has_a_test() {
    let folders = case::sorted_entries(&case::root());
    assert_eq!(folders.iter().map(|folder| case::file_name(folder)).collect::<Vec<_>>(), GROUPS);
}
