//! An empty folder to run frac2rs in.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{fs, sync::LazyLock};
use tempfile::TempDir;

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Kept between runs, for what is slow to build.
pub fn lasting(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Cargo does not build another package's binary for a test, so the first test that needs it does.
pub static FRAC2RS: LazyLock<PathBuf> = LazyLock::new(|| {
    let args = ["build", "--workspace", "--bin", "frac2rs", "--tests", "--message-format=json"];
    let built = Outcome::of(Command::new(env!("CARGO")).args(args).current_dir(checkout())).ok();
    let paths = built.stdout.split("\"executable\":\"").filter_map(|rest| rest.split('"').next());
    paths
        .map(PathBuf::from)
        .find(|path| path.file_stem().is_some_and(|stem| stem == "frac2rs"))
        .unwrap()
});

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let Output { status, stdout, stderr } = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { status: status.code(), stdout: text(&stdout), stderr: text(&stderr) }
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "{words:?} is not in:\n{}", self.stderr);
        self
    }

    /// It ended with status 1, in our words.
    #[track_caller]
    pub fn fails(self, words: &str) -> Self {
        assert_eq!(
            self.status,
            Some(1),
            "expected {words:?}, got:\n{}{}",
            self.stdout,
            self.stderr
        );
        assert!(
            !self.stderr.contains("panicked") && !self.stderr.contains("error[E"),
            "{}",
            self.stderr
        );
        self.says(words)
    }
}

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let sandbox = Self::new();
        sandbox.write(name, contents);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn listing(&self) -> Vec<String> {
        let names = fs::read_dir(self.path("")).unwrap().map(|entry| entry.unwrap().file_name());
        let mut names = Vec::from_iter(names.map(|name| name.into_string().unwrap()));
        names.sort();
        names
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(&*FRAC2RS);
        command.args(args).current_dir(self.path("")).env("FRAC2RS_CACHE", lasting("cache"));
        command
    }

    pub fn frac2rs(&self, args: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(args))
    }

    /// Projects share one folder of build products, and so one build of the runtime.
    pub fn cargo(&self, folder: &str, args: &[&str]) -> Outcome {
        let mut cargo = Command::new(env!("CARGO"));
        Outcome::of(
            cargo
                .args(args)
                .current_dir(self.path(folder))
                .env("CARGO_TARGET_DIR", lasting("projects")),
        )
    }
}

/// Saves the program as `name`, and runs it by both back ends.
#[track_caller]
pub fn run(name: &str, source: &str) -> Outcome {
    run_both_ways(name, source, &["--size", "64"]).0
}

/// Runs a program by the evaluator, and compiled. The two must say the same, and write the same files.
#[track_caller]
pub fn run_both_ways(name: &str, source: &str, flags: &[&str]) -> (Outcome, Sandbox) {
    let [evaluated, compiled] = [&[][..], &["--compile"]].map(|way| {
        let sandbox = Sandbox::with(name, source);
        let mut outcome = sandbox.frac2rs(&[&["run", name], way, flags].concat());
        let notice = "building the runtime; only the first run takes this long\n";
        outcome.stderr = outcome.stderr.replace(notice, "");
        (outcome, sandbox)
    });
    assert_eq!(evaluated.0, compiled.0, "the back ends differ on:\n{source}");
    assert_eq!(evaluated.1.listing(), compiled.1.listing(), "{source}");
    for file in evaluated.1.listing().iter().filter(|file| evaluated.1.path(file).is_file()) {
        assert!(evaluated.1.read(file) == compiled.1.read(file), "{file} differs for:\n{source}");
    }
    evaluated
}

/// What a program prints, with a space for each line end.
#[track_caller]
pub fn printed(name: &str, source: &str) -> String {
    run(name, source).ok().stdout.trim_end().replace('\n', " ")
}

/// Checks a program in which `«` stands where an error with these words should point.
#[track_caller]
pub fn refused(name: &str, marked: &str, words: &str) -> Outcome {
    let outcome =
        Sandbox::with(name, marked.replace('«', "")).frac2rs(&["check", name]).fails(words);
    outcome.says(&format!("--> {}\n", place(name, marked)))
}

/// The `file:line:column` of the `«`.
pub fn place(name: &str, marked: &str) -> String {
    let (before, _) = marked.split_once('«').expect("a marked place");
    let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
    format!("{name}:{}:{column}", before.matches('\n').count() + 1)
}
