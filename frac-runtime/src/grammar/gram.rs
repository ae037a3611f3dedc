//! Grammars as values.

use super::action::Action;
use super::flow::Flow;
use super::role::Role;
use super::rule::Rule;

/// An L-system: a start, rules, and how it looks.
///
/// A symbol is a word or one punctuation mark; a word with no rule stands for its letters.
/// Building a grammar never fails: it is checked when it is used.
///
/// ```
/// use frac_runtime::{Action, Gram};
///
/// let koch = Gram::new("F")
///     .rule("F", "F l F r r F l F")
///     .actions("F", [Action::Move(1.0)])
///     .actions("l", [Action::Turn(60.0)])
///     .actions("r", [Action::Turn(-60.0)])
///     .with_gradient(["crimson", "navy"]);
/// assert_eq!(koch.draw(3).line_count()?, 64.0);
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Gram {
    pub(crate) init: String,
    pub(crate) rules: Vec<Rule>,
    pub(crate) decomposition: Vec<Rule>,
    pub(crate) flows: Vec<Flow>,
    pub(crate) cell: Option<f64>,
    pub(crate) angle: Option<f64>,
    pub(crate) heading: Option<f64>,
    pub(crate) width: Option<f64>,
    pub(crate) thickness: f64,
    pub(crate) taper: bool,
    pub(crate) color: Option<String>,
    pub(crate) background: Option<String>,
    pub(crate) gradient: Vec<String>,
    pub(crate) palette: Vec<String>,
    pub(crate) shading: Option<String>,
    pub(crate) tropism: Vec<f64>,
    pub(crate) view: Vec<f64>,
    pub(crate) light: Vec<f64>,
    pub(crate) perspective: f64,
    pub(crate) ground: String,
    pub(crate) ground_level: Option<f64>,
    pub(crate) sun: Option<String>,
    pub(crate) sky: Option<String>,
    pub(crate) haze: f64,
    pub(crate) eye: Vec<f64>,
    pub(crate) target: Vec<f64>,
    /// Its view has been set from outside, and so takes an eye round its target.
    pub(crate) is_orbited: bool,
    pub(crate) fit: Option<String>,
    pub(crate) seed: i32,
    pub(crate) ignore: String,
    /// The names of some symbols, each with a role for every parameter.
    pub(crate) roles: Vec<(String, Vec<Role>)>,
}

impl Gram {
    /// A grammar that starts from the symbols of `init`, and has no rules yet.
    pub fn new(init: impl Into<String>) -> Self {
        Self::default().with_init(init)
    }

    /// Adds a rule that rewrites `symbol` as `successor`.
    pub fn rule(self, symbol: impl Into<String>, successor: impl Into<String>) -> Self {
        self.with_rule(Rule::new(symbol, successor))
    }

    /// Adds a rule that draws `symbol` by these actions.
    pub fn actions(self, symbol: impl Into<String>, actions: impl Into<Vec<Action>>) -> Self {
        self.with_rule(Rule::terminal(symbol, actions))
    }

    /// Adds any [`Rule`].
    pub fn with_rule(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self.roles.clear();
        self
    }

