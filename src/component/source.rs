//! The steps of a data source that follow reading: `unpivot`, `derive`, `filter` and `transform`.

use std::rc::Rc;

use super::environment::Environment;
use crate::data::{self, Column, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limit;
use crate::transform;
use crate::value::{Entry, Function, Map, Name, Value};

/// Makes a table from a table and a source.
type SourceStep = fn(&Environment, &Table, &Map) -> Result<Table>;

/// Applies a source's steps to the table that was read for it.
pub fn shape(env: &Environment, table: Rc<Table>, source: &Map) -> Result<Rc<Table>> {
    let apply = |table: Rc<Table>, key: &'static str, step: SourceStep| {
        if !source.get(key).is_truthy() {
            return Ok(table);
        }
        let inputs = Map::new().with(key, source.get(key)).with("types", source.get("types"));
        let made = env.steps.get_or_make(&env.sandbox, &table, inputs.into(), || step(env, &table, source));
        made.map_err(|error| error.at(source.span(key)))
    };
    let table = apply(table, "unpivot", unpivot)?;
    let table = apply(table, "derive", derive)?;
    let table = env.data.filter(table, source, &|function, arguments| env.sandbox.call(function, arguments))?;
    apply(table, "transform", transform_rows)
}

fn unpivot(env: &Environment, table: &Table, source: &Map) -> Result<Table> {
    let (options, all) = (source.map("unpivot"), table.names());
    if table.is_empty() && all.is_empty() {
        return Ok(table.select(&[]));
    }
    let listed = |key: &str| {
        let own =
            |name: &Value| table.require(&crate::format::plain(name)).map_err(|error| error.at(options.span(key)));
        (!options.get(key).is_nil())
            .then(|| options.get(key).items().iter().map(own).collect::<Result<Vec<Name>>>())
            .transpose()
    };
    let others = |taken: &[Name]| all.iter().filter(|name| !taken.contains(name)).cloned().collect::<Vec<Name>>();
    let keep = listed("keep")?;
    let columns = listed("columns")?.unwrap_or_else(|| {
        let columns = transform::value_columns(table, others(keep.as_deref().unwrap_or_default()));
        if let Some(odd) = transform::odd_column(&columns) {
            let warning = Diagnostic::warning(format!("\"{odd}\" is unpivoted too, but is unlike the other columns"));
            let hint = "list it in `keep` to leave it out, or list all that are meant in `columns`";
            env.warnings.push(warning.at(source.span("unpivot")).hint(hint));
        }
        columns
    });
    if columns.is_empty() {
        let error = Diagnostic::error("`unpivot` finds no columns of numbers to turn into rows");
        return Err(error.hint(format!("list them in `columns`; the data has {}", quoted(&all))));
    }
    if let Some(twice) = (1..columns.len()).find(|index| columns[..*index].contains(&columns[*index])) {
        return Err(
            Diagnostic::error(format!("`columns` lists \"{}\" twice", columns[twice])).at(options.span("columns"))
        );
    }
    let keep = keep.unwrap_or_else(|| others(&columns));
    let [names, values] = data::unpivoted_names(source);
    if let Some(taken) = [&names, &values].into_iter().find(|name| keep.contains(name) || names == values) {
        let error = Diagnostic::error(format!("`unpivot` would make two columns called \"{taken}\""));
        return Err(error.hint("name the new columns with `names` and `values`"));
    }
    env.limits.check(Limit::Rows, table.len() as f64 * columns.len() as f64)?;
    let labels = data::typed_names(source, &names, &columns, env.locale)?;
    transform::unpivot(table, &columns, &keep, (names, labels), values).map_err(|error| before_filter(error, source))
}

/// Each function also sees the columns that were derived before it.
fn derive(env: &Environment, table: &Table, source: &Map) -> Result<Table> {
    source.map("derive").entries().iter().try_fold(table.with_columns([]), |table, Entry { key, value, span, .. }| {
        let Some(function) = value.as_function() else { return Ok(table) };
        table.check_function(function).map_err(|error| before_filter(error, source))?;
        let cells = (0..table.len()).map(|row| derived_cell(env, function, table.row(row), row));
        let column = cells.collect::<Result<Column>>()?;
        if !table.is_empty() && column.values().all(|cell| cell.is_nil()) {
            let warning =
                Diagnostic::warning(format!("the derived column \"{key}\" has no value in any row")).at(*span);
            env.warnings.push(warning.hint(format!("its function can read {}", quoted(&table.names()))));
        }
        Ok(table.with_derived(key.clone(), column))
    })
}

fn derived_cell(env: &Environment, function: &Function, row: Value, index: usize) -> Result<Value> {
    // JavaScript's arithmetic takes null for 0, but makes NaN of undefined, and so a gap stays a gap.
    let row = match row {
        Value::Map(cells) if cells.iter().any(|(_, cell)| cell.is_nil()) => {
            Map::from_entries(cells.entries().iter().filter(|cell| !cell.value.is_nil()).cloned().collect()).into()
        }
        other => other,
    };
    Ok(match env.sandbox.call(function, &[row, index.into()])? {
        Value::Number(number) | Value::Date(number) if !number.is_finite() => Value::Null,
        cell => data::with_dates(&cell),
    })
}

fn transform_rows(env: &Environment, table: &Table, source: &Map) -> Result<Table> {
    let Some(function) = source.get("transform").as_function() else { return Ok(table.with_columns([])) };
    table.check_function(function)?;
    let result = env.sandbox.call(function, &[(0..table.len()).map(|row| table.row(row)).collect()])?;
    let Some(rows) = result.as_list() else {
        let error = Diagnostic::error(format!("`transform` must return a list of rows, not {}", result.kind()));
        return Err(error.hint("write `transform: \"(rows) => rows.slice(0, 10)\"`; a body in braces needs a `return`"));
    };
    env.limits.check(Limit::Rows, rows.len() as f64)?;
    // A column that came in as text stays text, since `types` may have asked for that.
    let mut texts = table.names();
    texts.retain(|name| matches!(table.find(name), Ok(Some(Column::Texts { .. }))) && source.has("types"));
    let cell = |(name, cell): (&Name, &Value)| {
        (name.clone(), if texts.contains(name) { cell.clone() } else { data::with_dates(cell) })
    };
    let row = |row: &Value| {
        row.as_map().map_or_else(|| data::with_dates(row), |row| Value::Map(row.iter().map(cell).collect()))
    };
    Ok(Table::from_rows(rows.iter().map(row).collect::<Vec<_>>().into()))
}

fn quoted(names: &[Name]) -> String {
    data::quote_all(names.iter().map(|name| &**name))
}

/// The error for a bad cell suggests a `filter`, which cannot help an earlier step.
fn before_filter(error: Diagnostic, source: &Map) -> Diagnostic {
    match source.has("filter") {
        true => error.hint("`unpivot` and `derive` come before `filter`, and so see every row"),
        false => error,
    }
}
