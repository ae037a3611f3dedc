//! FRAC's functions that draw.

use super::run::{Deferred, Run, current, natural_depth};
use super::{Place, at};
use crate::Result;
use crate::api::animation::Animation;
use crate::camera::settings::check_frames;
use crate::grammar::appearance::Appearance;
use crate::grammar::gram::Gram;
use crate::motion::sweep;
use crate::support::threads::lock;
use std::sync::Arc;

pub fn draw(gram: &Gram, depth: i32, place: Place) -> Result {
    current().draw(gram, depth, place)
}

pub fn grow(gram: &Gram, depth: i32, place: Place) -> Result {
    current().animate(Gram::grow, gram, depth, place)
}

pub fn zoom(gram: &Gram, depth: i32, place: Place) -> Result {
    current().animate(Gram::zoom, gram, depth, place)
}

pub fn trace(gram: &Gram, depth: i32, place: Place) -> Result {
    current().animate(Gram::trace, gram, depth, place)
}

pub fn morph(gram: &Gram, depth: i32, place: Place) -> Result {
    current().animate(Gram::morph, gram, depth, place)
}

pub fn spin(gram: &Gram, depth: i32, place: Place) -> Result {
    current().animate(Gram::spin, gram, depth, place)
}

pub fn frame(gram: &Gram, depth: i32, place: Place) -> Result {
    current().add_frame(gram, depth, place)
}

/// Rules may call this, on any thread, so it shows no progress.
pub fn derive(gram: &Gram, depth: i32, place: Place) -> Result<String> {
    let run = current();
    at(place, || {
        run.with_flags(gram).draw(natural_depth(depth)?).work_limit(run.work_limit()).derive()
    })
}

impl Run {
    /// The gram, with the fields that flags override.
    fn with_flags(&self, gram: &Gram) -> Gram {
        let shading =
            self.options.shading.map_or_else(|| gram.shading(), |shading| shading.name().into());
        let view = self.options.view.map_or_else(|| gram.view(), Vec::from);
        let heading = self.options.turn.map_or(gram.heading(), |turn| gram.heading() + turn);
        gram.clone()
            .with_heading(heading)
            .with_view(view)
            .with_seed(self.options.seed.unwrap_or(gram.seed()))
            .with_shading(shading)
    }

    /// How a picture looks in a language that has no grams.
    pub(super) fn appearance(&self) -> Appearance {
        Appearance { shading: self.options.shading.unwrap_or_default(), ..Appearance::default() }
    }

    /// What `make` gives for the gram and the depth, as the flags have them.
    fn prepare<T>(
        &self,
        make: fn(&Gram, u32) -> T,
        gram: &Gram,
        depth: i32,
        place: Place,
    ) -> Result<T> {
        self.report_own(gram);
        let gram = self.with_flags(gram);
        let depth = self.depth_to_draw(depth, place)?;
        self.report_growth(&gram, depth);
        Ok(make(&gram, depth))
    }

    fn draw(&self, gram: &Gram, depth: i32, place: Place) -> Result {
        let drawing = self.prepare(Gram::draw, gram, depth, place)?;
        self.write_picture(place, |settings| drawing.sequence(settings))
    }

    fn animate(
        &self,
        make: fn(&Gram, u32) -> Animation,
        gram: &Gram,
        depth: i32,
        place: Place,
    ) -> Result {
        let animation = self.prepare(make, gram, depth, place)?;
        self.write_picture(place, |settings| animation.sequence(settings))
    }

    /// Measures the figure now, so that a fault is reported at the call that has it.
    fn add_frame(&self, gram: &Gram, depth: i32, place: Place) -> Result {
        let mut drawing = self.prepare(Gram::draw, gram, depth, place)?;
        at(place, || {
            check_frames(lock(&self.frames).len() + 1)?;
            let figure = self.with_progress(|settings| {
                drawing.settings = settings.clone();
                drawing.figure()
            })?;
            lock(&self.frames).push(Arc::new(figure));
            self.defer(Deferred::FracFrames, Self::write_frames, place);
            Ok(())
        })
    }

    fn write_frames(&self, place: Place) -> Result {
        let figures = std::mem::take(&mut *lock(&self.frames));
        self.write_picture(place, |settings| {
            sweep::sequence(
                figures.into_iter().map(|figure| (figure, settings.close_up)).collect(),
                settings,
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::program::flags::Options;
    use std::fs;

    #[test]
    fn two_runs_share_nothing() {
        let folder = std::env::temp_dir().join(format!("frac-runs-{}", std::process::id()));
        fs::create_dir_all(&folder).unwrap();
        let start = |name: &str, size: &str| {
            let args = vec![
                "-q".into(),
                "--size".into(),
                size.into(),
                "-o".into(),
                folder.join(name).into(),
            ];
            Run::new("unused", Options::parse(args).unwrap())
        };
        let [first, second] = [start("a.gif", "20"), start("b.gif", "30")];
        let gram = Gram::new("F").with_angle(60.0).rule("F", "F+F");
        first.add_frame(&gram, 1, "a:1:1").unwrap();
        second.draw(&gram, 1, "b:1:1").unwrap();
        second.finish().unwrap();
        first.draw(&gram, 2, "a:2:1").unwrap();
        first.finish().unwrap();

        // A GIF's width follows its six bytes of signature.
        let width = |name| fs::read(folder.join(name)).ok().map(|bytes| bytes[6]);
        let widths = ["a.gif", "a-2.gif", "b.gif", "b-2.gif"].map(width);
        fs::remove_dir_all(&folder).unwrap();
        assert_eq!(widths, [Some(20), Some(20), Some(30), None]);
    }
}
