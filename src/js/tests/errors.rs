//! The errors and hints for failing scripts.

use super::*;
use crate::diagnostic::Sources;

#[test]
fn an_exception_points_into_the_helpers_and_names_the_datum() {
    let helpers = "const a = (d) =>\n  d.no.such;\nconst b = (d) =>\n  d.no.such;\n";
    let spec = format!("helpers: |\n  {}", helpers.replace('\n', "\n  "));
    let mut sources = Sources::default();
    let (text, offset) = sources.add("spec.yaml".into(), spec).unwrap();
    let span = Span { start: offset, end: offset + text.len() as u32 };
    let sandbox =
        Sandbox::new(Setup { helpers: Some(Rc::new(Code { text: helpers.into(), span })), ..Setup::default() });
    let props = map! {"datum" => map! {"x" => "Q1", "y" => 2.0, "_y" => 2.0}};
    let error = sources.locate(sandbox.call(&function("({datum}) => b(datum)"), &[props.into()]).unwrap_err());
    assert!(error.to_string().starts_with("spec.yaml:5:5: TypeError: cannot read property 'such'"), "{error}");
    assert_eq!(error.hints(), ["called from `({datum}) => b(datum)`", r#"the datum was {x: "Q1", y: 2}"#]);
}

#[test]
fn an_exception_is_placed_at_its_function() {
    let span = Span { start: 7, end: 30 };
    let thrower = Function::Source(Rc::new(Code { text: "(t) => { throw 'no' }".into(), span }));
    let error = sandbox().call(&thrower, &[3.0.into()]).unwrap_err();
    assert_eq!((error.span(), error.to_string()), (span, "JavaScript threw: no\nhint: it was called with 3".into()));
}

#[test]
fn common_mistakes_get_hints() {
    let sandbox = Sandbox::new(Setup { helpers: Some(code("const palette = []")), ..Setup::default() });
    let props = Value::from(map! {"datum" => map! {"y" => 1.0}, "index" => 0.0});
    for (source, hint) in [
        ("(datum, active) => datum.y.toFixed()", "write ({datum, active})"),
        ("({y}) => y.toFixed()", "write ({datum, active})"),
        ("({datum}) => index", "({index}) =>"),
        ("() => y", "datum.y"),
        ("() => pallete[0]", "did you mean \"palette\""),
        ("() => setstate({})", "did you mean \"setState\""),
        ("() => new Intl.NumberFormat()", "toLocaleString"),
        ("() => <circle/>", "JSX"),
        ("() => {a: 1, b: 2}", "parentheses"),
        ("() => setState(3)", "object of changes"),
        ("() => format(3, '.1f')", "specifier first"),
        ("() => linePath([[0, 0]], 'naturel')", "did you mean \"natural\""),
    ] {
        let message = sandbox.call(&function(source), std::slice::from_ref(&props)).unwrap_err().to_string();
        assert!(message.contains(hint), "{source}: {message}");
    }
}

#[test]
fn checking_syntax_runs_nothing() {
    let helpers = code("const a = 1;\nfor (;;);");
    let sandbox = Sandbox::new(Setup { helpers: Some(helpers.clone()), ..Setup::default() });
    for valid in
        [helpers.clone(), helpers, code("() => missing; "), code("1), (() => { for (;;); })("), code("{a: 1} // end")]
    {
        assert_eq!(sandbox.check_syntax(&valid), Ok(()));
    }
    for broken in ["(a) => a +", "const a = 1", "/(/"] {
        assert!(sandbox.check_syntax(&code(broken)).unwrap_err().message().starts_with("SyntaxError"), "{broken}");
    }
}

#[test]
fn hostile_objects_are_errors() {
    for script in [
        "({get a() { throw 1 }})",
        "new Proxy({}, {ownKeys() { throw 1 }})",
        "new Proxy({}, {getPrototypeOf() { throw 1 }})",
        "(({proxy, revoke}) => (revoke(), proxy))(Proxy.revocable([], {}))",
        "(() => { throw Object.create(null) })()",
        "(() => { throw Symbol() })()",
    ] {
        assert!(sandbox().eval(&code(script)).is_err(), "{script}");
    }
}
