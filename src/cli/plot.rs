//! `chartgen plot`: chooses a spec for a data file, as `init` does, and draws it, as `render` does.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::args::{PlotArgs, RenderArgs, Show};
use super::console::{Status, Stream};
use super::isolation::{Job, Notice, SpecRun};
use super::session::Session;
use super::specs::STANDARD_INPUT;
use super::starter::Starter;
use super::{init, render};
use crate::diagnostic::{Diagnostic, Result};
use crate::{Chart, Error, Options};

pub fn run(args: &PlotArgs, session: &Session) -> Result<Status> {
    let file = match &args.file {
        Some(file) if file.is_dir() => {
            return Err(Diagnostic::error(format!("{} is a folder, not a data file", file.display())));
        }
        Some(file) => file.clone(),
        None if io::stdin().is_terminal() => {
            return Err(Diagnostic::error("there is nothing to plot").hint("name a data file, or pipe data in"));
        }
        None => PathBuf::from(STANDARD_INPUT),
    };
    if args.prints_spec {
        let options = session.options_for(&args.render.spec, true);
        let output = args.render.output.first().filter(|path| *path != Path::new("-"));
        if output.is_some_and(|path| !super::specs::has_spec_extension(path)) {
            return Err(
                Diagnostic::error("--spec writes a spec in place of the picture").hint("end its name with .yaml")
            );
        }
        return init::write_for(&file, &args.chart, &options, output.map(PathBuf::as_path), session);
    }
    render::run(&[file], &render_args(args), session, &|file, options| load(file, options, args, session))
}

/// Draws one data file, and returns the names of the files that it wrote.
pub fn work(args: &PlotArgs, session: &Session, job: &Job) -> SpecRun<Vec<String>> {
    render::work(&render_args(args), session, job, &|file, options| load(file, options, args, session))
}

/// The flags to render with. With no output named, a terminal shows the chart and a pipe gets SVG.
fn render_args(args: &PlotArgs) -> RenderArgs {
    let RenderArgs { output, out_dir, format, .. } = &args.render;
    let is_shown = output.is_empty() && out_dir.is_none() && format.is_empty() && Stream::Output.is_terminal();
    RenderArgs { show: args.render.show.or(is_shown.then_some(Show::Auto)), ..args.render.clone() }
}

/// Chooses the spec for a data file, and says what it chose.
fn load(file: &Path, options: &Options, args: &PlotArgs, session: &Session) -> Result<Chart, Error> {
    let starter = Starter::choose(file, &args.chart, options)?;
    match &session.worker {
        Some(worker) => worker.notify(&Notice::Chose(starter.flags.clone())),
        None => session.console.chose(&starter.flags),
    }
    starter.load()
}
