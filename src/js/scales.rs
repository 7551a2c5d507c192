//! The arithmetic behind the scales of `scale.js`.

use rquickjs::{Ctx, Function as JsFunction, Object, Result};

use super::bridge::Bridge;
use crate::color::Color;
use crate::limits::Limit;
use crate::scale::{Scale, ScaleKind};
use crate::value::Value;

/// The methods of the scale that `{kind, domain, range}` describes. They take and give plain numbers.
pub fn methods<'js>(bridge: &Bridge, ctx: &Ctx<'js>, parts: &Value) -> Result<Object<'js>> {
    let ends = |key| [0, 1].map(|end| parts.get(key).items().get(end).and_then(Value::as_number).unwrap_or(f64::NAN));
    let kind = parts.get("kind").as_str().and_then(ScaleKind::parse).unwrap_or_default();
    let scale = Scale { kind, domain: ends("domain"), range: ends("range") };
    let (mapper, watchdog) = (scale.mapper(), bridge.watchdog.clone());
    let ticks = move |count: f64| match watchdog.limits.check(Limit::Ticks, count) {
        Ok(()) => Ok(scale.ticks(count)),
        Err(error) => Err(watchdog.stop(error)),
    };
    let locale = bridge.setup.locale;
    let label = move |count: f64, tick: f64| scale.tick_format(Some(count), locale)(tick);

    let methods = Object::new(ctx.clone())?;
    methods.set("apply", JsFunction::new(ctx.clone(), move |value: f64| mapper.apply(value))?)?;
    methods.set("invert", JsFunction::new(ctx.clone(), move |position: f64| scale.invert(position))?)?;
    methods.set("nice", JsFunction::new(ctx.clone(), move |count: f64| scale.nice(count).domain.to_vec())?)?;
    methods.set("ticks", JsFunction::new(ctx.clone(), ticks)?)?;
    methods.set("label", JsFunction::new(ctx.clone(), label)?)?;
    methods.set("hostRef", bridge.host_ref(ctx, &Value::opaque(scale))?)?;
    Ok(methods)
}

/// A function from `t` to the colour that far between the two `ends`, if both are colours.
pub fn color_interpolator<'js>(ctx: &Ctx<'js>, ends: &[String]) -> Result<Option<JsFunction<'js>>> {
    let color = |end: usize| ends.get(end).and_then(|text| Color::parse(text));
    color(0).zip(color(1)).map(|(from, to)| JsFunction::new(ctx.clone(), move |t: f64| from.mix(to, t))).transpose()
}