    /// Sets the rules that are applied after each rewrite, again and again until none applies. They
    /// give symbols, and have no contexts. The start is not decomposed.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let age = Rule::rewriting("A(t)").then_with("A", |[t]| [t + 1.5]);
    /// let split = Rule::rewriting("A(t)").when(|[t]| t >= 1.0).then("F").then_with("A", |[t]| [t - 1.0]);
    /// let stem = Gram::new("A(1)").with_angle(0.0).with_rule(age).with_decomposition([split]);
    /// assert_eq!([stem.derive(0)?, stem.derive(1)?], ["A(1)", "F F A(0.5)"]);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_decomposition(mut self, rules: impl Into<Vec<Rule>>) -> Self {
        self.set_decomposition(&rules.into());
        self
    }

    /// Replaces the symbols that the grammar starts from.
    ///
    /// ```
    /// let side = frac_runtime::Gram::new("F").with_angle(90.0);
    /// assert_eq!(side.with_init("F+F").init(), "F+F");
    /// ```
    pub fn with_init(mut self, init: impl Into<String>) -> Self {
        self.init = init.into();
        self
    }

    /// Gives the textbook symbols terminal rules, where they have none: `F` and `G` move 1, `f`
    /// jumps 1, `+` turns left by `degrees`, `-` right, and `|` about. `F(2)` and `+(30)` use
    /// their argument.
    ///
    /// More marks get a meaning if they have no rule at all: `&` and `^` pitch, `\` and `/` roll,
    /// `$` levels, `!(w)` sets the width, `!` multiplies it by 0.7, `.` marks a corner, and `%` cuts.
    pub fn with_angle(mut self, degrees: f64) -> Self {
        self.angle = Some(degrees);
        self
    }

    /// Sets the way the turtle first faces: 0 is east, and 90 north.
    ///
    /// ```
    /// let stem = frac_runtime::Gram::new("F").with_angle(25.0).with_heading(90.0);
    /// assert_eq!(stem.draw(0).bounds()?.map(|bounds| bounds.max.y), Some(1.0));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_heading(mut self, degrees: f64) -> Self {
        self.heading = Some(degrees);
        self
    }

    /// Sets the pen's first width, in pixels. The default is 1.
    pub fn with_width(mut self, pixels: f64) -> Self {
        self.width = Some(pixels);
        self
    }

    /// Sets the pen's first width in steps, so that it follows [`Action::Scale`] and a close-up.
    /// Unless it is 0, it overrides [`with_width`](Self::with_width).
    ///
    /// ```
    /// let bar = frac_runtime::Gram::new("F").with_angle(90.0).with_thickness(1.0).with_color("red");
    /// assert_eq!(bar.draw(0).size(100, 100).image()?.pixel(50, 30), Some([255, 0, 0]));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_thickness(mut self, steps: f64) -> Self {
        self.thickness = steps;
        self
    }

    /// Sets the pen's first colour: a CSS name, `#rgb` or `#rrggbb`.
    ///
    /// ```
    /// let bar = frac_runtime::Gram::new("F").with_angle(90.0).with_width(4.0);
    /// let bar = bar.with_color("gold").with_background("#000");
    /// let image = bar.draw(0).size(32, 32).image()?;
    /// assert_eq!(image.pixel(16, 16), Some([255, 215, 0]));
    /// assert_eq!(image.pixel(0, 0), Some([0, 0, 0]));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_color(mut self, color: impl Into<String>) -> Self {
        self.color = Some(color.into());
        self
    }

    /// Sets the colour of the page. The default is white, and `"transparent"` is a clear page.
    pub fn with_background(mut self, color: impl Into<String>) -> Self {
        self.background = Some(color.into());
        self
    }

    /// Colours lines by their distance along the path, until an action chooses a colour.
    ///
    /// ```
    /// let bar = frac_runtime::Gram::new("F+F+F").with_angle(0.0).with_gradient(["red", "blue"]);
    /// let middle = bar.draw(0).lines()?.nth(1).expect("it has three")?;
    /// assert_eq!(middle.color, [128, 0, 128]);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_gradient(mut self, colors: impl IntoIterator<Item: Into<String>>) -> Self {
        self.gradient = colors.into_iter().map(Into::into).collect();
        self
    }

    /// Sets the colours that [`Action::NextColor`] steps through. The pen starts in the first.
    ///
    /// ```
    /// use frac_runtime::{Action, Gram};
    ///
    /// let gram = Gram::new("N F").with_angle(0.0).with_palette(["red", "lime"]);
    /// let line = gram.actions("N", [Action::NextColor(1.0)]).draw(0).lines()?.next();
    /// assert_eq!(line.expect("it has one")?.color, [0, 255, 0]);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_palette(mut self, colors: impl IntoIterator<Item: Into<String>>) -> Self {
        self.palette = colors.into_iter().map(Into::into).collect();
        self
    }

    /// Sets the seed that weighted rules are chosen by. The default is 0.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let [left, right] = ["F+F", "F-F"].map(|successor| Rule::new("F", successor).weight(1.0));
    /// let path = Gram::new("F").with_angle(60.0).with_rule(left).with_rule(right);
    /// let with_seed = |seed| path.clone().with_seed(seed).derive(6);
    /// assert_eq!(with_seed(1)?, with_seed(1)?);
    /// assert_ne!(with_seed(1)?, with_seed(2)?);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_seed(mut self, seed: i32) -> Self {
        self.seed = seed;
        self
    }

    /// Sets how ink builds up. With `"flat"`, the default, it is as strong for one line as for
    /// many. With `"density"`, a pixel's tone follows the logarithm of the length of line in it.
    ///
    /// ```
    /// let bush = frac_runtime::Gram::new("X").with_angle(22.5).rule("X", "F[+X][-X]FX");
    /// let bush = bush.rule("F", "FF").with_shading("density");
    /// let image = bush.draw(30).size(64, 64).image()?;
    /// assert!(image.pixel(8, 32) > Some([100; 3]), "the lone trunk is pale");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_shading(mut self, shading: impl Into<String>) -> Self {
        self.shading = Some(shading.into());
        self
    }

    /// Sets how an animation is framed. With `"each"`, the default, each frame is fitted to the canvas.
    /// With `"all"`, one framing holds every frame, so a tree's foot stays where it is.
    ///
    /// ```
    /// let stem = frac_runtime::Gram::new("F").with_angle(0.0).rule("F", "FF");
    /// let frames = stem.with_fit("all").grow(1).size(32, 32).images()?;
    /// assert_ne!(frames[0], frames[1]);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_fit(mut self, fit: impl Into<String>) -> Self {
        self.fit = Some(fit.into());
        self
    }

    /// Draws the gram in 3D, from `[azimuth, elevation]` in degrees. `[0.0, 0.0]` is the view of a
    /// flat picture, `[90.0, 0.0]` is from +x, and `[0.0, 90.0]` is from above. A gram that leaves
    /// the plane is drawn from `[30.0, 15.0]` unless it has a view.
    ///
    /// ```
    /// let stem = frac_runtime::Gram::new("F & F").with_angle(90.0).with_thickness(0.2);
    /// let from_above = stem.with_view([0.0, 90.0]).draw(0).size(64, 64).image()?;
    /// assert_ne!(from_above.pixel(58, 8), from_above.pixel(0, 0));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_view(mut self, angles: impl Into<Vec<f64>>) -> Self {
        self.view = angles.into();
        self
    }

    /// Bends the turtle after each line, towards `[x, y]` or `[x, y, z]`, as weight or light bends
    /// a plant. The bend, in radians, is the length of the heading's cross product with this.
    ///
    /// ```
    /// let reed = frac_runtime::Gram::new("FF").with_angle(0.0).with_tropism([0.0, -0.5]);
    /// let tip = reed.draw(0).lines()?.last().expect("it has two")?.to;
    /// assert!((tip.y + 0.5_f64.sin()).abs() < 1e-12);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_tropism(mut self, towards: impl Into<Vec<f64>>) -> Self {
        self.tropism = towards.into();
        self
    }

    /// Makes each line end at the width of the widest line that starts from its end. If none does, it
    /// ends at the width that the pen has when the turtle moves on, or when its branch ends.
    ///
    /// ```
    /// let thorn = frac_runtime::Gram::new("width(9) F [ + width(2) F ] width(4) F width(0)");
    /// let lines = thorn.with_angle(30.0).with_taper(true).draw(0).lines()?;
    /// assert_eq!(Vec::from_iter(lines.flatten().map(|line| line.end_width.round())), [4.0, 2.0, 0.0]);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_taper(mut self, tapers: bool) -> Self {
        self.taper = tapers;
        self
    }

    /// Names the symbols that are skipped when a rule's context is matched. See [`Rule::before`].
    pub fn with_ignore(mut self, symbols: impl Into<String>) -> Self {
        self.ignore = symbols.into();
        self
    }

    /// Says what each parameter of `symbol` does, so that a tree whose limbs all differ in size can
    /// be drawn at any depth. FRAC's compiler works this out by itself.
    ///
    /// It is a promise about the rules that the grammar has now, so call it last: adding a rule
    /// takes all roles back. A false promise gives a wrong picture.
    ///
    /// ```
    /// use frac_runtime::{Gram, Role, Rule};
    ///
    /// let fork = Rule::new("A(len)", "F(_) [ + A(_) ] [ - A(_) ] A(_)")
    ///     .args(|[len]| [len, len * 0.57, len * 0.47, len * 0.63]);
    /// let tree = Gram::new("A(1)").with_angle(30.0).with_rule(fork);
    /// let tree = tree.with_roles("A", [Role::Scale]);
    /// assert!(tree.draw(100).line_count()? > 1e47);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_roles(mut self, symbol: impl Into<String>, roles: impl Into<Vec<Role>>) -> Self {
        self.roles.push((symbol.into(), roles.into()));
        self
    }

    /// The symbols that the grammar starts from.
    pub fn init(&self) -> &str {
        &self.init
    }

    /// The rules, in the order in which they were added.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }
}

