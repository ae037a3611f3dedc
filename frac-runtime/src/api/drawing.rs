//! One picture of a grammar.

use super::marks::{Lines, Lines3, Marks};
use super::methods::picture_methods;
use super::queue::MarkQueue;
use super::symbols::Symbols;
use crate::camera::settings::{CloseUp, Settings};
use crate::derive::check_depth;
use crate::derive::code::Yields;
use crate::derive::history::History;
use crate::derive::plan::Plan;
use crate::encode::sequence::Sequence;
use crate::error::fail;
use crate::figure::Figure;
use crate::figure::planner::Subject;
use crate::figure::usage::Usage;
use crate::geometry::Bounds;
use crate::grammar::gram::Gram;
use crate::grammar::table::Table;
use crate::mesh::{Mesh, MeshPart, Model};
use crate::motion::still;
use crate::raster::image::Image;
use crate::support::threads::lock;
use crate::turtle::not_finite;
use crate::{Result, limits};
use std::fmt::{self, Write};
use std::sync::{Arc, Mutex};

/// A grammar at one depth. Nothing is worked out until it is asked for. That is then kept, and shared with its
/// clones, so a second file, size or [`view`](Self::view) takes no second derivation.
///
/// ```
/// let levy = frac_runtime::Gram::new("F").with_angle(45.0).rule("F", "+F--F+");
/// let path = std::env::temp_dir().join("frac-levy.png");
/// levy.draw(40).size(300, 200).threads(1).work_limit(1 << 30).save(&path)?;
/// assert!(std::fs::read(&path)?.starts_with(b"\x89PNG"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a drawing does nothing until it is saved, written or read"]
pub struct Drawing {
    gram: Gram,
    depth: u32,
    pub(crate) settings: Settings,
    kept: Kept,
}

/// What has been worked out of a drawing.
#[derive(Clone, Default)]
struct Kept {
    history: Arc<History>,
    /// The last figure, with what it was made for and its work limit.
    figure: Arc<Mutex<Option<Made>>>,
}

type Made = (Arc<Figure>, Usage, u64);

impl fmt::Debug for Kept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Kept").finish_non_exhaustive()
    }
}

impl Gram {
    /// The picture after `depth` rewrites. Depth 0 draws the start.
    pub fn draw(&self, depth: u32) -> Drawing {
        Drawing { gram: self.clone(), depth, settings: Settings::default(), kept: Kept::default() }
    }

    /// The drawing at each depth in turn, from 0, for a game that grows a plant. If they are used in that order, a gram
    /// with contexts or questions derives each generation only once.
    ///
    /// ```
    /// let algae = frac_runtime::Gram::new("F").with_angle(30.0).rule("F", "F+F");
    /// let lines: Result<Vec<_>, _> = algae.generations().take(4).map(|it| it.line_count()).collect();
    /// assert_eq!(lines?, [1.0, 2.0, 4.0, 8.0]);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn generations(&self) -> impl Iterator<Item = Drawing> + Send + Sync + use<> {
        let (gram, history) = (self.clone(), Arc::<History>::default());
        (0..=limits::DEPTH).map(move |depth| Drawing {
            kept: Kept { history: history.clone(), ..Kept::default() },
            ..gram.draw(depth)
        })
    }

    /// The symbols after `depth` rewrites, with one space between them.
    ///
    /// ```
    /// let algae = frac_runtime::Gram::new("A").rule("A", "AB").rule("B", "A");
    /// assert_eq!(algae.derive(3)?, "A B A A B");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn derive(&self, depth: u32) -> Result<String> {
        self.draw(depth).derive()
    }

    /// Gives `make` the gram's table. What a closure's actions are is known only once it has run, so
    /// if one leaves the plane, `make` is tried again in 3D.
    pub(crate) fn with_table<T>(
        &self,
        depth: u32,
        make: &dyn Fn(&Arc<Table>) -> Result<T>,
    ) -> Result<T> {
        check_depth(depth)?;
        match make(&Arc::new(Table::new(self)?)) {
            Err(error) if error.leaves_the_plane() => {
                make(&Arc::new(Table::new(self)?.in_space(self)?))
            }
            outcome => outcome,
        }
    }
}

impl Drawing {
    picture_methods!();

