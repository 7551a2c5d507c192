//! Conversion of values to and from JavaScript.

use std::cell::Cell;

use super::*;
use crate::scale::{Scale, ScaleKind};

#[test]
fn plain_values_come_back_equal_and_in_order() {
    let list: Value = vec![Value::Null, true.into(), (-0.5).into(), "é😀\0".into()].into();
    let props = map! {"z" => Value::Undefined, "a" => Value::Date(86_400_000.0), "__proto__" => list};
    let result = call(&sandbox(), "(props) => props", props.clone());
    assert_eq!(result, props.into());
    assert_eq!(result.as_map().unwrap().iter().map(|(key, _)| &**key).collect::<Vec<_>>(), ["z", "a", "__proto__"]);
}

#[test]
fn functions_keep_their_identity() {
    let sandbox = Sandbox::new(Setup { helpers: Some(code("const twice = (n) => 2 * n")), ..Setup::default() });
    let twice = eval(&sandbox, "twice");
    eval(&sandbox, "Array.from({length: 1000}, () => () => 0)");
    assert_eq!(twice, eval(&sandbox, "[twice][0]"));
    assert_eq!(sandbox.call(twice.as_function().unwrap(), &[4.0.into()]), Ok(8.0.into()));
    let written = Value::Function(function("(n) => n + 1"));
    assert_eq!(call(&sandbox, "(f) => [f, f(1)]", &written), vec![written, 2.0.into()].into());
}

#[test]
fn objects_with_no_plain_form_stay_alive() {
    let sandbox = sandbox();
    let objects = eval(&sandbox, "[new Set([3]), new Map([[1, 2]]), /a/, new (class { get n() { return 4 } })]");
    assert!(objects.items().iter().all(|object| matches!(object, Value::Opaque(_))));
    assert_eq!(
        call(&sandbox, "([s, m, r, c]) => `${s.has(3)} ${m.get(1)} ${r} ${c.n}`", objects),
        "true 2 /a/ 4".into()
    );
    let foreign = Value::opaque(7_u8);
    assert_eq!(call(&sandbox, "(handle) => handle", &foreign), foreign);
}

#[test]
fn values_may_outlive_the_sandbox() {
    let first = sandbox();
    let values = eval(&first, "[() => 1, new Set()]");
    first.set_state(&map! {"kept" => &values, "lazy" => Value::lazy(|| rows(1))}).unwrap();
    eval(&first, "state.kept");
    assert!(sandbox().call(values.items()[0].as_function().unwrap(), &[]).is_err());
    drop(first);
    assert!(sandbox().call(values.items()[0].as_function().unwrap(), &[]).is_err());
}

#[test]
fn a_lazy_value_is_made_once_and_only_if_read() {
    let (sandbox, made) = (sandbox(), Rc::new(Cell::new(0)));
    let counter = made.clone();
    let data = Value::lazy(move || {
        counter.update(|count| count + 1);
        rows(3)
    });
    let props = map! {"data" => &data};
    assert_eq!(call(&sandbox, "(props) => ({...props, primitive: 'bar'})", props.clone()).get("data"), &data);
    assert_eq!(made.get(), 0);
    let read = "({data}) => [Array.isArray(data), JSON.stringify(data.slice(2)), data]";
    for _ in 0..2 {
        let expected = vec![true.into(), r#"[{"x":2,"y":4}]"#.into(), data.clone()];
        assert_eq!(call(&sandbox, read, props.clone()), expected.into());
    }
    let changed = call(&sandbox, "({data}) => (data[0].y = 9, data)", props.clone());
    assert_eq!(changed.items()[0].get("y"), &9.0.into());
    assert_eq!(call(&sandbox, "({data}) => data[0].y", props), 0.0.into());
    assert_eq!(made.get(), 1);
    assert_eq!(call(&sandbox, "(lazy) => lazy.a", Value::lazy(|| map! {"a" => 1.0}.into())), 1.0.into());
}

#[test]
fn a_large_value_is_copied_once_until_it_is_written_to() {
    let (sandbox, data) = (sandbox(), rows(100));
    let identity = |value: Value| value.as_list().unwrap().identity();
    let wrapped = || map! {"inner" => map! {"data" => &data}};
    let kept = call(&sandbox, "({inner}) => globalThis.first = inner.data", wrapped());
    assert_eq!(identity(kept), identity(data.clone()));
    assert_eq!(call(&sandbox, "({inner}) => first === inner.data", wrapped()), true.into());
    assert_eq!(call(&sandbox, "(data) => data.sort((a, b) => b.x - a.x)", &data).items()[0], data.items()[99]);
    assert_eq!(call(&sandbox, "(data) => [...data]", &data), data);
}

#[test]
fn a_scale_is_callable_and_comes_back_as_itself() {
    let sandbox = sandbox();
    let scale = Scale { kind: ScaleKind::Linear, domain: [0.0, 10.0], range: [50.0, 250.0] };
    let sent = Value::opaque(scale);
    let uses =
        "(s) => [s(5), s.invert(70), s.domain(), s.range(), s.ticks(2), s.tickFormat(100)(1), s(null)].join('|')";
    assert_eq!(call(&sandbox, uses, &sent), "150|1|0,10|50,250|0,5,10|1.0|".into());
    let copy = call(&sandbox, "(s) => s.copy().range([0, 1])", &sent);
    assert_eq!(copy.downcast(), Some(&Scale { range: [0.0, 1.0], ..scale }));
    assert_eq!(call(&sandbox, "(s) => s", &sent), sent);
    let time = Value::opaque(Scale { kind: ScaleKind::Time, ..scale });
    assert_eq!(
        call(&sandbox, "(s) => [s.invert(70), s(new Date(5))]", time),
        vec![Value::Date(1.0), 150.0.into()].into()
    );
}
