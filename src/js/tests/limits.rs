//! Scripts that exceed the limits on time, memory, stack and size.

use super::*;
use crate::limits::Limit;

fn limited(limit: Limit, value: u64) -> Sandbox {
    let mut limits = Limits::default();
    limits.set(limit, value);
    Sandbox::new(Setup { limits, ..Setup::default() })
}

/// Runs each statement bare, caught, and caught over and over.
#[track_caller]
fn assert_stopped(sandbox: &Sandbox, statements: &[&str], limit: &str) {
    for statement in statements {
        let caught = format!("try {{ {statement} }} catch {{}}");
        for body in [statement.to_string(), format!("for (;;) {caught}"), caught] {
            let message = failure(sandbox, &format!("(() => {{ {body} }})()"));
            assert!(message.contains(limit), "{body}: {message}");
        }
    }
}

#[test]
fn time_runs_out() {
    let endless = [
        "for (;;);",
        "/(a+)+$/.test('a'.repeat(60) + '!')",
        "for (;;) 'x'.repeat(1e7).toUpperCase()",
        "new Promise(() => { for (;;); })",
        "(async () => ({get then() { for (;;); }}))()",
    ];
    assert_stopped(&limited(Limit::JsCall, 50), &endless, "`js-call`");
    let slow_to_print = "(() => { throw {toString() { for (;;); }} })()";
    assert!(failure(&limited(Limit::JsCall, 50), slow_to_print).contains("`js-call`"));
    let (sandbox, short) = (limited(Limit::JsTotal, 50), code("Array(1000).fill(0).length"));
    let error = std::iter::repeat_with(|| sandbox.eval(&short)).find_map(Result::err).unwrap();
    assert!(error.message().contains("`js-total`"));
}

#[test]
fn memory_runs_out() {
    let sandbox = limited(Limit::JsMemory, 4 << 20);
    let greedy = [
        "'x'.repeat(1e8)",
        "new Float64Array(1e8)",
        "let list; for (;;) list = {list}",
        "const a = []; for (;;) a.push([1])",
    ];
    assert_stopped(&sandbox, &greedy, "`js-memory`");
    assert!(failure(&sandbox, "Array(40).fill().reduce((pair) => [pair, pair], 0)").contains("`js-memory`"));
    assert_eq!(eval(&sandbox, "1 + 1"), 2.0.into());
    assert!(failure(&limited(Limit::JsMemory, 1), "1").contains("`js-memory`"));
}

#[test]
fn the_stack_runs_out() {
    let endless = [
        "const f = () => f(); f()",
        "const f = () => { try { f() } catch { f() } }; f()",
        "const f = () => [0].map(f); f()",
        "const f = () => setState({a: {get b() { return f() }}}); f()",
        "Error.prepareStackTrace = undefined; const f = () => f(); f()",
    ];
    assert_stopped(&sandbox(), &endless, "stack limit");
    assert_eq!(eval(&sandbox(), "(function sum(n) { return n && n + sum(n - 1) })(500)"), 125_250.0.into());
}

#[test]
fn results_are_bounded() {
    let sandbox = limited(Limit::Rows, 1000);
    for (script, words) in [
        ("new Array(1e9)", "`rows`"),
        ("'x'.repeat(1e6)", "`rows`"),
        ("Array(100).fill().reduce((inner) => [inner], 0)", "`depth`"),
        ("(o => o.self = o)({})", "contains itself"),
        ("scaleLinear([0, 1], [0, 1]).ticks(1e9)", "`ticks`"),
    ] {
        assert!(failure(&sandbox, script).contains(words), "{script}");
    }
    assert_stopped(&sandbox, &["setState({a: new Array(1e9)})"], "`rows`");
}
