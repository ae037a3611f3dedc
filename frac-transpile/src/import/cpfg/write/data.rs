//! The functions, surfaces, contours and colours, which go at the end of the program.

use super::super::model::Model;
use super::super::read::colors::Colors;
use super::super::read::view::View;
use crate::import::code::{list, number};
use crate::import::expr::Expr;
use std::collections::BTreeMap;

/// cpfg looks a function up in a table. One with fewer samples than this is coarse enough to show.
const FINE_TABLE: usize = 50;
/// FRAC shades a section smoothly, so it is given at least so many sides.
const SIDES: std::ops::RangeInclusive<usize> = 12..=200;

/// Items that only some programs need, each after the text that shows that it does.
const HELPERS: [(&str, &str); 4] = [
    ("(HEIGHT", "/// The turtle remembers its height under this number.\nint HEIGHT = 254;"),
("(DECAL", "/// The turtle remembers which texture it wears under this number.\nint DECAL = 253;"),
    (
        "bran(",
        "/// A number from the beta distribution.
        func bran(double a, double b) { double x = gamma_variate(a); return x / (x + gamma_variate(b)); }
        /// A number from the gamma distribution, by the method of Marsaglia and Tsang (2000).
        func gamma_variate(double shape) {
            if (shape < 1) return gamma_variate(shape + 1) * pow(1 - random(), 1 / shape);
            double d = shape - 1.0 / 3;
            while (true) {
                double x = normal(0, 1);
                double v = pow(1 + x / sqrt(9 * d), 3);
                if (v > 0 && log(1 - random()) < x * x / 2 + d * (1 - v + log(v))) return d * v;
            }
        }",
    ),
    (
        "biran(",
        "/// How many of n random numbers are below p.
        func biran(double n, double p) {
            double count = 0;
            for (int i = 1; i <= n; i++) if (random() < p) count++;
            return count;
        }",
    ),
];

pub struct Data {
    /// The program's name for each function, and for each contour by its id.
    pub functions: Vec<String>,
    pub contours: BTreeMap<u32, String>,
    /// For each surface's id, the name of each list of its patches, with any colour of their own.
    pub surfaces: BTreeMap<String, Vec<(String, Option<String>)>>,
    pub items: Vec<String>,
}

impl Data {
    pub fn new(model: &mut Model, view: &View, colors: Option<&Colors>) -> Self {
        let (functions, contours, surfaces, items) = Default::default();
        let mut data = Self { functions, contours, surfaces, items };
        data.add_functions(model, view);
        data.add_contours(model, view);
        for (id, (file, surface)) in &view.surfaces {
            if !model.modules().any(|(_, module)| module.name.ends_with(&format!("~{id}"))) {
                continue;
            }
            let mut lists = Vec::new();
            // Patches have colours of their own only when they are lit, and from a colour map. That was
            // once kept from index 256 on.
            let map = colors.filter(|colors| view.is_shaded && !colors.are_materials);
            let color_of =
                |index: usize| map.filter(|_| index > 0).map(|map| map.table[index % 256].clone());
            for patches in surface.patches.chunk_by(|a, b| color_of(a.color) == color_of(b.color)) {
                let name = model.names.top_level(&format!("{file}_points"));
                let numbers = patches.iter().flat_map(|patch| patch.points.as_flattened());
                let numbers = Vec::from_iter(to_four_digits(&Vec::from_iter(numbers.copied())));
                // A comment keeps each row on a line of its own.
                let row = |(row, index): (&[f64], usize)| {
                    format!("{}, // row {}\n", list(row.iter().copied()), index % 4 + 1)
                };
                data.items.push(format!(
                    "/// Four rows of four points for each patch. A point is steps ahead, to the left and up.
                    double[] {name} = [\n{}];",
                    String::from_iter(numbers.chunks(12).zip(0..).map(row))
                ));
                lists.push((name, color_of(patches[0].color)));
            }
            data.surfaces.insert(id.clone(), lists);
        }
        data
    }

    fn add_functions(&mut self, model: &mut Model, view: &View) {
        let is_coarse = |samples: usize| (3..FINE_TABLE).contains(&samples);
        for function in &view.functions {
            let name = function.name.to_lowercase();
            let name = model.names.top_level(&if model.names.is_taken(&name) {
                name + "_at"
            } else {
                name
            });
            let points = list(function.points.iter().copied());
            self.items.push(match function.samples {
                samples if is_coarse(samples) => {
                    format!("func {name}(double x) {{ return sampled([{points}], {samples}, x); }}")
                }
                _ => format!("func {name}(double x) {{ return spline([{points}], x); }}"),
            });
            self.functions.push(name);
        }
        if view.functions.iter().any(|function| is_coarse(function.samples)) {
            self.items.push(
                "/// A spline, as straight lines between so many samples of it.
                func sampled(double[] points, int samples, double x) {
                    double step = 1.0 / (samples - 1);
                    double low = floor(clamp(x, 0, 1) / step) * step;
                    double share = (clamp(x, 0, 1) - low) / step;
                    return spline(points, low) * (1 - share) + spline(points, low + step) * share;
                }"
                .to_owned(),
            );
        }
    }

    pub fn add_helpers(&mut self, program: &str) {
        let needed = HELPERS.iter().filter(|(sign, _)| program.contains(sign));
        self.items.extend(needed.map(|(_, item)| (*item).to_owned()));
    }

    /// Adds the function that calls another by its number.
    pub fn add_numbered_function(&mut self) {
        let cases = (1..)
            .zip(&self.functions)
            .map(|(id, name)| format!("if (id == {id}) return {name}(x);\n"));
        self.items.push(format!(
            "func numbered_function(int id, double x) {{\n{}return 0.0;\n}}",
            String::from_iter(cases)
        ));
    }

    fn add_contours(&mut self, model: &mut Model, view: &View) {
        let asked = model
            .modules()
            .filter(|(_, module)| module.name == "@!")
            .flat_map(|(_, module)| &module.args);
        let asked = asked.filter_map(|sides: &Expr| sides.value(&model.definitions));
        let sides = asked.fold(view.contour_sides, |most, sides| most.max(sides as usize));
        for (&id, (file, contour)) in &view.contours {
            let name = model.names.top_level(&format!("{file}_section"));
            // A point lies at x along cpfg's up, which is FRAC's down, and at y to the right.
            let corners = contour
                .corners(sides.clamp(*SIDES.start(), *SIDES.end()))
                .into_iter()
                .flat_map(|[x, y]| [-y, -x]);
            self.items.push(format!(
                "/// The cross-section of contour {}. Each point is radii to the left and up.\ndouble[] {name} = [{}];",
                number(id.into()),
                list(to_four_digits(&Vec::from_iter(corners)))
            ));
            self.contours.insert(id, name);
        }
    }
}

/// Rounds each number to as many decimals as give the largest at least four digits.
fn to_four_digits(numbers: &[f64]) -> impl Iterator<Item = f64> {
    let largest = numbers.iter().fold(1e-9, |largest, number| number.abs().max(largest));
    let scale = std::iter::successors(Some(1.0), |scale| Some(scale * 10.0))
        .find(|scale| largest * scale >= 1000.0);
    let scale = scale.unwrap_or(1.0);
    numbers.iter().map(move |number| (number * scale).round() / scale)
}
