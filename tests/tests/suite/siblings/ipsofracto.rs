use super::*;

const LINE: &str = "Line a = [0, 0] -> [10, 0]!";

#[track_caller]
fn after(statements: &str, paths: &[&[f64]]) {
    draws("a.ipso", &[LINE, statements].concat(), paths);
}

#[test]
fn kinks_take_each_position_and_side() {
    after("apply(a, LEFT, POS, trikink(3, 4), 1)!", &[&[0., 0., 2., 3., 4., 0., 10., 0.]]);
    after(
        "apply(a, RIGHT, NEG, squarekink(2, 4), 1)!",
        &[&[0., 0., 6., 0., 6., -2., 10., -2., 10., 0.]],
    );
    after(
        "Kink k = housekink(4, 2)! a.apply(CENTER, POS, k, 1)!",
        &[&[0., 0., 4., 0., 4., 2., 5., 4., 6., 2., 6., 0., 10., 0.]],
    );
    after(
        "apply(Thegroup, CENTER, POS, trikink(4, 10), 2)!",
        &[&[0., 0., 2.5, 2., 5., 0., 7.5, 2., 10., 0.]],
    );
}

#[test]
fn points_make_lines_and_polygons() {
    let points = "Point p = (1, 1) * 2 + [0, 1]! p++! Point q = p / (3, 2) - (1, 0)! /* (3, 4) and (0, 2) */";
    after(
        &format!("{points} Line b (p → q)! Polygon c = p -> (9, 4) -> [9, 9]!"),
        &[&[0., 0., 10., 0.], &[0., 2., 3., 4., 9., 4., 9., 9., 3., 4.]],
    );
    let backwards = "Line b = [0, 5] <- [10, 5]! apply(b, LEFT, POS, trikink(2, 2), 1)!";
    after(backwards, &[&[0., 0., 10., 0.], &[10., 5., 9., 3., 8., 5., 0., 5.]]);
}

#[test]
fn groups_share_their_lines_and_ignore_protects_them() {
    let source = "Line b = [0, 5] -> [10, 5]! Line c = [0, 9] -> [10, 9]! Line d = [0, 12] -> [10, 12]!
        Group g = (a, b)! g.add(c)! b.add(IGNORE)! apply(Thegroup.GROUPED, CENTER, POS, trikink(1, 10), 1)!";
    after(
        source,
        &[
            &[0., 0., 5., 1., 10., 0.],
            &[0., 5., 10., 5.],
            &[0., 9., 5., 10., 10., 9.],
            &[0., 12., 10., 12.],
        ],
    );
}

#[test]
fn flags_select_the_parts_of_a_kink() {
    let square = [0., 0., 4., 0., 4., 2., 6., 2., 6., 0., 10., 0.];
    let cases: [(&str, usize, [f64; 2]); 5] = [
        ("NKLEFT", 1, [2., 2.]),
        ("KLEFT", 2, [3., 1.]),
        ("KCENTER", 3, [5., 3.]),
        ("KRIGHT", 4, [7., 1.]),
        ("NKRIGHT", 5, [8., 2.]),
    ];
    let kinked = |flag: &str| {
        format!(
            "apply(a, CENTER, POS, squarekink(2, 2), 1)! apply(a.{flag}, CENTER, POS, trikink(5, 10), 1)!"
        )
    };
    for (flag, corners, tip) in cases {
        after(&kinked(flag), &[&[&square[..2 * corners], &tip, &square[2 * corners..]].concat()]);
    }
    after(
        &kinked("KINK"),
        &[&[0., 0., 4., 0., 3., 1., 4., 2., 5., 3., 6., 2., 7., 1., 6., 0., 10., 0.]],
    );
}

#[test]
fn iter_includes_both_ends_and_has_defaults() {
    let source = "Int n = 0! Float f = 0! iter (1..3) i n = n + i! iter (-2) i { n++! } iter (1..0, -0.5) x { f = f + x! }
        Bool odd = ~(n % 2 == 0) && TRUE! if (odd || FALSE) Line b = [0, 0] -> [n, f]! else { n--! }";
    after(source, &[&[10., 0., 0., 0., 9., 1.5]]);
}

#[test]
fn a_million_lines_are_drawn_and_more_than_the_limit_refused() {
    let kinks =
        |rounds| format!("{LINE}\niter (1..{rounds}) i apply(a, CENTER, POS, trikink(3, 3), 1)!");
    assert!(drawn("a.ipso", &kinks(10))[0].ink().count() > 200);
    run("a.ipso", &format!("{LINE}\napply(a, CENTER, POS, trikink(3, 3), 9000000)!"))
        .fails("a.ipso:2:1")
        .says("--work");
}

#[test]
fn mistakes() {
    let cases = [
        ("Kink k = housekink(3, «0)!", "from 1 to 10"),
        ("Polygon p = «[0, 0] -> [1, 1]!", "at least 3 Points"),
        ("Int n = «1.5!", "expected an Int, found a Float"),
        ("Float f = 1.5 «% 2!", "does not work on a Float"),
        ("apply(a, «POS, NEG, trikink(1, 1), 1)!", "LEFT, CENTER or RIGHT"),
        ("Line b = [0, 0] -> «5!", "Int"),
        ("Int n = 1«;", "ends with `!`"),
        ("Int n = 1«\nInt m!", "end the statement with `!`"),
        ("{ Int n = 1! } «n++!", "has ended"),
    ];
    cases
        .into_iter()
        .for_each(|(source, words)| drop(refused("bad.ipso", &[LINE, source].concat(), words)));
}

#[test]
fn flags_can_be_tested_and_bools_ordered() {
    let source = "Line b = [0, 5] -> [10, 5]! Line c = [0, 9] -> [10, 9]! Group g = (a b)! Int n = 0!
        Bool alone = ~c.GROUPED! if (a.GROUPED && alone) n++! if (b.IGNORE) n = 9! if (g.GROUPED == TRUE) n++!
        if (TRUE > FALSE && FALSE <= FALSE && ~(TRUE < FALSE)) n++! apply(g, CENTER, POS, trikink(n, 10), 1)!";
    after(source, &[&[0., 0., 5., 3., 10., 0.], &[0., 5., 5., 8., 10., 5.], &[0., 9., 10., 9.]]);
}
