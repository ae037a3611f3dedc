//! Every example, through `include_frac!`. The variable `EXAMPLE` names the file to run.

macro_rules! examples {
    ($($module:ident $path:literal)*) => {
        $(mod $module { frac_macro::include_frac!($path); })*

        fn main() -> std::process::ExitCode {
            let wanted = std::env::var("EXAMPLE").expect("EXAMPLE is set");
            $(if $path.ends_with(&format!("/{wanted}")) { return $module::main(); })*
            panic!("add {wanted} to the list in included.rs");
        }
    };
}

examples! {
    dragon "../examples/curves/dragon.frac"
    gosper "../examples/curves/gosper.frac"
    hilbert "../examples/curves/hilbert.frac"
    islands "../examples/curves/islands.frac"
    koch "../examples/curves/koch.frac"
    levy "../examples/curves/levy.frac"
    sierpinski "../examples/curves/sierpinski.frac"
    bush "../examples/gallery/bush.frac"
    seedling "../examples/gallery/seedling.frac"
    stand "../examples/gallery/stand.frac"
    ivy "../examples/gallery/ivy.frac"
    roots "../examples/gallery/roots.frac"
    wood "../examples/gallery/wood.frac"
    dahlia "../examples/gallery/dahlia.frac"
    laurel "../examples/gallery/laurel.frac"
    pipes "../examples/gallery/pipes.frac"
    sponge "../examples/gallery/sponge.frac"
    willow "../examples/gallery/willow.frac"
    dive "../examples/gallery/dive.frac"
    fern "../examples/gallery/fern.frac"
    flowsnake "../examples/gallery/flowsnake.frac"
    meadow "../examples/gallery/meadow.frac"
    moore "../examples/gallery/moore.frac"
    penrose "../examples/gallery/penrose.frac"
    sapling "../examples/gallery/sapling.frac"
    signal "../examples/gallery/signal.frac"
    sunflower "../examples/gallery/sunflower.frac"
    topiary "../examples/gallery/topiary.frac"
    oak "../examples/gallery/oak.frac"
    garden "../examples/gallery/garden.frac"
    birch "../examples/gallery/birch.frac"
    maple "../examples/gallery/maple.frac"
    iris "../examples/gallery/iris.frac"
    lotus "../examples/gallery/lotus.frac"
    shell "../examples/gallery/shell.frac"
    veil "../examples/gallery/veil.frac"
    sweep "../examples/gallery/sweep.frac"
    tree "../examples/gallery/tree.frac"
    carpet "../examples/siblings/carpet.jeomc"
    ornament "../examples/siblings/ornament.jeomc"
    rosette "../examples/siblings/rosette.ls"
    skyline "../examples/siblings/skyline.ipso"
    snowflake "../examples/siblings/snowflake.ipso"
    terdragon "../examples/siblings/terdragon.ls"
}
