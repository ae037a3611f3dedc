//! Reads the view file, and the functions, surfaces and contours that it names.

use super::super::files::{Files, stem};
use super::contour::{self, Contour};
use super::function::{self, Function};
use super::preprocess::preprocess;
use super::rows::numbers;
use super::surface::{self, Surface};
use crate::import::grammar::{Place, Result};
use frac_runtime::text::{count, excerpt};
use std::collections::BTreeMap;

/// The commands that change nothing that FRAC draws.
const OF_NO_EFFECT: &str = "front distance,back distance,scale factor,box,min zoom,max zoom,z buffer,antialiasing,\
    concave polygons,shadow map,font,winfont,diffuse reflection,surface ambient,surface diffuse,ambient light,\
    background color,cue range,interpretation step,generate on view change,polygonization level,rayshade objects,\
    rayshade scale,specular light,diffuse light,stationary lights,backface culling";

#[derive(Clone)]
pub struct Tropism {
    pub place: Place,
    pub is_torque: bool,
    /// A unit vector.
    pub towards: [f64; 3],
    pub angle: f64,
    pub intensity: f64,
    pub elasticity: f64,
    pub step: f64,
}

pub struct View {
    pub is_read: bool,
    pub angle: f64,
    /// Each of these four has the value at the start, and what one step changes it by.
    pub color: [f64; 2],
    pub width: [f64; 2],
    pub scale: [f64; 2],
    pub elasticity: [f64; 2],
    pub is_in_pixels: bool,
    pub tapers: bool,
    pub is_shaded: bool,
    pub draws_past_a_cut: bool,
    pub twists: bool,
    pub contour_sides: usize,
    pub eye: [f64; 3],
    pub target: [f64; 3],
    pub has_perspective: bool,
    pub field_of_view: f64,
    pub light: Option<[f64; 3]>,
    /// The direction of the older kind of tropism, as a unit vector.
    pub direction: [f64; 3],
    pub tropisms: Vec<Tropism>,
    pub functions: Vec<Function>,
    /// By id, each with the name of its file.
    pub surfaces: BTreeMap<String, (String, Surface)>,
    pub contours: BTreeMap<u32, (String, Contour)>,
    /// The path of each texture's image, if it can be used, and those of the surfaces that have their own.
    pub textures: Vec<Option<String>>,
    /// Those images that the colour does not tint.
    pub decals: Vec<String>,
    pub surface_textures: BTreeMap<String, String>,
}

const USUAL: View = View {
    is_read: false,
    angle: 45.0,
    color: [128.0, 1.0],
    width: [1.0, 0.0],
    scale: [1.0, 1.0],
    elasticity: [0.0, 0.0],
    is_in_pixels: true,
    tapers: true,
    is_shaded: false,
    draws_past_a_cut: true,
    twists: false,
    contour_sides: 8,
    eye: [0.0, 0.0, 1.0],
    target: [0.0; 3],
    has_perspective: false,
    field_of_view: 45.0,
    light: None,
    direction: [0.0, 1.0, 0.0],
    tropisms: Vec::new(),
    functions: Vec::new(),
    surfaces: BTreeMap::new(),
    contours: BTreeMap::new(),
    textures: Vec::new(),
    decals: Vec::new(),
    surface_textures: BTreeMap::new(),
};

/// The view file beside the model, or else cpfg's defaults.
pub fn read(files: &mut Files) -> Result<View> {
    let names = files.beside(&["v"], &["view"]);
    let name = match &names[..] {
        [] => return Ok(USUAL),
        [name] => name,
        _ => {
            let names = excerpt(&names.join(", "));
            return Place::START
                .fault(format!("give one of the view files the model's own name: {names}"));
        }
    };
    let file = files.open(name, Place::START)?;
    let mut view = View { is_read: true, ..USUAL };
    for line in preprocess(files, file, None)?.lines {
        let (name, value) = line.text.split_once(':').unwrap_or((&line.text, ""));
        let name = Vec::from_iter(name.split_whitespace()).join(" ").to_lowercase();
        view.obey(&Command { place: line.place, name: &name, value: value.trim() }, files)?;
    }
    Ok(view)
}

