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
