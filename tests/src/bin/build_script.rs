//! A build script that compiles each path that it is given.

fn main() -> Result<(), frac_transpile::Error> {
    std::env::args().skip(1).try_for_each(|path| frac_transpile::build(path).map(drop))
}
