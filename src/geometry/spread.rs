//! Moving labels apart along one direction.

/// Takes the desired centre and the height of each box, and returns the nearest centres at which the boxes keep their
/// order, do not overlap, and lie between `top` and `bottom`. Boxes that touch move as one block.
pub fn spread(boxes: &[(f64, f64)], top: f64, bottom: f64) -> Vec<f64> {
    struct Block {
        count: f64,
        height: f64,
        /// The sum, over its boxes, of the top that each would choose for the block.
        desired_tops: f64,
    }
    let start = |block: &Block| (block.desired_tops / block.count).min(bottom - block.height).max(top);
    let mut blocks: Vec<Block> = Vec::new();
    for &(middle, height) in boxes {
        let mut block = Block { count: 1.0, height, desired_tops: middle - height / 2.0 };
        while let Some(above) = blocks.pop_if(|above| start(above) + above.height > start(&block)) {
            let desired_tops = above.desired_tops + block.desired_tops - block.count * above.height;
            block = Block { count: above.count + block.count, height: above.height + block.height, desired_tops };
        }
        blocks.push(block);
    }
    let mut heights = boxes.iter().map(|(_, height)| *height);
    let mut middles = Vec::with_capacity(boxes.len());
    for block in &blocks {
        let mut free = start(block);
        for height in heights.by_ref().take(block.count as usize) {
            middles.push(free + height / 2.0);
            free += height;
        }
    }
    middles
}
