//! Uses what `build.rs` made: a module for each file in `grammars/`, and a picture.

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

static LOGO: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/logo.gif"));

fn main() -> frac_runtime::Result {
    println!("the logo is {} bytes of this binary", LOGO.len());
    for line in plants::shrub(25.0).draw(2).lines()? {
        let line = line?;
        println!(
            "({:.2}, {:.2}) to ({:.2}, {:.2})",
            line.from.x, line.from.y, line.to.x, line.to.y
        );
    }
    Ok(())
}

#[test]
fn the_baked_picture_is_the_one_that_the_module_draws() -> frac_runtime::Result {
    let mut drawn = Vec::new();
    logo::logo().grow(3).size(128, 128).write(&mut drawn, frac_runtime::Format::Gif)?;
    assert_eq!(drawn, LOGO);
    assert_eq!(plants::shrub(25.0).derive(1)?, "F [ + X ] [ - X ] F X");
    Ok(())
}
