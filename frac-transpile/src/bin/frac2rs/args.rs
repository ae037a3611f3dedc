//! The command line.

use crate::folder::ModelFolder;
use crate::{input::Input, preview, project};
use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use clap_complete::Shell;
use frac_runtime::program::flags::{FLAGS, Options};
use frac_runtime::{limits, text::nearest};
use frac_transpile::internal::{LANGUAGES, import};
use std::{ffi::OsString, path::Path, path::PathBuf};

pub enum Call {
    Project(Input, project::Options),
    Run(Input, PictureFlags),
    RunCompiled(Input, PictureFlags),
    Watch(Input, PictureFlags),
    Preview(Input, preview::Options),
    Check(Vec<Input>),
    Format {
        inputs: Vec<Input>,
        only_checks: bool,
    },
    Emit(Input),
    Import(Input, import::Request),
    LanguageServer,
    Clean,
    Completions(Vec<u8>),
    /// A command's help, to be followed by this program's sliders.
    Help(String, Input),
}

/// As the program takes them.
pub struct PictureFlags {
    pub args: Vec<OsString>,
    pub quiet: bool,
}

impl PictureFlags {
    /// A wrong flag ends the process.
    pub fn options(&self) -> Options {
        Options::parse(self.args.clone()).unwrap_or_else(|message| wrong_call(&message))
    }
}

fn path(name: &'static str, hint: ValueHint) -> Arg {
    Arg::new(name).value_parser(value_parser!(PathBuf)).value_hint(hint)
}

fn switch(name: &'static str, help: impl Into<String>) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help.into())
}

fn reading(name: &'static str, about: &'static str, examples: &[&str]) -> Command {
    let file = path("FILE", ValueHint::FilePath).required(true);
    let lang = Arg::new("lang").long("lang").value_name("LANGUAGE").ignore_case(true);
    let names = LANGUAGES
        .map(|language| clap::builder::PossibleValue::new(language.name).alias(language.extension));
    Command::new(name)
        .about(about)
        .arg(file.help("The program: .frac, .ls, .jeomc or .ipso, or - for standard input"))
        .arg(
            lang.value_parser(PossibleValuesParser::new(names))
                .help("The language, whatever the extension says"),
        )
        .after_help(format!("Examples:\n  frac2rs {}", examples.join("\n  frac2rs ")))
}

fn drawing(command: Command) -> Command {
    command.args_override_self(true).args(FLAGS.iter().map(|flag| {
        let Some(value) = flag.value() else {
            return switch(flag.long, flag.help()).short(flag.short);
        };
        let arg = Arg::new(flag.long)
            .long(flag.long)
            .short(flag.short)
            .help(flag.help())
            .value_name(value);
        let arg = if flag.repeats { arg.action(ArgAction::Append) } else { arg };
        let arg = arg.value_parser(value_parser!(OsString)).allow_hyphen_values(value != "PATH");
        arg.value_hint(if value == "PATH" { ValueHint::FilePath } else { ValueHint::Other })
    }))
}

fn import_command() -> Command {
    let depth = value_parser!(u32).range(..=i64::from(limits::DEPTH));
    Command::new("import")
        .about("Turn a pasted grammar, a model for cpfg, or an entry of a Fractint library, into FRAC on standard output")
        .arg(path("FILE", ValueHint::FilePath).required(true).help("The text, or - for standard input"))
        .arg(
            Arg::new("entry")
                .long("entry")
                .value_name("NAME")
                .allow_hyphen_values(true)
                .help("The library's entry to import; without this, they are listed"),
        )
        .arg(
            Arg::new("depth")
                .long("depth")
                .value_name("N")
                .value_parser(depth)
                .help("The depth to draw at [default: the grammar's, or one that looks good]"))
        .arg(
            Arg::new("angle").long("angle").value_name("DEGREES").allow_negative_numbers(true)
                .value_parser(|text: &str| text.parse().ok().filter(|angle: &f64| angle.is_finite()).ok_or("it is not a number"))
                .conflicts_with("entry").help("The angle of a pasted grammar, whatever it says"),
        )
        .arg(
            Arg::new("draw").long("draw").value_name("LETTERS").conflicts_with("entry")
                .help("The symbols of a pasted grammar that draw [default: F and G, or else the capitals]"),
        )
        .after_help("Examples:\n  frac2rs import plant.txt > plant.frac\n  frac2rs import tilings.l\n  frac2rs import tilings.l --entry Penrose > penrose.frac")
}

