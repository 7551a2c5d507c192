//! `chartgen init`: prints a starter spec, with sample data or for a data file.

mod columns;
mod starter;

use std::path::Path;
use std::rc::Rc;

use super::args::{ChartType, InitArgs};
use super::console::{Status, print};
use super::session::Session;
use crate::data::{Loader, Table};
use crate::diagnostic::{Result, Warnings};
use crate::files::Files;
use crate::value::Map;
use starter::StarterSpec;

pub fn run(args: &InitArgs, session: &Session) -> Result<Status> {
    session.workers.start_pool();
    let warnings = Warnings::default();
    let starter = match &args.data {
        None => StarterSpec::sample(args.kind.unwrap_or(ChartType::Bar)),
        Some(file) => columns::choose(args.kind, file, &*load(file, session, &warnings)?)?,
    };
    print(starter.yaml().as_bytes())?;
    Ok(session.console.report(&warnings.to_vec(), None))
}

fn load(file: &str, session: &Session, warnings: &Warnings) -> Result<Rc<Table>> {
    let limits = session.options.limits;
    let files = Rc::new(Files::new(Path::new(""), &[file.into()], limits));
    let source = Map::new().with("file", file.to_owned());
    Loader::new(files, limits, Some(Box::new(std::io::stdin()))).read(&source.into(), warnings)
}
