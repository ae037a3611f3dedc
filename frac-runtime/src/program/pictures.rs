//! FRAC's functions that draw.

use super::place::{Place, at};
use super::run::{Deferred, Run, current, natural_depth};
use crate::Result;
use crate::api::animation::Animation;
use crate::camera::settings::{Settings, check_frames};
use crate::derive::clock;
use crate::grammar::appearance::Appearance;
use crate::grammar::gram::Gram;
use crate::support::threads::lock;
use crate::text::color;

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
        let drawing = run.with_flags(gram).draw(natural_depth(depth)?).work_limit(run.work_limit());
        clock::apart(|| drawing.derive())
    })
}

impl Run {
    /// The gram, with the fields that flags override.
    fn with_flags(&self, gram: &Gram) -> Gram {
        let shading =
            self.options.shading.map_or_else(|| gram.shading(), |shading| shading.name().into());
        let heading = self.options.turn.map_or(gram.heading(), |turn| gram.heading() + turn);
        self.options
            .view
            .into_iter()
            .fold(gram.clone(), Gram::orbited)
            .with_heading(heading)
            .with_background(self.options.background.clone().unwrap_or_else(|| gram.background()))
            .with_perspective(self.options.perspective.unwrap_or(gram.perspective()))
            .with_seed(self.options.seed.unwrap_or(gram.seed()))
            .with_shading(shading)
    }

    /// How a picture looks in a language that has no grams.
    pub(super) fn appearance(&self) -> Appearance {
        let page = self.options.background.as_deref().and_then(color::parse_page);
        let plain = page.map_or_else(Appearance::default, Appearance::on_page);
        Appearance { shading: self.options.shading.unwrap_or_default(), ..plain }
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
        self.write_picture(place, |settings| self.remembered(drawing)?.sequence(settings))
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
        let drawing = self.prepare(Gram::draw, gram, depth, place)?;
        at(place, || {
            check_frames(lock(&self.frames).len() + 1)?;
            let make = move |settings: &Settings| drawing.afresh().figure(settings);
            let figure = self.with_progress(&make)?;
            lock(&self.frames).add(figure, self.options.settings.close_up, make);
            self.defer(Deferred::FracFrames, Self::write_frames, place);
            Ok(())
        })
    }

    fn write_frames(&self, place: Place) -> Result {
        let frames = std::mem::take(&mut *lock(&self.frames));
        self.write_picture(place, |settings| frames.sequence(settings))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::program::flags::Options;
    use crate::program::{Host, Picture};
    use std::sync::{Arc, Mutex};

    /// The width of each picture, which in a GIF follows the six bytes of its signature.
    #[derive(Default)]
    struct Widths(Mutex<Vec<u8>>);

    impl Host for Widths {
        fn picture(&self, picture: Picture) -> Result {
            lock(&self.0).push(picture.bytes[6]);
            Ok(())
        }
    }

    #[test]
    fn two_runs_share_nothing() {
        let hosts = [(); 2].map(|()| Arc::new(Widths::default()));
        let start = |host: &Arc<Widths>, size: &str| {
            Run::new(host.clone(), Options::parse(vec!["--size".into(), size.into()]).unwrap())
        };
        let [first, second] = [start(&hosts[0], "20"), start(&hosts[1], "30")];
        let gram = Gram::new("F").with_angle(60.0).rule("F", "F+F");
        first.add_frame(&gram, 1, "a:1:1").unwrap();
        second.draw(&gram, 1, "b:1:1").unwrap();
        second.finish().unwrap();
        first.draw(&gram, 2, "a:2:1").unwrap();
        first.finish().unwrap();
        assert_eq!(hosts.map(|host| lock(&host.0).clone()), [vec![20, 20], vec![30]]);
    }
}
