//! `preview`: a page that shows a program's picture, and follows each save.
//!
//! [`build`] reads the program at each save. For each view that the page asks for, [`routes`] runs it
//! through [`host`], with the flags that [`query`] allows.

mod access;
mod browser;
mod build;
mod host;
mod http;
mod routes;

use crate::input::Input;
use crate::report::{Result, tell};
use access::Access;
use build::Builds;
use frac_transpile::internal::STACK;
use routes::Site;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::{io, thread};

pub struct Options {
    /// 0 is any that is free.
    pub port: u16,
    pub opens_browser: bool,
}

/// Serves until the process is stopped.
pub fn serve(input: Input, options: &Options) -> Result {
    let source = input.read()?;
    let port = options.port;
    let listener =
        TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|cause| match cause.kind() {
            io::ErrorKind::AddrInUse => format!(
                "port {port} is in use; choose another, or give `--port 0` for any that is free"
            ),
            _ => format!("cannot listen on port {port}: {cause}"),
        })?;
    let port = listener.local_addr().map_err(|cause| format!("cannot listen: {cause}"))?.port();

    let site = Arc::new(Site { input, access: Access::new()?, builds: Builds::default() });
    let builder = site.clone();
    let follow = move || builder.builds.follow(&builder.input, source);
    thread::Builder::new()
        .stack_size(STACK)
        .spawn(follow)
        .map_err(|cause| format!("cannot start a thread: {cause}"))?;

    let address = |secret: &str| format!("http://127.0.0.1:{port}/{secret}/");
    tell(&format!("the preview is at {}\nCtrl-C ends it", address(&site.access.token)));
    if options.opens_browser {
        let address = address(&site.access.new_key()?);
        thread::spawn(move || {
            if !browser::open(&address) {
                tell("no browser could be opened, so open that address yourself");
            }
        });
    }
    http::serve(&listener, &|request| site.answer(request));
    Ok(())
}
