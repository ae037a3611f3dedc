//! The API for programs that are read at run time.

use crate::build::Error;
use crate::compile::analyse;
use crate::eval::{self, Code, Instance, StepLimit};
use crate::language::front_end_for;
use crate::listing::{GramInfo, ParameterInfo, SliderInfo};
use crate::source::{Files, Reader, Source};
use crate::syntax::ast::ItemKind;
use crate::tree::{self, Expr, ItemId, Node, Ty};
use crate::value::{Value, mistyped};
use frac_runtime::program::evaluated::error;
use frac_runtime::program::flags::{Options, set_slider};
use frac_runtime::program::{Memory, Run};
use frac_runtime::text::{count, excerpt, nearest};
use frac_runtime::{ErrorKind, Gram, Host, Result, Slider};
use std::sync::Arc;
use std::{fmt, io, path::Path, thread};

/// A program that is ready to run, with no compiler at hand. It gives what the compiled one would.
///
/// It touches no file, unless it is [given a way](Self::parse_with), and prints nothing: all that it gives goes to its caller.
///
/// ```
/// let text = "
///     double bend = slider(25, 0, 90);
///     gram twig(double length) = { angle: bend, init: 'A', rules: { 'A' -> 'F(length) +(bend) A' } }
/// ";
/// let mut program = frac_transpile::Program::parse("twig.frac", text)?;
/// program.set("bend", 30.0)?;
/// assert_eq!(program.gram("twig", &[2.0])?.derive(1)?, "F(2) +(30) A");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Program {
    code: Arc<Code>,
    main: Option<ItemId>,
    grams: Vec<(ItemId, GramInfo)>,
    sliders: Vec<(ItemId, SliderInfo)>,
    step_limit: Option<u64>,
    warnings: String,
    /// Only a viewer puts anything in it.
    memory: Arc<Memory>,
}

/// The host of a program that is only asked for its grams.
struct Nobody;

impl Host for Nobody {}

