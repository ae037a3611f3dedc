//! Compiles a folder of grammars for the crate, and draws one of them to bake into it.

use std::{env, error::Error, path::Path};

frac_macro::include_frac!("grammars/logo.frac");

fn main() -> Result<(), Box<dyn Error>> {
    frac_transpile::build("grammars")?;
    logo().grow(3).size(128, 128).save(Path::new(&env::var("OUT_DIR")?).join("logo.gif"))?;
    Ok(())
}