    /// Shows only the surroundings of one point, enlarged up to 10¹² times, at the usual cost.
    /// `x` and `y` are fractions of the figure's [`bounds`](Self::bounds), from the bottom left.
    ///
    /// ```
    /// let koch = frac_runtime::Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    /// let tip = koch.draw(30).close_up(0.5, 1.0, 1e9).size(64, 64).image()?;
    /// assert_ne!(tip.pixel(32, 32), tip.pixel(0, 0));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn close_up(mut self, x: f64, y: f64, magnification: f64) -> Self {
        self.settings.close_up = Some(CloseUp { x, y, magnification });
        self
    }

    /// Shows it in 3D, from this azimuth and this elevation in degrees. A gram's eye goes round its target.
    ///
    /// ```
    /// let hook = frac_runtime::Gram::new("F & F + F").with_angle(90.0).draw(0).size(32, 32);
    /// assert_ne!(hook.image()?, hook.view(120.0, 10.0).image()?);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn view(mut self, azimuth: f64, elevation: f64) -> Self {
        self.gram = self.gram.orbited([azimuth, elevation]);
        self
    }

    /// The pixels.
    pub fn image(&self) -> Result<Image> {
        let settings = self.settings.checked()?;
        self.sequence(&settings)?.image(0, &settings)
    }

    /// The drawing as triangles. A flat one lies at z = 0. A width in pixels is taken as on a canvas
    /// of 1024.
    pub fn mesh(&self) -> Result<Mesh> {
        if self.settings.triangles.len() > 1 {
            fail!(
                Settings,
                "one mesh cannot hold several levels of detail; `mesh_parts` gives them"
            );
        }
        Ok(self.model(false)?.into_mesh())
    }

    /// The drawing as a model for a game, which is what a glTF file holds: a part for each material,
    /// with its texture and texture coordinates. A [`print`](Self::print) has only one part, which is named "print".
    pub fn mesh_parts(&self) -> Result<Vec<MeshPart>> {
        Ok(self.model(true)?.into_parts())
    }

    fn model(&self, is_textured: bool) -> Result<Model> {
        self.settings.check_mesh()?;
        Model::of(self.figure(&self.settings)?, &self.settings, is_textured)
    }

    /// The rectangle around the ink, in steps, or `None` if there is no ink.
    ///
    /// This and [`line_count`](Self::line_count) take no longer at a great depth, unless the
    /// grammar has chance or contexts. They are exact, so for those they visit every symbol.
    pub fn bounds(&self) -> Result<Option<Bounds>> {
        let figure = self.exact_figure()?;
        let Bounds { min, max } = figure.bounds;
        let steps = figure.unit.value();
        let bounds = figure.has_marks().then_some(Bounds { min: min * steps, max: max * steps });
        match bounds {
            Some(Bounds { min, max }) if !(min.is_finite() && max.is_finite()) => Err(not_finite()),
            _ => Ok(bounds),
        }
    }

    /// The number of lines. It soon passes any integer type; as a float it is exact up to 2⁵³.
    ///
    /// ```
    /// let koch = frac_runtime::Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    /// assert_eq!(koch.draw(25).line_count()?, (1_u64 << 50) as f64);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn line_count(&self) -> Result<f64> {
        Ok(self.exact_figure()?.line_count)
    }

    /// The lines in drawing order, worked out as they are asked for. Dots and fills are left out.
    pub fn lines(&self) -> Result<Lines> {
        self.marks().map(Lines)
    }

    /// The lines, dots and fills in the order in which they are painted, worked out as they are
    /// asked for.
    pub fn marks(&self) -> Result<Marks> {
        self.queue().map(Marks)
    }

    /// The lines in space. [`lines`](Self::lines), [`marks`](Self::marks) and
    /// [`bounds`](Self::bounds) give only x and y.
    pub fn lines_3d(&self) -> Result<Lines3> {
        self.queue().map(Lines3)
    }

    fn queue(&self) -> Result<MarkQueue> {
        let plan = self.plan(Yields::Actions)?;
        let has_gradient = !plan.table.appearance.gradient.steps.is_empty();
        let length = if has_gradient { self.exact_figure()?.length() } else { 1.0 };
        Ok(MarkQueue::new(&plan, length))
    }

    /// The symbols of the derived string, worked out as they are asked for.
    pub fn symbols(&self) -> Result<Symbols> {
        Ok(Symbols::new(&self.plan(Yields::Symbols)?))
    }

    fn table(&self) -> Result<Arc<Table>> {
        check_depth(self.depth)?;
        Table::new(&self.gram).map(Arc::new)
    }

    fn plan(&self, yields: Yields) -> Result<Plan> {
        Plan::unlimited(
            self.table()?,
            self.depth,
            yields,
            &self.kept.history,
            &self.settings.budget,
        )
    }

    fn subject(&self, table: &Arc<Table>) -> Subject {
        Subject { history: self.kept.history.clone(), ..Subject::new(table, self.depth) }
    }

    fn exact_figure(&self) -> Result<Figure> {
        let budget = self.settings.budget.step(0.4);
        self.gram.with_table(self.depth, &|table| self.subject(table).measured(&budget))
    }

    pub(crate) fn figure(&self, settings: &Settings) -> Result<Arc<Figure>> {
        let (usage, budget) = (settings.usage(), settings.budget.step(0.4));
        self.gram.with_table(self.depth, &|table| {
            let subject = self.subject(table);
            let kept = lock(&self.kept.figure).clone().filter(|(.., work)| *work == budget.work);
            if let Some((figure, made_for, _)) = kept
                && let Some(figure) = subject.reused(&figure, made_for, usage)?
            {
                return Ok(figure);
            }
            let figure = Arc::new(subject.figure(usage, &budget)?);
            *lock(&self.kept.figure) = Some((figure.clone(), usage, budget.work));
            Ok(figure)
        })
    }

    /// The same drawing, which keeps every generation. It takes over what `last` has, if that is of the same gram.
    pub(crate) fn after(self, last: Option<Self>) -> Self {
        let kept = match last {
            Some(last) if last.depth == self.depth => last.kept,
            Some(last) => Kept { history: last.kept.history, ..Kept::default() },
            None => Kept { history: Arc::new(History::for_frames()), ..Kept::default() },
        };
        Self { kept, ..self }
    }

    /// Derives a stepped gram until it has made so many symbols. If that stops short of the depth, it gives the
    /// depth that it has come to, and the drawing of that.
    pub(crate) fn part_of_the_way(&self, symbols: usize) -> Result<Option<(u32, Self)>> {
        let history = &self.kept.history;
        let reached = self.gram.with_table(self.depth, &|table| {
            let Some(hold) = table.hold else { return Ok(None) };
            let mut made = 0;
            for depth in history.depth() + 1..self.depth {
                made += history.generation(table, hold, depth, &self.settings.budget)?.len();
                if made > symbols {
                    return Ok(Some(depth));
                }
            }
            Ok(None)
        })?;
        Ok(reached.map(|depth| (depth, self.gram.draw(depth).after(Some(self.clone())))))
    }

    /// The same drawing, with nothing kept.
    pub(crate) fn afresh(&self) -> Self {
        Self { kept: Kept::default(), ..self.clone() }
    }

    pub(crate) fn derive(&self) -> Result<String> {
        let too_long = || {
            let depth = self.depth;
            let most = limits::STRING;
            fail!(
                Limit,
                "at depth {depth} the symbols pass the limit of {most} bytes in a string; \
                 lower the depth"
            )
        };
        let plan = self.plan(Yields::Symbols)?.estimated(self.settings.budget.work)?;
        // Each symbol takes two bytes or more, and the estimate may be somewhat high.
        if plan.forecast.symbols > limits::STRING as f64 {
            too_long()?;
        }
        let mut text = String::new();
        Symbols::new(&plan.within_limit()?).for_all(|symbol| {
            let _ = write!(text, "{symbol} ");
            if text.len() > limits::STRING { too_long() } else { Ok(()) }
        })?;
        text.pop();
        Ok(text)
    }

    pub(crate) fn sequence(&self, settings: &Settings) -> Result<Sequence> {
        let figure = self.figure(settings)?;
        let why_blank =
            if figure.has_marks() { String::new() } else { self.table()?.why_blank(self.depth) };
        still::sequence(figure, &why_blank, settings)
    }
}