struct Command<'a> {
    place: Place,
    name: &'a str,
    value: &'a str,
}

impl Command<'_> {
    fn numbers<const N: usize>(&self) -> Result<[f64; N]> {
        let found = numbers(self.value).first_chunk().copied();
        found.ok_or_else(|| (self.place, format!("`{}` needs {}", self.name, count(N, "number"))))
    }

    fn number(&self) -> Result<f64> {
        self.numbers().map(|[number]| number)
    }

    fn word(&self, index: usize, what: &str) -> Result<&str> {
        let word = self.value.split_whitespace().nth(index);
        word.ok_or_else(|| (self.place, format!("`{}` needs {what}", self.name)))
    }

    /// Whether its value is one of `yes`, and not one of `no`.
    fn is(&self, yes: &str, no: &str) -> Result<bool> {
        let word = self.word(0, "a value")?.to_lowercase();
        let is_in = |list: &str| list.split(' ').any(|known| known == word);
        match is_in(yes) || is_in(no) {
            true => Ok(is_in(yes)),
            false => self.place.fault(format!("`{}` cannot be `{}`", self.name, excerpt(&word))),
        }
    }

    fn is_on(&self) -> Result<bool> {
        self.is("on 1 yes", "off 0 no")
    }

    /// What follows a label such as `T:` in its value.
    fn part(&self, label: &str) -> Option<Command<'_>> {
        let (_, value) = self.value.split_once(&format!("{label}:"))?;
        let end = value.find(':').map_or(value.len(), |colon| {
            value[..colon].trim_end_matches(char::is_alphabetic).len()
        });
        Some(Command { value: &value[..end], ..*self })
    }

    fn tropism(&self) -> Result<Tropism> {
        let number = |label, usual| self.part(label).map_or(Ok(usual), |part| part.number());
        let towards = self
            .part("T")
            .ok_or((self.place, format!("`{}` needs a vector after `T:`", self.name)))?;
        Ok(Tropism {
            place: self.place,
            is_torque: self.name == "torque",
            towards: unit(towards.numbers()?),
            angle: number("A", 0.0)?,
            intensity: number("I", 1.0)?,
            elasticity: number("E", 0.0)?,
            step: number("S", 0.0)?,
        })
    }
}

/// A vector of no length stays as it is.
fn unit(vector: [f64; 3]) -> [f64; 3] {
    let length = vector.iter().map(|part| part * part).sum::<f64>().sqrt();
    if length > 1e-30 { vector.map(|part| part / length) } else { [0.0; 3] }
}

