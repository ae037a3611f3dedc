//! The file that a command works on.

use crate::{Failure, Result, tell};
use frac_runtime::Slider;
use frac_runtime::program::flags::help_on_sliders;
use frac_transpile::internal::{
    Compiled, Diagnostics, Emitted, Language, Purpose, Source, compile, front_end_for, import,
};
use std::io::{self, IsTerminal};
use std::{env, path::PathBuf};

#[derive(Clone)]
pub struct Input {
    pub path: PathBuf,
    pub language: Option<Language>,
    pub is_library: bool,
}

/// Writes errors and warnings to standard error.
pub fn show(diagnostics: &Diagnostics, source: &Source) {
    if !diagnostics.is_empty() {
        let colored = io::stderr().is_terminal()
            && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        tell(diagnostics.render(source, colored).trim_end());
    }
}

impl Input {
    pub fn is_frac(&self) -> bool {
        self.language.or(Language::of(&self.path)).is_none_or(|language| language.name == "frac")
    }

    pub fn is_stdin(&self) -> bool {
        self.path.as_os_str() == "-"
    }

    pub fn read(&self) -> Result<Source> {
        Ok(if self.is_stdin() {
            Source::read("stdin".to_owned(), io::stdin())
        } else {
            Source::open(&self.path)
        }?)
    }

    pub fn check(&self) -> Result {
        self.compile(&self.read()?, "").map(drop)
    }

    /// It is empty if the file has no sliders, or cannot be read.
    pub fn help_on_sliders(&self) -> String {
        let compiled = self.read().and_then(|source| self.diagnose(&source, ""));
        let sliders = compiled.map(|compiled| compiled.code.sliders).unwrap_or_default();
        let sliders = Vec::from_iter(sliders.into_iter().map(|slider| {
            let range = slider.least..=slider.greatest;
            Slider::named(slider.name, slider.default, range, slider.is_whole)
        }));
        help_on_sliders(&Vec::from_iter(&sliders))
    }

    /// The program in Rust.
    pub fn translate(&self, source: &Source) -> Result<String> {
        Ok(self.compile(source, &source.name)?.laid_out())
    }

    /// Shows errors and warnings. Those at run time will call the source `file`.
    pub fn compile(&self, source: &Source, file: &str) -> Result<Emitted> {
        let compiled = self.diagnose(source, file)?;
        show(&compiled.diagnostics, source);
        if compiled.diagnostics.has_errors() { Err(Failure::Silent) } else { Ok(compiled.code) }
    }

    /// Compiles, and shows nothing. It fails only for a file that is in no language of ours.
    pub fn diagnose(&self, source: &Source, file: &str) -> Result<Compiled> {
        let name = &source.name;
        let hint_to_import = || {
            let message = "this is a grammar as books and web pages print it, and not FRAC";
            Err(format!("{name}:1:1: {message}\nhelp: `frac2rs import {name}` turns it into FRAC")
                .into())
        };
        if self.language.is_none()
            && self.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("l"))
        {
            if import::is_pasted(source) && !import::is_library(source) {
                return hint_to_import();
            }
            return Err(format!(
                "{name} is a Fractint library; `frac2rs import {name}` lists its entries"
            )
            .into());
        }
        let front_end = self
            .language
            .map_or_else(|| front_end_for(&self.path), |language| language.front_end())?;
        let purpose = if self.is_library { Purpose::Library } else { Purpose::Program };
        let compiled = compile(source, front_end, purpose, &|span| source.place(file, span));
        if compiled.diagnostics.has_errors() && self.is_frac() && import::is_pasted(source) {
            return hint_to_import();
        }
        Ok(compiled)
    }
}
