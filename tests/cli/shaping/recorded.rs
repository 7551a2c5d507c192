//! Real files give the values that `tests/pandas/record.py` recorded from pandas, numpy and statsmodels.

use std::fs;

use rayon::prelude::*;
use serde_json::Value;

use super::{data, is_close};
use crate::support::{Project, repository};

#[test]
fn real_files_give_the_recorded_values() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../pandas/recorded.json")).unwrap();
    assert!(cases.len() > 30);
    cases.par_iter().for_each(|case| {
        let [file, props] = ["file", "props"].map(|key| case[key].as_str().unwrap());
        let project = Project::with_spec(&format!("{{version: 2, data: {{file: {file}}}, {props}}}"));
        let data = data(project.write(file, fs::read(repository().join("specs/data").join(file)).unwrap()));
        assert_eq!(case["count"], data.len(), "{props}");
        for point in case["points"].as_array().unwrap() {
            let datum = &data[point[0].as_u64().unwrap() as usize];
            let is_at_x = datum["x"] == point[1] || (point[1].is_number() && is_close(&datum["x"], point[1].as_f64()));
            assert!(is_at_x && is_close(&datum["y"], point[2].as_f64()), "{props}: {datum} is not {point}");
        }
    });
}
