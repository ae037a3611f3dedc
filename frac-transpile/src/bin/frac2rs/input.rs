//! The file that a command works on.

use crate::report::{Failure, Result, tell};
use frac_runtime::program::flags::help_on_sliders;
use frac_transpile::Program;
use frac_transpile::internal::{
    Diagnostics, FrontEnd, Language, Purpose, Source, analyse, compile, front_end_for, import,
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
            Source::read("stdin".to_owned(), io::stdin()).map(|source| source.at(&self.path))
        } else {
            Source::open(&self.path)
        }?)
    }

    pub fn check(&self) -> Result {
        let source = self.read()?;
        let (_, diagnostics) = analyse(&source, self.front_end(&source)?, self.is_library);
        self.show(&diagnostics, &source)
    }

    /// It is empty if the file has no sliders, or has a mistake.
    pub fn help_on_sliders(&self) -> String {
        let program = self.read().and_then(|source| self.diagnose(&source)).ok();
        let program = program.and_then(|(program, _)| program);
        let sliders = program.iter().flat_map(|program| program.sliders());
        let sliders = Vec::from_iter(sliders.map(|slider| slider.to_slider()));
        help_on_sliders(&Vec::from_iter(&sliders))
    }

    /// The program in Rust. Errors and warnings are shown.
    pub fn translate(&self, source: &Source) -> Result<String> {
        self.translate_as(source, &source.name)
    }

    /// The same, where errors at run time are to call the source `file`.
    pub fn translate_as(&self, source: &Source, file: &str) -> Result<String> {
        let purpose = if self.is_library { Purpose::Library } else { Purpose::Program };
        let compiled =
            compile(source, self.front_end(source)?, purpose, &|span| source.place(file, span));
        self.show(&compiled.diagnostics, source)?;
        Ok(compiled.code.laid_out())
    }

    /// The program, for the evaluator. Errors and warnings are shown.
    pub fn load(&self, source: &Source) -> Result<Program> {
        let (program, diagnostics) = self.diagnose(source)?;
        show(&diagnostics, source);
        program.ok_or(Failure::Silent)
    }

    /// The program, unless it has errors. It shows nothing, and fails only for a file that is in no
    /// language of ours.
    pub fn diagnose(&self, source: &Source) -> Result<(Option<Program>, Diagnostics)> {
        let (tree, diagnostics) = analyse(source, self.front_end(source)?, false);
        self.refuse_pasted(&diagnostics, source)?;
        Ok(((!diagnostics.has_errors()).then(|| Program::of(&tree, source)), diagnostics))
    }

    /// Shows errors and warnings, and fails if there are errors.
    fn show(&self, diagnostics: &Diagnostics, source: &Source) -> Result {
        self.refuse_pasted(diagnostics, source)?;
        show(diagnostics, source);
        if diagnostics.has_errors() { Err(Failure::Silent) } else { Ok(()) }
    }

    /// One hint serves better than all the errors that a pasted grammar has as FRAC.
    fn refuse_pasted(&self, diagnostics: &Diagnostics, source: &Source) -> Result {
        let is_pasted = diagnostics.has_errors() && self.is_frac() && import::is_pasted(source);
        if is_pasted { Err(hint_to_import(source)) } else { Ok(()) }
    }

    fn front_end(&self, source: &Source) -> Result<FrontEnd> {
        let name = &source.name;
        let is_for_import = self.path.extension().is_some_and(|it| it.eq_ignore_ascii_case("l"));
        match self.language {
            Some(language) => Ok(language.front_end()?),
            None if !is_for_import => Ok(front_end_for(&self.path)?),
            None if import::is_pasted(source) && !import::is_library(source) => {
                Err(hint_to_import(source))
            }
            None => Err(format!(
                "{name} is a Fractint library; `frac2rs import {name}` lists its entries"
            )
            .into()),
        }
    }
}

fn hint_to_import(Source { name, .. }: &Source) -> Failure {
    let message = "this is a grammar as books and web pages print it, and not FRAC";
    format!("{name}:1:1: {message}\nhelp: `frac2rs import {name}` turns it into FRAC").into()
}