fn format_command() -> Command {
    let files = path("FILE", ValueHint::FilePath).required(true).num_args(1..);
    Command::new("fmt")
        .about("Lay FRAC files out in the standard style")
        .arg(files.help("The files to rewrite, or - to go from standard input to standard output"))
        .arg(switch("check", "Change nothing, and fail if a file is not formatted"))
        .after_help("Examples:\n  frac2rs fmt plant.frac\n  frac2rs fmt --check *.frac")
}

fn command() -> Command {
    let library = switch("lib", "The file is for use from Rust, and needs no main");
    let examples = [
        "run koch.frac                 draw koch.gif",
        "preview koch.frac             see it in a browser, at each save",
        "koch.frac                     write a Cargo project in ./koch",
    ];
    let run = [
        "run plant.frac",
        "run plant.frac -o poster.png --size 3000x2000",
        "run - -o - < plant.frac > plant.gif",
    ];
    reading(
        "frac2rs",
        "Draws L-systems. Given a file and no command, writes it out as a Cargo project",
        &examples,
    )
    .version(env!("CARGO_PKG_VERSION"))
    .arg_required_else_help(true)
    .args_conflicts_with_subcommands(true)
    .subcommand_negates_reqs(true)
    .arg(
        path("output", ValueHint::DirPath)
            .short('o')
            .long("output")
            .value_name("DIR")
            .help("The project's folder [default: ./<stem>]"),
    )
    .arg(
        path("runtime", ValueHint::DirPath)
            .long("runtime")
            .value_name("PATH")
            .help("Link this frac-runtime, and write no copy"),
    )
    .arg(switch("force", "Write into a folder that frac2rs did not make, or over edited files"))
    .subcommands([
        drawing(reading("run", "Run a program, and write its pictures", &run)).arg(switch(
            "compile",
            "Build it with cargo first, which pays for a program that computes a lot",
        )),
        drawing(reading(
            "watch",
            "Run a program again each time it is saved",
            &["watch plant.frac --size 600"],
        )),
        reading(
            "preview",
            "Show a program's picture in a browser, and follow each save",
            &["preview plant.frac"],
        )
        .arg(
            Arg::new("port")
                .long("port")
                .value_name("N")
                .value_parser(value_parser!(u16))
                .help("The port to listen on [default: any that is free]"),
        )
        .arg(switch("no-open", "Only print the address, and open no browser")),
        reading("check", "Report mistakes, and run nothing", &["check *.frac"])
            .mut_arg("FILE", |file| file.num_args(1..))
            .arg(&library),
        format_command(),
        reading("emit", "Write a program's Rust to standard output", &["emit koch.frac"])
            .arg(library),
        import_command(),
        Command::new("lsp")
            .about("Serve an editor, by the Language Server Protocol on standard input and output")
            .arg(switch("stdio", "Changes nothing, but some editors pass it").hide(true)),
        Command::new("clean").about("Empty the cache that `run --compile` builds in"),
        Command::new("completions")
            .about("Write a shell's completions to standard output")
            .arg(Arg::new("SHELL").required(true).value_parser(value_parser!(Shell)))
            .after_help(
                "Example:\n  frac2rs completions fish > ~/.config/fish/completions/frac2rs.fish",
            ),
    ])
}

pub fn wrong_call(message: &str) -> ! {
    clap::Error::raw(
        ErrorKind::InvalidValue,
        format!("{message}\n\nFor more information, try '--help'.\n"),
    )
    .exit()
}

fn inputs(matches: &ArgMatches) -> impl Iterator<Item = Input> {
    let lang = matches.try_get_one::<String>("lang").ok().flatten().map(|name| name.to_lowercase());
    let language = LANGUAGES
        .into_iter()
        .find(|one| [Some(one.name), Some(one.extension)].contains(&lang.as_deref()));
    let is_library = matches.try_get_one("lib").ok().flatten() == Some(&true);
    let paths = matches.get_many::<PathBuf>("FILE").into_iter().flatten();
    paths.map(move |path| Input { path: path.clone(), language, is_library })
}

