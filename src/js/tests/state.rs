//! The state and the clock.

use super::*;

#[test]
fn state_needs_no_engine() {
    let sandbox = Sandbox::new(Setup { state: map! {"a" => 1.0, "b" => 1.0}, ..Setup::default() });
    sandbox.set_state(&map! {"b" => 2.0}).unwrap();
    assert_eq!(sandbox.state(), Ok(map! {"a" => 1.0, "b" => 2.0}));
    assert!(sandbox.engine.get().is_none());
    assert_eq!(eval(&sandbox, "({...state})"), sandbox.state().unwrap().into());
    sandbox.set_state(&map! {"a" => 5.0}).unwrap();
    assert_eq!(eval(&sandbox, "state.a"), 5.0.into());
}

#[test]
fn the_revision_rises_only_with_a_change() {
    let sandbox = sandbox();
    for (script, revision) in [
        ("setState({list: [1], odd: NaN})", 1),
        ("setState({list: [1], odd: NaN})", 1),
        ("state.list.push(2), setState({list: state.list})", 2),
        ("setState(({list}) => ({count: list.length}))", 3),
        ("state.count++", 4),
        ("setState({picked: new Set()})", 5),
        ("setState({picked: state.picked.add(1)})", 6),
    ] {
        eval(&sandbox, script);
        assert_eq!(sandbox.revision(), revision, "{script}");
    }
    sandbox.set_state(&map! {"count" => 3.0}).unwrap();
    assert_eq!(sandbox.revision(), 6);
}

#[test]
fn reads_of_state_and_clock_are_counted() {
    let helpers = Some(code("const alias = state; function peek() { return alias.a }"));
    let sandbox = Sandbox::new(Setup { helpers, ..Setup::default() });
    for (script, reads) in [
        ("1 + new Date(0).getDay()", false),
        ("setState({a: 1})", false),
        ("peek()", true),
        ("'a' in state", true),
        ("state", true),
        ("Date.now()", true),
        ("new Date()", true),
    ] {
        let before = sandbox.state_reads();
        eval(&sandbox, script);
        assert_eq!(sandbox.state_reads() > before, reads, "{script}");
    }
    sandbox.set_now(1500.5);
    assert_eq!(eval(&sandbox, "[Date.now(), new Date()]"), vec![1500.0.into(), Value::Date(1500.0)].into());
}
