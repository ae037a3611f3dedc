//! The built runtime in the cache, and the toolchain that built it.

use super::tool::{self, INSTALL_RUST, call};
use super::{linker, lock_file, touch};
use crate::files::{self, cannot};
use crate::{HOST, RUNTIME, Result, tell};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The versions of the runtime's dependencies that it is tested with.
pub const LOCK_FILE: &str = include_str!("runtime.lock");

/// The user's settings for their own crates could make libraries that do not link here.
const SETTINGS: [(&str, &str); 7] = [
    ("CARGO_TARGET_DIR", "out"),
    ("CARGO_BUILD_BUILD_DIR", "out"),
    ("CARGO_ENCODED_RUSTFLAGS", ""),
    ("CARGO_PROFILE_RELEASE_LTO", "false"),
    ("CARGO_PROFILE_RELEASE_PANIC", "unwind"),
    ("CARGO_PROFILE_RELEASE_DEBUG", "false"),
    // Level 3 takes a fifth longer to build, and draws no faster.
    ("CARGO_PROFILE_RELEASE_OPT_LEVEL", "2"),
];

/// One version of the runtime, which is built when it is first needed.
pub struct Runtime {
    home: PathBuf,
    linker: Option<String>,
    quiet: bool,
}

/// Changes when the toolchain is upgraded.
fn stamp(rustc: &Path) -> Option<String> {
    let file = rustc.metadata().ok()?;
    Some(format!("{}\n{} {:?}", rustc.to_str()?, file.len(), file.modified().ok()?))
}

impl Runtime {
    pub fn at(home: PathBuf, quiet: bool) -> Result<Self> {
        files::make_folder(&home)?;
        touch(&home);
        Ok(Self { linker: linker::configured(&home), home, quiet })
    }

    /// A program that only sets grammars up is quicker without optimising: the runtime does the
    /// work.
    pub fn compile(&self, source: &Path, output: &Path, optimise: bool) -> Result {
        let was_built = self.rustc().is_some();
        let rustc = self.ready()?;
        let mut command = self.command(&rustc, source, output);
        command.arg(if optimise { "-Copt-level=2" } else { "-Copt-level=0" });
        let outcome = tool::attempt(&mut command)?;
        if outcome.status.success() {
            return Ok(());
        }
        if was_built
            && tool::known_cause(&outcome).is_none()
            && self.is_damaged(&rustc, source, output)?
        {
            fs::remove_dir_all(self.libraries()).map_err(cannot("remove", &self.libraries()))?;
            return self.compile(source, output, optimise);
        }
        Err(tool::failure(&command, &outcome, "build the program"))
    }

    /// Whether a program that needs no runtime builds, but the least that needs one does not.
    fn is_damaged(&self, rustc: &Path, beside: &Path, output: &Path) -> Result<bool> {
        let source = beside.with_file_name("probe.rs");
        let builds = |body: &str| -> Result<bool> {
            files::write(&source, &format!("fn main() {{ {body} }}"))?;
            Ok(tool::attempt(&mut self.command(rustc, &source, output))?.status.success())
        };
        Ok(builds("")? && !builds("frac_runtime::finish().unwrap()")?)
    }

    fn command(&self, rustc: &Path, source: &Path, output: &Path) -> Command {
        let mut command = Command::new(rustc);
        command.arg(source).arg("-o").arg(output).arg("-L").arg(self.libraries());
        command.args(["--edition=2024", "--extern=frac_runtime", "--cap-lints=allow"]);
        command.args(["-Cstrip=symbols", "-Cdebug-assertions=off"]);
        command.args(self.linker.as_ref().map(|linker| format!("-Clinker={linker}")));
        command
    }

    fn libraries(&self) -> PathBuf {
        self.home.join("lib")
    }

    /// The rustc that built the libraries, if they are there and it is unchanged. It is the real
    /// one, not rustup's proxy: the libraries suit no other, and it starts sooner.
    fn rustc(&self) -> Option<PathBuf> {
        let recorded = fs::read_to_string(self.libraries().join("toolchain")).ok()?;
        let rustc = PathBuf::from(recorded.lines().next()?);
        (stamp(&rustc)? == recorded).then_some(rustc)
    }

