//! The built runtime in the cache, and the toolchain that built it.

use super::{lock_file, touch};
use crate::files::{self, cannot};
use crate::{RUNTIME, Result, tell};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs, io};

const INSTALL_RUST: &str = "frac2rs builds programs with Rust: install it from https://rustup.rs, then open a new terminal";

pub struct Runtime {
    /// Holds the libraries.
    folder: PathBuf,
    /// The real one, not rustup's proxy: the libraries suit no other, and it starts sooner.
    rustc: PathBuf,
}

/// The standard output of a tool that succeeded; else the error has the end of what it said.
fn call(command: &mut Command, doing: &str) -> Result<String> {
    let tool = Path::new(command.get_program())
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    let Output { status, stdout, stderr } =
        command.stdin(Stdio::null()).output().map_err(|cause| match cause.kind() {
            io::ErrorKind::NotFound => format!("`{tool}` was not found\n{INSTALL_RUST}"),
            _ => format!("cannot run `{tool}`: {cause}"),
        })?;
    if status.success() {
        return Ok(String::from_utf8_lossy(&stdout).into_owned());
    }
    let said = String::from_utf8_lossy(&stderr);
    let known = [
        ("No space left", "the disk that holds the cache is full"),
        ("File too large", "a file passed the size limit"),
        ("SIGXFSZ", "a file passed the size limit"),
        ("out of memory", "there is not enough memory"),
        ("memory allocation", "there is not enough memory"),
        ("annot allocate memory", "there is not enough memory"),
        ("failed to map segment", "there is not enough memory"),
        ("linker `cc` not found", "there is no linker; install a C compiler, such as gcc or clang"),
    ];
    let reason = known.iter().find(|(sign, _)| said.contains(sign)).map_or_else(
        || {
            let lines =
                Vec::from_iter(said.lines().map(|line| line.chars().take(200).collect::<String>()));
            format!(
                "`{tool}` ended with {status}\n{}",
                lines[lines.len().saturating_sub(20)..].join("\n")
            )
        },
        |(_, reason)| (*reason).to_owned(),
    );
    Err(format!("cannot {doing}: {}", reason.trim_end()).into())
}

/// Changes when the toolchain is upgraded.
fn stamp(rustc: &Path) -> Option<String> {
    let file = rustc.metadata().ok()?;
    Some(format!("{}\n{} {:?}", rustc.to_str()?, file.len(), file.modified().ok()?))
}

impl Runtime {
    pub fn ready(home: &Path, quiet: bool) -> Result<Self> {
        files::make_folder(home)?;
        touch(home);
        if let Some(runtime) = Self::found(home) {
            return Ok(runtime);
        }
        let lock = lock_file(&home.join("lock")).map_err(cannot("write in", home))?;
        call(Command::new("cargo").arg("--version").current_dir(home), "start cargo")?;
        if !quiet {
            tell("building the runtime; only the first run takes this long");
        }
        let _ = lock.lock();
        if let Some(runtime) = Self::found(home) {
            return Ok(runtime);
        }
        Self::build(home)
    }

    fn found(home: &Path) -> Option<Self> {
        let folder = home.join("lib");
        let recorded = fs::read_to_string(folder.join("toolchain")).ok()?;
        let rustc = PathBuf::from(recorded.lines().next()?);
        (stamp(&rustc)? == recorded && folder.join("libfrac_runtime.rlib").exists())
            .then_some(Self { folder, rustc })
    }

    fn build(home: &Path) -> Result<Self> {
        let (source, folder) = (home.join("build"), home.join("lib"));
        let _ = fs::remove_dir_all(&source);
        for (path, text) in RUNTIME {
            let standalone = if *path == "Cargo.toml" { "\n[workspace]\n" } else { "" };
            files::write(&source.join(path), &[*text, standalone].concat())?;
        }
        let ask = |what: &str| {
            let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
            Ok::<_, crate::Failure>(
                call(rustc.args(["--print", what]).current_dir(home), "start rustc")?
                    .trim()
                    .to_owned(),
            )
        };
        let (sysroot, host) = (ask("sysroot")?, ask("host-tuple")?);
        let rustc =
            Path::new(&sysroot).join("bin").join(format!("rustc{}", env::consts::EXE_SUFFIX));
        let cargo = |args: &[&str]| {
            let mut cargo = Command::new("cargo");
            cargo
                .args(args)
                .args(["--quiet", "--target", &host])
                .current_dir(&source)
                .env("RUSTC", &rustc);
            // The user's settings for their own crates could make libraries that do not link here.
            let settings =
                [("TARGET_DIR", "out"), ("BUILD_BUILD_DIR", "out"), ("ENCODED_RUSTFLAGS", "")];
            // Level 3 takes a fifth longer to build, and draws no faster.
            let profile =
                [("LTO", "false"), ("PANIC", "unwind"), ("DEBUG", "false"), ("OPT_LEVEL", "2")];
            cargo.envs(settings.map(|(name, value)| (format!("CARGO_{name}"), value)));
            cargo.envs(
                profile.map(|(name, value)| (format!("CARGO_PROFILE_RELEASE_{name}"), value)),
            );
            call(&mut cargo, "build the runtime, which needs the network the first time")
        };
        let is_fetched = cargo(&["fetch", "--offline"]).is_ok();
        cargo(&["build", "--release", "--offline"][..2 + usize::from(is_fetched)])?;
        let gathered = source.join("lib");
        gather(&source.join("out").join(&host), &gathered)?;
        let stamp = stamp(&rustc)
            .ok_or_else(|| format!("cannot find {}\n{INSTALL_RUST}", rustc.display()))?;
        files::write(&gathered.join("toolchain"), &stamp)?;
        let _ = fs::remove_dir_all(&folder);
        files::rename(&gathered, &folder)?;
        let _ = fs::remove_dir_all(&source);
        Ok(Self { folder, rustc })
    }

    /// A program that only sets grammars up is quicker without optimising: the runtime does the work.
    pub fn compile(&self, source: &Path, output: &Path, optimise: bool) -> Result {
        let mut rustc = Command::new(&self.rustc);
        rustc.arg(source).arg("-o").arg(output).arg("-L").arg(&self.folder);
        rustc.args([
            "--edition=2024",
            "--extern=frac_runtime",
            "--cap-lints=allow",
            "-Cstrip=symbols",
        ]);
        rustc.args([
            "-Cdebug-assertions=off",
            if optimise { "-Copt-level=2" } else { "-Copt-level=0" },
        ]);
        call(&mut rustc, "build the program").map(drop)
    }
}

/// Moves the libraries out of cargo's folders, however those are laid out.
fn gather(from: &Path, to: &Path) -> Result {
    for path in files::children(from) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if path.is_dir() {
            gather(&path, to)?;
        } else if name.ends_with(".rlib") && !name.starts_with("libfrac_runtime-") {
            files::rename(&path, &to.join(&*name))?;
        }
    }
    Ok(())
}
