//! Answers the page's requests.

use super::build::{Builds, State};
use super::host;
use super::http::{Answer, Request};
use super::query::{Query, quoted};
use crate::input::Input;
use frac_runtime::Format;
use frac_runtime::program::evaluated::lock;
use frac_transpile::internal::Slider;
use serde_json::json;
use std::collections::HashMap;
use std::sync::Mutex;
use std::time::Duration;

/// All that is served besides pictures, each with its path and its type.
const FILES: [(&str, &str, &str); 7] = [
    ("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("/style.css", "text/css", include_str!("page/style.css")),
    ("/main.js", "text/javascript", include_str!("page/main.js")),
    ("/server.js", "text/javascript", include_str!("page/server.js")),
    ("/camera.js", "text/javascript", include_str!("page/camera.js")),
    ("/pace.js", "text/javascript", include_str!("page/pace.js")),
    ("/controls.js", "text/javascript", include_str!("page/controls.js")),
];

/// How long a program may take over a still, and over a whole animation or a download.
const STILL_PATIENCE: Duration = Duration::from_secs(10);
const FILE_PATIENCE: Duration = Duration::from_secs(180);

/// The page, with a button to download each format.
fn with_formats(page: &str) -> String {
    let button = |kind: &str| format!("<button value=\"{kind}\">{}</button>", kind.to_uppercase());
    page.replace("<!-- formats -->", &String::from_iter(Format::extensions().map(button)))
}

pub struct Site {
    pub input: Input,
    pub builds: Builds,
    /// For each tab, how many requests it has made.
    pub latest_requests: Mutex<HashMap<u64, u64>>,
}

impl Site {
    pub fn answer(&self, request: &Request) -> Answer {
        let (path, query) = request.target.split_once('?').unwrap_or((request.target, ""));
        let file = FILES.iter().find(|(known, ..)| *known == path);
        match (path, file) {
            _ if !is_own(request, path) => {
                Answer::refusal(403, "the preview answers only its own page")
            }
            _ if request.method != "GET" => Answer::refusal(405, "the preview takes only GET"),
            ("/", Some((_, kind, page))) => Answer::new(kind, with_formats(page)),
            (_, Some((_, kind, text))) => Answer::new(kind, *text),
            ("/state", _) => {
                match query.strip_prefix("after=").and_then(|version| version.parse().ok()) {
                    Some(version) => self.state(self.builds.state_after(version)),
                    None => self.state(self.builds.state()),
                }
            }
            ("/picture", _) => Query::parse(query)
                .map_or_else(|why| Answer::refusal(400, &why), |query| self.picture(&query)),
            _ => Answer::refusal(404, "there is nothing here"),
        }
    }

    fn state(&self, State { version, messages, has_failed, program }: State) -> Answer {
        let slider = |Slider { name, default, least, greatest, is_whole }: &Slider| json!({ "name": name, "start": default, "least": least, "greatest": greatest, "isWhole": is_whole });
        let sliders = program.iter().flat_map(|(_, program)| program.slider_settings());
        let state = json!({
            "version": version,
            "name": self.input.path.to_string_lossy(),
            "stem": self.stem(),
            "messages": messages,
            "hasFailed": has_failed,
            "sliders": Vec::from_iter(sliders.map(slider)),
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

        let patience = if query.format.is_some() { FILE_PATIENCE } else { STILL_PATIENCE };
        let format = query.format.unwrap_or("png");
        let outcome =
            query.options().ok().and_then(|it| host::run(&program, it, patience, &is_overtaken));
        let Some(host::Outcome { picture, events, printed, messages, has_failed }) = outcome else {
            return overtaken();
        };

        let path = self.input.path.to_string_lossy();
        // A name that starts with a dash would be taken for a flag.
        let from_here =
            |name: &str| if name.starts_with('-') { format!("./{name}") } else { name.to_owned() };
        let language = self
            .input
            .language
            .iter()
            .flat_map(|language| ["--lang", language.name])
            .map(str::to_owned);
        let source = Vec::from_iter([from_here(&path)].into_iter().chain(language));
        let command = format!(
            "{} -o {}",
            query.command(&source),
            quoted(&from_here(&format!("{}.{format}", self.stem())))
        );
        let report = json!({
            "events": events,
            "printed": printed.text(),
            "messages": messages.join("\n"),
            "hasFailed": has_failed,
            "command": command,
        });
        Answer::new(
            "application/octet-stream",
            [report.to_string().as_bytes(), b"\n", &picture].concat(),
        )
    }
}

/// Any page on the web can make a browser send a request here, even under a name of its own that
/// leads to this machine. Such a page may link to ours, and no more. The port is not checked, since
/// it may have been forwarded.
fn is_own(request: &Request, path: &str) -> bool {
    let [host] = Vec::from_iter(request.values("Host"))[..] else { return false };
    let has_name = |name: &str| {
        let port = host.strip_prefix(name).and_then(|rest| rest.strip_prefix(':'));
        host == name || port.is_some_and(|port| port.parse::<u16>().is_ok())
    };
    ["127.0.0.1", "localhost", "[::1]"].into_iter().any(has_name)
        && request.values("Origin").all(|origin| origin.strip_prefix("http://") == Some(host))
        && request
            .values("Sec-Fetch-Site")
            .all(|site| ["same-origin", "none"].contains(&site) || path == "/")
}
