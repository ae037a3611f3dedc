//! What the numbers of an arc, a blade, a box, a patch, a section and a claim may be.

/// A larger size could not be squared, once it has been scaled.
const LARGEST: f64 = 1e100;

const MOST_CORNERS: usize = 1000;

pub struct Range {
    what: &'static str,
    measure: Measure,
}

enum Measure {
    Length,
    /// It may be as far below 0 as this is above.
    Degrees(f64),
    /// Any size, and either sign.
    Signed,
    /// From 0 to 255.
    Byte,
    /// From 0 to this.
    UpTo(f64),
}

const fn length(what: &'static str) -> Range {
    Range { what, measure: Measure::Length }
}

pub const BUMPS: [Range; 1] =
    [Range { what: "the height of bumps", measure: Measure::UpTo(100.0) }];
pub const SHADE: [Range; 1] = [length("a shade")];
const KIND: Range = Range { what: "a claim's kind", measure: Measure::Byte };
pub const CLAIM: [Range; 3] = [
    KIND,
    length("a claim's radius"),
    Range { what: "a claim's strength", measure: Measure::Signed },
];
pub const SEARCH: [Range; 2] = [KIND, length("the distance to look for claims in")];
pub const ARC: [Range; 2] = [
    length("an arc's radius"),
    Range { what: "an arc's angle", measure: Measure::Degrees(36_000.0) },
];
pub const BLADE: [Range; 3] = [
    length("a blade's length"),
    length("a blade's width"),
    Range { what: "a blade's bend", measure: Measure::Degrees(360.0) },
];
pub const BOX: [Range; 3] =
    [length("a box's length"), length("a box's width"), length("a box's height")];

impl Range {
    /// The whole message for a value that is out of range.
    #[inline]
    pub fn complaint(&self, value: f64) -> Option<String> {
        let what = self.what;
        match self.measure {
            Measure::Degrees(most) if (-most..=most).contains(&value) => None,
            Measure::Degrees(most) => {
                Some(format!("{what} must be from -{most} to {most} degrees, but it is {value:?}"))
            }
            Measure::Byte if (0.0..256.0).contains(&value) => None,
            Measure::Byte => Some(format!("{what} must be from 0 to 255, but it is {value:?}")),
            Measure::UpTo(most) if (0.0..=most).contains(&value) => None,
            Measure::UpTo(most) => {
                Some(format!("{what} must be from 0 to {most}, but it is {value:?}"))
            }
            Measure::Signed if value.abs() <= LARGEST => None,
            Measure::Length if (0.0..=LARGEST).contains(&value) => None,
            Measure::Length if value < 0.0 => {
                Some(format!("{what} cannot be negative, but it is {value:?}"))
            }
            Measure::Length | Measure::Signed => Some(format!(
                "{what} must be a finite number, up to {LARGEST:e}, but it is {value:?}"
            )),
        }
    }

    pub fn is_length(&self) -> bool {
        matches!(self.measure, Measure::Length)
    }
}

/// The ranges of an action's numbers. An action that is none of these three has none.
pub fn ranges(action: &str) -> &'static [Range] {
    match action {
        "arc" => &ARC,
        "blade" => &BLADE,
        "box" => &BOX,
        _ => &[],
    }
}

/// The whole message, if patches cannot be made of so many numbers.
pub fn patch_complaint(numbers: usize) -> Option<String> {
    (numbers == 0 || !numbers.is_multiple_of(48)).then(|| {
        let has = super::count(numbers, "number");
        format!("a patch has 16 points, and so 48 numbers, but this list has {has}")
    })
}

/// The same, for the section of a tube. With no numbers, that is a circle.
pub fn section_complaint(numbers: usize) -> Option<String> {
    (numbers == 2 || numbers % 2 == 1 || numbers > 2 * MOST_CORNERS).then(|| {
        let has = super::count(numbers, "number");
        format!(
            "a section has from 2 to {MOST_CORNERS} points of two numbers each, but this list has {has}"
        )
    })
}
