//! Tests one spec against its goldens.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::time::Instant;

use crate::chart::{Delivery, Label, Order, Take};
use crate::cli::args::TestArgs;
use crate::cli::session::Session;
use crate::cli::specs::SpecFile;
use crate::diagnostic::Result;
use crate::encode::{Destination, Format, Outputs};
use crate::snapshot::{Comparison, Goldens, Outcome, Shot, Tolerance, Verdict};
use crate::{At, Chart, Options};

pub struct Tester<'a> {
    args: &'a TestArgs,
    session: &'a Session,
    options: Options,
    formats: Vec<Format>,
}

/// Judges the pictures of one run as they come.
struct Judge<'a> {
    tester: &'a Tester<'a>,
    name: &'a Path,
    comparison: Comparison<'a>,
    shots: Vec<Shot>,
    updates: Outputs,
}

impl<'a> Tester<'a> {
    pub fn new(args: &'a TestArgs, session: &'a Session) -> Tester<'a> {
        let formats = Format::ALL.into_iter().filter(|format| args.format.contains(format)).collect();
        Tester { args, session, options: session.options_for(&args.spec, false).system_fonts(false), formats }
    }

    pub fn test(&self, spec: &SpecFile) -> Outcome {
        let start = Instant::now();
        let attempt = self.session.attempt(&spec.path, &self.options, |chart| self.judge(chart, &spec.name));
        let attempt = attempt.then(|(shots, updates), inputs| updates.commit(inputs).map(|_| shots));
        Outcome {
            spec: spec.path.clone(),
            name: spec.name.clone(),
            diagnostics: attempt.diagnostics,
            inputs: attempt.inputs,
            shots: attempt.value.unwrap_or_default(),
            duration: start.elapsed(),
        }
    }

    fn goldens(&self) -> Goldens<'_> {
        Goldens { folder: &self.args.golden }
    }

    fn judge(&self, chart: &Chart, name: &Path) -> Result<(Vec<Shot>, Outputs)> {
        let comparison = Comparison {
            tolerance: Tolerance { threshold: self.args.threshold, max_different_pixels: self.args.max_diff_pixels },
            illustrated: self.args.report.is_some() && !self.args.update,
            limits: &self.options.limits,
            rasterize_svg: &|svg| chart.rasterize_svg(svg),
        };
        let mut judge =
            Judge { tester: self, name, comparison, shots: Vec::new(), updates: Outputs::new(&self.session.scratch) };
        let (mut orders, mut films) = (Vec::new(), Vec::new());
        for (index, &format) in self.formats.iter().enumerate() {
            let take = if format.is_film() {
                let golden = Destination::Path(self.goldens().path(name, None, format));
                let spool = tempfile::tempfile().and_then(|file| Ok((file.try_clone()?, file)));
                let (writer, reader) = spool.map_err(|error| golden.unwritable(&error))?;
                films.push((index, reader, golden.clone()));
                Take::Film(writer, golden)
            } else {
                Take::SnapshotsOrStill
            };
            orders.push(Order { format, take });
        }
        chart.record(&orders, At::End, &self.session.scratch, &mut judge)?;
        for (index, file, golden) in films {
            judge.picture(index, Label::Only, read_back(file).map_err(|error| golden.unwritable(&error))?)?;
        }
        Ok((judge.shots, judge.updates))
    }
}

fn read_back(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes).map(|_| bytes)
}

impl Delivery for Judge<'_> {
    fn picture(&mut self, order: usize, label: Label, bytes: Vec<u8>) -> Result<()> {
        let (format, goldens) = (self.tester.formats[order], self.tester.goldens());
        let golden = goldens.path(self.name, if let Label::Snapshot(name) = label { Some(name) } else { None }, format);
        let verdict = match self.comparison.difference(format, goldens.read(&golden)?.as_deref(), &bytes) {
            None => Verdict::Same,
            Some(_) if self.tester.args.update => {
                self.updates.write(&Destination::Path(golden.clone()), bytes)?;
                Verdict::Written
            }
            Some(difference) => Verdict::Different(difference),
        };
        self.shots.push(Shot { golden, verdict });
        Ok(())
    }
}
