//! Checks a whole spec: its root node, and the settings that only a root may have.

use super::{Checker, PropSite, ValueOrigin, code, messages, node};
use crate::diagnostic::{Diagnostic, Sources, Span, Warnings};
use crate::files::Files;
use crate::format::Locale;
use crate::limits::Limits;
use crate::spec::catalog::PropType;
use crate::spec::catalog::root::ROOT;
use crate::spec::theme::{background, counterpart_for, on_ground};
use crate::spec::{Output, Pace, Spec, VersionDefaults};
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
    let mut checker = Checker { file_access: Some((files, sources)), ..Checker::new(ValueOrigin::Written, limits) };
    let spec = checker.spec(written, PropSite { key: "spec", span: start });
    checker.warn_of_idle_styles(&[written, &spec.as_ref().map(|spec| spec.theme.clone()).into()]);
    checker.warnings.into_iter().for_each(|warning| warnings.push(warning));
    checker.errors.sort_by_key(|error| error.span().start);
    // YAML aliases may repeat one mistake in several nodes.
    checker.errors.dedup();
    spec.filter(|_| checker.errors.is_empty()).ok_or(checker.errors)
}

impl Checker<'_> {
    fn spec(&mut self, written: &Value, site: PropSite) -> Option<Spec> {
        let mut props = match written {
            Value::Map(map) => map.clone(),
            Value::Text(text) if code::is_function(text) => node::single_entry("component", written.clone(), site.span),
            _ => {
                self.reject(messages::not_a_spec(written), site.span);
                return None;
            }
        };
        let settings =
            Map::from_entries(ROOT.own.iter().filter_map(|prop| node::take(&mut props, prop.name)).collect());
        // A newer spec may have keys that are unknown here, and a list of those would hide the cause.
        if let Some(version) = settings.entry("version") {
            self.field(&ROOT, None, &version.value, site.of(version)).as_number()?;
        }
        self.default_theme = VersionDefaults::of(settings.number("version"), is_fitted(&settings)).theme;
        let theme = node::take(&mut props, "theme")
            .map(|theme| Entry { value: self.value(PropType::Theme, &theme.value, site.of(&theme)), ..theme });
        let root = self.root_node(props, site);
        self.names.root.clone_from(&root);
        let settings = self.settings(&settings, site);
        let (root, theme) = self.root_theme(root?, theme)?;
        Some(assemble(root, theme, &settings))
    }

    /// An expression at the root becomes a component that returns its value, so that the root is always a map.
    fn root_node(&mut self, props: Map, site: PropSite) -> Option<Map> {
        let props =
            Value::Map(self.entries(&props, |_, entry| (!entry.key.starts_with("x-")).then_some(&entry.value).into()));
        let node = match self.parse_code(PropType::Children, &props, site) {
            Value::Undefined => return None,
            Value::Expr(expression) => code::function(&format!("() => ({}\n)", expression.text), expression.span),
            node => node,
        };
        self.node(&node, None, site).as_map().cloned()
    }

    /// Returns the root and the spec's theme. A theme with an expression stays on the root as a prop, to be evaluated
    /// later, and the spec's theme is then the default one.
    fn root_theme(&mut self, mut root: Map, theme: Option<Entry>) -> Option<(Map, Map)> {
        match theme {
            Some(theme) if theme.value.contains(&is_expression) => root.insert(theme),
            Some(theme) => return Some((root, theme.value.as_map()?.clone())),
            None => {}
        }
        Some((root, self.built_in(self.default_theme)?))
    }

    fn settings(&mut self, settings: &Map, site: PropSite) -> Map {
        self.entries(settings, |checker, entry| {
            let site = site.of(entry);
            let checked = match (site.key, &entry.value) {
                ("helpers", Value::Text(_)) => entry.value.clone(),
                _ => checker.field(&ROOT, None, &entry.value, site),
            };
            if let Some(Err(error)) = checked.as_str().filter(|_| site.key == "locale").map(Locale::named) {
                return checker.reject(error, site.span);
            }
            let has_forbidden_expression = match site.key {
                "state" => is_expression(&checked),
                "script" => checked.items().iter().any(|step| is_expression(step) || *step == Value::Null),
                _ => checked.contains(&is_expression),
            };
            if has_forbidden_expression {
                checker.reject(messages::expression_not_allowed(site.key), site.span)
            } else {
                checked
            }
        })
    }
}

fn is_fitted(settings: &Map) -> bool {
    settings.get("fit").as_bool().unwrap_or(true)
}

fn is_expression(value: &Value) -> bool {
    matches!(value, Value::Expr(_))
}

fn assemble(root: Map, theme: Map, settings: &Map) -> Spec {
    let fonts = settings.get("fonts");
    let font_span = |index| fonts.as_list().map_or(Span::NONE, |list| list.span(index)).or(settings.span("fonts"));
    let font = |(index, name): (usize, &Value)| Some((name.as_str()?.to_owned(), font_span(index)));
    let fit = is_fitted(settings);
    let output = Output::from_checked(&settings.map("output"));
    let ground = output.background.or_else(|| background(&root, &theme, &Map::new())).filter(|_| fit);
    let defaults = VersionDefaults::of(settings.number("version"), fit);
    let suited = |theme, ground| on_ground(counterpart_for(theme, ground, defaults.theme), ground);
    Spec {
        root,
        theme: ground.into_iter().fold(theme, suited),
        fit,
        defaults,
        locale: settings.text("locale").and_then(|name| Locale::named(name).ok()).unwrap_or_default(),
        script: settings.get("script").as_list().cloned().unwrap_or_default(),
        pace: Pace::from_checked(&settings.map("pace")),
        output,
        state: settings.map("state"),
        helpers: settings.text("helpers").map(|text| code::code(text, settings.span("helpers"))),
        fonts: fonts.items().iter().enumerate().filter_map(font).collect(),
    }
}
