//! Splits the body of a large delimited file into blocks of whole rows, which threads can read and parse on their own.

use std::ops::Range;

use rayon::prelude::*;

use super::DataInput;
use super::masks::{MASK_BYTES, mask_of, quoted};

/// With fewer jobs than this, starting threads takes longer than doing them on one.
const MIN_PARALLEL_JOBS: usize = 12;

/// A range of bytes, and the rows that they hold.
pub struct Block {
    pub bytes: Range<usize>,
    pub rows: Range<usize>,
}

/// Which line ends are taken to end a row. Parsing the blocks shows whether that was right.
#[derive(Clone, Copy, PartialEq)]
pub enum RowEnds {
    EveryLine,
    /// Those after an even number of quotes. A stray quote, as in `5" nail`, upsets this.
    Unquoted,
}

/// The line ends in a chunk of the file that would end rows.
#[derive(Clone, Copy, Default)]
struct LineEnds {
    count: usize,
    /// The offset in the chunk after the last one.
    end: usize,
}

/// Runs the jobs, in parallel if there are many, with state that they reuse. Stops at the first that fails.
pub fn run_jobs<S: Default, J: Send, T: Send>(
    jobs: Vec<J>,
    work: impl Fn(&mut S, J) -> Option<T> + Sync + Send,
) -> Option<Vec<T>> {
    if jobs.len() >= MIN_PARALLEL_JOBS {
        return jobs.into_par_iter().map_init(S::default, work).collect();
    }
    let mut state = S::default();
    jobs.into_iter().map(|job| work(&mut state, job)).collect()
}

/// Splits `body`, which has no line end after its last row, into blocks of about `block_bytes`.
pub fn split(input: &DataInput, body: Range<usize>, block_bytes: usize, row_ends: RowEnds) -> Option<Vec<Block>> {
    let starts = body.clone().step_by(block_bytes);
    let chunks = run_jobs(starts.clone().collect(), |buffer: &mut Vec<u8>, start: usize| {
        let bytes = input.read_at(start..body.end.min(start + block_bytes), buffer)?;
        Some(if row_ends == RowEnds::EveryLine { ([every_line(bytes); 2], false) } else { unquoted_lines(bytes) })
    })?;
    let (mut blocks, mut start, mut row, mut is_quoted) = (Vec::new(), body.start, 0, false);
    for (chunk_start, (by_start, has_odd_quotes)) in starts.zip(chunks) {
        let LineEnds { count, end } = by_start[usize::from(is_quoted)];
        if count > 0 {
            blocks.push(Block { bytes: start..chunk_start + end, rows: row..row + count });
            (start, row) = (chunk_start + end, row + count);
        }
        is_quoted ^= has_odd_quotes;
    }
    blocks.push(Block { bytes: start..body.end, rows: row..row + 1 });
    (!is_quoted).then_some(blocks)
}

fn every_line(bytes: &[u8]) -> LineEnds {
    let end = memchr::memrchr(b'\n', bytes).map_or(0, |last| last + 1);
    LineEnds { count: memchr::memchr_iter(b'\n', bytes).count(), end }
}

/// The line ends outside quotes, if the bytes start outside quotes and if they start inside. Also tells whether the
/// number of quotes is odd.
fn unquoted_lines(bytes: &[u8]) -> ([LineEnds; 2], bool) {
    let (whole, rest) = bytes.as_chunks::<MASK_BYTES>();
    let mut last = [0; MASK_BYTES];
    last[..rest.len()].copy_from_slice(rest);
    let (mut by_start, mut inside) = ([LineEnds::default(); 2], 0);
    for (index, bytes) in whole.iter().chain([&last]).enumerate() {
        inside = quoted(mask_of(bytes, b'"'), inside);
        let lines = mask_of(bytes, b'\n');
        for (found, mask) in by_start.iter_mut().zip([lines & !inside, lines & inside]) {
            found.count += mask.count_ones() as usize;
            found.end = if mask == 0 { found.end } else { (index + 1) * MASK_BYTES - mask.leading_zeros() as usize };
        }
    }
    (by_start, inside >> 63 == 1)
}
