//! The images of a model for a game, and what its vertices need to wear them.

use super::{Mesh, MeshPart};
use crate::geometry::{Point, Point3, Vector};
use crate::grammar::texturing::{Textures, Texturing};
use crate::marks::mapping::Plane;
use crate::raster::image::{Image, Pixels};
use crate::support::texels::Texels;
use crate::text::color;
use std::sync::Arc;

/// A gram is drawn with about so many texels.
const GRAM_TEXELS: f64 = 512.0 * 1024.0;

/// The images that a [`MeshPart`] wears. Their sides are powers of two, and parts that have one image share it.
///
/// ```
/// use frac_runtime::{Action, Gram, Texture};
///
/// let comb = Gram::new("F [ + F ] F").with_angle(90.0).with_thickness(0.2);
/// let wear = [Action::Texture(Texture::of(comb, 0)), Action::Blade(2.0, 1.0, 0.0)];
/// let parts = Gram::new("L").actions("L", wear).draw(0).mesh_parts()?;
/// let texture = parts[0].texture.as_ref().expect("it has one");
/// assert!(texture.has_holes && texture.colors.width().is_power_of_two());
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeshTexture {
    /// In sRGB. Read it with [`Image::to_rgba`].
    pub colors: Arc<Image>,
    /// A normal map as glTF has them, if there are bumps.
    pub normals: Option<Arc<Image>>,
    /// What the normal map's x and y are multiplied by.
    pub bumps: f32,
    /// What has an alpha under [`CUTOFF`](Self::CUTOFF) is to be left out.
    pub has_holes: bool,
    /// It goes on past its edges, as on a stem.
    pub repeats: bool,
}

impl MeshTexture {
    /// It is under a half, so that thin things do not vanish when an engine shrinks the image.
    pub const CUTOFF: f32 = 0.3;

    pub(super) fn new(colors: Arc<Image>) -> Self {
        Self { colors, normals: None, bumps: 0.0, has_holes: true, repeats: false }
    }
}

/// It is stretched to sides that are powers of two, which every engine can filter.
pub fn image_of(texels: &Texels) -> Arc<Image> {
    let Texels { width, height, colors } =
        texels.stretched(texels.width.next_power_of_two(), texels.height.next_power_of_two());
    Arc::new(Image {
        width: width as u32,
        height: height as u32,
        background: color::CLEAR,
        pixels: Pixels::Colors(colors),
    })
}

/// Makes each image once.
pub struct Images<'a> {
    textures: &'a Textures,
    made: Vec<(&'a Texels, Arc<Image>)>,
}

impl<'a> Images<'a> {
    pub fn new(textures: &'a Textures) -> Self {
        Self { textures, made: Vec::new() }
    }

    fn of(&mut self, texels: &'a Texels) -> Arc<Image> {
        if let Some((_, image)) = self.made.iter().find(|(own, _)| std::ptr::eq(*own, texels)) {
            return image.clone();
        }
        self.made.push((texels, image_of(texels)));
        self.of(texels)
    }

    pub fn put_on(&mut self, part: &mut MeshPart, texturing: Texturing) {
        let Some(material) = self.textures.material(texturing, 0) else { return };
        let (pixels, places) = (material.pixels, &mut part.mesh.texture_coordinates);
        // Along a stem y grows by a quarter over each round end, and so by a half over a ball.
        match part.name {
            "stems" => places.iter_mut().for_each(|[_, y]| *y = 0.25 - *y),
            "dots" => places.iter_mut().for_each(|[_, y]| *y = 1.0 - 2.0 * *y),
            _ => {}
        }
        part.is_translucent |= pixels.is_translucent();
        part.texture = Some(MeshTexture {
            normals: (material.bumps > 0.0).then(|| self.of(pixels.normals(f64::INFINITY))),
            bumps: material.bumps as f32,
            has_holes: !part.is_translucent && !color::is_opaque(pixels.mean()),
            repeats: places.as_flattened().iter().any(|share| !(-0.001..=1.001).contains(share)),
            colors: self.of(pixels.for_a_file(GRAM_TEXELS)),
        });
        if material.bumps > 0.0 {
            part.mesh.tangents = tangents(&part.mesh);
        }
    }
}

fn tangents(mesh: &Mesh) -> Vec<[f32; 4]> {
    let mut sums = vec![[Point3::ZERO; 2]; mesh.positions.len()];
    for (triangle, corners) in mesh.triangles.iter().zip(mesh.corners()) {
        let places = triangle
            .map(|at| mesh.texture_coordinates[at as usize])
            .map(|[x, y]| Point::new(x.into(), y.into()));
        let axes =
            Plane::of_triangle(corners, places).rates.map(|rate| rate.unit().unwrap_or_default());
        for &at in triangle {
            sums[at as usize] = [0, 1].map(|axis| sums[at as usize][axis] + axes[axis]);
        }
    }
    let tangent = |([right, down], &[x, y, z]): ([Point3; 2], &[f32; 3])| {
        let normal = Point3::new(x.into(), y.into(), z.into());
        let right =
            (right - normal * right.dot(normal)).unit().unwrap_or_else(|| normal.perpendicular());
        [right.x, right.y, right.z, -normal.cross(right).dot(down).signum()].map(|part| part as f32)
    };
    sums.into_iter().zip(&mesh.normals).map(tangent).collect()
}
