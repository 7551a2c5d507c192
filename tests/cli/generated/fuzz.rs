//! A mutation fuzzer for specs, data files and formats. `make fuzz` runs it for `FUZZ_SECONDS`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};
use std::{env, fs};

use serde_json::json;

use super::generator::Generator;
use super::outcome::{Outcome, outcome_of};
use crate::support::rng::Rng;

const DEFAULT_SECONDS: u64 = 600;
const LONGEST_SAMPLE: usize = 4_000;

const TOKENS: &str = "0 -1 1e308 -1e308 1e-320 4294967296 99999999999999999999 .nan .inf null true ~ [] {} [ ] { } , ; : \
    \" ' \\ # % $ . - + e T Z / &a *a <<: ? | > ! --- => () é 😀 − \u{a0} \u{202e} \u{feff} \u{301} \0 {{ }} {x} %Y %- \
    2024-02-30 0000-00-00 24:00 +99:99 1,000 1.000,5 (5) 5% N/A Total";
const TABLES: [&str; 9] = [
    "x,y\n1,2\n2,3.5\n3,\n",
    "Sales report\n\nday;sum\n09.03.2024;1.234,5\n10.03.2024;−2\nTotal;1.232,5\n",
    "when\tprice\n9 Mar 2024\t$1,200\nMarch 10, 2024\t(35)\n",
    "\u{feff}sep=|\r\nt|share\r\n2024-03-09T10:00:00.5+01:00|12%\r\n3/13/2024 1:05 PM|\"4\"\"\"\r\n",
    "month,a,b\n2024-03,1e3,n/a\n2024-Q2,1 000,'7\n",
    r#"{"rows": [{"x": "2024-01-01", "y": {"a": [1, null]}}, {"x": "\ud83d\ude00", "y": -1.5e3}]}"#,
    "{\"x\": 1, \"y\": 2}\n{\"x\": 2, \"y\": \"3\"}\n",
    r#"{"x": [1, 2], "y": [3, 4]}"#,
    "- &a {x: a, y: 1}\n- {<<: *a, x: b}\n",
];
const SPECIFIERS: &str = "$,.2f .0% ~s *^+#012,.3~r (.1e _>8c #x .21g %b%Y %-d/%m/%y %H:%M:%S.%L %U%V%j%q %I%p%Z %Q %c";
const WRITTEN_DATES: &str = "9/03/24 Mar2024 10:30:15.250 1709942400000 2024-03-09T10:00Z 11PM+0100";

#[test]
#[ignore = "runs for minutes: make fuzz"]
fn mutated_input_gives_a_picture_or_a_diagnostic() {
    let setting = |name| env::var(name).ok().map(|text| text.parse::<u64>().expect(name));
    let seed = setting("FUZZ_SEED").unwrap_or_else(|| SystemTime::UNIX_EPOCH.elapsed().unwrap().as_micros() as u64);
    let end = Instant::now() + Duration::from_secs(setting("FUZZ_SECONDS").unwrap_or(DEFAULT_SECONDS));
    // Each input is on disk before it is tried, so it survives even a crash of this process.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("fuzz-{seed}"));
    println!("FUZZ_SEED={seed}; inputs are in {}", folder.display());
    let mut fuzzer = Fuzzer { rng: Rng(seed), generator: Generator::new(), samples: sample_specs() };
    let (mut tried, mut pictures, mut faults) = (0, 0, 0);
    while Instant::now() < end {
        let (spec, table) = fuzzer.input();
        let case = folder.join(faults.to_string());
        fs::create_dir_all(&case).unwrap();
        fs::write(case.join("spec.yaml"), spec).and_then(|()| fs::write(case.join("table"), table)).unwrap();
        tried += 1;
        match outcome_of(&case.join("spec.yaml")) {
            Outcome::Picture => pictures += 1,
            Outcome::Refused => {}
            Outcome::Hang => panic!("{}: it hangs", case.display()),
            Outcome::Fault(fault) => {
                println!("{}: {fault}", case.display());
                faults += 1;
            }
        }
    }
    println!("{tried} inputs, {pictures} pictures, {faults} faults");
    assert_eq!(faults, 0);
    fs::remove_dir_all(folder).unwrap();
}

