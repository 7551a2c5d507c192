//! The limits that keep an untrusted spec from exhausting the machine.

use std::io::{self, Read};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::diagnostic::{Diagnostic, Result};

/// Declares each limit once: its variant, its name on the command line, its default and what it counts.
macro_rules! limits {
    ($($variant:ident $name:literal $default:expr, $counts:literal;)*) => {
        /// A resource whose use by a spec is limited.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Limit { $(#[doc = concat!("The most ", $counts, ".")] $variant),* }

        impl Limit {
            pub(crate) const ALL: &[Limit] = &[$(Limit::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Limit::$variant => $name),* }
            }

            pub(crate) fn default_value(self) -> u64 {
                match self { $(Limit::$variant => $default),* }
            }

            pub(crate) fn counts(self) -> &'static str {
                match self { $(Limit::$variant => $counts),* }
            }
        }
    };
}

limits! {
    Depth "depth" 64, "levels of nesting";
    SpecBytes "spec-bytes" 256 << 20, "bytes of spec";
    DataBytes "data-bytes" 2 << 30, "bytes of data";
    Aliases "aliases" 5_000_000, "nodes made by YAML aliases";
    Rows "rows" 50_000_000, "rows";
    Ticks "ticks" 100_000, "ticks or bins";
    Components "components" 20_000, "components or series in a frame";
    Panels "panels" 400, "panels in a facet or a grid";
    Elements "elements" 2_000_000, "elements in a frame";
    Text "text" 5_000_000, "bytes of text in a frame";
    Effects "effects" 4_000_000_000, "pixels painted for gradients, patterns, masks and filters in a frame";
    Dashes "dashes" 1_000_000, "dashes in a frame";
    Pixels "pixels" 100_000_000, "pixels in a frame";
    Frames "frames" 20_000, "frames or snapshots";
    Steps "steps" 1_000_000, "script steps";
    Updates "updates" 100, "state updates from one event";
    JsMemory "js-memory" 512 << 20, "bytes of JavaScript memory";
    JsCall "js-call" 5_000, "milliseconds in one JavaScript call";
    JsTotal "js-total" 120_000, "milliseconds of JavaScript in all";
    Overdraw "overdraw" 100_000_000_000, "pixels painted for the shapes of a frame";
    AnimationBytes "animation-bytes" 1 << 30, "bytes of shapes and changes in an animated SVG";
    Time "time" 600_000, "milliseconds of work for one spec";
}

/// The value in force for each [`Limit`].
#[derive(Clone, Copy, Debug)]
pub struct Limits([u64; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Limits {
        Limits(std::array::from_fn(|index| Limit::ALL[index].default_value()))
    }
}

impl Limits {
    /// The least stack that a spec runs on.
    pub(crate) const MIN_STACK_BYTES: usize = 16 << 20;

    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    pub fn set(&mut self, limit: Limit, value: u64) {
        self.0[limit as usize] = value;
    }

    /// Fails if `amount` exceeds the limit. It is a float so that callers can compute huge amounts without overflow.
    pub fn check(&self, limit: Limit, amount: f64) -> Result<()> {
        if amount > self.get(limit) as f64 { Err(self.exceeded(limit)) } else { Ok(()) }
    }

    /// The stack that a thread needs to reach the `depth` limit, even in an unoptimised build. Only the part that is
    /// used takes memory.
    pub(crate) fn stack_bytes(&self) -> usize {
        const BYTES_PER_LEVEL: usize = 256 << 10;
        const MAX_BYTES: usize = 1 << 30;
        let levels = usize::try_from(self.get(Limit::Depth)).unwrap_or(usize::MAX);
        levels.saturating_mul(BYTES_PER_LEVEL).clamp(Limits::MIN_STACK_BYTES, MAX_BYTES)
    }

    /// The error for exceeding a limit.
    pub fn exceeded(&self, limit: Limit) -> Diagnostic {
        let (name, counts, value) = (limit.name(), limit.counts(), self.get(limit));
        Diagnostic::error(format!("more than {value} {counts}, which is the `{name}` limit"))
            .hint(format!("if this is meant, raise it with --limit {name}=VALUE"))
            .mark_as_limit()
    }
}

/// Measures the work for one spec against the `time` limit. Clones share their reading.
#[derive(Clone, Debug)]
pub struct Stopwatch(Arc<(Limits, Mutex<Reading>)>);

#[derive(Debug)]
struct Reading {
    /// The time before the last pause.
    counted: Duration,
    /// When the last pause ended.
    running_since: Instant,
    /// How many pauses are under way, on any thread.
    pauses: u32,
}

impl Reading {
    fn elapsed(&self) -> Duration {
        self.counted + if self.pauses == 0 { self.running_since.elapsed() } else { Duration::ZERO }
    }
}

impl Stopwatch {
    pub fn start(limits: Limits) -> Stopwatch {
        let reading = Reading { counted: Duration::ZERO, running_since: Instant::now(), pauses: 0 };
        Stopwatch(Arc::new((limits, Mutex::new(reading))))
    }

    /// Starts again from zero.
    pub fn restart(&self) {
        let mut reading = self.reading();
        (reading.counted, reading.running_since) = (Duration::ZERO, Instant::now());
    }

    /// Fails once the time is up.
    pub fn check(&self) -> Result<()> {
        self.check_with_grace(Duration::ZERO)
    }

    /// Fails once the time has been up for `grace`.
    pub fn check_with_grace(&self, grace: Duration) -> Result<()> {
        let elapsed = self.reading().elapsed();
        self.0.0.check(Limit::Time, elapsed.saturating_sub(grace).as_secs_f64() * 1000.0)
    }

    /// Leaves out the time of `wait`, which is spent on another program.
    pub fn paused<T>(&self, wait: impl FnOnce() -> T) -> T {
        let mut reading = self.reading();
        (reading.counted, reading.pauses) = (reading.elapsed(), reading.pauses + 1);
        drop(reading);
        let result = wait();
        let mut reading = self.reading();
        (reading.running_since, reading.pauses) = (Instant::now(), reading.pauses - 1);
        result
    }

    /// Standard input, with the time spent waiting for it left out.
    pub fn standard_input(&self) -> impl Read + use<> {
        UntimedInput(self.clone())
    }

    fn reading(&self) -> MutexGuard<'_, Reading> {
        self.0.1.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct UntimedInput(Stopwatch);

impl Read for UntimedInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.paused(|| io::stdin().read(buffer))
    }
}
