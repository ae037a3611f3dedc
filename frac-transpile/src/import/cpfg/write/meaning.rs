//! What each of cpfg's own modules does, as FRAC's actions.
//!
//! A module's arguments are named `a`, `b` and so on. cpfg ignores any that it has no use for.

use super::super::adapt::levels::PLAIN;
use super::super::adapt::sensors::{self, LOWER, RAISE, SENSOR};
use super::super::adapt::{CUT, EDGE, SHED};
use super::super::files::Files;
use super::super::model::Model;
use super::super::read::environment::Environment;
use super::super::read::view::View;
use super::data::Data;
use super::paint::{Paint, SETTING};
use super::tropism::Tropisms;
use crate::import::code::{list, number, rounded};
use crate::import::grammar::{Key, Place, Result, parameter};
use crate::import::rules::Case;
use crate::syntax::in_quotes;

pub enum Meaning {
    Nothing,
    /// FRAC gives the symbol these actions by itself, unless it has a rule.
    Usual(String),
    Cases(Vec<Case>),
}

fn always(actions: impl Into<String>) -> Meaning {
    Meaning::Cases(vec![Case::always(actions)])
}

pub struct Meanings<'a> {
    pub model: &'a Model,
    pub view: &'a View,
    pub data: &'a Data,
    pub paint: &'a Paint,
    pub tropisms: &'a Tropisms<'a>,
    /// The letters that are to draw a line, if they are not `F` and `G`.
    pub drawn: Option<&'a str>,
    pub environment: Option<&'a Environment>,
    /// Polygons have only the corners that are marked, and not one wherever the turtle stops.
    pub marks_corners: bool,
}

/// The rules that some meanings draw, each after its symbol.
pub const HELPERS: [(&str, &str); 2] = [
    (
        "shift",
        "// The turtle moves ahead, to its left and up, and still faces as it did.
        'shift(x, y, z)' -> { jump(x); turn(90); jump(y); turn(-90); pitch(-90); jump(z); pitch(90); }",
    ),
    ("roll_to", "'roll_to(x, y, z)' -> roll(atan2(turtle_left(x, y, z), -turtle_up(x, y, z)))"),
];

