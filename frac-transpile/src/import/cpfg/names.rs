//! Names that FRAC takes, and that nothing else has.

use crate::frac::LEXICON;
use std::collections::{BTreeMap, BTreeSet};

/// The built-ins and the constants that an imported program may use. A model's name must not hide one.
const RESERVED: &str = "main print draw grow where alphabet sin cos tan asin acos atan atan2 exp log sqrt \
    pow abs min max clamp floor ceil random normal spline recall remember PI move jump turn pitch roll level \
    push pop scale color next_color width thickness dot disc arc vertex cut cylinder patch section tube \
    begin_tube tangents flare twist face ELASTICITY ROLLS COLORS slant sampled numbered_function \
    generation go_to occupy rival texture shed bran biran gamma_variate history HISTORY LAST_STEP HEIGHT DECAL";

#[derive(Clone, Default)]
pub struct Names {
    taken: BTreeSet<String>,
    /// For each name that has been wanted, the number that it was last given.
    numbers: BTreeMap<String, usize>,
}

impl Names {
    /// A name for a constant or a function, as near as it can be to the one that is wanted.
    pub fn top_level(&mut self, wanted: &str) -> String {
        let is_reserved =
            |name: &str| name.starts_with("turtle_") || RESERVED.split(' ').any(|it| it == name);
        let name = identifier(wanted);
        self.fresh(if is_reserved(&name) { format!("the_{name}") } else { name }, &Self::default())
    }

    /// The same for a rule's variable, which must not hide any of `outer`.
    pub fn local(&mut self, wanted: &str, outer: &Self) -> String {
        self.fresh(identifier(wanted), outer)
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    pub fn take(&mut self, name: &str) {
        self.taken.insert(name.to_owned());
    }

    fn fresh(&mut self, base: String, outer: &Self) -> String {
        let number = self.numbers.entry(base.clone()).or_insert(1);
        let mut name = base.clone();
        while outer.taken.contains(&name) || !self.taken.insert(name.clone()) {
            *number += 1;
            name = format!("{base}_{number}");
        }
        name
    }
}

fn identifier(wanted: &str) -> String {
    let plain = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
    let name = String::from_iter(wanted.chars().take(100).map(plain));
    let is_usable = name.starts_with(char::is_alphabetic)
        && !LEXICON.keywords.contains(&&*name)
        && !["where", "alphabet"].contains(&&*name);
    if is_usable { name } else { format!("the_{}", name.trim_start_matches('_')) }
}
