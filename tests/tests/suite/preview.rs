//! The preview's server, as a client on this machine meets it. `web/checks/preview.js` tries its page.

use crate::picture::frames;
use crate::sandbox::{Sandbox, checkout};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::process::{Child, Stdio};
use std::time::Duration;
use std::{fs, thread};

struct Preview {
    server: Child,
    port: u16,
    token: String,
    sandbox: Sandbox,
}

impl Drop for Preview {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

impl Preview {
    /// Starts a server, and waits until it has built the program.
    fn of(name: &str, source: &str) -> Self {
        let sandbox = Sandbox::with(name, source);
        let mut server = sandbox
            .command(&["preview", name, "--port", "0", "--no-open"])
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(server.stderr.take().unwrap()).lines().map(Result::unwrap);
        let line = lines.find(|line| line.contains("http://")).unwrap();
        let (port, token) =
            line.split_once("http://127.0.0.1:").unwrap().1.split_once('/').unwrap();
        let (port, token) = (port.parse().unwrap(), token.trim_end_matches('/').to_owned());
        let preview = Self { server, port, token, sandbox };
        while String::from_utf8_lossy(&preview.get("/state").1).contains(r#""version":0"#) {
            thread::sleep(Duration::from_millis(50));
        }
        preview
    }

    fn send(&self, target: &str, headers: &str) -> TcpStream {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        write!(
            stream,
            "GET /{}{target} HTTP/1.1\r\n{headers}Connection: close\r\n\r\n",
            self.token
        )
        .unwrap();
        stream
    }

    fn host(&self) -> String {
        format!("Host: 127.0.0.1:{}\r\n", self.port)
    }

    fn get(&self, target: &str) -> (u16, Vec<u8>) {
        answer(self.send(target, &self.host()))
    }
}

/// The status and the body.
fn answer(mut stream: TcpStream) -> (u16, Vec<u8>) {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    let body = bytes.windows(4).position(|four| four == b"\r\n\r\n").unwrap() + 4;
    (String::from_utf8_lossy(&bytes[9..12]).parse().unwrap(), bytes.split_off(body))
}

#[test]
fn every_language_is_drawn() {
    for name in [
        "curves/koch.frac",
        "siblings/rosette.ls",
        "siblings/carpet.jeomc",
        "siblings/snowflake.ipso",
    ] {
        let preview =
            Preview::of(name, &fs::read_to_string(checkout().join("examples").join(name)).unwrap());
        let (status, body) = preview.get("/picture?size=90x70");
        let picture = frames(body.splitn(2, |&byte| byte == b'\n').nth(1).unwrap()).remove(0);
        assert!(status == 200 && picture.width == 90 && picture.ink().count() > 50, "{name}");
    }
}

#[test]
fn only_its_own_page_is_answered_and_no_file_is_served() {
    let preview = Preview::of("a.frac", "main() { print(1); }");
    let own = preview.host();
    let foreign = [
        String::new(),
        format!("Host: other.invalid:{}\r\n", preview.port),
        format!("{own}Origin: http://other.invalid\r\n"),
        format!("{own}Origin: http://127.0.0.1:1\r\n"),
        format!("{own}Sec-Fetch-Site: cross-site\r\n"),
    ];
    for headers in foreign {
        assert_eq!(answer(preview.send("/state", &headers)).0, 403, "{headers}");
    }
    // Through a forwarded port, the browser names another.
    for host in ["localhost:9", "localhost", "[::1]:9"] {
        let headers = format!("Host: {host}\r\nOrigin: http://{host}\r\n");
        assert_eq!(answer(preview.send("/state", &headers)).0, 200, "{headers}");
    }
    for (target, status) in [
        ("/", 200),
        ("/a.frac", 404),
        ("/../a.frac", 404),
        ("/picture?output=b.gif", 400),
        ("/picture?work=1e20", 400),
    ] {
        assert_eq!(preview.get(target).0, status, "{target}");
    }
    assert_eq!(preview.sandbox.listing(), ["a.frac"]);
    preview
        .sandbox
        .frac2rs(&["preview", "a.frac", "--no-open", "--port", &preview.port.to_string()])
        .fails("is in use");
}

#[test]
fn nothing_is_answered_without_the_token() {
    let [mut preview, other] = [(); 2].map(|()| Preview::of("a.frac", "main() { print(1); }"));
    for wrong in [String::new(), preview.token[..31].to_owned(), other.token.clone()] {
        preview.token = wrong;
        for target in ["", "/", "/state", "/picture", "/main.js"] {
            assert_eq!(preview.get(target).0, 403, "{}{target}", preview.token);
        }
    }
}

#[test]
fn connections_that_are_opened_at_once_are_all_answered() {
    let preview = Preview::of("a.frac", "main() { print(1); }");
    for _ in 0..20 {
        let streams = [(); 6].map(|()| TcpStream::connect(("127.0.0.1", preview.port)).unwrap());
        // The others stay open and idle while each is answered.
        for mut stream in streams.into_iter().rev() {
            stream.set_read_timeout(Some(Duration::from_secs(20))).unwrap();
            write!(stream, "GET /{}/main.js HTTP/1.1\r\n{}\r\n", preview.token, preview.host())
                .unwrap();
            assert_eq!(answer(stream).0, 200);
        }
    }
}

#[test]
fn a_program_that_never_ends_is_stopped_when_its_page_hangs_up() {
    let preview = Preview::of("a.frac", "main() { while (true) { } }");
    let endless = preview.send("/picture", &preview.host());
    endless.shutdown(Shutdown::Write).unwrap();
    // At the time limit, it would have had an answer with a message.
    assert_eq!(answer(endless).0, 409);
}

#[test]
fn pens_can_be_scaled_with_the_canvas() {
    let program = "gram g = { angle: 90, width: 4, color: 'black', init: 'F', rules: { 'F' -> 'FF' } } main() { draw(g, 0); }";
    let sandbox = Sandbox::with("a.frac", program);
    sandbox.frac2rs(&["run", "a.frac", "--size", "300", "--pen-scale", "3"]).ok();
    let picture = frames(&sandbox.read("a.gif")).remove(0);
    assert_eq!((0..300).filter(|row| picture.pixels[row * 300 + 150] == [0; 3]).count(), 12);
}
