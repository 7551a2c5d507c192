//! The `host` object: the Rust functions that the prelude calls.

use std::cell::Cell;

use rquickjs::{Ctx, Function as JsFunction, IntoJs, Object, Result, Value as JsValue};

use super::bridge::{Bridge, load_prelude};
use super::identity_cache::IdentityCache;
use super::store::check_changes;
use super::text_functions::{format_value, line_path};
use super::{locale, scales};
use crate::diagnostic;
use crate::value::Value;

/// The modules of the prelude that are compiled only when first used.
const PRELUDE_MODULES: &[(&str, &str)] = &[
    ("console", include_str!("prelude/console.js")),
    ("date", include_str!("prelude/date.js")),
    ("locale", include_str!("prelude/locale.js")),
    ("localeCompare", include_str!("prelude/locale-compare.js")),
    ("localeDate", include_str!("prelude/locale-date.js")),
    ("localeNumber", include_str!("prelude/locale-number.js")),
    ("scale", include_str!("prelude/scale.js")),
];

pub fn create<'js>(bridge: &Bridge, ctx: &Ctx<'js>) -> Result<Object<'js>> {
    let host = Object::new(ctx.clone())?;
    let define = |name: &str, body: fn(&Bridge, &Ctx<'js>, JsValue<'js>) -> Result<JsValue<'js>>| {
        let bridge = bridge.this.clone();
        let function = move |ctx: Ctx<'js>, argument: rquickjs::function::Opt<JsValue<'js>>| {
            let bridge = bridge.upgrade().ok_or(rquickjs::Error::UnrelatedRuntime)?;
            body(&bridge, &ctx, argument.0.unwrap_or_else(|| JsValue::new_undefined(ctx.clone())))
        };
        host.set(name, JsFunction::new(ctx.clone(), function)?)
    };
    define("theme", |bridge, ctx, _| bridge.send(ctx, &bridge.setup.theme.clone().into()))?;
    define("builtinThemes", |bridge, ctx, _| bridge.send(ctx, &(bridge.setup.builtin_themes)().into()))?;
    define("materialise", |bridge, ctx, host_ref| {
        bridge.materialise(ctx, &bridge.resolve_host_ref(&host_ref.get()?)?)
    })?;
    define("clearSentCache", |bridge, ctx, _| {
        bridge.sent.replace(IdentityCache::default());
        ().into_js(ctx)
    })?;
    define("setState", |bridge, ctx, changes| {
        if let Value::Map(changes) = bridge.receive(&changes)? {
            check_changes(&changes, &bridge.setup.limits).map_err(|error| bridge.watchdog.stop(error))?;
            bridge.store.set_from_script(&changes);
        }
        ().into_js(ctx)
    })?;
    define("now", |bridge, ctx, _| bridge.store.read_clock().into_js(ctx))?;
    define("log", |bridge, ctx, line| {
        (bridge.setup.log)(bridge.receive(&line)?.as_str().unwrap_or_default());
        ().into_js(ctx)
    })?;
    define("format", |bridge, ctx, arguments| {
        bridge.compute(ctx, &arguments, |specifier, value| format_value(specifier, value, bridge.setup.locale))
    })?;
    define("locale", |bridge, ctx, tag| {
        bridge.send(ctx, &locale::describe(&bridge.receive(&tag)?, bridge.setup.locale))
    })?;
    define("translateNumber", |bridge, ctx, arguments| bridge.compute(ctx, &arguments, locale::translate_number))?;
    define("linePath", |bridge, ctx, arguments| bridge.compute(ctx, &arguments, line_path))?;
    define("colorInterpolator", |_, ctx, ends| {
        scales::color_interpolator(ctx, &ends.get::<Vec<String>>()?)?.into_js(ctx)
    })?;
    define("scale", |bridge, ctx, parts| scales::methods(bridge, ctx, &bridge.receive(&parts)?)?.into_js(ctx))?;
    define("compileModule", |_, ctx, name| {
        let name: String = name.get()?;
        let source = PRELUDE_MODULES.iter().find(|(known, _)| *known == name).map(|(_, source)| source);
        source.map(|source| load_prelude(ctx, source)).transpose()?.into_js(ctx)
    })?;
    let store = bridge.store.clone();
    host.set("countRead", JsFunction::new(ctx.clone(), move || store.count_read())?)?;
    host.set("random", JsFunction::new(ctx.clone(), seeded_random())?)?;
    Ok(host)
}

impl Bridge {
    /// Runs a Rust function on a list of arguments. Its errors keep their hints, as they are not thrown.
    fn compute<'js>(
        &self,
        ctx: &Ctx<'js>,
        arguments: &JsValue<'js>,
        function: impl Fn(&Value, &Value) -> diagnostic::Result<String>,
    ) -> Result<JsValue<'js>> {
        let arguments: rquickjs::Array = arguments.get()?;
        let (first, second) = (self.receive(&arguments.get(0)?)?, self.receive(&arguments.get(1)?)?);
        function(&first, &second).map_err(|error| self.watchdog.stop(error))?.into_js(ctx)
    }
}

/// SplitMix64 from a seed of 0, as numbers from 0 up to 1.
fn seeded_random() -> impl Fn() -> f64 {
    let counter = Cell::new(0_u64);
    move || {
        counter.update(|count| count.wrapping_add(0x9E37_79B9_7F4A_7C15));
        let mut bits = counter.get();
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((bits ^ (bits >> 31)) >> 11) as f64 / (1_u64 << 53) as f64
    }
}
