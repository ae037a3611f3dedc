//! As much of HTTP as the page needs: one request and one answer on each connection.
//!
//! Each connection has a thread of its own, so one that a browser opens ahead of time, and leaves
//! idle, holds no other up.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

/// Cookies that other local servers have set come here too, so a request may be long.
const LONGEST_REQUEST: usize = 64 << 10;
const MOST_HEADERS: usize = 100;
/// A connection that says nothing for this long is closed.
const PATIENCE: Duration = Duration::from_secs(60);

/// The page may load only its own files, and may not be put in another page's frame.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self' blob:; \
    img-src blob: data:; frame-ancestors 'none'";

pub struct Request<'a> {
    pub method: &'a str,
    pub target: &'a str,
    headers: &'a [httparse::Header<'a>],
}

impl Request<'_> {
    /// The value of each header of this name. One that is not text counts as empty.
    pub fn values(&self, name: &str) -> impl Iterator<Item = &str> {
        let named = self.headers.iter().filter(|header| header.name.eq_ignore_ascii_case(name));
        named.map(|header| str::from_utf8(header.value).unwrap_or_default())
    }
}

pub struct Answer {
    status: u16,
    kind: &'static str,
    location: Option<String>,
    body: Vec<u8>,
}

impl Answer {
    pub fn new(kind: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self { status: 200, kind, location: None, body: body.into() }
    }

    pub fn redirect(location: String) -> Self {
        Self { location: Some(location), ..Self::refusal(303, "") }
    }

    pub fn refusal(status: u16, why: &str) -> Self {
        Self { status, ..Self::new("text/plain; charset=utf-8", why) }
    }
}

/// Answers every connection, for ever.
pub fn serve(listener: &TcpListener, answer: &(dyn Fn(&Request) -> Answer + Sync)) {
    thread::scope(|scope| {
        for stream in listener.incoming().flatten() {
            // If there is no thread to be had, the connection is closed.
            let _ = thread::Builder::new().spawn_scoped(scope, move || converse(stream, answer));
        }
    });
}

/// It is `None` if the other end has gone, and then there is nobody to tell.
fn converse(mut stream: TcpStream, answer: &dyn Fn(&Request) -> Answer) -> Option<()> {
    stream.set_read_timeout(Some(PATIENCE)).and(stream.set_nodelay(true)).ok()?;
    let mut bytes = Vec::new();
    let Answer { status, kind, location, body } = loop {
        let mut more = [0; 4096];
        let count = stream.read(&mut more).ok().filter(|&count| count > 0)?;
        bytes.extend(&more[..count]);
        let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
        let mut parsed = httparse::Request::new(&mut headers);
        match parsed.parse(&bytes) {
            Ok(status) if status.is_complete() => {
                let (method, target) = parsed.method.zip(parsed.path)?;
                break answer(&Request { method, target, headers: parsed.headers });
            }
            Ok(_) if bytes.len() < LONGEST_REQUEST => {}
            Ok(_) => break Answer::refusal(431, "this request is too long"),
            Err(cause) => break Answer::refusal(400, &format!("this is not HTTP: {cause}")),
        }
    };
    let reason = if status < 400 { "OK" } else { "Refused" };
    let location = location.map(|path| format!("Location: {path}\r\n")).unwrap_or_default();
    let head = format!(
        "HTTP/1.1 {status} {reason}\r\nContent-Type: {kind}\r\nContent-Length: {}\r\n\
        Connection: close\r\nCache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n\
        Referrer-Policy: no-referrer\r\nContent-Security-Policy: {POLICY}\r\n{location}\r\n",
        body.len()
    );
    stream.write_all(head.as_bytes()).and_then(|()| stream.write_all(&body)).ok()
}
