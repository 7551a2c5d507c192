//! Runs two stages of work at once, on two threads.

use std::sync::mpsc;
use std::{panic, thread};

use crate::diagnostic::{Diagnostic, Result};

/// How many items the producer may be ahead. A few even out its bursts, and each may be a large scene.
const MAX_WAITING: usize = 4;

/// Runs `produce` on this thread, and `consume` on the thread `consumer` for each item that it sends.
///
/// The result is as if each item were consumed as it is sent: an error of `consume` wins over any later one of
/// `produce`. Without a `consumer` that is just what happens.
pub fn run<T: Send, R>(
    consumer: Option<thread::Builder>,
    produce: impl FnOnce(&mut dyn FnMut(T) -> Result<()>) -> Result<R>,
    mut consume: impl FnMut(T) -> Result<()> + Send,
) -> Result<R> {
    let Some(consumer) = consumer else { return produce(&mut consume) };
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(MAX_WAITING);
        let consumer = consumer.spawn_scoped(scope, || receiver.into_iter().try_for_each(consume));
        let consumer = consumer.map_err(|error| Diagnostic::error(format!("cannot start a thread: {error}")))?;
        let produced =
            produce(&mut move |item| sender.send(item).map_err(|_| Diagnostic::error("the consumer failed")));
        consumer.join().unwrap_or_else(|payload| panic::resume_unwind(payload)).and(produced)
    })
}
