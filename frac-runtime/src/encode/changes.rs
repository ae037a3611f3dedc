//! Draws a sequence's frames on threads, and keeps what changes from each to the next.

use super::patch::Patch;
use super::sequence::Sequence;
use crate::Result;
use crate::camera::settings::Settings;
use crate::raster::image::Image;
use crate::support::threads;

/// Browsers slow down anything shorter, in milliseconds.
const SHORTEST_DELAY: u32 = 20;
/// Pixels of unpacked frames held at once.
const BATCH_PIXELS: usize = 1 << 23;

pub struct Timed<T> {
    pub packed: T,
    /// In milliseconds.
    pub delay: u32,
}

/// Packs a patch. For a still it is given threads to do so; a frame of an animation gets none.
type Pack<'a, T> = dyn Fn(&Patch, Option<usize>) -> Result<T> + Sync + 'a;

pub fn frames<T: Send>(
    sequence: &Sequence,
    settings: &Settings,
    pack: &Pack<T>,
) -> Result<Vec<Timed<T>>> {
    let delay = settings.delay.unwrap_or(sequence.delay).max(SHORTEST_DELAY);
    let area = settings.size.0 as usize * settings.size.1 as usize;
    let batch = (BATCH_PIXELS / area).clamp(1, settings.threads * 4).min(sequence.count);
    // Threads go to whole frames where there are enough, and otherwise to their bands.
    let each = Settings {
        threads: (settings.threads / batch).max(1),
        ..settings.step(1.0 / sequence.count as f64)
    };
    let alone = (sequence.count == 1).then_some(settings.threads);
    let mut frames: Vec<Timed<T>> = Vec::new();
    let (mut first, mut last): (Option<Image>, Option<Image>) = (None, None);
    for start in (0..sequence.count).step_by(batch) {
        let count = batch.min(sequence.count - start);
        let draw = |index| (sequence.frame)(start + index, &each)?.render(&each.step(0.8));
        let mut images = threads::map(settings.threads, count, &draw)?;
        let packed = threads::map(settings.threads, count, &|index| {
            let before = if index == 0 { last.as_ref() } else { Some(&images[index - 1]) };
            let packed = Patch::between(before, &images[index]).map(|patch| pack(&patch, alone));
            each.progress.advance(0.2);
            packed.transpose()
        })?;
        for packed in packed {
            frames.extend(packed.map(|packed| Timed { packed, delay: 0 }));
            prolong(frames.last_mut(), delay);
        }
        if start == 0 && sequence.count > 1 {
            first = Some(images[0].clone());
        }
        last = images.pop();
    }
    prolong(frames.last_mut(), sequence.hold);
    // A loop that ends on its first frame would show it twice.
    if let (Some(first), Some(last), 2..) = (&first, &last, frames.len())
        && Patch::between(Some(first), last).is_none()
    {
        let held = frames.pop().map_or(0, |frame| frame.delay - delay);
        prolong(frames.first_mut(), held);
    }
    Ok(frames)
}

fn prolong<T>(frame: Option<&mut Timed<T>>, by: u32) {
    if let Some(frame) = frame {
        frame.delay = frame.delay.saturating_add(by);
    }
}
