//! What drawings and animations have in common.

/// The methods that `Drawing` and `Animation` share. Each has `settings`, and a method `sequence`.
macro_rules! picture_methods {
    () => {
        /// Sets the canvas, in pixels. The default is 1024×1024.
        pub fn size(mut self, width: u32, height: u32) -> Self {
            self.settings.size = (width, height);
            self
        }

        /// Sets the number of threads, which never changes the result. The default, 0, is one
        /// for each core.
        pub fn threads(mut self, threads: usize) -> Self {
            self.settings.budget.threads = Some(threads).filter(|&threads| threads > 0);
            self
        }

        /// Sets how many symbols may be visited where a grammar has to be expanded one symbol at
        /// a time. The default is two billion.
        ///
        /// ```
        /// use frac_runtime::{ErrorKind, Gram, Rule};
        ///
        /// let spread = Gram::new("FF").with_angle(9.0).with_rule(Rule::new("F", "F+F").after("F"));
        /// let spread = spread.with_ignore("+");
        /// assert!(spread.draw(12).image().is_ok());
        /// assert_eq!(spread.draw(12).work_limit(1000).image().unwrap_err().kind(), ErrorKind::WorkLimit);
        /// ```
        pub fn work_limit(mut self, symbols: u64) -> Self {
            self.settings.budget.work = symbols;
            self
        }

        /// Takes no short cut: every mark is the real one, and is painted, however small it is. That costs what
        /// the marks cost.
        pub fn exact(mut self) -> Self {
            self.settings.is_exact = true;
            self
        }

        /// Lays an SVG out for a pen plotter: one Inkscape layer for each colour, no background, outlines
        /// for fills and dots, no stretch drawn twice, and little travel with the pen up.
        pub fn plotter(mut self) -> Self {
            self.settings.is_for_plotter = true;
            self
        }

        /// Gives an SVG or a PNG a real size, in millimetres, with margins. It overrides [`size`](Self::size).
        ///
        /// ```
        /// let square = frac_runtime::Gram::new("F+F+F+F").with_angle(90.0);
        /// let mut svg = Vec::new();
        /// square.draw(0).plotter().paper(210.0, 297.0).write(&mut svg, frac_runtime::Format::Svg)?;
        /// assert!(String::from_utf8_lossy(&svg).contains(r#"width="210mm""#));
        /// # Ok::<(), frac_runtime::Error>(())
        /// ```
        pub fn paper(mut self, width: f64, height: f64) -> Self {
            self.settings.paper = Some($crate::camera::settings::Paper { width, height });
            self
        }

        /// Makes an STL, or a [`Mesh`](crate::Mesh), one closed solid for a 3D printer. Its longest
        /// side is this many millimetres.
        ///
        /// ```
        /// let hook = frac_runtime::Gram::new("F & F + F").with_angle(90.0);
        /// let mesh = hook.draw(0).print(30.0).wall(1.2).mesh()?;
        /// assert!(mesh.positions.iter().any(|[_, up, _]| *up == 0.0));
        /// # Ok::<(), frac_runtime::Error>(())
        /// ```
        pub fn print(mut self, millimetres: f64) -> Self {
            self.settings.print_size = Some(millimetres);
            self
        }

        /// Sets the thinnest that any part of a [`print`](Self::print) may be. The default is 0.8 mm.
        pub fn wall(mut self, millimetres: f64) -> Self {
            self.settings.wall = Some(millimetres);
            self
        }

        /// Holds a mesh to this many triangles, which must be at least 100. Thin stems get fewer sides, twigs go,
        /// and fewer, larger leaves stand for the rest.
        ///
        /// ```
        /// let bush = frac_runtime::Gram::new("A").with_angle(30.0).rule("A", "F [ & A ] /(137) A");
        /// assert!(bush.draw(12).triangles(2000).mesh()?.triangles.len() <= 2000);
        /// # Ok::<(), frac_runtime::Error>(())
        /// ```
        pub fn triangles(mut self, most: usize) -> Self {
            self.settings.triangles = vec![most];
            self
        }

        /// Gives a glTF, or [`mesh_parts`](crate::Drawing::mesh_parts), a level of detail for each of these numbers of
        /// triangles. Each must be less than the last.
        pub fn levels_of_detail(mut self, triangles: impl Into<Vec<usize>>) -> Self {
            self.settings.triangles = triangles.into();
            self
        }

        /// Makes a glTF sway in a loop, or gives each vertex of a mesh its [`sway`](crate::Mesh::sway). 1 is a breeze,
        /// and the most is 10.
        pub fn wind(mut self, strength: f64) -> Self {
            self.settings.wind = Some(strength);
            self
        }

        /// Writes a file, whole or not at all. Its extension chooses the [`Format`](crate::Format).
        pub fn save(&self, path: impl AsRef<std::path::Path>) -> $crate::Result<$crate::Report> {
            self.save_to(path.as_ref())
        }

        /// Writes the picture's bytes to `out`, once all of it has been drawn.
        pub fn write(
            &self,
            mut out: impl std::io::Write,
            format: $crate::Format,
        ) -> $crate::Result<$crate::Report> {
            self.write_to(&mut out, format)
        }

        fn save_to(&self, path: &std::path::Path) -> $crate::Result<$crate::Report> {
            let format = $crate::Format::of(path)?;
            let settings = format.adapt(&self.settings.checked()?);
            self.sequence(&settings)?.save(path, format, &settings)
        }

        fn write_to(
            &self,
            out: &mut dyn std::io::Write,
            format: $crate::Format,
        ) -> $crate::Result<$crate::Report> {
            let settings = format.adapt(&self.settings.checked()?);
            self.sequence(&settings)?.write(out, format, &settings)
        }
    };
}
pub(super) use picture_methods;
