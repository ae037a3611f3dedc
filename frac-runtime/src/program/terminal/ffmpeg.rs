//! Makes a film, by piping its frames to the ffmpeg on the `PATH`.
//!
//! ffmpeg writes into a temporary folder. So it never sees the user's path, and cannot spoil an earlier file.

use super::output;
use crate::encode::format::Format;
use crate::error::fail;
use crate::program::host::Film;
use crate::raster::image::Image;
use crate::{Error, Result};
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{self, PathBuf};
use std::process::{Child, Command, Stdio};

/// Players take only 4:2:0, and guess the colours unless they are told.
const COLORS: &str = "-vf scale=out_color_matrix=bt709:out_range=tv -pix_fmt yuv420p \
    -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv";
const MP4: &str = "-c:v libx264 -preset fast -crf 18 -movflags +faststart -f mp4";
const WEBM: &str = "-c:v libvpx-vp9 -cpu-used 5 -row-mt 1 -crf 28 -b:v 0 -f webm";

/// The file that takes what ffmpeg says, and how many of its last lines are shown.
const LOG: &str = "log";
const LINES_SHOWN: usize = 12;

/// It is removed when this is dropped.
struct Folder(PathBuf);

impl Folder {
    fn new() -> io::Result<Self> {
        let name = format!("frac-film-{:x}", RandomState::new().hash_one(()));
        let path = path::absolute(std::env::temp_dir())?.join(name);
        fs::create_dir(&path).map(|()| Self(path))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

pub struct Ffmpeg {
    process: Child,
    folder: Folder,
    film: PathBuf,
    frames: usize,
    is_quiet: bool,
}

impl Ffmpeg {
    pub fn start(
        format: Format,
        size: (u32, u32),
        frame_time: u32,
        is_quiet: bool,
    ) -> Result<Self> {
        let no_room = |cause| Error::io("make a temporary folder for the film", cause);
        let folder = Folder::new().map_err(no_room)?;
        let log = File::create(folder.0.join(LOG)).map_err(no_room)?;
        let film = folder.0.join("film").with_extension(format.extension());
        let [width, height] = [size.0, size.1].map(|side| side.next_multiple_of(2));
        let flags = format!(
            "-loglevel error -f rawvideo -pixel_format rgb24 -video_size {width}x{height} \
            -framerate 1000/{frame_time} -i pipe:0 {COLORS} {}",
            if format == Format::Mp4 { MP4 } else { WEBM }
        );
        let mut command = Command::new("ffmpeg");
        command.args(flags.split(' ')).arg(&film);
        match command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log).spawn() {
            Ok(process) => Ok(Self { process, folder, film, frames: 0, is_quiet }),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => fail!(
                Io,
                "a film needs ffmpeg, which is not on the PATH; install it with `apt install ffmpeg`, \
                `brew install ffmpeg` or `winget install ffmpeg`, or write a .gif or a .png"
            ),
            Err(cause) => Err(Error::io("run ffmpeg", cause)),
        }
    }

    /// Ends its input, and waits for it. It is an error unless it `has_taken_all` and succeeds.
    fn wait(&mut self, has_taken_all: bool) -> Result {
        let status = self.process.wait().map_err(|cause| Error::io("wait for ffmpeg", cause))?;
        if status.success() && has_taken_all {
            return Ok(());
        }
        let log = fs::read(self.folder.0.join(LOG)).unwrap_or_default();
        let log = String::from_utf8_lossy(&log);
        let lines = Vec::from_iter(log.trim().lines());
        let said = lines[lines.len().saturating_sub(LINES_SHOWN)..].join("\n");
        let said = if said.is_empty() { "nothing".to_owned() } else { format!("this:\n{said}") };
        fail!(Io, "ffmpeg did not make the film ({status}); it said {said}")
    }
}

impl Film for Ffmpeg {
    fn add(&mut self, frame: &Image) -> Result {
        self.frames += 1;
        let bytes = with_even_sides(frame);
        let is_taken =
            self.process.stdin.as_mut().is_some_and(|pipe| pipe.write_all(&bytes).is_ok());
        if is_taken { Ok(()) } else { self.wait(false) }
    }

    fn finish(mut self: Box<Self>, path: Option<PathBuf>) -> Result {
        self.wait(true)?;
        let opened = File::open(&self.film).and_then(|file| Ok((file.metadata()?.len(), file)));
        let (length, mut film) = opened.map_err(|cause| Error::io("read ffmpeg's film", cause))?;
        output::deliver(&mut film, length, self.frames, path, self.is_quiet)
    }
}

impl Drop for Ffmpeg {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Red, green and blue bytes. 4:2:0 needs even sides, so an odd one has its last pixels twice.
fn with_even_sides(frame: &Image) -> Vec<u8> {
    let (bytes, width) = (frame.to_rgb(), frame.width() as usize);
    let rows = bytes.chunks(3 * width);
    let mut even = Vec::with_capacity(bytes.len());
    for row in rows.clone().chain(rows.rev().take(frame.height() as usize % 2)) {
        even.extend(row);
        even.extend(&row[row.len() - 3 * (width % 2)..]);
    }
    even
}
