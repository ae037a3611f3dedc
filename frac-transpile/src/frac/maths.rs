//! FRAC's mathematics and its chance.

use crate::tree::row::builtin;
use crate::tree::{Builtin, Effects};

pub const MATHS: &[Builtin] = &[
    builtin!("sin" (Double) -> Double = fn frac::sin).doc("gives the sine of an angle in degrees"),
    builtin!("cos" (Double) -> Double = fn frac::cos)
        .doc("gives the cosine of an angle in degrees"),
    builtin!("tan" (Double) -> Double = fn frac::tan)
        .doc("gives the tangent of an angle in degrees"),
    builtin!("sqrt" (Double) -> Double = method sqrt).doc("gives the square root of a number"),
    builtin!("floor" (Double) -> Double = method floor).doc("rounds a number down"),
    builtin!("abs" (Double) -> Double = method abs).doc("gives a number without its sign"),
    builtin!("abs" (Int) -> Int = method wrapping_abs),
    builtin!("pow" (Double, Double) -> Double = fn frac::pow)
        .doc("gives the first number to the power of the second"),
    builtin!("min" (Int, Int) -> Int = method min).doc("gives the lesser of two numbers"),
    builtin!("max" (Int, Int) -> Int = method max).doc("gives the greater of two numbers"),
    builtin!("min" (Double, Double) -> Double = method min),
    builtin!("max" (Double, Double) -> Double = method max),
    builtin!("ceil" (Double) -> Double = method ceil).doc("rounds a number up"),
    builtin!("round" (Double) -> Double = method round)
        .doc("rounds to the nearest whole number, and a half away from zero"),
    builtin!("clamp" (Int, Int, Int) -> Int = fn frac::clamp_int)
        .doc("keeps a number between a least and a greatest"),
    builtin!("clamp" (Double, Double, Double) -> Double = fn frac::clamp),
    builtin!("exp" (Double) -> Double = fn frac::exp).doc("gives e to a power"),
    builtin!("log" (Double) -> Double = fn frac::log)
        .doc("gives the natural logarithm of a number"),
    builtin!("asin" (Double) -> Double = fn frac::asin)
        .doc("gives the angle that has this sine, in degrees"),
    builtin!("acos" (Double) -> Double = fn frac::acos)
        .doc("gives the angle that has this cosine, in degrees"),
    builtin!("atan" (Double) -> Double = fn frac::atan)
        .doc("gives the angle that has this tangent, in degrees"),
    builtin!("atan2" (Double, Double) -> Double = fn frac::atan2)
        .doc("takes y and then x, and gives their direction in degrees"),
    builtin!("PI" () -> Double = value frac::PI).doc("is the length of a circle over its diameter"),
    builtin!("noise" (Double) -> Double = fn frac::noise)
        .doc("gives a number from 0 to 1 that wanders smoothly"),
    builtin!("noise" (Double, Double) -> Double = fn frac::noise_2d),
    builtin!("noise" (Double, Double, Double) -> Double = fn frac::noise_3d),
];

pub const CHANCE: &[Builtin] = &[
    builtin!("random" () -> Double = fn frac::random)
        .with(Effects::VARIES)
        .doc("gives a number from 0 up to 1, or between two others, which follows from the seed"),
    builtin!("random" (Double, Double) -> Double = fn frac::random_between).with(Effects::VARIES),
    builtin!("normal" (Double, Double) -> Double = fn frac::normal)
        .with(Effects::VARIES)
        .doc("takes a mean and a deviation, and gives a random number from that bell curve"),
];
