//! The colours of the program.

use super::super::model::Model;
use super::super::read::colors::Colors;
use super::super::read::view::View;
use crate::import::code::number;
use crate::import::expr::Expr;
use crate::import::text::PALETTE;
use std::collections::BTreeSet;

/// The actions that set the colour to the index `a`, if the whole table is the palette.
pub const SETTING: &str = "color(COLORS[0]); next_color(a)";

pub struct Paint {
    table: Vec<String>,
    first: usize,
    step: f64,
    /// The indices that the model sets, if it only ever sets them, and to plain numbers. Otherwise
    /// the whole table is the palette.
    named: Option<BTreeSet<usize>>,
    background: Option<String>,
    /// Textures take the colour of the pen.
    pub tints: bool,
}

impl Paint {
    pub fn new(model: &Model, view: &View, colors: Option<&Colors>) -> Self {
        let table =
            colors.map_or(PALETTE.map(str::to_owned).to_vec(), |colors| colors.table.clone());
        let sets = model
            .modules()
            .filter(|(_, module)| module.name.ends_with([';', ',']) && !module.name.contains('@'));
        let index = |arg: Option<&Expr>| match arg {
            Some(&Expr::Number(index)) if index >= 0.0 && index.fract() == 0.0 => {
                Some(index as usize)
            }
            _ => None,
        };
        let named =
            sets.map(|(_, module)| index(module.args.first())).collect::<Option<BTreeSet<_>>>();
        // Only a palette can give a texture the colour that the pen had before.
        let mut images = view.textures.iter().flatten().chain(view.surface_textures.values());
        let tints = colors.is_some() && images.any(|path| !view.decals.contains(path));
        let named = named.filter(|indices| indices.len() <= 32 && !tints && view.decals.is_empty());
        let first = if colors.is_some() { view.color[0] as usize % table.len() } else { 0 };
        Self {
            table,
            first,
            step: view.color[1],
            named,
            tints,
            background: colors.map(|colors| colors.background.clone()),
        }
    }

    /// Whether the model picks colours, and has no file of them.
    pub fn is_assumed(&self) -> bool {
        self.background.is_none() && self.named.as_ref().is_none_or(|indices| !indices.is_empty())
    }

    pub fn fields(&self) -> Vec<String> {
        let pen = match self.named {
            None => Some("palette: COLORS".to_owned()),
            Some(_) if self.background.is_none() && !self.is_assumed() => None,
            Some(_) => Some(format!("color: '{}'", self.table[self.first])),
        };
        self.background.iter().map(|color| format!("background: '{color}'")).chain(pen).collect()
    }

    /// The action that gives the pen its first colour, unless a field does.
    pub fn setup(&self) -> Option<String> {
        (self.named.is_none() && self.first > 0).then(|| format!("next_color({})", self.first))
    }

    /// The guard and the action of each rule that sets the colour to the index `a`.
    pub fn setting(&self) -> Vec<(String, String)> {
        let Some(indices) = &self.named else {
            return vec![(String::new(), SETTING.to_owned())];
        };
        let rule = |index: &usize| {
            (format!("a == {index}"), format!("color('{}')", self.table[index % self.table.len()]))
        };
        indices.iter().map(rule).collect()
    }

    pub fn stepping(&self, sign: f64) -> String {
        format!("next_color({})", number(sign * self.step))
    }

    pub fn item(&self) -> Option<String> {
        self.named.is_none().then(|| {
            format!(
                "/// The colours, by their index.\nstring[] COLORS = ['{}'];",
                self.table.join("', '")
            )
        })
    }
}
