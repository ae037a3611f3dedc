//! Prints the hash of each case, as this machine gives it.

fn main() {
    let hashes = (0..).map(|index| frac_wasm_check::frac_case(index));
    hashes.take_while(|&hash| hash != 0).for_each(|hash| println!("{hash}"));
}
