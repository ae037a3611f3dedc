//! Colours that are computed.
//!
//! Each is given as `#rrggbb` or `#rrggbbaa`. A call that has no colour gives text that names the call, so the
//! error comes where the colour is used.

use crate::text::color;

/// The colour with this red, green and blue, each from 0 to 255. A number outside that range counts
/// as the nearer end.
///
/// ```
/// assert_eq!(frac_runtime::rgb(255.0, 127.6, -3.0), "#ff8000");
/// ```
pub fn rgb(red: f64, green: f64, blue: f64) -> String {
    if [red, green, blue].iter().any(|channel| channel.is_nan()) {
        return format!("rgb({red}, {green}, {blue})");
    }
    format!(
        "#{:06x}",
        color::from_channels([red, green, blue].map(|channel| (channel + 0.5) as u8))
    )
}

/// The same, with an opacity from 0 for none to 1 for full.
///
/// ```
/// assert_eq!(frac_runtime::rgba(255.0, 128.0, 0.0, 0.25), "#ff800040");
/// ```
pub fn rgba(red: f64, green: f64, blue: f64, alpha: f64) -> String {
    match color::parse(&rgb(red, green, blue)).filter(|_| !alpha.is_nan()) {
        Some(color) => color::written(color::with_opacity(color, (255.0 * alpha + 0.5) as u8)),
        None => format!("rgba({red}, {green}, {blue}, {alpha})"),
    }
}

/// The colour with this hue in degrees, and this saturation and lightness, each from 0 to 1.
///
/// ```
/// use frac_runtime::hsl;
///
/// assert_eq!(hsl(120.0, 1.0, 0.5), "#00ff00");
/// assert_eq!(hsl(-150.0, 0.5, 0.4), "#336699");
/// ```
pub fn hsl(hue: f64, saturation: f64, lightness: f64) -> String {
    if !hue.is_finite() || saturation.is_nan() || lightness.is_nan() {
        return format!("hsl({hue}, {saturation}, {lightness})");
    }
    let lightness = lightness.clamp(0.0, 1.0);
    let swing = saturation.clamp(0.0, 1.0) * lightness.min(1.0 - lightness);
    // A channel is at its highest within 60° of its own hue, and at its lowest beyond 120°.
    let [red, green, blue] = [0.0, 120.0, 240.0].map(|own: f64| {
        let away = 180.0 - ((hue - own).rem_euclid(360.0) - 180.0).abs();
        255.0 * (lightness + swing * ((90.0 - away) / 30.0).clamp(-1.0, 1.0))
    });
    rgb(red, green, blue)
}

/// The colour that is `share` of the way from one colour to another, as a gradient has it.
///
/// ```
/// assert_eq!(frac_runtime::mix("black", "#ff8000", 0.5), "#804000");
/// ```
pub fn mix(from: &str, to: &str, share: f64) -> String {
    match (color::parse(from), color::parse(to)) {
        (None, _) => from.to_owned(),
        (_, None) => to.to_owned(),
        _ if share.is_nan() => format!("mix({from}, {to}, {share})"),
        (Some(from), Some(to)) => color::written(color::mix(from, to, share.clamp(0.0, 1.0))),
    }
}
