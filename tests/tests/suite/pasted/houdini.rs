//! Houdini's notation, in which `"` scales the step and `;` the angle.

use super::{draws, import};
use frac_runtime::Action::{Jump, Move, Pop, Push, Turn};

#[test]
fn a_double_quote_scales_the_step() {
    let spiral = [Move(1.0), Turn(90.0), Move(0.6), Turn(90.0), Move(0.36)];
    draws("Premise: A\nRule 1: A=F\"(0.6)+A\nAngle: 90", 3, &spiral);
    draws("Premise: A\nRule 1: A=\"F+A\"\nStep Size Scale: 0.6\nAngle: 90", 3, &spiral);
    draws(
        "Premise: A\nA=F+_(0.25)Hh+\"(0.25)F",
        1,
        &[Move(1.0), Turn(90.0), Move(2.0), Jump(2.0), Turn(90.0), Move(1.0)],
    );
    import("Premise: A\nA=F\"+A", &[]).ok().says("No step scale was given, so it is 0.5");
}

#[test]
fn a_semicolon_scales_the_angle_for_the_rest_of_the_branch() {
    let curl = [Move(1.0), Turn(40.0), Move(1.0), Turn(20.0), Move(1.0)];
    draws("Premise: A\nRule 1: A=F;(0.5)+A\nAngle: 80", 3, &curl);
    let fork = [Turn(90.0), Move(1.0), Push, Turn(20.0), Move(1.0), Pop, Turn(-80.0), Move(1.0)];
    draws("Premise: F\nF=F[;+F]-F\nAngle: 80\nAngle Scale: 0.25", 1, &fork);
    import("Premise: F\nF=F+F;", &[]).fails("depends on the depth").says("a.txt:2:1");
}

#[test]
fn a_move_with_no_length_goes_by_the_step_size() {
    let moves = [Move(0.1), Turn(90.0), Move(0.3), Turn(90.0), Move(0.05), Jump(0.1), Move(0.1)];
    draws("Premise: A\nRule #1: A=F+F(0.3)+HfF\nStep Size: 0.1\nAngle: 90", 1, &moves);
    draws("axiom: A\nA -> F+F(3)\nstep: 6", 1, &[Move(2.0), Turn(90.0), Move(1.0)]);
    import("axiom: A\nA -> F+F(3)\nstep: 6 px", &[]).fails("a.txt:3:1");
    import("axiom: A\nA -> F+F\nstep: 6 px", &[]).ok();
}

#[test]
fn its_labels_marks_and_usual_depth_are_known() {
    let program = |text: &str| import(text, &[]).ok().stdout;
    let noted = program("Premise 1: FFB : 3 Iterations\nRule 1: B=[+FB]");
    assert!(noted.contains("init: 'FFB'") && noted.contains(", 3);"), "{noted}");
    import("Premise 1: FFB : a stem\nRule 1: B=[+FB]", &[]).fails("a.txt:1:1");
    assert!(program("Premise: A\nA=F+A").contains(", 7);"));
    draws("Axiom: A\nRule 1: A=F\"(0.5)+A\nAngle: 90", 2, &[Move(2.0), Turn(90.0), Move(1.0)]);
}
