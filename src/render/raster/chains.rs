//! The edges of an outline, linked into chains that run one way, up or down.
//!
//! A curve is many short edges but few chains. An edge takes the place of the one before it in its chain, so the edges
//! that a scan line crosses seldom need sorting again.

/// The most places that [`sort`] moves edges by for one scan line.
const MAX_MOVES: usize = 256;

/// A line segment as the scan lines see it.
#[derive(Clone, Copy)]
pub struct Edge {
    /// The scan lines that cross it.
    pub first: i32,
    pub end: i32,
    /// In fixed point: x on the first scan line. `slope` is its change from one scan line to the next.
    pub x: f32,
    pub slope: f32,
    pub goes_down: bool,
    /// The index of the edge below it in its chain, or [`Edge::NONE`].
    pub next: u32,
}

impl Edge {
    pub const NONE: u32 = u32::MAX;
}

/// The chains of an outline, which a sweep meets from the top down.
pub struct Chains {
    edges: Vec<Edge>,
    /// The first scan line and the first edge of each chain that has not been met. The topmost is the last.
    waiting: Vec<(i32, u32)>,
}

impl Chains {
    /// `edges` are in the order of the outline.
    pub fn new(mut edges: Vec<Edge>) -> Chains {
        let carries_on = |a: &Edge, b: &Edge| match (a.goes_down, b.goes_down) {
            (true, true) => a.end == b.first,
            (false, false) => b.end == a.first,
            _ => false,
        };
        let (mut waiting, mut index) = (Vec::with_capacity(8), 0);
        for chain in edges.chunk_by_mut(carries_on) {
            if !chain[0].goes_down {
                chain.reverse();
            }
            waiting.push((chain[0].first, index));
            for edge in &mut *chain {
                index += 1;
                edge.next = index;
            }
            chain[chain.len() - 1].next = Edge::NONE;
        }
        waiting.sort_unstable_by(|a, b| b.cmp(a));
        Chains { edges, waiting }
    }

    pub fn below(&self, edge: &Edge) -> Option<&Edge> {
        self.edges.get(edge.next as usize)
    }

    /// The scan line on which the next chain starts.
    pub fn next_start(&self) -> Option<i32> {
        self.waiting.last().map(|(first, _)| *first)
    }

    /// Changes `active` from the edges that an earlier scan line crosses to those that `line` does. No chain may start
    /// between the two.
    pub fn advance(&mut self, active: &mut Vec<Edge>, line: i32) {
        active.retain_mut(|edge| {
            while edge.end <= line {
                let Some(next) = self.below(edge) else { return false };
                *edge = *next;
            }
            true
        });
        while let Some((_, index)) = self.waiting.pop_if(|(first, _)| *first <= line) {
            active.push(self.edges[index as usize]);
        }
    }
}

/// Sorts the crossings of a scan line. As far as that is cheap their edges move with them, so that the crossings of
/// the next line are nearly in order.
pub fn sort(crossings: &mut [u32], edges: &mut [Edge]) {
    let mut moves = 0;
    for index in 1..crossings.len() {
        let mut at = index;
        while at > 0 && crossings[at - 1] > crossings[at] {
            crossings.swap(at - 1, at);
            edges.swap(at - 1, at);
            at -= 1;
        }
        moves += index - at;
        if moves > MAX_MOVES {
            return crossings.sort_unstable();
        }
    }
}