fn picture_flags(matches: &ArgMatches) -> PictureFlags {
    let quiet = matches.get_flag("quiet");
    let switches =
        FLAGS.iter().filter(|flag| flag.value().is_none() && matches.get_flag(flag.long));
    let mut args = Vec::from_iter(switches.map(|flag| format!("--{}", flag.long).into()));
    for flag in FLAGS.iter().filter(|flag| flag.value().is_some()) {
        for value in matches.get_many::<OsString>(flag.long).into_iter().flatten() {
            args.extend([format!("--{}", flag.long).into(), value.clone()]);
        }
    }
    let flags = PictureFlags { args, quiet };
    // A wrong flag is reported before the program is read.
    flags.options();
    flags
}

/// Clap would take it for a file.
fn catch_misspelt_command(command: &Command) {
    let first = std::env::args_os().nth(1).unwrap_or_default();
    let word = first.to_string_lossy();
    let names = command.get_subcommands().map(Command::get_name);
    if let Some(near) = nearest(&word, names)
        && command.find_subcommand(&first).is_none()
        && !Path::new(&first).exists()
    {
        wrong_call(&format!("there is no command or file `{word}`; did you mean `{near}`?"));
    }
}

/// The program, in a call such as `run plant.frac --help`.
fn subject_of_help() -> Option<Input> {
    let args = std::env::args_os().filter(|arg| arg != "--help" && arg != "-h");
    let all = command().try_get_matches_from(args).ok()?;
    let (_, matches) = all.subcommand().filter(|(name, _)| ["run", "watch"].contains(name))?;
    inputs(matches).next().filter(|input| !input.is_stdin())
}

/// A wrong call ends the process, with status 2.
pub fn parse() -> Call {
    let parser = command();
    catch_misspelt_command(&parser);
    let all = match parser.try_get_matches() {
        Ok(all) => all,
        Err(help) => match subject_of_help().filter(|_| help.kind() == ErrorKind::DisplayHelp) {
            Some(input) => return Call::Help(help.render().to_string(), input),
            None => help.exit(),
        },
    };
    let (name, matches) = all.subcommand().unwrap_or(("", &all));
    let input = || inputs(matches).next().unwrap_or_else(|| wrong_call("a FILE is needed"));
    match name {
        "run" if matches.get_flag("compile") => Call::RunCompiled(input(), picture_flags(matches)),
        "run" => Call::Run(input(), picture_flags(matches)),
        "watch" | "preview" if input().is_stdin() => {
            wrong_call(&format!("`{name}` needs a file, not standard input"))
        }
        "preview" => {
            let port = matches.get_one("port").copied().unwrap_or(0);
            Call::Preview(
                input(),
                preview::Options { port, opens_browser: !matches.get_flag("no-open") },
            )
        }
        "watch" => Call::Watch(input(), picture_flags(matches)),
        "check" => Call::Check(inputs(matches).collect()),
        "fmt" => Call::Format {
            inputs: inputs(matches).collect(),
            only_checks: matches.get_flag("check"),
        },
        "emit" => Call::Emit(input()),
        "import" => {
            let request = import::Request {
                entry: matches.get_one("entry").cloned(),
                depth: matches.get_one("depth").copied(),
                angle: matches.get_one("angle").copied(),
                draw: matches.get_one("draw").cloned(),
                folder: ModelFolder::of(&input().path).map(|folder| Box::new(folder) as _),
            };
            Call::Import(input(), request)
        }
        "lsp" => Call::LanguageServer,
        "clean" => Call::Clean,
        "completions" => {
            let shell = matches.get_one("SHELL").copied().unwrap_or(Shell::Bash);
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut command(), "frac2rs", &mut script);
            Call::Completions(script)
        }
        _ => {
            let (folder, runtime) =
                (matches.get_one("output").cloned(), matches.get_one("runtime").cloned());
            Call::Project(
                input(),
                project::Options { folder, runtime, force: matches.get_flag("force") },
            )
        }
    }
}

#[test]
fn the_command_line_is_consistent() {
    command().debug_assert();
}