/// FRAC's `g.field` and `g.field = value`, which only generated code calls.
macro_rules! fields {
    ($($get:ident, $set:ident: $given:ty => $owned:ty = |$gram:ident| $read:expr;)*) => {
        #[doc(hidden)]
        impl Gram {
            $(
                pub fn $get(&self) -> $owned {
                    let $gram = self;
                    $read
                }

                pub fn $set(&mut self, value: $given) {
                    self.$get = <$owned>::from(value).into();
                }
            )*
        }
    };
}

fields! {
    angle, set_angle: f64 => f64 = |gram| gram.angle.unwrap_or(0.0);
    heading, set_heading: f64 => f64 = |gram| gram.heading.unwrap_or(0.0);
    width, set_width: f64 => f64 = |gram| gram.width.unwrap_or(1.0);
    thickness, set_thickness: f64 => f64 = |gram| gram.thickness;
    taper, set_taper: bool => bool = |gram| gram.taper;
    color, set_color: &str => String = |gram| gram.color.clone().unwrap_or_else(|| gram.implied_color());
    background, set_background: &str => String =
        |gram| gram.background.as_deref().unwrap_or("white").into();
    gradient, set_gradient: &[String] => Vec<String> = |gram| gram.gradient.clone();
    palette, set_palette: &[String] => Vec<String> = |gram| gram.palette.clone();
    shading, set_shading: &str => String = |gram| gram.shading.as_deref().unwrap_or("flat").into();
    tropism, set_tropism: &[f64] => Vec<f64> = |gram| gram.tropism.clone();
    view, set_view: &[f64] => Vec<f64> = |gram| gram.view.clone();
    light, set_light: &[f64] => Vec<f64> = |gram| gram.light.clone();
    perspective, set_perspective: f64 => f64 = |gram| gram.perspective;
    ground, set_ground: &str => String = |gram| gram.ground.clone();
    ground_level, set_ground_level: f64 => f64 = |gram| gram.ground_level.unwrap_or(0.0);
    sun, set_sun: &str => String = |gram| gram.sun.as_deref().unwrap_or("white").into();
    sky, set_sky: &str => String = |gram| gram.sky.as_deref().unwrap_or("white").into();
    haze, set_haze: f64 => f64 = |gram| gram.haze;
    eye, set_eye: &[f64] => Vec<f64> = |gram| gram.eye.clone();
    target, set_target: &[f64] => Vec<f64> = |gram| gram.target.clone();
    fit, set_fit: &str => String = |gram| gram.fit.as_deref().unwrap_or("each").into();
    cell, set_cell: f64 => f64 = |gram| gram.cell.unwrap_or(1.0);
    seed, set_seed: i32 => i32 = |gram| gram.seed;
    ignore, set_ignore: &str => String = |gram| gram.ignore.clone();
}

impl Gram {
    /// Its rules, then those that decompose, and then those of its flows.
    pub(crate) fn all_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules
            .iter()
            .chain(&self.decomposition)
            .chain(self.flows.iter().flat_map(|flow| &flow.rules))
    }
}

#[doc(hidden)]
impl Gram {
    pub fn set_init(&mut self, init: &str) {
        self.init = init.to_owned();
    }

    pub fn set_rules(&mut self, rules: &[Rule]) {
        self.rules = rules.to_vec();
        self.roles.clear();
    }

    pub fn decomposition(&self) -> Vec<Rule> {
        self.decomposition.clone()
    }

    pub fn set_decomposition(&mut self, rules: &[Rule]) {
        self.decomposition = rules.to_vec();
        self.roles.clear();
    }

    pub fn with_rules(mut self, rules: impl IntoIterator<Item = Rule>) -> Self {
        self.rules.extend(rules);
        self.roles.clear();
        self
    }
}
