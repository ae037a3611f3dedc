//! The languages, and the front end of each.

use crate::{check::Dialect, diagnostic::Diagnostics, syntax::Lexicon, syntax::ast::Program};
use std::path::Path;

#[derive(Clone, Copy)]
pub struct Language {
    /// For `--lang`. It is also the cargo feature, for those that have one.
    pub name: &'static str,
    pub extension: &'static str,
    /// `None` if its feature is off.
    front_end: Option<FrontEnd>,
}

#[derive(Clone, Copy)]
pub struct FrontEnd {
    pub parse: fn(&str, &mut Diagnostics) -> Program,
    pub dialect: &'static Dialect,
    pub lexicon: &'static Lexicon,
}

macro_rules! optional {
    ($name:literal, $extension:literal, $module:ident) => {{
        #[cfg(feature = $name)]
        let front_end = Some(FrontEnd {
            parse: crate::$module::parse,
            dialect: &crate::$module::DIALECT,
            lexicon: &crate::$module::LEXICON,
        });
        #[cfg(not(feature = $name))]
        let front_end = None;
        Language { name: $name, extension: $extension, front_end }
    }};
}

pub static FRAC: FrontEnd = FrontEnd {
    parse: crate::frac::parse,
    dialect: &crate::frac::DIALECT,
    lexicon: &crate::frac::LEXICON,
};

pub static LANGUAGES: [Language; 4] = [
    Language { name: "frac", extension: "frac", front_end: Some(FRAC) },
    optional!("lsystem", "ls", lsystem),
    optional!("jeomc", "jeomc", jeomc),
    optional!("ipsofracto", "ipso", ipsofracto),
];

impl Language {
    /// By the extension, in any case. Some editors add a `.txt` of their own.
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let extension = name.strip_suffix(".txt").unwrap_or(&name).rsplit_once('.')?.1;
        LANGUAGES.into_iter().find(|language| language.extension == extension)
    }

    pub fn front_end(&self) -> Result<FrontEnd, String> {
        let name = self.name;
        let extension = self.extension;
        self.front_end
            .ok_or_else(|| format!("`.{extension}` files need the cargo feature `{name}`"))
    }
}

/// A file of no known kind is taken for FRAC.
pub fn front_end_for(path: &Path) -> Result<FrontEnd, String> {
    Language::of(path).map_or(Ok(FRAC), |language| language.front_end())
}
