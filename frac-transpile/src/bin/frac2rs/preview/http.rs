//! As much of HTTP as the page needs: one request and one answer on each connection.
//!
//! Each connection has a thread of its own, so one that a browser opens ahead of time, and leaves
//! idle, holds no other up.

use std::cell::Cell;
use std::io::{self, Read, Write};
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

pub const BYTES: &str = "application/octet-stream";

pub struct Request<'a> {
    pub method: &'a str,
    pub target: &'a str,
    headers: &'a [httparse::Header<'a>],
    stream: &'a TcpStream,
    /// The start of its answer has been sent.
    has_begun: Cell<bool>,
}

impl Request<'_> {
    /// The value of each header of this name. One that is not text counts as empty.
    pub fn values(&self, name: &str) -> impl Iterator<Item = &str> {
        let named = self.headers.iter().filter(|header| header.name.eq_ignore_ascii_case(name));
        named.map(|header| str::from_utf8(header.value).unwrap_or_default())
    }

    /// Whether the other end has hung up.
    pub fn is_abandoned(&self) -> bool {
        let peeked = self.stream.set_nonblocking(true).and_then(|()| self.stream.peek(&mut [0]));
        let _ = self.stream.set_nonblocking(false);
        peeked.map_or_else(|cause| cause.kind() != io::ErrorKind::WouldBlock, |count| count == 0)
    }

    /// Sends the start of an answer of [`BYTES`], before the rest is ready.
    pub fn send_ahead(&self, text: &str) {
        let head = Answer::new(BYTES, "").head("Transfer-Encoding: chunked");
        let head = if self.has_begun.replace(true) { "" } else { &head };
        // If the other end has gone, `is_abandoned` tells of it.
        let _ = send(self.stream, &[head.as_bytes(), &chunk(text.as_bytes())]);
    }

    fn finish(&self, answer: &Answer) -> io::Result<()> {
        if self.has_begun.get() {
            return send(self.stream, &[&chunk(&answer.body), &chunk(&[])]);
        }
        answer.send_whole(self.stream)
    }
}

fn chunk(bytes: &[u8]) -> Vec<u8> {
    [format!("{:x}\r\n", bytes.len()).as_bytes(), bytes, b"\r\n"].concat()
}

fn send(mut stream: &TcpStream, pieces: &[&[u8]]) -> io::Result<()> {
    pieces.iter().try_for_each(|piece| stream.write_all(piece))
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

    /// `framing` is the header that says where the body ends.
    fn head(&self, framing: &str) -> String {
        let Self { status, kind, location, .. } = self;
        let reason = if *status < 400 { "OK" } else { "Refused" };
        let location =
            String::from_iter(location.iter().map(|path| format!("Location: {path}\r\n")));
        format!(
            "HTTP/1.1 {status} {reason}\r\nContent-Type: {kind}\r\n{framing}\r\n\
            Connection: close\r\nCache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n\
            Referrer-Policy: no-referrer\r\nContent-Security-Policy: {POLICY}\r\n{location}\r\n"
        )
    }

    fn send_whole(&self, stream: &TcpStream) -> io::Result<()> {
        let head = self.head(&format!("Content-Length: {}", self.body.len()));
        send(stream, &[head.as_bytes(), &self.body])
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
    let refusal = loop {
        let mut more = [0; 4096];
        let count = stream.read(&mut more).ok().filter(|&count| count > 0)?;
        bytes.extend(&more[..count]);
        let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
        let mut parsed = httparse::Request::new(&mut headers);
        match parsed.parse(&bytes) {
            Ok(status) if status.is_complete() => {
                let (method, target) = parsed.method.zip(parsed.path)?;
                let (headers, has_begun) = (&*parsed.headers, Cell::default());
                let request = Request { method, target, headers, stream: &stream, has_begun };
                return request.finish(&answer(&request)).ok();
            }
            Ok(_) if bytes.len() < LONGEST_REQUEST => {}
            Ok(_) => break Answer::refusal(431, "this request is too long"),
            Err(cause) => break Answer::refusal(400, &format!("this is not HTTP: {cause}")),
        }
    };
    refusal.send_whole(&stream).ok()
}
