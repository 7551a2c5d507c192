//! Repainting only the damage gives the same pixels as painting from scratch.

use tiny_skia::IntRect;

use super::*;

/// Paints the scenes in turn, compares each with a fresh painting, and returns the damage of each.
fn film(scenes: &[Scene]) -> Vec<Option<IntRect>> {
    let (mut painter, mut last) = (painter(1.0), None::<Pixmap>);
    let frame = |(number, scene): (usize, &Scene)| {
        let frame = painter.paint(scene).unwrap();
        assert!(*frame.pixmap == painted(scene, 1.0), "frame {number} differs from a fresh painting");
        if let Some(last) = last.replace(frame.pixmap.clone()).filter(|last| last.width() == frame.pixmap.width()) {
            let changed = (0..).zip(last.pixels().iter().zip(frame.pixmap.pixels())).filter(|(_, (a, b))| a != b);
            for (at, _) in changed {
                let pixel = IntRect::from_xywh(at % last.width() as i32, at / last.width() as i32, 1, 1).unwrap();
                assert!(frame.damage.is_some_and(|damage| damage.contains(&pixel)), "frame {number}: {pixel:?}");
            }
        }
        frame.damage
    };
    scenes.iter().enumerate().map(frame).collect()
}

fn clipped(children: Vec<Node>) -> Node {
    Group { clip: Some(Outline::Rect(Rect::new(4.5, 4.5, 150.5, 110.5))), opacity: 0.9, ..Group::new(children) }.into()
}

#[test]
fn only_what_changed_is_damaged() {
    let chart = |tip: Option<f64>| {
        let mut nodes: Vec<Node> = vec![stroked("M0 0L160 120", "red", 3.0).into(), label("axis", 5.0, 100.0).into()];
        nodes.splice(1..1, tip.map(|x| bar(x, 20.0, 10.0, 10.0, "blue").into()));
        scene(vec![clipped(nodes)])
    };
    let damage = film(&[chart(None), chart(None), chart(Some(20.0)), chart(Some(25.0)), chart(None)]);
    let rect = IntRect::from_ltrb;
    assert_eq!(damage, [rect(0, 0, 160, 120), None, rect(20, 20, 30, 30), rect(20, 20, 35, 30), rect(25, 20, 35, 30)]);
}

#[test]
fn a_replaced_point_damages_only_its_place() {
    for count in [100, 3000] {
        let cloud =
            cloud(count, vec![dot(0.0, 0.0, 2.0, "#0000ff80"), with_stroke(dot(0.0, 0.0, 3.0, "gold"), 1.0, 0.5)]);
        let hovered = |point: u32| {
            let [x, y] = cloud.centers[point as usize];
            scene(vec![clipped(vec![points(&cloud, vec![(point, dot(x.into(), y.into(), 6.0, "red").into())])])])
        };
        let plain = || scene(vec![clipped(vec![points(&cloud, vec![])])]);
        let damage = film(&[plain(), hovered(40), hovered(40), hovered(3), hovered(99), plain()]);
        assert!(damage[1].is_some_and(|damage| damage.width() <= 14 && damage.height() <= 14), "{damage:?}");
        assert_eq!(damage[2], None);
    }
}

#[test]
fn a_replaced_point_may_lie_far_from_a_dense_cloud() {
    let mut random = noise(3);
    let centers = (0..3000).map(|_| [(20.0 + random() * 30.0) as f32, (20.0 + random() * 50.0) as f32]).collect();
    let cloud = std::sync::Arc::new(crate::scene::Cloud::new(centers, vec![dot(0.0, 0.0, 2.0, "#0000ff80")], vec![]));
    let moved_to = |x: f64, y: f64| scene(vec![points(&cloud, vec![(7, dot(x, y, 9.0, "red").into())])]);
    film(&[moved_to(30.0, 30.0), moved_to(140.0, 100.0), moved_to(5.0, 5.0), scene(vec![points(&cloud, vec![])])]);
}

#[test]
fn repainting_after_random_edits_matches_a_fresh_painting() {
    let mut random = noise(11);
    let dense = cloud(400, vec![with_stroke(dot(0.0, 0.0, 2.5, "#00ff0080"), 1.0, 0.7)]);
    let (mut nodes, mut scenes) = (gradients().nodes, Vec::new());
    for _ in 0..40 {
        let (x, y, index) = (random() * 160.0, random() * 120.0, (random() * nodes.len() as f64) as usize);
        match (random() * 8.0) as u32 {
            0 => nodes.insert(index, with_stroke(dot(x, y, 15.0, "#ff000080"), 4.0, 0.8).into()),
            1 => nodes.insert(index, label("tip 🍎", x, y).into()),
            2 => nodes.insert(index, stroked(&format!("M0 {y}L{x} 0L160 120"), "black", 1.0).into()),
            3 => nodes[index] = points(&dense, vec![(x as u32, dot(x, y, 9.0, "blue").into())]),
            4 => nodes[index] = clipped(vec![nodes[index].clone(), bar(x, y, 30.0, 20.0, "gray").into()]),
            5 => nodes.swap(0, index),
            6 => nodes.rotate_left(index),
            _ => drop(nodes.drain(1.min(index)..index)),
        }
        scenes.push(Scene { nodes: nodes.clone(), ..gradients() });
    }
    film(&scenes);
}

#[test]
fn a_change_outside_the_nodes_repaints_them() {
    let base = gradients();
    let mut recolored = base.clone();
    Arc::make_mut(&mut recolored.definitions[0]).children.pop();
    film(&[base.clone(), recolored, Scene { background: None, ..base.clone() }, Scene { width: 90.0, ..base }]);
}

#[test]
fn a_use_element_is_repainted_with_its_target() {
    let copy = Node::from(Markup { element: element("use", &[("href", "#a"), ("x", "50")], vec![]), bounds: None });
    let original = |color| Node {
        attributes: Some(Arc::new(vec![("id".into(), "a".into())])),
        ..dot(20.0, 20.0, 9.0, color).into()
    };
    film(&["red", "blue"].map(|color| scene(vec![original(color), copy.clone()])));
}

#[test]
fn the_number_of_threads_does_not_change_the_picture() {
    let crowd = points(
        &cloud(30_000, vec![dot(0.0, 0.0, 1.0, "#0000ff10")]),
        vec![(29_000, dot(80.0, 60.0, 40.0, "red").into())],
    );
    let scene = scene(vec![crowd]);
    let with = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| painted(&scene, 1.0))
    };
    assert!(with(1) == with(3));
}
