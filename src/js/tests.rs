//! The sandbox through its public methods.

use super::*;
use crate::value::map;

#[test]
fn calls_a_function() {
    let code = Rc::new(Code { text: "({datum}) => [datum.y * 2, state.a, theme]".into(), span: Span::NONE });
    let sandbox = Sandbox::new(Setup { state: map! {"a" => 1.0}, ..Setup::default() });
    let result = sandbox.call(&Function::Written(code), &[map! {"datum" => map! {"y" => 2.0}}.into()]);
    assert_eq!(result, Ok(vec![4.0.into(), 1.0.into(), Map::new().into()].into()));
}