impl Program {
    /// Reads a program. `name` is what messages call it, and its extension picks the language. It needs
    /// no `main`.
    ///
    /// ```
    /// let mistake = frac_transpile::Program::parse("a.frac", "main() { drow(g, 1); }").unwrap_err();
    /// assert!(mistake.to_string().contains("--> a.frac:1:10"));
    /// ```
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        Self::read(name, text, Files::default())
    }

    /// Reads a program that may name libraries and images. `read` is given each file's path, which starts
    /// from the folder in `name`. It may be any path that the program's author chose.
    ///
    /// ```
    /// let text = "use 'organs.frac'; gram twig = { angle: organs.bend, init: 'F', rules: { 'F' -> 'F+F' } }";
    /// let program = frac_transpile::Program::parse_with("plants/twig.frac", text, |path| {
    ///     match path == std::path::Path::new("plants/organs.frac") {
    ///         true => Ok("double bend = slider(25, 0, 90);".into()),
    ///         false => Err(std::io::ErrorKind::NotFound.into()),
    ///     }
    /// })?;
    /// assert_eq!(program.sliders().next().expect("it has one").name, "organs.bend");
    /// # Ok::<(), frac_transpile::Error>(())
    /// ```
    pub fn parse_with(
        name: &str,
        text: &str,
        read: impl Fn(&Path) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let reader: Reader = Box::new(read);
        Self::read(name, text, Files::beside(name.as_ref(), Some(reader)))
    }

    fn read(name: &str, text: &str, files: Files) -> Result<Self, Error> {
        let plain = |message| Error(format!("error: {message}"));
        let mut source = Source::read(name.to_owned(), text.as_bytes()).map_err(plain)?;
        source.files = files;
        let parse = || {
            let (tree, diagnostics) =
                analyse(&source, front_end_for(name.as_ref()).map_err(plain)?, true);
            let messages = diagnostics.render(&source, false);
            if diagnostics.has_errors() {
                return Err(Error(messages));
            }
            Ok(Self { warnings: messages, ..Self::of(&tree, &source) })
        };
        // The passes recurse as deep as a program nests, and the caller's stack may be small.
        thread::scope(|scope| {
            match thread::Builder::new().stack_size(crate::limits::STACK).spawn_scoped(scope, parse)
            {
                Ok(thread) => thread.join().unwrap_or_else(|bug| std::panic::resume_unwind(bug)),
                Err(_) => parse(),
            }
        })
    }

    /// The warnings about its source, as `frac2rs check` shows them. It is empty if there are none.
    pub fn warnings(&self) -> &str {
        &self.warnings
    }

    /// Its sliders, in the order of the source.
    ///
    /// ```
    /// let text = "int forks = slider(3, 1, 8);
    ///     gram tree(double size) = { angle: 9, init: 'F', rules: { 'F' -> 'FF' } }";
    /// let program = frac_transpile::Program::parse("a.frac", text)?;
    /// let forks = program.sliders().next().expect("it has one");
    /// assert_eq!((&*forks.name, forks.value, forks.range.clone()), ("forks", 3.0, 1.0..=8.0));
    /// let tree = program.grams().next().expect("it has one");
    /// assert_eq!((&*tree.name, &*tree.parameters[0].name), ("tree", "size"));
    /// # Ok::<(), frac_transpile::Error>(())
    /// ```
    pub fn sliders(&self) -> impl Iterator<Item = &SliderInfo> {
        self.sliders.iter().map(|(_, slider)| slider)
    }

    /// All that [`gram`](Self::gram) can make, in the order of the source.
    pub fn grams(&self) -> impl Iterator<Item = &GramInfo> {
        self.grams.iter().map(|(_, gram)| gram)
    }

    /// Sets a slider for later calls. A gram that has been made already stays as it is.
    pub fn set(&mut self, name: &str, value: impl Into<f64>) -> Result<&mut Self> {
        let sliders = self.settable();
        set_slider(&Vec::from_iter(&sliders), name, value.into())?;
        self.sliders.iter_mut().zip(sliders).for_each(|((_, own), set)| own.value = set.get());
        Ok(self)
    }

    /// Bounds the time and the memory that a stranger's program can take. A step is about one
    /// operator, and takes some nanoseconds.
    ///
    /// Each call of [`gram`](Self::gram) or [`run`](Self::run) has so many steps. So has each use of
    /// such a gram, as for a picture or a mesh, for the functions that its rules call. The drawing itself is
    /// bounded by its [`work_limit`](frac_runtime::Drawing::work_limit), while all that `run` draws counts as steps.
    ///
    /// ```
    /// let text = "func forever() { while (true) {} } gram g = { init: 'F', angle: 1, rules: { 'F' -> 'FF' } }
    ///     func endless() { forever(); return g; }";
    /// let mut program = frac_transpile::Program::parse("a.frac", text)?;
    /// let error = program.step_limit(100_000).gram("endless", &[]).unwrap_err();
    /// assert_eq!(error.to_string(), "a.frac:1:6: the program takes more than 100000 steps");
    /// # Ok::<(), frac_transpile::Error>(())
    /// ```
    pub fn step_limit(&mut self, steps: u64) -> &mut Self {
        self.step_limit = Some(steps);
        self
    }

    /// Makes the gram of this name, or calls a function that gives one. Its parameters must be numbers.
    pub fn gram(&self, name: &str, args: &[f64]) -> Result<Gram> {
        let (id, args) = self.call_of(name, args).map_err(|why| error(ErrorKind::Settings, why))?;
        let instance =
            self.instance(Run::new(Arc::new(Nobody), Options::default()), &self.settable(), true);
        let mut made = Value::Nothing;
        instance.run.within(instance.signal(), &mut || {
            eval::call(&instance, id, args.clone()).map(|gram| made = gram)
        })?;
        if let Value::Gram(gram) = made { Ok(Arc::unwrap_or_clone(gram)) } else { mistyped() }
    }

    /// Runs the program's `main`. The host takes its pictures and all that it prints, and can stop it.
    /// The flags are those of `frac2rs run`, but `-o` only picks the format.
    ///
    /// ```
    /// use frac_runtime::{Host, Picture};
    /// use std::sync::{Arc, Mutex};
    ///
    /// #[derive(Default)]
    /// struct Album(Mutex<Vec<Picture>>);
    ///
    /// impl Host for Album {
    ///     fn picture(&self, picture: Picture) -> frac_runtime::Result {
    ///         self.0.lock().unwrap().push(picture);
    ///         Ok(())
    ///     }
    /// }
    ///
    /// let text = "gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } } main() { draw(g, 4); }";
    /// let album = Arc::new(Album::default());
    /// frac_transpile::Program::parse("a.frac", text)?.run(&["--format", "svg"], album.clone())?;
    /// assert!(album.0.lock().unwrap()[0].bytes.starts_with(b"<svg"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(&self, flags: &[&str], host: Arc<dyn Host>) -> Result {
        let options = Options::parse(flags.iter().map(Into::into).collect());
        let start = options.and_then(|options| self.start(options, host));
        start.map_err(|why| error(ErrorKind::Settings, why))?()
    }

    fn call_of(&self, name: &str, args: &[f64]) -> Result<(ItemId, Vec<Value>), String> {
        let Some((id, GramInfo { parameters: params, .. })) =
            self.grams.iter().find(|(_, gram)| gram.name == name)
        else {
            let near = nearest(name, self.grams().map(|gram| &*gram.name));
            let hint = near.map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
            return Err(format!(
                "the program has no gram `{}` that takes only numbers{hint}",
                excerpt(name)
            ));
        };
        if params.len() != args.len() {
            return Err(format!(
                "`{name}` takes {}, not {}",
                count(params.len(), "argument"),
                args.len()
            ));
        }
        let value = |(param, &arg): (&ParameterInfo, &f64)| match param.is_whole {
            true if f64::from(arg as i32) != arg => {
                Err(format!("`{name}` takes an int, not {arg}"))
            }
            true => Ok(Value::Int(arg as i32)),
            false => Ok(Value::Double(arg)),
        };
        Ok((*id, params.iter().zip(args).map(value).collect::<Result<_, _>>()?))
    }

    /// New sliders, with the present values.
    fn settable(&self) -> Vec<Slider> {
        self.sliders().map(SliderInfo::to_slider).collect()
    }

    fn instance(&self, run: Arc<Run>, sliders: &[Slider], is_for_each_use: bool) -> Arc<Instance> {
        let values = self.sliders.iter().zip(sliders).map(|((id, own), set)| {
            (*id, Value::number(if own.is_whole { Ty::INT } else { Ty::DOUBLE }, set.get()))
        });
        let step_limit = self.step_limit.map(|most| StepLimit { most, is_for_each_use });
        Instance::new(self.code.clone(), run, values, step_limit)
    }
}

