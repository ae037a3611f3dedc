//! Opens an address in the user's browser.

use std::path::Path;
use std::process::{Command, Stdio};

/// Tries each browser in turn, and returns whether one has taken the address. It may wait until that
/// browser ends.
pub fn open(address: &str) -> bool {
    let usual = if cfg!(target_os = "macos") {
        "open"
    } else if cfg!(windows) {
        "explorer"
    } else {
        "xdg-open"
    };
    let list = std::env::var("BROWSER").ok().filter(|list| !list.trim().is_empty());
    commands(list.as_deref().unwrap_or(usual), address).iter().any(|words| {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        // Explorer ends with a failure even when it has opened the page.
        command.status().is_ok_and(|status| status.success() || cfg!(windows))
    })
}

/// The commands in `BROWSER`, which is a list as `PATH` is. Each may have arguments, among which `%s`
/// stands for the address. No shell reads them.
fn commands(list: &str, address: &str) -> Vec<Vec<String>> {
    let command = |entry: &str| {
        let is_file = Path::new(entry).is_file();
        let mut words = if is_file { vec![entry.to_owned()] } else { words(entry) };
        if !words.iter().any(|word| word.contains("%s")) {
            words.push("%s".to_owned());
        }
        Vec::from_iter(words.iter().map(|word| word.replace("%s", address)))
    };
    let entries = list.split(if cfg!(windows) { ';' } else { ':' }).map(str::trim);
    entries.filter(|entry| !entry.is_empty()).map(command).collect()
}

/// Splits a command at the spaces that are outside quotes.
fn words(command: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut quote = None;
    for c in command.chars() {
        match (c, quote) {
            ('\'' | '"', None) => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            (' ' | '\t', None) => words.push(String::new()),
            _ => words.iter_mut().last().into_iter().for_each(|word| word.push(c)),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

#[test]
#[cfg(unix)]
fn the_variable_is_a_list_of_commands() {
    let all = commands("lynx::firefox --new-tab:'/my apps/b' --app=%s -x", "ADDRESS");
    let expected = [
        &["lynx", "ADDRESS"][..],
        &["firefox", "--new-tab", "ADDRESS"],
        &["/my apps/b", "--app=ADDRESS", "-x"],
    ];
    assert_eq!(all, expected);
}
