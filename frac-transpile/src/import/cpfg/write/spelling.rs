//! The FRAC symbol for each module.

use super::super::adapt::levels::PLAIN;
use super::super::adapt::{ASK, CUT};
use super::super::model::Model;
use super::super::names::Names;
use super::super::read::view::View;
use std::collections::BTreeMap;

/// The marks that are written as cpfg writes them.
const KEPT: &str = "+-&^\\/|[]{}.!#;,$=<>:";

/// The modules that get a word.
const WORDS: [(&str, &str); 37] = [
    ("%", "doomed"),
    ("_", "elasticity"),
    ("?E", "answer"),
    ("?P", "position"),
    ("?H", "heading"),
    ("?L", "left"),
    ("?U", "up"),
    ("@O", "sphere"),
    ("@o", "spot"),
    ("@c", "circle"),
    ("@bo", "round_outline"),
    ("@bc", "circle_outline"),
    ("@v", "upright"),
    ("@M", "move_to"),
    ("@R", "head_for"),
    ("@D", "set_scale"),
    ("@Di", "scale_up"),
    ("@Dd", "scale_down"),
    ("@Gs", "tube_start"),
    ("@Gc", "tube_ring"),
    ("@Ge", "tube_end"),
    ("@Gt", "tube_tangents"),
    ("@Gr", "tube_flare"),
    ("@#", "contour"),
    ("@!", "sides"),
    ("@Ts", "set_pull"),
    ("@T", "add_pull"),
    ("@Ti", "more_pull"),
    ("@Td", "less_pull"),
    ("@Tp", "untwist"),
    ("@Tf", "keep_twist"),
    ("@Tx", "wear"),
    ("@L", "label"),
    ("@;", "next_back_color"),
    ("@,", "last_back_color"),
    ("'", "prime"),
    ("\"", "quote"),
];

/// The symbols that only the importer's own rules use.
const HELPERS: [&str; 5] = ["setup", "bend", "lean", "shift", "roll_to"];

pub struct Spellings(BTreeMap<String, String>);

impl Spellings {
    pub fn new(model: &Model, view: &View) -> Self {
        let modules = || model.strings().flat_map(|rule| rule.patterns().chain(&rule.successor));
        let mut names = Names::default();
        HELPERS.into_iter().for_each(|name| names.take(name));
        // A word for a surface must not be taken for a letter that is only drawn.
        ('A'..='Z').chain('a'..='z').for_each(|letter| names.take(&letter.to_string()));
        let mut spellings = BTreeMap::new();
        for name in modules().map(|module| &module.name) {
            let is_kept = name.chars().count() == 1
                && (name.starts_with(char::is_alphanumeric) || KEPT.contains(name));
            if !spellings.contains_key(name) {
                let spelling = match &**name {
                    _ if is_kept => name.clone(),
                    CUT => "%".to_owned(),
                    _ => names.local(&word(name, view), &Names::default()),
                };
                spellings.insert(name.clone(), spelling);
            }
        }
        Self(spellings)
    }

    pub fn of(&self, name: &str) -> &str {
        &self.0[name]
    }
}

fn word(name: &str, view: &View) -> String {
    if let Some((_, word)) = WORDS.iter().find(|(own, _)| *own == name) {
        (*word).to_owned()
    } else if let Some((file, _)) = name.strip_prefix('~').and_then(|id| view.surfaces.get(id)) {
        file.clone()
    } else if let Some(query) = name.strip_prefix(ASK) {
        format!("ask_{}", word(query, view))
    } else if let Some(inner) = name.strip_prefix(PLAIN) {
        format!("plain_{}", word(inner, view))
    } else if name.trim_start().starts_with(|c: char| c.is_ascii_alphanumeric()) {
        name.trim_start().to_owned()
    } else {
        "mark".to_owned()
    }
}