/// The short specs among the examples and the conformance cases that read no file.
fn sample_specs() -> Vec<Vec<u8>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (mut waiting, mut samples) = (vec![root.join("specs"), root.join("tests/conformance/cases")], Vec::new());
    while let Some(path) = waiting.pop() {
        if let Ok(entries) = path.read_dir() {
            let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
            paths.sort();
            waiting.extend(paths);
        } else if path.extension().is_some_and(|extension| extension == "yaml") {
            samples.push(fs::read_to_string(path).unwrap());
        }
    }
    samples.into_iter().filter(|text| text.len() < LONGEST_SAMPLE && !text.contains("file:")).map(Into::into).collect()
}

struct Fuzzer {
    rng: Rng,
    generator: Generator,
    samples: Vec<Vec<u8>>,
}

impl Fuzzer {
    /// A spec, and the file `table` that it may read.
    fn input(&mut self) -> (Vec<u8>, Vec<u8>) {
        match self.rng.below(8) {
            0..3 => (self.generator.spec(self.rng.0).into(), Vec::new()),
            3..5 => {
                let sample = self.rng.pick(&self.samples).clone();
                (self.mutated(sample), Vec::new())
            }
            5 => (self.formats().into(), Vec::new()),
            _ => {
                let table = self.rng.pick(&TABLES).as_bytes().to_vec();
                ("{type: chart, children: [{type: line, data: {file: table}}]}".into(), self.mutated(table))
            }
        }
    }

    /// A spec that exercises one specifier, template or date pattern.
    fn formats(&mut self) -> String {
        let [specifier, date] = [SPECIFIERS, WRITTEN_DATES].map(|words| self.rng.word(words));
        let [template, specifier, date] = [&format!("{{x}}: {{y:{specifier}}}"), specifier, date].map(|text| {
            let bytes = if self.rng.one_in(3) { text.into() } else { self.mutated(text.into()) };
            String::from_utf8_lossy(&bytes).into_owned()
        });
        let numbers = [0.0, -0.999_95, 1e21, 5e-324, f64::MAX, -8.64e15];
        let spec = match self.rng.below(3) {
            0 => json!({"type": "axis", "tickValues": numbers, "tickFormat": specifier}),
            1 => json!({"type": "bar", "data": numbers, "labels": template}),
            _ => json!({"type": "bar", "data": {"values": [{"x": date, "y": 1}], "types": {"x": specifier}}}),
        };
        spec.to_string()
    }

    fn mutated(&mut self, mut bytes: Vec<u8>) -> Vec<u8> {
        for _ in 0..=self.rng.below(3) {
            let start = self.rng.below(bytes.len());
            let range = start..(start + self.rng.below(12)).min(bytes.len());
            let (replaced, replacement) = match self.rng.below(8) {
                0 => (range, Vec::new()),
                1 => (start..start, vec![self.rng.below(256) as u8]),
                2 => (start..start, bytes[range].repeat(1 + self.rng.below(40))),
                3 => (range, self.rng.word(TOKENS).into()),
                4 => (start..start, self.rng.word(TOKENS).into()),
                // Replacing a number keeps the syntax valid, so the input gets furthest into the program.
                _ => {
                    let first = (start..bytes.len()).find(|at| bytes[*at].is_ascii_digit()).unwrap_or(start);
                    let digits = bytes[first..].iter().take_while(|byte| byte.is_ascii_digit()).count();
                    (first..first + digits, self.rng.word("0 1 13 60 9999999 1e18 1e308 1e-320 -3").into())
                }
            };
            bytes.splice(replaced, replacement);
        }
        bytes
    }
}
