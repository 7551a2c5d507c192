//! Tests one spec against its goldens.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

use crate::chart::{OutputKind, OutputRequest, OutputSink, StillId};
use crate::cli::args::TestArgs;
use crate::cli::isolation::{Job, SpecRun};
use crate::cli::session::{Session, load_spec};
use crate::cli::specs::SpecFile;
use crate::diagnostic::Result;
use crate::encode::{Destination, OutputFormat, Outputs};
use crate::snapshot::{Comparator, GoldenResult, Goldens, Tolerance, Verdict};
use crate::{At, Chart, Options};

/// Tests one spec, or only plays it if the job asks for no more than its inputs.
pub fn work(args: &TestArgs, session: &Session, job: &Job) -> SpecRun<Vec<GoldenResult>> {
    if !job.inputs_only {
        return Tester::new(args, session).test(&job.spec);
    }
    let options = session.options_for(&args.spec, false).on_log(|_| {});
    session.run_chart(&job.spec.path, &options, &load_spec, |chart| chart.check().map(|()| Vec::new()))
}

/// Tests specs with the settings of one `chartgen test`.
struct Tester<'a> {
    args: &'a TestArgs,
    session: &'a Session,
    options: Options,
    formats: Vec<OutputFormat>,
}

/// Compares each picture of a run with its golden, as it is made.
struct GoldenSink<'a> {
    tester: &'a Tester<'a>,
    name: &'a Path,
    comparator: Comparator<'a>,
    results: Vec<GoldenResult>,
    updates: Outputs,
}

impl<'a> Tester<'a> {
    fn new(args: &'a TestArgs, session: &'a Session) -> Tester<'a> {
        let formats = OutputFormat::ALL.into_iter().filter(|format| args.format.contains(format)).collect();
        Tester { args, session, options: session.options_for(&args.spec, false).system_fonts(false), formats }
    }

    fn test(&self, spec: &SpecFile) -> SpecRun<Vec<GoldenResult>> {
        let run = self.session.run_spec(&spec.path, &self.options, |chart| self.compare(chart, &spec.name));
        run.then(|(goldens, updates), inputs| updates.commit(inputs).map(|_| goldens))
    }

    fn goldens(&self) -> Goldens<'_> {
        Goldens { folder: self.args.golden() }
    }

    fn compare(&self, chart: &Chart, name: &Path) -> Result<(Vec<GoldenResult>, Outputs)> {
        let comparator = Comparator {
            tolerance: Tolerance { threshold: self.args.threshold, max_different_pixels: self.args.max_diff_pixels },
            with_pictures: self.args.report.is_some() && !self.args.update,
            limits: &self.options.limits,
            rasterize_svg: &|svg| chart.rasterize_svg(svg),
        };
        let mut sink = GoldenSink {
            tester: self,
            name,
            comparator,
            results: Vec::new(),
            updates: Outputs::new(&self.session.scratch),
        };
        let (mut requests, mut films) = (Vec::new(), Vec::new());
        for (index, &format) in self.formats.iter().enumerate() {
            let kind = if format.is_film() {
                let spool = tempfile::tempfile().and_then(|file| Ok((file.try_clone()?, file)));
                let (writer, reader) = spool.map_err(|error| Destination::Temporary.write_error(&error))?;
                films.push((index, reader));
                OutputKind::Film(writer, Destination::Temporary)
            } else {
                OutputKind::SnapshotsOrStill
            };
            requests.push(OutputRequest { format, kind });
        }
        chart.record(&requests, At::End, &self.session.scratch, &mut sink)?;
        for (index, file) in films {
            sink.write(
                index,
                StillId::Only,
                read_back(file).map_err(|error| Destination::Temporary.write_error(&error))?,
            )?;
        }
        Ok((sink.results, sink.updates))
    }
}

fn read_back(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes).map(|_| bytes)
}

impl OutputSink for GoldenSink<'_> {
    fn write(&mut self, request: usize, id: StillId, bytes: Vec<u8>) -> Result<()> {
        let (format, goldens) = (self.tester.formats[request], self.tester.goldens());
        let golden = goldens.path(self.name, if let StillId::Snapshot(name) = id { Some(name) } else { None }, format);
        let verdict = match self.comparator.difference(format, goldens.read(&golden)?.as_deref(), &bytes) {
            None => Verdict::Same,
            Some(_) if self.tester.args.update => {
                self.updates.write(&Destination::Path(golden.clone()), bytes)?;
                Verdict::Written
            }
            Some(difference) => Verdict::Different(difference),
        };
        self.results.push(GoldenResult { path: golden, verdict });
        Ok(())
    }
}
