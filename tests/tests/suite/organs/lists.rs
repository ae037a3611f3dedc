//! Lists.

use crate::sandbox::{place, printed, refused, run};

#[test]
fn a_list_of_any_type_is_copied_indexed_and_joined() {
    let source = "string[] names = ['a', 'b'];
        gram twin = { angle: 9, init: 'F', rules: { 'F' -> 'FF' } }
        func spoil(int[] numbers) { numbers[0] = 7; numbers += numbers; return numbers; }
        func first(list) { return list[0]; }
        main() {
            int[] numbers = [1, 2];
            print(len(spoil(numbers)) + first(numbers)); print(first(names + ['c']));
            double[][] grid = [[1, 2], []];
            grid[1] += [0.5]; grid[0][1] *= 3; grid[0][0]++;
            print(grid[0][0] + grid[0][1] + grid[1][0]);
            bool[] flags; flags = flags + [true]; print(flags[0]);
            gram[] grams = [twin, twin]; grams[1].init = 'G';
            print(derive(grams[0], 1) + derive(grams[1], 1));
            rule[] rules = ['F' -> 'G']; print(rules[0].successor); print(len(twin.rules));
        }";
    assert_eq!(printed("a.frac", source), "5 a 8.50 1 F FG G 1");
}

#[test]
fn a_rule_reads_a_list_by_its_parameter() {
    let source = "double[] widths = [1, 3, 2];
        gram g = { angle: 9, init: 'A(0)', rules: { 'A(n)' -> 'F(widths[n]) f(curve([0, 8], n / 4)) A(n + 1)' } }
        main() { print(derive(g, 2)); }";
    assert_eq!(printed("a.frac", source), "F(1) f(0) F(3) f(2) A(2)");
}

#[test]
fn faults_have_their_place() {
    for (marked, words) in [
        ("main() { int[] a = [1]; print(«a[1]); }", "there is no item 1: the list has 1 item"),
        ("main() { int[] a = [1]; «a[-1] = 2; print(1); }", "there is no item -1"),
        ("main() { double[] a; print(«curve(a, 0)); }", "this list is empty"),
        (
            "main() { int[] a = [1]; while (len(a) > 0) «a += a; print(1); }",
            "limit of 1000000 items",
        ),
        ("main() { int[] a; while (len(a) >= 0) «a += [1]; print(1); }", "limit of 1000000 items"),
    ] {
        run("a.frac", &marked.replace('«', "")).fails(words).says(&place("a.frac", marked));
    }
    refused("a.frac", "main() { print(len(«3)); }", "takes a list, but this is an int");
    refused("a.frac", "main() { int[] a = [1, «'b']; }", "expected an int, found a string");
    refused("a.frac", "int[] a = [1]; main() { «a[0] = 2; }", "cannot change");
}

#[test]
fn a_spline_is_pulled_by_its_control_points() {
    // With evenly spaced x, these four make the Bézier curve y = 24 x (1 − x)² + 2 x³.
    let source = "double[] hill = [0, 0, 1, 8, 2, 0, 3, 2];
        main() { for (double x = -1.5; x < 5; x += 1.5) print(spline(hill, x)); }";
    assert_eq!(printed("a.frac", source), "0.00 0.00 3.25 2.00 2.00");
    run("a.frac", "main() { print(spline([1, 2, 3], 0)); }")
        .fails("an x and a y")
        .says("a.frac:1:");
}

#[test]
fn a_list_within_a_list_is_read_and_changed_where_it_is() {
    // Copying the row at each step would move 10¹¹ numbers.
    let source = "main() {
        double[][][] a = [[[0.0], [1.0]]];
        double[][][] before = a;
        for (int j = 1; j < 300000; j++) a[0][1] += [0];
        for (int j = 1; j < len(a[0][1]); j++) a[0][1][j] = a[0][1][j - 1] + 1;
        a[0][0][0]--;
        print(a[0][1][299999]); print(a[0][0][0]); print(len(before[0][1])); print(before[0][0][0]);
    }";
    assert_eq!(crate::sandbox::printed("a.frac", source), "300000.00 -1.00 1 0.00");
}

#[test]
fn the_limit_on_a_list_counts_the_lists_within_it() {
    for growth in ["a += [row];", "a = a + a;", "a[i % 2] += row;"] {
        let source = format!(
            "main() {{
                int[] row = [0];
                for (int i = 0; i < 10; i++) row = row + row;
                int[][] a = [row, row];
                for (int i = 0; i < 1200; i++) {growth}
            }}"
        );
        crate::sandbox::run("a.frac", &source).fails("would pass the limit of 1000000 items");
    }
}
