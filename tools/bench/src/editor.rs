//! The language server, against `frac2rs check` on the same file.

use crate::timing::{Cost, once};
use crate::tooling::{build_frac2rs, frac2rs};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::{fs, time::Instant};

const ROUNDS: usize = 21;

/// Twenty lines, in which `@` stands for a number.
const PART: &str = "\
/// The length of a limb.
func length@(double x) {
    double total = 0;
    for (int i = 0; i < 3; i++) total += x * random();
    return total;
}

gram tree@ = {
    angle: 25,
    color: 'sienna',
    init: 'A(1)',
    rules: {
        'A(s)' : s > 0.01 -> 'F(length@(s)) [ + A(s * 0.7) ] [ - A(s * 0.6) ] X',
        'X' -> 'F[+X]F[-X]+X' : 2,
        'X' -> 'F[-X]X' : 1,
        'F' -> 'FF',
        'X' -> { color('#c8384f'); dot(0.3); },
    },
}

";

const METHODS: [&str; 9] = [
    "completion",
    "hover",
    "definition",
    "references",
    "rename",
    "semanticTokens/full",
    "documentSymbol",
    "documentColor",
    "formatting",
];

struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Client {
    /// Sends a message with these fields, and times the server's reply.
    fn exchange(&mut self, fields: &str) -> f64 {
        let message = format!("Content-Length: {}\r\n\r\n{{{fields}}}", fields.len() + 2);
        let start = Instant::now();
        self.server.stdin.as_mut().unwrap().write_all(message.as_bytes()).unwrap();
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.replies.read_line(&mut header).unwrap() > 0);
        }
        let mut body = vec![0; header.split_whitespace().last().unwrap().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        let seconds = start.elapsed().as_secs_f64();
        assert!(!String::from_utf8_lossy(&body).contains("\"error\""), "{fields}");
        seconds
    }
}

pub fn section() {
    build_frac2rs();
    let parts = (0..50).map(|number| PART.replace('@', &number.to_string()));
    let text = String::from_iter(parts) + "main() { draw(tree0, 4); }\n";
    fs::write("long.frac", &text).unwrap();
    let mut server = frac2rs("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut client = Client { replies: BufReader::new(server.stdout.take().unwrap()), server };
    client.exchange(r#""id":0,"method":"initialize""#);
    let open = format!(
        r#""method":"textDocument/didOpen","params":{{"textDocument":
        {{"uri":"long.frac","languageId":"frac","version":1,"text":{text:?}}}}}"#
    );
    // The cursor is on the `X` of one of the last rules.
    let requests = METHODS.map(|method| {
        format!(
            r#""id":1,"method":"textDocument/{method}","params":{{"textDocument":{{"uri":"long.frac"}},
            "position":{{"line":993,"character":9}},"newName":"bud",
            "context":{{"includeDeclaration":true,"triggerKind":1}},
            "options":{{"tabSize":4,"insertSpaces":true}}}}"#
        )
    });
    println!("| answer | time | of `check`'s time |\n|---|---|---|");
    let named = [("diagnostics", &open)].into_iter().chain(METHODS.into_iter().zip(&requests));
    for (name, fields) in named {
        let round = |_| [client.exchange(fields), once(&mut frac2rs("check long.frac")).seconds];
        let mut rounds = Vec::from_iter((0..ROUNDS).map(round));
        let [seconds, check] = [0, 1].map(|index| {
            rounds.sort_by(|a, b| a[index].total_cmp(&b[index]));
            rounds[ROUNDS / 2][index]
        });
        println!("| {name} | {} | {:.2} |", Cost { seconds, megabytes: None }, seconds / check);
    }
    client.server.wait().unwrap();
}
