//! The API for build scripts.

use crate::compile::{compile, lay_out};
use crate::emit::{Purpose, module_name};
use crate::language::{Language, front_end_for};
use crate::source::Source;
use proc_macro2::TokenStream;
use quote::quote;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{collections::BTreeMap, env, fmt, fs};

/// Why a program could not be compiled: each mistake with its source line, as `frac2rs check` shows them.
///
/// ```
/// let error = frac_transpile::build("no/such/file.frac").unwrap_err();
/// assert!(error.to_string().contains("no/such/file.frac"));
/// ```
pub struct Error(pub(crate) String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.trim_end())
    }
}

/// `unwrap` and `fn main() -> Result` show this form, so it is the readable one too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}\n")
    }
}

impl std::error::Error for Error {}

/// Compiles a file, or all the programs in a folder, to `OUT_DIR/<stem>.rs`, and returns that path.
/// Call it from a build script; `path` is relative to the crate's `Cargo.toml`.
///
/// A file's grams and functions become public functions, as with `include_frac!`. A folder gives
/// one module for each file or folder in it. Cargo is told to watch `path`, and shows any warnings.
/// Two sources with one stem would share an output, so the second is an error.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), frac_transpile::Error> {
///     frac_transpile::build("plants")?;
///     Ok(())
/// }
/// ```
///
/// With `plants/fern.frac` there, `include!(concat!(env!("OUT_DIR"), "/plants.rs"));` in the crate
/// brings in a module `fern`.
pub fn build(path: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let path = path.as_ref();
    println!("cargo::rerun-if-changed={}", one_line(&path.to_string_lossy()));
    let mut errors = String::new();
    let code = translate(path, 0, &mut errors);
    if !errors.is_empty() {
        return Err(Error(errors));
    }
    let folder = env::var_os("OUT_DIR")
        .ok_or_else(|| Error("OUT_DIR is not set: call `build` from a build script".to_owned()))?;
    let mut name = path.file_stem().unwrap_or("frac".as_ref()).to_owned();
    name.push(".rs");
    let (output, partial) =
        (Path::new(&folder).join(name), Path::new(&folder).join("frac.partial"));
    claim(&output, path)?;
    match fs::write(&partial, lay_out(&code)).and_then(|()| fs::rename(&partial, &output)) {
        Ok(()) => Ok(output),
        Err(cause) => Err(Error(format!("cannot write {}: {cause}", output.display()))),
    }
}

/// Fails if this build script has already written `output` from another source.
fn claim(output: &Path, source: &Path) -> Result<(), Error> {
    static WRITTEN: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    // A script may have moved the first output away, to make room.
    if let Some(first) = written.get(output).filter(|_| output.exists())
        && fs::canonicalize(first).ok() != fs::canonicalize(source).ok()
    {
        return Err(Error(format!(
            "error: {} and {} would both be compiled to {}\nhelp: rename one, or build their folders, which gives a module for each file",
            first.display(),
            source.display(),
            output.display()
        )));
    }
    written.insert(output.to_owned(), source.to_owned());
    Ok(())
}

/// Cargo reads each line as an instruction.
fn one_line(text: &str) -> String {
    text.replace(['\n', '\r'], " ")
}

/// Folders deeper than this are taken for a loop of links.
const DEEPEST: usize = 16;

fn translate(path: &Path, depth: usize, errors: &mut String) -> TokenStream {
    let outcome = if path.is_dir() { folder(path, depth, errors) } else { file(path, errors) };
    outcome.unwrap_or_else(|message| {
        *errors += &format!("error: {message}\n\n");
        TokenStream::new()
    })
}

fn file(path: &Path, errors: &mut String) -> Result<TokenStream, String> {
    let source = Source::open(path)?;
    let place = |span| source.place(&source.name, span);
    let compiled = compile(&source, front_end_for(path)?, Purpose::Library, &place);
    for named in source.files.paths() {
        println!("cargo::rerun-if-changed={}", one_line(&named.to_string_lossy()));
    }
    if compiled.diagnostics.has_errors() {
        *errors += &compiled.diagnostics.render(&source, false);
    }
    for warning in compiled.diagnostics.shown().into_iter().filter(|note| !note.is_error()) {
        println!(
            "cargo::warning={}",
            one_line(&format!("{}: {}", place(warning.span), warning.words()))
        );
    }
    Ok(compiled.code.enclosed(&source, TokenStream::new()))
}

fn folder(path: &Path, depth: usize, errors: &mut String) -> Result<TokenStream, String> {
    if depth > DEEPEST {
        return Err(format!("{} is more than {DEEPEST} folders deep", path.display()));
    }
    let entries =
        fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> =
        entries.map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;
    entries.sort();
    let mut modules = TokenStream::new();
    let mut owners = BTreeMap::new();
    for entry in &entries {
        let stem = entry.file_stem().unwrap_or_default().to_string_lossy();
        if stem.starts_with('.') || !entry.is_dir() && Language::of(entry).is_none() {
            continue;
        }
        let name = module_name(&stem);
        let code = translate(entry, depth + 1, errors);
        if code.is_empty() {
            continue;
        }
        if let Some(other) = owners.insert(name.to_string(), entry) {
            return Err(format!(
                "{} and {} would both be the module `{name}`",
                other.display(),
                entry.display()
            ));
        }
        let docs = format!(" Compiled from `{}`.", name.to_string().trim_start_matches("r#"));
        modules.extend(quote!(#[doc = #docs] pub mod #name { #code }));
    }
    if depth == 0 && modules.is_empty() && errors.is_empty() {
        return Err(format!("there are no programs in {}", path.display()));
    }
    Ok(modules)
}
