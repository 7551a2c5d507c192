//! The whole of a spec: its root node and the keys that only a root may have.

use super::{Checker, Origin, Spot, code, hints, node};
use crate::diagnostic::{Diagnostic, Sources, Span, Warnings};
use crate::files::Files;
use crate::limits::Limits;
use crate::spec::catalog::Kind;
use crate::spec::catalog::root::ROOT;
use crate::spec::theme::NAMES;
use crate::spec::{Output, Pace, Spec};
use crate::value::{Entry, Map, Value};

/// Checks a parsed spec, which starts at `start`. Problems come in the order in which they were written.
pub fn check_spec(
    written: &Value,
    start: Span,
    files: &Files,
    limits: &Limits,
    sources: &mut Sources,
    warnings: &Warnings,
) -> Result<Spec, Vec<Diagnostic>> {
    let mut checker = Checker { reader: Some((files, sources)), ..Checker::new(Origin::Written, limits) };
    let spec = checker.spec(written, Spot { key: "spec", span: start });
    checker.warnings.into_iter().for_each(|warning| warnings.push(warning));
    checker.errors.sort_by_key(|error| error.span().start);
    // Several aliases may have led to one problem.
    checker.errors.dedup();
    spec.filter(|_| checker.errors.is_empty()).ok_or(checker.errors)
}

impl Checker<'_> {
    fn spec(&mut self, written: &Value, spot: Spot) -> Option<Spec> {
        let mut props = match written {
            Value::Map(map) => map.clone(),
            Value::Text(text) if code::is_function(text) => node::headed("component", written.clone(), spot.span),
            _ => {
                self.refuse(hints::not_a_spec(written), spot.span);
                return None;
            }
        };
        let settings =
            Map::from_entries(ROOT.own.iter().filter_map(|prop| node::take(&mut props, prop.name)).collect());
        // A newer spec may have keys that are unknown here, and a list of those would hide the cause.
        if let Some(version) = settings.entry("version") {
            self.field(&ROOT, None, &version.value, spot.of(version)).as_number()?;
        }
        let theme = node::take(&mut props, "theme")
            .map(|theme| Entry { value: self.value(Kind::Theme, &theme.value, spot.of(&theme)), ..theme });
        let root = self.root_node(props, spot);
        self.names.root.clone_from(&root);
        let settings = self.settings(&settings, spot);
        let (root, theme) = self.root_theme(root?, theme)?;
        Some(assemble(root, theme, &settings))
    }

    /// An expression at the root becomes a component that returns its value, so that the root is always a map.
    fn root_node(&mut self, props: Map, spot: Spot) -> Option<Map> {
        let props =
            Value::Map(self.entries(&props, |_, entry| (!entry.key.starts_with("x-")).then_some(&entry.value).into()));
        let node = match self.read_code(Kind::Children, &props, spot) {
            Value::Undefined => return None,
            Value::Expr(expression) => code::function(&format!("() => ({}\n)", expression.text), expression.span),
            node => node,
        };
        self.node(&node, None, spot).as_map().cloned()
    }

    /// A theme that depends on `state` stays on the root as a prop, with the default theme behind it.
    fn root_theme(&mut self, mut root: Map, theme: Option<Entry>) -> Option<(Map, Map)> {
        match theme {
            Some(theme) if theme.value.contains(&is_expression) => root.insert(theme),
            Some(theme) => return Some((root, theme.value.as_map()?.clone())),
            None => {}
        }
        Some((root, self.built_in(NAMES[0])?))
    }

    fn settings(&mut self, settings: &Map, spot: Spot) -> Map {
        self.entries(settings, |checker, entry| {
            let spot = spot.of(entry);
            let checked = match (spot.key, &entry.value) {
                ("helpers", Value::Text(_)) => entry.value.clone(),
                _ => checker.field(&ROOT, None, &entry.value, spot),
            };
            let is_too_late = match spot.key {
                "state" => is_expression(&checked),
                "script" => checked.items().iter().any(|step| is_expression(step) || *step == Value::Null),
                _ => checked.contains(&is_expression),
            };
            if is_too_late { checker.refuse(hints::not_written_out(spot.key), spot.span) } else { checked }
        })
    }
}

fn is_expression(value: &Value) -> bool {
    matches!(value, Value::Expr(_))
}

fn assemble(root: Map, theme: Map, settings: &Map) -> Spec {
    let fonts = settings.get("fonts");
    let font_span = |index| fonts.as_list().map_or(Span::NONE, |list| list.span(index)).or(settings.span("fonts"));
    let font = |(index, name): (usize, &Value)| Some((name.as_str()?.to_owned(), font_span(index)));
    Spec {
        root,
        theme,
        fit: settings.get("fit").as_bool().unwrap_or(true),
        script: settings.get("script").as_list().cloned().unwrap_or_default(),
        pace: Pace::from_checked(&settings.map("pace")),
        output: Output::from_checked(&settings.map("output")),
        state: settings.map("state"),
        helpers: settings.text("helpers").map(|text| code::code(text, settings.span("helpers"))),
        fonts: fonts.items().iter().enumerate().filter_map(font).collect(),
    }
}
