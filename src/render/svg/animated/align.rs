//! Pairs the items of two lists without changing the order of either.

/// The most pairs that are weighed. Longer lists are paired in one pass.
const MAX_PAIRS: usize = 100_000;

/// For each of `new` items, the index of its partner among `old` items, if it has one.
///
/// `is_same` says whether two items are equal, and `similarity` is 0 for two that cannot be paired. The sum of the
/// similarities is as large as possible, as in Needleman and Wunsch's sequence alignment.
pub fn align(
    old: usize,
    new: usize,
    is_same: impl Fn(usize, usize) -> bool,
    similarity: impl Fn(usize, usize) -> f64,
) -> Vec<Option<usize>> {
    let head = (0..old.min(new)).take_while(|&index| is_same(index, index)).count();
    let tail = (1..=old.min(new) - head).take_while(|back| is_same(old - back, new - back)).count();
    let (rows, columns) = (old - head - tail, new - head - tail);
    let similarity = |row, column| similarity(head + row, head + column);
    let pair = if rows.saturating_mul(columns) <= MAX_PAIRS { best_pairs } else { first_pairs };
    let middle = pair(rows, columns, &similarity).into_iter().map(|row| row.map(|row| head + row));
    (0..head).map(Some).chain(middle).chain((old - tail..old).map(Some)).collect()
}

fn best_pairs(rows: usize, columns: usize, similarity: &dyn Fn(usize, usize) -> f64) -> Vec<Option<usize>> {
    // The best sum for the items from each row and column on.
    let mut best = vec![vec![0.0_f64; columns + 1]; rows + 1];
    for row in (0..rows).rev() {
        for column in (0..columns).rev() {
            let paired = best[row + 1][column + 1] + similarity(row, column);
            best[row][column] = paired.max(best[row + 1][column]).max(best[row][column + 1]);
        }
    }
    let mut row = 0;
    let partner = |column: usize| {
        while row < rows && best[row][column] == best[row + 1][column] && best[row][column] > best[row][column + 1] {
            row += 1;
        }
        (best[row][column] > best[row][column + 1]).then(|| {
            row += 1;
            row - 1
        })
    };
    (0..columns).map(partner).collect()
}

fn first_pairs(rows: usize, columns: usize, similarity: &dyn Fn(usize, usize) -> f64) -> Vec<Option<usize>> {
    let mut row = 0;
    let partner = |column: usize| {
        while rows - row > columns - column && similarity(row, column) == 0.0 {
            row += 1;
        }
        (row < rows && similarity(row, column) > 0.0).then(|| {
            row += 1;
            row - 1
        })
    };
    (0..columns).map(partner).collect()
}
