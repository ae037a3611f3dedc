//! Answers the page's requests.

use super::access::{Access, is_own};
use super::build::{Builds, State};
use super::host;
use super::http::{Answer, BYTES, Request};
use crate::input::Input;
use frac_runtime::Format;
use frac_transpile::internal::viewer::{Query, sliders};
use serde_json::json;
use std::time::{Duration, Instant};

/// The time between two reports of a file's progress.
const REPORTS: Duration = Duration::from_millis(100);

macro_rules! script {
    ($name:literal) => {
        ($name, "text/javascript", include_str!(concat!("page/", $name)))
    };
}

/// All that is served besides pictures, each with its path and its type.
const FILES: &[(&str, &str, &str)] = &[
    ("", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("style.css", "text/css", include_str!("page/style.css")),
    script!("answers.js"),
    script!("camera.js"),
    script!("controls.js"),
    script!("dom.js"),
    script!("downloads.js"),
    script!("edges.js"),
    script!("fields.js"),
    script!("flags.js"),
    script!("gestures.js"),
    script!("jobs.js"),
    script!("light-mesh.js"),
    script!("main.js"),
    script!("messages.js"),
    script!("orbit.js"),
    script!("pace.js"),
    script!("server.js"),
    script!("shaders.js"),
    script!("stage.js"),
    script!("state.js"),
    script!("timeline.js"),
    script!("viewer.js"),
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
            ("picture", _) => Query::parse(query).map_or_else(
                |why| Answer::refusal(400, &why),
                |query| self.picture(request, &query),
            ),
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

    /// The answer is a line of JSON, and then the picture's bytes. While a file is being made, lines with its
    /// progress come first. The program is stopped if the page hangs up.
    fn picture(&self, request: &Request, query: &Query) -> Answer {
        let overtaken =
            || Answer::refusal(409, "the program has changed, or the request was given up");
        let is_meant = |(own, _): &(u64, _)| query.program.is_none_or(|number| number == *own);
        let Some((_, program)) = self.builds.state().program.filter(is_meant) else {
            return overtaken();
        };
        let mut reported = Instant::now();
        let mut is_wanted = |done: f64| {
            if query.format.is_some() && reported.elapsed() > REPORTS {
                reported = Instant::now();
                request.send_ahead(&format!("{done:.3}\n"));
            }
            !request.is_abandoned()
        };
        let run = |options| host::run(&program, options, query.patience(), &mut is_wanted);
        let Some(outcome) = query.options().ok().and_then(run) else { return overtaken() };
        let command = query.command(&self.input.path, self.input.language.map(|it| it.name));
        Answer::new(BYTES, outcome.answer(&command))
    }
}