    /// Builds the libraries unless they are there, and returns their rustc.
    fn ready(&self) -> Result<PathBuf> {
        if let Some(rustc) = self.rustc() {
            return Ok(rustc);
        }
        let lock = lock_file(&self.home.join("lock")).map_err(cannot("write in", &self.home))?;
        call(Command::new("cargo").arg("--version").current_dir(&self.home), "start cargo")?;
        if !self.quiet {
            tell("building the runtime; only the first run takes this long");
        }
        let _ = lock.lock();
        self.rustc().map_or_else(|| self.build(), Ok)
    }

    fn build(&self) -> Result<PathBuf> {
        let source = self.home.join("build");
        let _ = fs::remove_dir_all(&source);
        for (path, text) in RUNTIME {
            let standalone = if *path == "Cargo.toml" { "\n[workspace]\n" } else { "" };
            files::write(&source.join(path), &[*text, standalone].concat())?;
        }
        files::write(&source.join("Cargo.lock"), LOCK_FILE)?;
        let mut proxy = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
        let sysroot =
            call(proxy.args(["--print", "sysroot"]).current_dir(&self.home), "start rustc")?.stdout;
        let rustc = Path::new(String::from_utf8_lossy(&sysroot).trim())
            .join("bin")
            .join(format!("rustc{}", env::consts::EXE_SUFFIX));
        let host =
            call(Command::new(&rustc).args(["--print", "host-tuple"]), "start rustc")?.stdout;
        let host = String::from_utf8_lossy(&host).trim().to_owned();
        let cargo = |args: &[&str]| {
            let mut cargo = Command::new("cargo");
            cargo.args(args).args(["--quiet", "--target", &host]).current_dir(&source);
            cargo.env("RUSTC", &rustc).envs(SETTINGS);
            let variable =
                format!("CARGO_TARGET_{}_LINKER", HOST.replace(['-', '.'], "_").to_uppercase());
            cargo.envs(self.linker.as_ref().map(|linker| (variable, linker)));
            cargo
        };
        fetch(&source, &cargo)?;
        call(&mut cargo(&["build", "--release", "--offline"]), "build the runtime")?;

        let gathered = source.join("lib");
        gather(&source.join("out").join(&host), &gathered)?;
        let stamp = stamp(&rustc)
            .ok_or_else(|| format!("cannot find {}\n{INSTALL_RUST}", rustc.display()))?;
        files::write(&gathered.join("toolchain"), &stamp)?;
        let _ = fs::remove_dir_all(self.libraries());
        files::rename(&gathered, &self.libraries())?;
        let _ = fs::remove_dir_all(&source);
        Ok(rustc)
    }
}

/// Gets the runtime's dependencies: the tested versions if it can, and else any that cargo has
/// already.
fn fetch(source: &Path, cargo: &dyn Fn(&[&str]) -> Command) -> Result {
    let is_at_hand = || {
        tool::attempt(&mut cargo(&["fetch", "--offline"]))
            .is_ok_and(|outcome| outcome.status.success())
    };
    if is_at_hand() {
        return Ok(());
    }
    let doing = "fetch the runtime's dependencies, which needs the network the first time";
    call(&mut cargo(&["fetch"]), doing).map(drop).or_else(|failure| {
        let _ = fs::remove_file(source.join("Cargo.lock"));
        if is_at_hand() { Ok(()) } else { Err(failure) }
    })
}

/// Moves the libraries out of cargo's folders, however those are laid out. Cargo can be set to keep
/// a library's metadata in a file of its own, so those go too.
fn gather(from: &Path, to: &Path) -> Result {
    for path in files::children(from) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        // The copies at the top have no hash in their names, and would be rivals of those that do.
        let is_library =
            (name.ends_with(".rlib") || name.ends_with(".rmeta")) && name.contains('-');
        if path.is_dir() {
            gather(&path, to)?;
        } else if is_library {
            files::rename(&path, &to.join(&*name))?;
        }
    }
    Ok(())
}
