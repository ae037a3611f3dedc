//! What a viewer keeps from one run of a program to the next.

use super::event::Event;
use super::flags::{Options, Wanted};
use super::run::Run;
use crate::Result;
use crate::api::drawing::Drawing;
use crate::support::threads::lock;
use std::sync::Mutex;

/// A still is of an earlier generation than was asked for, if it would take more new symbols than this.
const SYMBOLS_AT_A_TIME: usize = 600_000;

/// One for each program. It has the last drawing, with its generations and its figure, so that another
/// view or another depth derives nothing twice.
#[derive(Default)]
pub struct Memory {
    /// The program calls `random` or `normal`, perhaps outside any rule.
    pub(super) calls_random: bool,
    last: Mutex<Option<(String, Drawing)>>,
}

impl Memory {
    pub fn new(calls_random: bool) -> Self {
        Self { calls_random, ..Self::default() }
    }
}

impl Options {
    /// The flags that can change a gram, but for its view.
    fn shaping(&self) -> String {
        let Self { only, sliders, seed, shading, perspective, background, turn, .. } = self;
        format!(
            "{:?}",
            (only, sliders, seed, shading.map(|it| it.name()), perspective, background, turn)
        )
    }
}

impl Run {
    /// The drawing to show, which shares what it can with the last. A long derivation is shown part of the way.
    pub(super) fn remembered(&self, drawing: Drawing) -> Result<Drawing> {
        let is_shown = matches!(self.options.preview, Some(Wanted::Still | Wanted::LightMesh));
        let Some(memory) = self.options.memory.upgrade().filter(|_| is_shown) else {
            return Ok(drawing);
        };
        let key = self.options.shaping();
        let last = lock(&memory.last).take().filter(|(own, _)| *own == key);
        let drawing = drawing.after(last.map(|(_, last)| last));
        *lock(&memory.last) = Some((key, drawing.clone()));
        Ok(match drawing.part_of_the_way(SYMBOLS_AT_A_TIME)? {
            Some((depth, earlier)) => {
                self.report(Event::Reached(depth));
                earlier
            }
            None => drawing,
        })
    }
}

#[test]
fn another_view_or_depth_derives_nothing_twice() {
    use crate::grammar::{gram::Gram, rule::Rule};
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

    struct Nobody;
    impl super::Host for Nobody {}

    let (memory, rewrites) = (Arc::new(Memory::default()), Arc::new(AtomicU32::new(0)));
    let counter = rewrites.clone();
    let rule =
        Rule::new("A", "F & A").after("F").when(move |[]| counter.fetch_add(1, Relaxed) < 100);
    let gram = Gram::new("F A").with_angle(20.0).with_ignore("&").with_rule(rule);
    let total_after = |flags: &str| {
        let mut options = Options::parse(flags.split(' ').map(Into::into).collect()).unwrap();
        (options.preview, options.memory) = (Some(Wanted::Still), Arc::downgrade(&memory));
        let _entered = Run::new(Arc::new(Nobody), options).enter();
        super::draw(&gram, 6, "a:1:1").unwrap();
        rewrites.load(Relaxed)
    };
    let flags = [
        "--size=32",
        "--size=40 --view=9,9",
        "--size=32 --depth=2",
        "--size=32 --depth=9",
        "--size=32 --seed=1",
    ];
    assert_eq!(flags.map(total_after), [6, 6, 6, 9, 15]);
}