/// What `frac2rs` calls.
#[doc(hidden)]
impl Program {
    /// The tree must have no errors.
    pub fn of(tree: &tree::Program, source: &Source) -> Self {
        let mut items = Vec::from_iter(
            tree.items.iter().enumerate().filter_map(|(id, item)| Some((id, item.as_ref()?))),
        );
        items.sort_by_key(|(_, item)| item.name.span);
        let items = || items.iter().copied();
        let mut grams =
            Vec::from_iter(items().filter_map(|(id, item)| Some((id, GramInfo::of(item)?))));
        // A function with untyped parameters has a copy for each set of types.
        grams.dedup_by(|(_, later), (_, first)| later.name == first.name);
        let mut nodes =
            items().flat_map(|(_, item)| Node::in_stmts(&item.body)).filter_map(Node::expr);
        let is_random = |expr: &Expr| matches!(expr.operation(), Some(("random" | "normal", _)));
        Self {
            code: Arc::new(eval::lower(tree, &|span| source.place(&source.name, span))),
            main: items().find(|(_, item)| item.kind == ItemKind::Main).map(|(id, _)| id),
            grams,
            sliders: items().filter_map(|(id, item)| Some((id, SliderInfo::of(item)?))).collect(),
            step_limit: None,
            warnings: String::new(),
            memory: Arc::new(Memory::new(nodes.any(is_random))),
        }
    }

    /// What runs `main`. The error is the message for a wrong call.
    pub fn start(
        &self,
        mut options: Options,
        host: Arc<dyn Host>,
    ) -> Result<impl FnOnce() -> Result + Send + use<>, String> {
        let main = self.main.ok_or("the program has no `main`")?;
        options.memory = Arc::downgrade(&self.memory);
        let sliders = self.settable();
        options.set_sliders(&Vec::from_iter(&sliders))?;
        let instance = self.instance(Run::new(host, options), &sliders, false);
        Ok(move || {
            instance
                .run
                .execute(instance.signal(), &|| eval::call(&instance, main, Vec::new()).map(drop))
        })
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program").field("sliders", &self.sliders).finish_non_exhaustive()
    }
}
