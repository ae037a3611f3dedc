use super::*;

#[test]
fn indents_braces_and_line_ends_make_blocks() {
    let source = "\
^
  ^ not the end, and print(0) is not run
^
int total = 007 ## shared with the function
fun bump(int by):
    total = total + by
    if (total > 20)
        if (false) print(0)
    else
        return total
    return 0
fun first(int[] all) { return all[0] }
int i
for (i = 0; i < 9; i = i + 1)
\tif i == 1 then continue
\telse if (i == 4)
\t\tbreak
\tprint(bump(i)) ^ 7, 9, 12 ^
while (i > 2) { i = i - 1; }
val both = first([i,
    5]) +
    1
print(both)";
    assert_eq!(printed("a.jeomc", source), "7 9 12 3");
}

#[test]
fn values_lists_and_attributes() {
    let source = "print(-7 / 2); int two = -2; print(7 / two); print(7 % 3); float f = 1; print(f / 4); char c = 'x'; String s = c + \"y\"; print(s)
        print(1 < 2 && !false); color[] inks = ['R', rgb(1, 2, 3), (4, 5, 6)]; inks[0] = 'C'; print(inks[0] == rgb(0, 255, 255)); print(inks.length)
        int[][] grid = [[1], []]; grid[1] = grid[0]; grid[1][0] += 4; print(grid[1][0] - grid[0][0])
        shape[] all = [3 + square, circle - 5]; all[0].size = 90; all[0].color = 'G'; all[1].iteration = all[1].iteration + 1
        print(all[0].iteration); print(all[1].iteration); print(all[0].portion.size); print(all[0].color)";
    assert_eq!(printed("a.jeomc", source), "-4 -4 1 0.25 xy true true 3 4 4 2 30 rgb(0, 255, 0)");
}

#[test]
fn each_operator_and_style_changes_the_picture() {
    let steps = "draw(s); draw(s%); draw(s|); draw(s||); draw(s@); draw(s@@); draw(s + 1); printf(4); size(50); draw(s);
        thickness(6); draw(s); color('R'); draw(s); border_color('B'); draw(s); gradation('G', 'M'); draw(s)";
    for shape in ["triangle", "square", "circle"] {
        let all = drawn("a.jeomc", &format!("shape s = {shape} + 1; {steps}"));
        assert_eq!(all.len(), 13, "{shape}");
        for (at, frame) in all.iter().enumerate() {
            assert!(
                all[..at].iter().all(|earlier| earlier.difference(frame) > 0.05),
                "{shape}, frame {at}"
            );
        }
    }
}

#[test]
fn iterations_leave_sierpinskis_areas() {
    let all = drawn(
        "a.jeomc",
        "thickness(0); color('K'); draw(triangle); draw(triangle + 2); draw(square); draw(square + 2)",
    );
    let blank = Picture { pixels: vec![WHITE; 40_000], ..all[0].clone() };
    let share = |at: usize| all[at + 1].difference(&blank) / all[at].difference(&blank);
    assert!((share(0) - 9.0 / 16.0).abs() < 0.01 && (share(2) - 64.0 / 81.0).abs() < 0.01);
    assert_eq!(drawn("a.jeomc", "draw(square + 1000000)").len(), 1);
}

#[test]
fn mistakes() {
    let cases = [
        ("while (true)\n  draw(circle);\n«else\n  draw(square);", "write `if`"),
        ("color c = «'Q'", "letters R, G, B"),
        ("color(rgb(0, «256, 0))", "from 0 to 255"),
        ("int[] v = [1, «'a']", "expected an int, found a String"),
        ("draw(«5)", "expected a shape"),
        ("int n = 5«@", "does not work on an int"),
        ("print((5).«size)", "no field"),
        ("int i; for (i = 0; «; i = i + 1) print(i)", "expected a value"),
        ("«^ open", "never closed"),
    ];
    cases.into_iter().for_each(|(source, words)| drop(refused("bad.jeomc", source, words)));
    run("a.jeomc", "int[] v = [1]\nprint(v[1])").fails("a.jeomc:2:7: there is no item 1");
    run("a.jeomc", "printf(2)").fails("none has been drawn");
}

#[test]
fn a_percent_before_a_minus_is_read_by_type_and_not_by_spacing() {
    let source = "int k = 7; shape s = triangle + 5
        fun either(x): return x%-2
        print(k%-2); print(k % - 2); print(1 + 2 * k%-4 * 3); print(k%-(2 * 2)); print(-k%-4); print(k%-4%-2 - 1)
        print(s%-1 == (s%) - 1); print((s % -2 * 2).iteration); print((2 + s%-9).iteration)
        print(either(k)); print(either(s).iteration)";
    assert_eq!(printed("a.jeomc", source), "-1 -1 -5 -1 -3 -2 true 2 1 -1 4");
}

#[test]
fn a_line_may_break_before_a_calls_parenthesis() {
    let source = "fun twice(int n): return 2 * n\nint a = twice\n  (4)\nprint\n(a)";
    assert_eq!(printed("a.jeomc", source), "8");
}

#[test]
fn a_program_for_the_later_compiler_is_told_which_language_is_read() {
    for source in ["\n«int main()\n{\n  return 0;\n}", "«/* A square. */\nint main() {}"] {
        let said = crate::sandbox::refused("a.jeomc", source, "JEoMC's reference manual").stderr;
        assert_eq!(said.matches("-->").count(), 1, "{said}");
    }
}
