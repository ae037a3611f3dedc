//! Reads a string of modules.

use crate::import::expr::{Definition, Expr};
use crate::import::grammar::Module;
use crate::import::scan::{DEFINED, Scanner};
use frac_runtime::text::excerpt;

/// What may follow an `@`. Where one name starts another, the longer comes first.
const AFTER_AT: &str =
    "Gs Gc Ge Gt Gr PS PC PD Tx Ts Ti Td Tp Tf Di Dd bo bc mc T D M R L I J S O o c v ! # ; ,";

/// `*` is the empty string.
pub fn modules(text: &str, definitions: &[Definition]) -> Result<Vec<Module>, String> {
    let mut scanner = Scanner::new(text);
    let mut modules = Vec::new();
    while let Some(first) = scanner.rest.chars().next() {
        let after = &scanner.rest[first.len_utf8()..];
        let more = match first {
            '*' => {
                scanner.skip(1);
                continue;
            }
            '@' => AFTER_AT.split(' ').find(|name| after.starts_with(name)).map(str::len),
            '~' => after.chars().next().filter(|c| c.is_ascii_graphic() && *c != '(').map(|_| 1),
            '?' => Some(usize::from(after.starts_with(['P', 'H', 'L', 'U', 'E']))),
            '(' | ')' => return Err(scanner.expected("a symbol")),
            _ if first == DEFINED[0] => {
                let name = scanner.defined().map_or("", |index| &definitions[index].name);
                return Err(format!("the macro `{name}` is a number, but it stands among symbols"));
            }
            _ => Some(0),
        };
        let Some(more) = more else {
            let start = scanner.rest.split(DEFINED[0]).next().unwrap_or_default();
            return Err(format!(
                "cpfg has no module like that at the start of `{}`",
                excerpt(start)
            ));
        };
        let name = scanner.skip(first.len_utf8() + more);
        let next = Scanner::new(scanner.rest).defined();
        let args = if scanner.eat("(") {
            scanner.list(")")?
        } else if let Some(index) = next.filter(|&index| definitions[index].is_parenthesised) {
            scanner.defined();
            let args = if scanner.eat("(") { scanner.list(")")? } else { Vec::new() };
            vec![Expr::Defined(index, args)]
        } else {
            Vec::new()
        };
        modules.push(Module::new(name, args));
    }
    Ok(modules)
}
