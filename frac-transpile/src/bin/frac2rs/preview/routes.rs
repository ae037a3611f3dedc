//! Answers the page's requests.

use super::access::{Access, is_own};
use super::build::{Builds, State};
use super::host;
use super::http::{Answer, Request};
use crate::input::Input;
use frac_runtime::Format;
use frac_runtime::program::evaluated::lock;
use frac_transpile::internal::viewer::{Query, sliders};
use serde_json::json;
use std::collections::HashMap;
use std::sync::Mutex;

/// All that is served besides pictures, each with its path and its type.
const FILES: [(&str, &str, &str); 11] = [
    ("", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("style.css", "text/css", include_str!("page/style.css")),
    ("main.js", "text/javascript", include_str!("page/main.js")),
    ("viewer.js", "text/javascript", include_str!("page/viewer.js")),
    ("answers.js", "text/javascript", include_str!("page/answers.js")),
    ("server.js", "text/javascript", include_str!("page/server.js")),
    ("camera.js", "text/javascript", include_str!("page/camera.js")),
    ("downloads.js", "text/javascript", include_str!("page/downloads.js")),
    ("timeline.js", "text/javascript", include_str!("page/timeline.js")),
    ("pace.js", "text/javascript", include_str!("page/pace.js")),
    ("controls.js", "text/javascript", include_str!("page/controls.js")),
];

/// The page, with the viewer in it and a button to download each format.
fn filled_in(page: &str) -> String {
    let button = |kind: &str| format!("<button value=\"{kind}\">{}</button>", kind.to_uppercase());
    page.replace("<!-- viewer -->", include_str!("page/viewer.html"))
        .replace("<!-- formats -->", &String::from_iter(Format::extensions().map(button)))
}

pub struct Site {
    pub input: Input,
    pub access: Access,
    pub builds: Builds,
    /// For each tab, how many requests it has made.
    pub latest_requests: Mutex<HashMap<u64, u64>>,
}

impl Site {
    pub fn answer(&self, request: &Request) -> Answer {
        let (path, query) = request.target.split_once('?').unwrap_or((request.target, ""));
        let (secret, path) = path.trim_start_matches('/').split_once('/').unwrap_or_default();
        let file = FILES.iter().find(|(known, ..)| *known == path);
        match (path, file) {
            _ if !is_own(request, path) => {
                Answer::refusal(403, "the preview answers only its own page")
            }
            _ if self.access.takes_key(secret) => {
                Answer::redirect(format!("/{}/", self.access.token))
            }
            _ if !self.access.is_token(secret) => {
                Answer::refusal(403, "open the whole address that `frac2rs preview` has printed")
            }
            _ if request.method != "GET" => Answer::refusal(405, "the preview takes only GET"),
            ("", Some((_, kind, page))) => Answer::new(kind, filled_in(page)),
            (_, Some((_, kind, text))) => Answer::new(kind, *text),
            ("state", _) => {
                match query.strip_prefix("after=").and_then(|version| version.parse().ok()) {
                    Some(version) => self.state(self.builds.state_after(version)),
                    None => self.state(self.builds.state()),
                }
            }
            ("picture", _) => Query::parse(query)
                .map_or_else(|why| Answer::refusal(400, &why), |query| self.picture(&query)),
            _ => Answer::refusal(404, "there is nothing here"),
        }
    }

    fn state(&self, State { version, messages, has_failed, program }: State) -> Answer {
        let state = json!({
            "version": version,
            "name": self.input.path.to_string_lossy(),
            "stem": self.stem(),
            "messages": messages,
            "hasFailed": has_failed,
            "sliders": program.as_ref().map_or(Vec::new(), |(_, program)| sliders(program)),
            "program": program.as_ref().map_or(0, |(number, _)| *number),
        });
        Answer::new("application/json", state.to_string())
    }

    fn stem(&self) -> String {
        self.input.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The answer is a line of JSON, and then the picture's bytes.
    fn picture(&self, query: &Query) -> Answer {
        let overtaken =
            || Answer::refusal(409, "a newer request or a newer program has overtaken this one");
        let current = || {
            self.builds
                .state()
                .program
                .filter(|(own, _)| query.program.is_none_or(|number| number == *own))
        };
        let Some((_, program)) = current() else { return overtaken() };
        let count = |tab: u64, more: u64| {
            *lock(&self.latest_requests).entry(tab).and_modify(|count| *count += more).or_default()
        };
        let own_count = query.tab.map(|tab| count(tab, 1));
        let is_overtaken =
            || query.tab.map(|tab| count(tab, 0)) != own_count || current().is_none();

        let run = |options| host::run(&program, options, query.patience(), &is_overtaken);
        let Some(outcome) = query.options().ok().and_then(run) else { return overtaken() };
        let command = query.command(&self.input.path, self.input.language.map(|it| it.name));
        Answer::new("application/octet-stream", outcome.answer(&command))
    }
}
