//! cpfg's models, and each reader of the files beside one.
//!
//! An input is several files, with a form feed and a name on a line before each but the model's own.
//! Whatever program it becomes must be formatted already.

#![no_main]

use frac_transpile::internal::import::{Folder, Remarks, Request, import};
use frac_transpile::internal::{Source, format};

struct Files(Vec<(String, Vec<u8>)>);

impl Folder for Files {
    fn names(&self) -> Vec<String> {
        self.0.iter().map(|(name, _)| name.clone()).collect()
    }

    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        let found = self.0.iter().find(|(own, _)| own == name);
        found.map(|(_, bytes)| bytes.clone()).ok_or("there is no such file".to_owned())
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.split(|&byte| byte == b'\x0c');
    let model = [parts.next().unwrap_or_default(), b"\nendlsystem\n"].concat();
    let Ok(source) = Source::read("model.l".to_owned(), &model[..]) else { return };
    let file = |part: &[u8]| {
        let end = part.iter().position(|&byte| byte == b'\n')?;
        Some((String::from_utf8_lossy(&part[..end]).into_owned(), part[end + 1..].to_vec()))
    };
    let folder = Box::new(Files(parts.filter_map(file).collect()));
    // At a small depth, the trial of a `maximum depth` is quick.
    let request = Request { depth: Some(2), folder: Some(folder), ..Request::default() };
    if let Ok(program) = import(&source, &request, &mut Remarks::default()) {
        assert_eq!(format(&program).ok(), Some(program));
    }
});
