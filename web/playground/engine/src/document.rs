//! The text in the editor, and what the compiler makes of it.

use frac_transpile::Program;
use frac_transpile::internal::import::is_pasted;
use frac_transpile::internal::project::{RECORD, Runtime, files_of, package_name, record_of};
use frac_transpile::internal::{
    FrontEnd, Language, Purpose, Source, analyse, compile, front_end_for, viewer,
};
use serde_json::{Value, json};

pub struct Document {
    source: Source,
    front_end: FrontEnd,
}

impl Document {
    /// The name's extension gives the language.
    pub fn new(name: &str, text: &str) -> Result<Self, String> {
        let source = Source::read(name.to_owned(), text.as_bytes())?;
        Ok(Self { source, front_end: front_end_for(name.as_ref())? })
    }

    fn is_frac(&self) -> bool {
        Language::of(self.source.name.as_ref()).is_none_or(|language| language.name == "frac")
    }

    /// The program, unless it has errors, and what the terminal would show.
    pub fn load(&self) -> (Option<Program>, String) {
        let (tree, diagnostics) = analyse(&self.source, self.front_end, false);
        if diagnostics.has_errors() && self.is_frac() && is_pasted(&self.source) {
            let hint =
                "This is a grammar as books and web pages print it. Import turns it into FRAC.";
            return (None, hint.to_owned());
        }
        let program = (!diagnostics.has_errors()).then(|| Program::of(&tree, &self.source));
        (program, diagnostics.render(&self.source, false))
    }

    /// What `frac2rs emit` prints.
    pub fn rust(&self) -> Result<String, String> {
        let Self { source, front_end } = self;
        let place = |span| source.place(&source.name, span);
        let compiled = compile(source, *front_end, Purpose::Program, &place);
        if compiled.diagnostics.has_errors() {
            return Err("The program has a mistake. Correct it to get its Rust.".to_owned());
        }
        Ok(compiled.code.laid_out())
    }

    /// The program as a call of the macro. A raw string takes all FRAC, where Rust's tokens do not.
    pub fn macro_block(&self) -> Result<String, String> {
        if !self.is_frac() {
            return Err(
                "`frac!` takes only FRAC. Save this as a file, and name it in `include_frac!`."
                    .to_owned(),
            );
        }
        self.rust()?;
        let text = self.source.text().trim_end();
        let hashes_after = |piece: &str| piece.len() - piece.trim_start_matches('#').len();
        let fence = "#".repeat(text.split('"').skip(1).map(hashes_after).max().unwrap_or(0) + 1);
        Ok(format!("frac_macro::frac!(r{fence}\"\n{text}\n\"{fence});\n"))
    }

    /// The name and the files of what `frac2rs FILE` writes. `runtime` has the text of each of the
    /// runtime's files, by its path. They are not built in, since few visitors need them.
    pub fn project(&self, runtime: &Value) -> Result<Value, String> {
        let runtime = runtime.as_object().ok_or("the runtime's source is missing")?;
        let runtime = Vec::from_iter(
            runtime.iter().filter_map(|(path, text)| Some((&**path, text.as_str()?))),
        );
        let name = package_name(&self.source.stem());
        let mut files = files_of(&name, &self.rust()?, Runtime::Copy(&runtime), true);
        files.insert(RECORD.to_owned(), record_of(&files));
        Ok(json!({ "name": name, "files": files }))
    }
}

/// What the viewer needs to know of a new text.
pub fn check(document: Result<Document, String>) -> Value {
    let (program, messages) =
        document.map_or_else(|why| (None, format!("error: {why}")), |document| document.load());
    let sliders = program.as_ref().map(viewer::sliders).unwrap_or_default();
    json!({ "messages": messages, "hasFailed": program.is_none(), "sliders": sliders })
}
