//! The lists of points and the textures that actions are given.
//!
//! A checked action is small and is copied freely, so it has only the index of its list. A closure may
//! compute a list at any time and on any thread, so lists are added behind a lock, once each.

use super::action::finite;
use super::texturing::Textures;
use crate::error::fail;
use crate::geometry::Point;
use crate::geometry::patch::Patches;
use crate::geometry::section::Section;
use crate::support::hash::Map;
use crate::support::threads::lock;
use crate::text::form;
use crate::{Error, ErrorKind, Result, limits};
use std::sync::{Arc, Mutex};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShapeId(u32);

#[derive(Debug, Default)]
pub struct Shapes {
    patches: Known<Patches>,
    sections: Known<Section>,
    pub textures: Textures,
}

impl Shapes {
    pub fn add_patches(&self, numbers: &[f64]) -> Result<(ShapeId, Arc<Patches>)> {
        let id = self.patches.id_of(numbers, form::patch_complaint, Patches::new)?;
        Ok((id, self.patches(id)))
    }

    pub fn patches(&self, id: ShapeId) -> Arc<Patches> {
        self.patches.get(id)
    }

    pub fn add_section(&self, numbers: &[f64]) -> Result<ShapeId> {
        self.sections.id_of(numbers, form::section_complaint, |numbers| {
            let corners = numbers.chunks_exact(2).map(|xy| Point::new(xy[0], xy[1]));
            (!numbers.is_empty()).then(|| corners.collect())
        })
    }

    pub fn section(&self, id: ShapeId) -> Section {
        Section::clone(&self.sections.get(id))
    }
}

#[derive(Debug)]
struct Known<T>(Mutex<Entries<T>>);

#[derive(Debug)]
struct Entries<T> {
    /// By the bits of a list's numbers.
    ids: Map<Vec<u64>, ShapeId>,
    shapes: Vec<Arc<T>>,
    numbers: usize,
}

impl<T> Default for Known<T> {
    fn default() -> Self {
        Self(Mutex::new(Entries { ids: Map::default(), shapes: Vec::new(), numbers: 0 }))
    }
}

impl<T> Known<T> {
    /// `complaint` judges the length of a new list, and `make` reads it.
    fn id_of(
        &self,
        numbers: &[f64],
        complaint: fn(usize) -> Option<String>,
        make: fn(&[f64]) -> T,
    ) -> Result<ShapeId> {
        let key = Vec::from_iter(numbers.iter().map(|number| number.to_bits()));
        let mut entries = lock(&self.0);
        if let Some(&id) = entries.ids.get(&key) {
            return Ok(id);
        }
        if let Some(message) = complaint(numbers.len()) {
            return Err(Error::new(ErrorKind::Grammar, message));
        }
        numbers.iter().try_for_each(|&number| finite(number, "a coordinate").map(drop))?;
        entries.numbers += numbers.len();
        if entries.numbers > limits::SHAPES {
            let most = limits::SHAPES;
            fail!(Limit, "the different lists of points in this drawing pass {most} numbers");
        }
        let id = ShapeId(entries.shapes.len() as u32);
        entries.shapes.push(Arc::new(make(numbers)));
        entries.ids.insert(key, id);
        Ok(id)
    }

    fn get(&self, ShapeId(index): ShapeId) -> Arc<T> {
        lock(&self.0).shapes[index as usize].clone()
    }
}
