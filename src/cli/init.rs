//! `chartgen init`: prints or saves a starter spec, with sample data or for a data file.

use std::path::{Path, PathBuf};

use super::args::{ChartArgs, InitArgs};
use super::console::{Status, styles};
use super::session::Session;
use super::specs::STANDARD_INPUT;
use super::starter::Starter;
use crate::Options;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, Outputs};
use crate::paths::resolve;

pub fn run(args: &InitArgs, session: &Session) -> Result<Status> {
    let chart = ChartArgs { kind: args.kind.or(args.chart.kind), ..args.chart.clone() };
    let options = Options { overrides: args.set.clone(), ..session.options.clone() };
    let output = args.output.as_deref().filter(|path| *path != Path::new("-"));
    match &args.data {
        Some(file) => write_for(file, &chart, &options, output, session),
        None if chart != (ChartArgs { kind: chart.kind, title: chart.title.clone(), ..ChartArgs::default() }) => {
            Err(Diagnostic::error("there is no data for these flags to choose from")
                .hint("name a file with --data FILE"))
        }
        None => write(&Starter::sample(&chart, &options), output, &[], session).map(|()| Status::Done),
    }
}

/// Writes the spec for a data file to `output`, or else to standard output.
pub fn write_for(
    file: &Path,
    chart: &ChartArgs,
    options: &Options,
    output: Option<&Path>,
    session: &Session,
) -> Result<Status> {
    session.workers.start_pool();
    let mut starter = match Starter::choose(file, chart, options) {
        Ok(starter) => starter,
        Err(error) => return Ok(session.console.report(error.diagnostics(), None)),
    };
    if let Some(output) = output.filter(|_| file != Path::new(STANDARD_INPUT) && file.is_file()) {
        let path = path_between(output, file).map_err(|error| Destination::Path(output.into()).write_error(&error))?;
        starter.set_file(path);
    }
    if session.strict {
        starter.warnings.iter_mut().for_each(Diagnostic::make_strict);
    }
    let status = session.console.report(&starter.warnings, None);
    if status == Status::Done {
        write(&starter, output, &[file.to_owned()], session)?;
    }
    Ok(status)
}

fn write(starter: &Starter, output: Option<&Path>, inputs: &[PathBuf], session: &Session) -> Result<()> {
    let destination = output.map_or(Destination::StandardOutput, |path| Destination::Path(path.to_owned()));
    let mut outputs = Outputs::new(&session.scratch);
    outputs.write(&destination, starter.yaml()?.into_bytes())?;
    outputs.commit(inputs)?;
    if output.is_some() && session.console.is_interactive() {
        session.console.inform(styles::GOOD, "wrote", &destination.to_string());
    }
    Ok(())
}

/// The path by which the spec at `spec` names `file`.
fn path_between(spec: &Path, file: &Path) -> std::io::Result<String> {
    let folder_of = |path: &Path| resolve(path.parent().unwrap_or(path));
    let (from, to) = (folder_of(spec)?, folder_of(file)?.join(file.file_name().unwrap_or_default()));
    let shared = from.iter().zip(&to).take_while(|(ours, theirs)| ours == theirs).count();
    let up = from.iter().skip(shared).map(|_| "..".into());
    Ok(up.chain(to.iter().skip(shared).map(|part| part.to_string_lossy())).collect::<Vec<_>>().join("/"))
}