impl Meanings<'_> {
    /// `place` is where the module is first used.
    pub fn of(&self, (name, arity): Key, place: Place, files: &mut Files) -> Result<Meaning> {
        let name = name.strip_prefix(PLAIN).unwrap_or(name);
        let args = Vec::from_iter((0..arity).map(parameter));
        let first = |otherwise: &str| args.first().map_or(otherwise, |arg| arg).to_owned();
        let needs = |least: usize| {
            place.fault(format!("`{name}` needs {}", frac_runtime::text::count(least, "argument")))
        };
        let mut left_out = |what: &str| {
            files.warn(place, format!("{what} are left out"));
            Meaning::Nothing
        };
        let pen = if self.view.is_in_pixels { "width" } else { "thickness" };
        let radius = format!("{} / 2", first(&format!("turtle_{pen}()")));
        let scale = number(self.view.scale[1]);
        if let Some(actions) = self.tropisms.meaning(name, &args) {
            return Ok(always(actions));
        }
        Ok(match name {
            _ if name == EDGE || name.starts_with(char::is_alphanumeric) => {
                self.letters(name, &first("1"))
            }
            "+" | "-" | "&" | "^" | "\\" | "/" => {
                self.rotation(name, &first(&rounded(self.view.angle)))
            }
            "|" => Meaning::Usual("turn(180)".to_owned()),
            "[" => Meaning::Usual("push()".to_owned()),
            "]" => Meaning::Usual("pop()".to_owned()),
            "{" => Meaning::Usual("begin_fill()".to_owned()),
            "}" => Meaning::Usual("end_fill()".to_owned()),
            "." => Meaning::Usual("vertex()".to_owned()),
            CUT => Meaning::Usual("cut()".to_owned()),
            "%" if !self.view.draws_past_a_cut => always("cut()"),
            SHED => Meaning::Cases(Vec::new()),
            SENSOR => {
                let (group, strength) = sensors::claim(arity);
                let has_ball = self.environment.is_some_and(|it| it.radius.is_none());
                always(format!(
                    "occupy({group}, {}, {strength})",
                    if has_ball { "a / turtle_scale()" } else { "0" }
                ))
            }
            LOWER => always("remember(HEIGHT, turtle_y()); go_to(turtle_x(), 0, turtle_z())"),
            RAISE => always("go_to(turtle_x(), recall(HEIGHT), turtle_z())"),
            "@v" => always("level()"),
            "$" => {
                files.note(
                    "`$` is taken to level the turtle, as in books, since no sub-L-system is open.",
                );
                Meaning::Usual("level()".to_owned())
            }
            "'" => {
                files.note("`'` is taken to pick the next colour, as in books.");
                self.recoloring(|after| self.paint.stepping(1.0) + after)
            }
            ";" | "," if arity == 0 => self.recoloring(|after| {
                self.paint.stepping(if name == ";" { 1.0 } else { -1.0 }) + after
            }),
            ";" | "," if self.decals().next().is_some() => {
                self.recoloring(|after| format!("{SETTING}{after}"))
            }
            ";" | "," => Meaning::Cases(
                self.paint
                    .setting()
                    .into_iter()
                    .map(|(guard, actions)| Case { guard, actions, ..Case::default() })
                    .collect(),
            ),
            "#" | "!" if arity > 0 => always(format!("{pen}(max(a, 0))")),
            "#" | "!" if self.view.width[1] == 0.0 => always(""),
            "#" | "!" => {
                let sign = if name == "#" { '+' } else { '-' };
                always(format!(
                    "{pen}(max(turtle_{pen}() {sign} {}, 0))",
                    rounded(self.view.width[1])
                ))
            }
            "@O" | "@o" => always(format!("dot({radius})")),
            "@c" => always(format!("disc({radius})")),
            "@bc" | "@bo" => {
                let facing = if name == "@bo" { "face(0); " } else { "" };
                let actions = format!("push(); {facing}jump(r); turn(90); arc(r, 360); pop()");
                Meaning::Cases(vec![Case {
                    actions,
                    values: format!("r = abs({radius})"),
                    ..Case::default()
                }])
            }
            "@D" if arity > 0 => self.scaling("a / turtle_scale()"),
            "@Di" => self.scaling(&first(&scale)),
            "@Dd" => self.scaling(&format!("1.0 / {}", first(&scale))),
            "@M" if arity >= 3 => always("go_to(a, b, c)"),
            "@R" if arity >= 3 => Meaning::Cases(vec![Case {
                actions: format!(
                    "roll(side); turn(atan2(sqrt(l * l + u * u), turtle_ahead(a, b, c))); roll(-side){}",
                    if arity >= 6 { "; draw('roll_to(d, e, f)')" } else { "" }
                ),
                values: "l = turtle_left(a, b, c); u = turtle_up(a, b, c); side = atan2(u, l)"
                    .to_owned(),
                ..Case::default()
            }]),
            "@M" | "@R" => return needs(3),
            "@Gs" => self.ring("begin_tube()"),
            "@Gc" | "@Ge" => self.ring("tube()"),
            "@Gt" if arity >= 2 => always("tangents(a, b)"),
            "@Gr" if arity >= 4 => always("flare(a, -abs(b), c, -abs(d))"),
            "@Gr" if arity >= 2 => always("flare(a, -abs(b), a, -abs(b))"),
            "@Gt" | "@Ts" => return needs(2),
            "@#" if arity > 0 => self.contours(),
            "@#" => always("section([])"),
            "@D" | "@T" | "@Ti" | "@Td" => return needs(1),
            "@Tx" if arity > 0 => self.textures(),
            "@Tx" => return needs(1),
            "@L" => left_out("labels"),
            "@;" | "@," => left_out("the colours of the backs of surfaces"),
            _ => match name.strip_prefix('~') {
                Some(id) => self
                    .surface(id, &args)
                    .ok_or((place, format!("the view file has no surface `{id}`")))?,
                None => Meaning::Nothing,
            },
        })
    }

    /// A letter, or a word, in which each letter does what it would alone. Only the last has the length.
    fn letters(&self, name: &str, length: &str) -> Meaning {
        if name == EDGE {
            let hairline = format!("push(); width(0.5); move({length}); pop()");
            return always(format!(
                "{hairline}; {}",
                self.advance('f', length).unwrap_or_default()
            ));
        }
        let own = |(at, letter): (usize, char)| {
            self.advance(letter, if at + letter.len_utf8() == name.len() { length } else { "1" })
        };
        let actions = Vec::from_iter(name.char_indices().filter_map(own)).join("; ");
        match (name, actions.strip_suffix(&format!("({length})"))) {
            ("F" | "G", Some("move")) | ("f", Some("jump")) => Meaning::Usual(actions),
            _ if actions.is_empty() && !["F", "G"].contains(&name) => Meaning::Nothing,
            _ => always(actions),
        }
    }

    /// The actions of a letter that moves the turtle.
    fn advance(&self, letter: char, length: &str) -> Option<String> {
        let moving = match letter {
            'f' | 'g' if self.drawn.is_none_or(|drawn| !drawn.contains(letter)) => {
                format!("jump({length})")
            }
            _ if !self.drawn.unwrap_or("FG").contains(letter) => return None,
            _ if self.view.is_in_pixels => format!("move({length})"),
            _ if self.view.tapers => format!("cylinder({length})"),
            // A move of no length ends the cylinder before the pen can change.
            _ => format!("cylinder({length}); jump(0)"),
        };
        let actions = [
            self.tropisms.bends.then_some("draw('bend')"),
            Some(&*moving),
            (self.marks_corners && !"Gg".contains(letter)).then_some("vertex()"),
            self.tropisms.leans.then_some("draw('lean')"),
        ];
        Some(Vec::from_iter(actions.into_iter().flatten()).join("; "))
    }

    fn rotation(&self, name: &str, angle: &str) -> Meaning {
        let degrees = if "-^/".contains(name) {
            format!("-{angle}").replace("--", "")
        } else {
            angle.to_owned()
        };
        match name {
            "+" | "-" => Meaning::Usual(format!("turn({degrees})")),
            "&" | "^" => Meaning::Usual(format!("pitch({degrees})")),
            _ if self.tropisms.counts_rolls => always(
                format!("roll({degrees}); remember(ROLLS, recall(ROLLS) + {degrees})")
                    .replace("+ -", "- "),
            ),
            _ => Meaning::Usual(format!("roll({degrees})")),
        }
    }

    /// FRAC's `scale` would change the pen too, while cpfg leaves the present width alone.
    fn scaling(&self, factor: &str) -> Meaning {
        if self.view.is_in_pixels {
            return always(format!("scale({factor})"));
        }
        let actions = "scale(k); thickness(k == 0 ? 0 : turtle_thickness() / abs(k))".to_owned();
        Meaning::Cases(vec![Case { actions, values: format!("k = {factor}"), ..Case::default() }])
    }

    /// A tube's width is in steps, even where that of a line is in pixels.
    fn ring(&self, action: &str) -> Meaning {
        match self.view.is_in_pixels {
            true => always(format!("thickness(turtle_width()); {action}; width(turtle_width())")),
            false => always(action),
        }
    }

    /// `color` is that of a surface with one of its own.
    fn wear(&self, path: &String, color: Option<String>) -> String {
        let tint = color.unwrap_or("next_color(0)".to_owned());
        let is_tinted = self.paint.tints && !self.view.decals.contains(path);
        format!(
            "texture({}){}",
            in_quotes(path),
            if is_tinted { format!("; {tint}") } else { String::new() }
        )
    }

    /// The id and the file of each texture that the turtle may wear, and that no colour tints.
    fn decals(&self) -> impl Iterator<Item = (u32, &String)> {
        let all =
            self.view.textures.iter().zip(1..).filter_map(|(path, id)| Some((id, path.as_ref()?)));
        all.filter(|(_, path)| self.view.decals.contains(path))
    }

    /// Actions that choose a colour, which would tint a decal. `actions` is given what must follow each colour to undo that.
    fn recoloring(&self, actions: impl Fn(&str) -> String) -> Meaning {
        let cases = self.decals().map(|(id, path)| Case {
            guard: format!("recall(DECAL) == {id}"),
            ..Case::always(actions(&format!("; texture({})", in_quotes(path))))
        });
        Meaning::Cases(cases.chain([Case::always(actions(""))]).collect())
    }

    fn textures(&self) -> Meaning {
        let noted = if self.decals().next().is_some() { "; remember(DECAL, a)" } else { "" };
        let cases = self.view.textures.iter().zip(1..).filter_map(|(path, id)| {
            Some(Case {
                guard: format!("a == {id}"),
                ..Case::always(self.wear(path.as_ref()?, None) + noted)
            })
        });
        Meaning::Cases(cases.chain([Case::always(format!("texture(){noted}"))]).collect())
    }

    fn contours(&self) -> Meaning {
        let case = |(id, name)| Case {
            guard: format!("a == {id}"),
            actions: format!("section({name})"),
            ..Case::default()
        };
        let circle = Case::always("section([])");
        Meaning::Cases(self.data.contours.iter().map(case).chain([circle]).collect())
    }

    fn surface(&self, id: &str, args: &[String]) -> Option<Meaning> {
        let sizes = match args.len() {
            0 => "1",
            1 | 2 => "a",
            _ => "b, a, c",
        };
        let texture = self.view.surface_textures.get(id);
        let patches = self.data.surfaces.get(id)?;
        let patch = |(points, color): &(String, Option<String>), after: &str| {
            let color = color.as_ref().map(|color| format!("color('{color}')"));
            match texture
                .map(|path| self.wear(path, color.clone()))
                .or(color.map(|color| color + after))
            {
                Some(look) => format!("push(); {look}; patch({points}, {sizes}); pop()"),
                None => format!("patch({points}, {sizes})"),
            }
        };
        let end = self.view.surfaces.get(id)?.1.end;
        let is_followed = self.model.strings().any(|rule| {
            let ends_branch =
                |at: usize| rule.successor.get(at + 1).is_some_and(|next| next.name == "]");
            rule.successor
                .iter()
                .enumerate()
                .any(|(at, module)| module.name.ends_with(&format!("~{id}")) && !ends_branch(at))
        });
        let shift = (is_followed && end != [0.0; 3]).then(|| match args.first() {
            Some(size) => format!(
                "draw('shift({})')",
                end.map(|steps| if steps == 0.0 {
                    "0".to_owned()
                } else {
                    format!("{} * {size}", rounded(steps))
                })
                .join(", ")
            ),
            None => format!("draw('shift({})')", list(end)),
        });
        let actions = |after: &str| {
            Vec::from_iter(patches.iter().map(|own| patch(own, after)).chain(shift.clone()))
                .join("; ")
        };
        let has_colors = texture.is_none() && patches.iter().any(|(_, color)| color.is_some());
        Some(if has_colors { self.recoloring(actions) } else { always(actions("")) })
    }
}
