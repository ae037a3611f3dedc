// trybuild builds in target/tests/trybuild/frac-tests.
frac_macro::include_frac!("../../../../tests/tests/ui/faulty.frac");
frac_macro::include_frac!("no/such.frac");
frac_macro::include_frac!(faulty);

fn main() {}
