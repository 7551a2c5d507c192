//! A mutation fuzzer for specs, data files, formats and command lines. `make fuzz` runs it for `FUZZ_SECONDS`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};
use std::{env, fs};

use serde_json::json;

use super::commands::{spec_command, table_command};
use super::outcome::{Outcome, outcome_after_repairs, outcome_of, outcome_of_command};
use super::specs::Generated;
use crate::support::repository;
use crate::support::rng::Rng;
use crate::support::workbook::workbook;

const DEFAULT_SECONDS: u64 = 600;
const LONGEST_SAMPLE: usize = 4_000;

const TOKENS: &str = "0 -1 1e308 -1e308 1e-320 4294967296 99999999999999999999 .nan .inf null true ~ [] {} [ ] { } , ; : \
    \" ' \\ # % $ . - + e T Z / &a *a <<: ? | > ! --- => () é 😀 − \u{a0} \u{202e} \u{feff} \u{301} \0 {{ }} {x} %Y %- \
    2024-02-30 0000-00-00 24:00 +99:99 1,000 1.000,5 (5) 5% N/A Total";
const TABLES: [&str; 18] = [
    "x,y\n1,2\n2,3.5\n3,\n",
    "Sales report\n\nday;sum\n09.03.2024;1.234,5\n10.03.2024;−2\nTotal;1.232,5\n",
    "when\tprice\n9 Mar 2024\t$1,200\nMarch 10, 2024\t(35)\n",
    "\u{feff}sep=|\r\nt|share\r\n2024-03-09T10:00:00.5+01:00|12%\r\n3/13/2024 1:05 PM|\"4\"\"\"\r\n",
    "month,a,b\n2024-03,1e3,n/a\n2024-Q2,1 000,'7\n",
    r#"{"rows": [{"x": "2024-01-01", "y": {"a": [1, null]}}, {"x": "\ud83d\ude00", "y": -1.5e3}]}"#,
    "{\"x\": 1, \"y\": 2}\n{\"x\": 2, \"y\": \"3\"}\n",
    r#"{"x": [1, 2], "y": [3, 4]}"#,
    "- &a {x: a, y: 1}\n- {<<: *a, x: b}\n",
    "     12 index.html\n      7 a b.css\n     19 total\n",
    "1.2G\t./src\n900K\t./docs\n",
    "Station 4\n# year  rain  sun\n  2020  12.5*  ---\n  2021  13.5   88  Provisional\n",
    "Report,Sales\nRows,2\n\nshop,took\nA,1h 30m\nB,2:05:00\n\nshop,sold\nA,12k\nB,$1.2M\n",
    "a,n,,b,m\nx,1,,p,3\ny,2,,q,4\n",
    "Country,2019,2020\nAland,5,:\nBland,8 p,12 (r)\n",
    "v\tw\nr1\t1\t2\nr2\t3\t4\n",
    "date,clock,level\n20240309,08:05,1\n20240310,23:30,<1\n",
    "when,size\nFri Aug 21 09:43:41 2026 -0400,64Mi\n2024-03-09 10:00:00+01,2 GiB\n",
];
/// In the notation of [`workbook`].
const SHEET: &str = "Sales,,\nregion,took,sold\nN,t0.5,1\n,d1.25,=A1\nS,t0.75,'1;200\n";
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
    let mut fuzzer = Fuzzer { rng: Rng(seed), samples: sample_specs() };
    let (mut tried, mut pictures, mut faults) = (0, 0, 0);
    while Instant::now() < end {
        let Input { spec, table, command } = fuzzer.input();
        let case = folder.join(faults.to_string());
        fs::create_dir_all(&case).unwrap();
        for (name, content) in [("spec.yaml", &spec[..]), ("table", &table), ("command", command.as_bytes())] {
            fs::write(case.join(name), content).unwrap();
        }
        tried += 1;
        let run = || match command.as_str() {
            "" => outcome_of(&case.join("spec.yaml")),
            command => outcome_of_command(&case, command),
        };
        match outcome_after_repairs(&case.join("spec.yaml"), run) {
            Outcome::Picture => pictures += 1,
            Outcome::Refused(_) => {}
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

/// The short specs among the examples, the conformance cases and the manual.
fn sample_specs() -> Vec<Vec<u8>> {
    let mut waiting = ["specs", "tests/conformance/cases", "docs"].map(|folder| repository().join(folder)).to_vec();
    let mut samples = Vec::new();
    while let Some(path) = waiting.pop() {
        if let Ok(entries) = path.read_dir() {
            let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
            paths.sort();
            waiting.extend(paths);
        } else if path.extension().is_some_and(|extension| extension == "yaml") {
            samples.push(fs::read_to_string(path).unwrap());
        } else if path.extension().is_some_and(|extension| extension == "md") {
            let page = fs::read_to_string(path).unwrap();
            samples.extend(page.split("```").filter_map(|block| block.strip_prefix("yaml\n")).map(str::to_owned));
        }
    }
    samples.retain(|text| text.len() < LONGEST_SAMPLE);
    let data = format!("file: {}/", repository().join("specs/data").display());
    samples.into_iter().map(|text| text.replace("file: data/", &data).into()).collect()
}

/// What one run gets: `spec.yaml`, the file `table`, and a command line, or none to draw the spec through the library.
#[derive(Default)]
struct Input {
    spec: Vec<u8>,
    table: Vec<u8>,
    command: String,
}

struct Fuzzer {
    rng: Rng,
    samples: Vec<Vec<u8>>,
}

impl Fuzzer {
    fn input(&mut self) -> Input {
        let mut input = match self.rng.below(12) {
            0..6 => {
                let generated = Generated::new(self.rng.0);
                Input { spec: generated.text().into(), table: generated.table, ..Input::default() }
            }
            6 | 7 => {
                let sample = self.rng.pick(&self.samples).clone();
                Input { spec: self.mutated(sample), ..Input::default() }
            }
            8 => Input { spec: self.formats().into(), ..Input::default() },
            _ => return Input { table: self.table(), command: table_command(&mut self.rng), ..Input::default() },
        };
        if self.rng.one_in(6) {
            input.command = spec_command(&mut self.rng);
        }
        input
    }

    fn table(&mut self) -> Vec<u8> {
        match self.rng.below(8) {
            0 | 1 => Generated::new(self.rng.0).table,
            2 | 3 => self.mutated(Generated::new(self.rng.0).table),
            4 => {
                let merged = if self.rng.one_in(4) { self.mutated_text(b"A3:A4") } else { "A3:A4".to_owned() };
                workbook(&self.mutated_text(SHEET.as_bytes()), &[&merged, "A1:C1"])
            }
            _ => {
                let table = self.rng.pick(&TABLES).as_bytes().to_vec();
                self.mutated(table)
            }
        }
    }

    /// A spec that exercises one specifier, template or date pattern.
    fn formats(&mut self) -> String {
        let [specifier, date] = [SPECIFIERS, WRITTEN_DATES].map(|words| self.rng.word(words));
        let [template, specifier, date] =
            [&format!("{{x}}: {{y:{specifier}}}"), specifier, date].map(|text| self.mutated_text(text.as_bytes()));
        let numbers = [0.0, -0.999_95, 1e21, 5e-324, f64::MAX, -8.64e15];
        let mut spec = match self.rng.below(3) {
            0 => json!({"type": "axis", "tickValues": numbers, "tickFormat": specifier}),
            1 => json!({"type": "bar", "data": numbers, "labels": template}),
            _ => json!({"type": "bar", "data": {"values": [{"x": date, "y": 1}], "types": {"x": specifier}}}),
        };
        spec["locale"] = json!(self.rng.word("en-US en-IN de-DE ar-EG ja-JP"));
        spec.to_string()
    }

    /// The text, mutated two times in three.
    fn mutated_text(&mut self, text: &[u8]) -> String {
        let bytes = if self.rng.one_in(3) { text.into() } else { self.mutated(text.into()) };
        String::from_utf8_lossy(&bytes).into_owned()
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
