//! The kinds of file.

use crate::Result;
use crate::camera::settings::Settings;
use crate::error::fail;
use std::path::Path;

/// A kind of file, for a picture or a mesh.
///
/// ```
/// use frac_runtime::{Format, Gram};
///
/// let mut svg = Vec::new();
/// Gram::new("F+F").with_angle(90.0).draw(0).write(&mut svg, Format::Svg)?;
/// assert!(svg.starts_with(b"<svg"));
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A GIF, still or animated.
    Gif,
    /// A PNG, or for an animation an APNG.
    Png,
    /// An SVG. Of an animation it holds one frame.
    Svg,
    /// A mesh in binary glTF, with its colours.
    Glb,
    /// A mesh in Wavefront OBJ, with a colour on each vertex.
    Obj,
    /// A mesh in binary STL, for a 3D printer. It has no colours, and +z is up.
    Stl,
    /// A film in H.264. Only a program that runs as a command can make one, with ffmpeg.
    Mp4,
    /// A film in VP9, made in the same way.
    Webm,
}

impl Format {
    /// Every format, with its extension. Flags, messages and the preview all read this.
    const ALL: [(Self, &'static str); 8] = [
        (Self::Gif, "gif"),
        (Self::Png, "png"),
        (Self::Svg, "svg"),
        (Self::Glb, "glb"),
        (Self::Obj, "obj"),
        (Self::Stl, "stl"),
        (Self::Mp4, "mp4"),
        (Self::Webm, "webm"),
    ];

    /// Those of the files that can be made with no other program.
    #[doc(hidden)]
    pub fn extensions() -> impl Iterator<Item = &'static str> {
        Self::ALL
            .into_iter()
            .filter(|(format, _)| !format.is_film())
            .map(|(_, extension)| extension)
    }

    pub(crate) fn is_film(self) -> bool {
        matches!(self, Self::Mp4 | Self::Webm)
    }

    /// The extensions as a list in a sentence, each after `prefix`.
    pub(crate) fn listed(prefix: &str) -> String {
        let [first @ .., last] = Self::ALL.map(|(_, extension)| format!("{prefix}{extension}"));
        format!("{} or {last}", first.join(", "))
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        let mut all = Self::ALL.into_iter();
        all.find_map(|(format, extension)| extension.eq_ignore_ascii_case(name).then_some(format))
    }

    pub(crate) fn extension(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Checked settings, as this kind of file needs them.
    pub(crate) fn adapt(self, settings: &Settings) -> Settings {
        if self == Self::Png { settings.for_whole_sheet() } else { settings.clone() }
    }

    /// Fails if the settings are for another kind of file.
    pub(crate) fn check(self, settings: &Settings) -> Result {
        let kind = self.extension();
        if settings.is_for_plotter && self != Self::Svg {
            fail!(Settings, "a plotter takes an SVG, and not a .{kind} file");
        }
        if settings.paper.is_some() && ![Self::Svg, Self::Png].contains(&self) {
            fail!(Settings, "a paper size is for an SVG or a PNG, and not for a .{kind} file");
        }
        if self != Self::Glb && (settings.wind.is_some() || settings.triangles.len() > 1) {
            let what = if settings.wind.is_some() { "wind is" } else { "levels of detail are" };
            fail!(Settings, "{what} for a .glb file, and not for a .{kind} file");
        }
        if !settings.triangles.is_empty() && ![Self::Glb, Self::Obj, Self::Stl].contains(&self) {
            fail!(
                Settings,
                "a number of triangles is for a .glb, .obj or .stl file, and not for a .{} file",
                self.extension()
            );
        }
        if settings.print_size.is_some() && self != Self::Stl {
            fail!(Settings, "a print is an STL, and not a .{} file", self.extension());
        }
        Ok(())
    }

    pub(crate) fn of(path: &Path) -> Result<Self> {
        match path.extension().and_then(|extension| Self::named(extension.to_str()?)) {
            Some(format) => Ok(format),
            None => fail!(Settings, "`{}` must end in {}", path.display(), Self::listed(".")),
        }
    }
}

#[test]
fn the_table_is_in_the_order_of_the_variants() {
    for (format, extension) in Format::ALL {
        assert_eq!(
            (format.extension(), Format::named(&extension.to_uppercase())),
            (extension, Some(format))
        );
    }
    assert_eq!(Format::listed("."), ".gif, .png, .svg, .glb, .obj, .stl, .mp4 or .webm");
}
