//! Files to tables.

use std::rc::Rc;

use super::Table;
use super::cell::{self, Cells, Notation};
use super::source::Options;
use crate::diagnostic::{Result, Warnings};
use crate::files::Files;
use crate::limits::{Limit, Limits};
use crate::value::Name;

/// What to read, and how.
pub struct Request<'a> {
    /// The file's name as the spec gives it.
    pub name: Name,
    pub options: &'a Options,
    pub limits: Limits,
    pub warnings: &'a Warnings,
}

pub enum Input {
    File(Rc<Files>),
    Bytes(Rc<Vec<u8>>),
}

pub fn table(request: &Request, input: Input) -> Result<Table> {
    let bytes = match input {
        Input::File(files) => Rc::new(files.read(&request.name, Limit::DataBytes)?),
        Input::Bytes(bytes) => bytes,
    };
    let text = String::from_utf8_lossy(&bytes);
    let mut lines = text.lines().filter(|line| !line.is_empty());
    let names: Vec<Name> = lines.next().unwrap_or_default().split(',').map(Name::new).collect();
    let mut columns = vec![Cells::default(); names.len()];
    for line in lines {
        let mut cells = line.split(',');
        columns.iter_mut().for_each(|column| column.push(cells.next().unwrap_or_default()));
    }
    let kinds = request.options.kinds(&names, &request.name)?;
    let notation = Notation::of_values(request.options.decimal);
    let read = |((name, cells), kind)| cell::read(name, cells, kind, notation);
    let fields = names.into_iter().zip(&columns).zip(kinds).map(read).collect();
    Ok(Table::from_fields(request.name.clone(), fields, Box::new(|_| None)))
}
