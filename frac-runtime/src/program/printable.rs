//! Values as text.

pub trait Printable {
    /// In full, as FRAC's `str` gives it.
    fn full(&self) -> String;

    /// As FRAC's `print` gives it.
    fn short(&self) -> String {
        self.full()
    }

    /// As Java gives it, which the L-System language follows.
    fn java(&self) -> String {
        self.full()
    }
}

impl Printable for i32 {
    fn full(&self) -> String {
        self.to_string()
    }
}

impl Printable for &str {
    fn full(&self) -> String {
        (*self).to_owned()
    }
}

impl Printable for &String {
    fn full(&self) -> String {
        (*self).clone()
    }
}

impl Printable for bool {
    fn full(&self) -> String {
        self.to_string()
    }

    fn short(&self) -> String {
        u8::from(*self).to_string()
    }
}

impl Printable for f64 {
    fn full(&self) -> String {
        let whole = self.is_finite() && self.fract() == 0.0;
        if whole { format!("{self}.0") } else { self.to_string().to_lowercase() }
    }

    fn short(&self) -> String {
        format!("{self:.2}").to_lowercase()
    }

    fn java(&self) -> String {
        match self.abs() {
            size if size.is_nan() => "NaN".to_owned(),
            size if size.is_infinite() => self.to_string().replace("inf", "Infinity"),
            size if size == 0.0 || (1e-3..1e7).contains(&size) => self.full(),
            _ => {
                let text = format!("{self:E}");
                if text.contains('.') { text } else { text.replace('E', ".0E") }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_follow_javas_to_string() {
        let cases = [
            (7.0, "7.0"),
            (0.001, "0.001"),
            (1e7, "1.0E7"),
            (-1.25e-4, "-1.25E-4"),
            (-0.0, "-0.0"),
        ];
        for (value, text) in cases {
            assert_eq!(value.java(), text);
        }
        assert_eq!(f64::NEG_INFINITY.java(), "-Infinity");
    }
}
