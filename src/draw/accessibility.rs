//! The props that become SVG attributes but do not change the picture: `id`, `role`, `aria-*`, `data-*` and the like.

use crate::component::Environment;
use crate::diagnostic::Result;
use crate::format;
use crate::scene::Attributes;
use crate::value::{Map, Name};

/// The attributes among an element's props, with their functions called.
pub fn attributes(env: &Environment, props: &Map) -> Result<Attributes> {
    let mut attributes = Attributes::new();
    for (key, value) in props.iter() {
        let Some(name) = attribute_name(key) else { continue };
        let value = env.evaluate(value, props)?;
        let is_number = || format::plain(&value).parse().is_ok_and(f64::is_finite);
        if !value.is_nil() && (&*name != "tabindex" || is_number()) {
            attributes.retain(|(earlier, _)| *earlier != name);
            attributes.push((name, format::plain(&value)));
        }
    }
    Ok(attributes)
}

/// The attribute that a prop becomes, if any.
pub fn attribute_name(key: &Name) -> Option<Name> {
    let is_word = |rest: &str| rest.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    match &**key {
        "id" | "role" | "desc" => Some(key.clone()),
        "className" => Some("class".into()),
        "tabIndex" => Some("tabindex".into()),
        "ariaLabel" => Some("aria-label".into()),
        other => other.strip_prefix("aria-").or(other.strip_prefix("data-")).is_some_and(is_word).then(|| key.clone()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_well_formed_names_become_attributes() {
        let name = |key: &'static str| attribute_name(&key.into());
        assert_eq!(name("tabIndex"), Some("tabindex".into()));
        assert_eq!(name("data-row-2"), Some("data-row-2".into()));
        assert_eq!((name("data-a=\"b\" onload"), name("onclick"), name("data")), (None, None, None));
    }
}
