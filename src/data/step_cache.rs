//! Keeps the tables that a source's `unpivot`, `derive` and `transform` make, until their inputs change.

use std::cell::RefCell;
use std::rc::Rc;

use super::Table;
use crate::diagnostic::Result;
use crate::js::Sandbox;
use crate::value::Value;

/// How many results are kept besides those in use, so that a long film does not keep one for each frame.
const MAX_IDLE: usize = 16;

/// The results of steps from table to table, with the most recently used last. It belongs to one sandbox.
#[derive(Default)]
pub struct StepCache(RefCell<Vec<CachedStep>>);

struct CachedStep {
    input: Rc<Table>,
    step: Value,
    /// The revision of the state, if the step read it.
    revision: Option<u64>,
    output: Rc<Table>,
}

impl StepCache {
    /// What `make` gives for a table and a step, which must hold all else that it depends on, apart from the state.
    /// A step that runs again and gives the same rows keeps its `Rc`.
    pub fn get_or_make(
        &self,
        sandbox: &Sandbox,
        input: &Rc<Table>,
        step: Value,
        make: impl FnOnce() -> Result<Table>,
    ) -> Result<Rc<Table>> {
        let position = self.0.borrow().iter().position(|own| Rc::ptr_eq(&own.input, input) && own.step == step);
        let cached = match position.map(|position| self.0.borrow_mut().remove(position)) {
            Some(cached) if cached.revision.is_none() => cached,
            Some(cached) if cached.revision == Some(sandbox.revision()) => {
                sandbox.count_state_read();
                cached
            }
            stale => {
                let (reads, revision) = (sandbox.state_reads(), sandbox.revision());
                let made = make()?;
                let output = stale.map(|stale| stale.output).filter(|old| have_same_rows(old, &made));
                let revision = (sandbox.state_reads() != reads).then_some(revision);
                CachedStep { input: input.clone(), step, revision, output: output.unwrap_or_else(|| Rc::new(made)) }
            }
        };
        let (output, mut steps) = (cached.output.clone(), self.0.borrow_mut());
        steps.push(cached);
        let mut idle = (0..steps.len()).rev().filter(|index| Rc::strong_count(&steps[*index].output) == 1);
        if let Some(oldest) = idle.nth(MAX_IDLE) {
            steps.remove(oldest);
        }
        Ok(output)
    }
}

fn have_same_rows(one: &Table, other: &Table) -> bool {
    one.len() == other.len() && (0..one.len()).all(|row| one.row(row) == other.row(row))
}