impl View {
    fn obey(&mut self, command: &Command, files: &mut Files) -> Result {
        let &Command { place, name, value } = command;
        match name {
            "angle increment" => self.angle = command.number()?,
            "angle factor" if command.number()?.abs() < 1e-30 => {
                return place.fault("an `angle factor` cannot be 0");
            }
            "angle factor" => self.angle = 360.0 / command.number()?,
            "initial color" => self.color[0] = command.number()?,
            "color increment" => self.color[1] = command.number()?,
            "initial line width" => {
                let number = value.trim_end_matches(char::is_alphabetic);
                self.width[0] = Command { value: number, ..*command }.number()?.max(0.0);
                self.is_in_pixels = value[number.len()..].starts_with(['p', 'P']);
            }
            "line width increment" => self.width[1] = command.number()?,
            "line style" if value.eq_ignore_ascii_case("wireframe") => {
                files.warn(place, "wireframes are left out, so lines are drawn solid");
            }
            "line style" => {
                self.is_in_pixels =
                    command.is("pixel pixels", "polygon polygons cylinder cylinders")?
            }
            "tapered lines" => self.tapers = command.is_on()?,
            "initial scale" => self.scale[0] = command.number()?,
            "scale multiplier" => self.scale[1] = command.number()?,
            "interpretation past %" => self.draws_past_a_cut = command.is_on()?,
            "viewpoint" => self.eye = command.numbers()?,
            "view reference point" => self.target = command.numbers()?,
            "projection" => self.has_perspective = command.is("perspective", "parallel")?,
            "viewing angle" => self.field_of_view = command.number()?,
            "light direction" => self.light = Some(command.numbers()?),
            "light" => {
                let towards = command.part("V").or(command.part("O")).map(|part| part.numbers());
                self.light = self.light.or(towards.transpose()?);
            }
            "render mode" | "shade mode" => {
                self.is_shaded = command.is(
                    "flat shaded shadows 3 6",
                    "filled fast interpolated wireframe 1 2 4 5 7",
                )?;
                if ["wireframe", "4", "5", "7"].contains(&value) {
                    files.warn(
                        place,
                        "this way of rendering is left out, so the model is drawn solid",
                    );
                }
            }
            "twist of cylinders" => self.twists = command.is_on()?,
            "contour sides" => self.contour_sides = command.number()? as usize,
            "tropism direction" => self.direction = unit(command.numbers()?),
            "initial elasticity" => self.elasticity[0] = command.number()?,
            "elasticity increment" => self.elasticity[1] = command.number()?,
            "tropism" | "torque" if self.tropisms.len() < 100 => {
                self.tropisms.push(command.tropism()?)
            }
            "tropism" | "torque" => return place.fault("a model may have at most 100 tropisms"),
            "function" | "function set" | "surface" | "contour" => {
                self.read_file(command, files)?
            }
            "twist" if command.number()? == 0.0 => {}
            "twist" => files.warn(place, "the turn of the camera about its own axis is left out"),
            "texture" => {
                let name =
                    value.split_once("F:").and_then(|(_, rest)| rest.split_whitespace().next());
                let path = files.image(name.unwrap_or_default(), place);
                let is_decal = value
                    .split_once("E:")
                    .is_some_and(|(_, mode)| mode.trim_start().starts_with('d'));
                self.decals.extend(path.clone().filter(|_| is_decal));
                self.textures.push(path);
            }
            "background scene" => files.warn(place, "the background scene is left out"),
            "tsurface" => return place.fault("surfaces of triangles are not read"),
            "line" => return place.fault("lines that are drawn as surfaces are not read"),
            _ if OF_NO_EFFECT.split(',').any(|known| known == name) => {}
            _ => files.warn(
                place,
                format!("`{}` is no command that FRAC knows, so it is left out", excerpt(name)),
            ),
        }
        Ok(())
    }

    fn read_file(&mut self, command: &Command, files: &mut Files) -> Result {
        let has_id = !command.name.starts_with("function");
        let name = command.word(has_id.into(), "a file")?;
        let file = files.open(name, command.place)?;
        let after = command.value.split_whitespace().skip(1 + usize::from(has_id));
        let number = after.clone().next().and_then(|word| numbers(word).pop());
        let own_name = stem(name).to_owned();
        match command.name {
            "function" => {
                let mut function = function::read(files, file)?;
                function.samples = number.unwrap_or(0.0) as usize;
                if ["", "noname", "unnamed"].contains(&&*function.name) {
                    function.name = own_name;
                }
                self.functions.push(function);
            }
            "function set" => self.functions.extend(function::read_set(files, file)?),
            "surface" => {
                let size = number
                    .ok_or((command.place, "`surface` needs a size after its file".to_owned()))?;
                let image = after.clone().find(|word| numbers(word).is_empty());
                if let Some(path) = image.and_then(|image| files.image(image, command.place)) {
                    self.surface_textures.insert(command.word(0, "an id")?.to_owned(), path);
                }
                self.surfaces.insert(
                    command.word(0, "an id")?.to_owned(),
                    (own_name, surface::read(files, file, size)?),
                );
            }
            _ => {
                let contour = contour::read(files, file)?;
                if !contour.is_flat {
                    files.warn(
                        command.place,
                        "this contour does not lie in a plane, and is flattened",
                    );
                }
                self.contours.insert(command.number()? as u32, (own_name, contour));
            }
        }
        Ok(())
    }
}
