//! Grammars that are pasted into the editor from other notations.

use frac_transpile::internal::Source;
use frac_transpile::internal::import::{self, Remarks, Request};
use serde_json::{Value, json};

fn read(text: &str) -> Result<Source, String> {
    Source::read("pasted".to_owned(), text.as_bytes())
}

/// It is null unless the text can be imported. For a Fractint library, it lists the entries.
pub fn recognise(text: &str) -> Value {
    let Ok(source) = read(text) else { return Value::Null };
    if import::is_library(&source) {
        let list = import::import(&source, &Request::default(), &mut Remarks::default());
        json!({ "entries": Vec::from_iter(list.unwrap_or_default().lines()) })
    } else if import::is_pasted(&source) {
        json!({ "entries": [] })
    } else {
        Value::Null
    }
}

pub fn import(text: &str, entry: Option<&str>) -> Result<Value, String> {
    let request = Request { entry: entry.map(str::to_owned), ..Request::default() };
    let mut remarks = Remarks::default();
    let program = import::import(&read(text)?, &request, &mut remarks)?;
    Ok(json!({ "program": program, "remarks": ([remarks.warnings, remarks.notes].concat()) }))
}
