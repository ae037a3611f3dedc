//! Draws a sequence's frames on threads, and keeps what changes from each to the next.

use super::blank::Blankness;
use super::patch::Patch;
use super::sequence::Sequence;
use crate::Result;
use crate::camera::settings::Settings;
use crate::raster::image::Image;
use crate::support::threads;

/// Frames are painted in batches of at most this many pixels.
const BATCH_PIXELS: usize = 1 << 23;

/// A compressed frame, and how long it is shown.
pub struct Timed<T> {
    pub packed: T,
    /// In milliseconds.
    pub delay: u32,
}

/// Compresses a patch. For a still it is given threads to do so; a frame of an animation gets none.
type Pack<'a, T> = dyn Fn(&Patch, Option<usize>) -> Result<T> + Sync + 'a;

/// Hands the frames' images to `take` in order, a few at a time, with the settings for one frame. A
/// fifth of each frame's progress is left to it.
pub fn in_batches(
    sequence: &Sequence,
    settings: &Settings,
    take: &mut dyn FnMut(Vec<Image>, &Settings) -> Result,
) -> Result {
    let area = settings.size.0 as usize * settings.size.1 as usize;
    let threads = settings.budget.thread_count();
    let batch = (BATCH_PIXELS / area).clamp(1, threads * 4).min(sequence.count);
    // Threads go to whole frames where there are enough, and otherwise to their bands.
    let each = settings.step(1.0 / sequence.count as f64).with_threads((threads / batch).max(1));
    (0..sequence.count).step_by(batch).try_for_each(|start| {
        let draw = |index| sequence.frame(start + index, &each)?.render(&each.budget.step(0.8));
        take(threads::map(threads, batch.min(sequence.count - start), &draw)?, &each)
    })
}

/// In a GIF with a clear page, `is_clear_gif`, a frame cannot erase the one before. So each is whole,
/// and is wiped before the next.
pub fn frames<T: Send>(
    sequence: &Sequence,
    settings: &Settings,
    is_clear_gif: bool,
    blankness: &mut Blankness,
    pack: &Pack<T>,
) -> Result<Vec<Timed<T>>> {
    let delay = sequence.frame_time(settings);
    let threads = settings.budget.thread_count();
    let alone = (sequence.count == 1).then_some(threads);
    let mut frames: Vec<Timed<T>> = Vec::new();
    let mut first: Option<Image> = None;
    let mut last: Option<Image> = None;
    in_batches(sequence, settings, &mut |mut images, each| {
        images.iter_mut().filter(|_| is_clear_gif).for_each(Image::harden_edges);
        images.iter().for_each(|image| blankness.look_at(image));
        let packed = threads::map(threads, images.len(), &|index| {
            let before = if index == 0 { last.as_ref() } else { Some(&images[index - 1]) };
            let packed = Patch::between(before, &images[index])
                .and_then(|patch| {
                    if is_clear_gif { Patch::between(None, patch.image) } else { Some(patch) }
                })
                .map(|patch| pack(&patch, alone));
            each.budget.progress.advance(0.2);
            packed.transpose()
        })?;
        // A frame that changes nothing only lengthens the one before it.
        for packed in packed {
            frames.extend(packed.map(|packed| Timed { packed, delay: 0 }));
            prolong(frames.last_mut(), delay);
        }
        if first.is_none() && sequence.count > 1 {
            first = Some(images[0].clone());
        }
        last = images.pop();
        Ok(())
    })?;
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
