//! How each intrinsic, action and type is written in Rust.

use crate::tree::{Arg, Builtin, Intrinsic, Storage, Ty};

/// How a call is written. Values that are not `Copy` are passed by reference, and a call that can
/// fail also gets its place in the source.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Infix(&'static str),
    Prefix(&'static str),
    Function(&'static str),
    /// Called on the first argument.
    Method(&'static str),
    /// A method with the name of a field.
    Getter(&'static str),
    /// The method `set_` and the name of a field.
    Setter(&'static str),
    /// A path, with no call.
    Value(&'static str),
    /// `as` the result's type.
    Cast,
    /// The argument as it is.
    Same,
    /// A function that takes all the arguments in one slice.
    Gather(&'static str),
    /// The variants of the runtime's `Action` that this stands for.
    Actions(&'static [(&'static str, Arg)]),
}

pub fn form(builtin: &Builtin) -> Form {
    use Form::*;
    match builtin.intrinsic {
        Intrinsic::GetField(name) => Getter(name),
        Intrinsic::SetField(name) => Setter(name),
        Intrinsic::Actions(actions) => Actions(actions),
        Intrinsic::Add => Infix("+"),
        Intrinsic::Subtract => Infix("-"),
        Intrinsic::Multiply => Infix("*"),
        Intrinsic::Divide => Infix("/"),
        Intrinsic::Remainder => Infix("%"),
        Intrinsic::Negate => Prefix("-"),
        Intrinsic::WrappingAdd => Method("wrapping_add"),
        Intrinsic::WrappingSubtract => Method("wrapping_sub"),
        Intrinsic::WrappingMultiply => Method("wrapping_mul"),
        Intrinsic::WrappingNegate => Method("wrapping_neg"),
        Intrinsic::WrappingAbs => Method("wrapping_abs"),
        Intrinsic::ShiftLeft => Function("frac::shift_left"),
        Intrinsic::ShiftRight => Function("frac::shift_right"),
        Intrinsic::CheckedDivide => Function("frac::div"),
        Intrinsic::CheckedRemainder => Function("frac::rem"),
        Intrinsic::CheckedFloorDivide => Function("frac::floor_div"),
        Intrinsic::CheckedFloorRemainder => Function("frac::floor_rem"),
        Intrinsic::FloorDivide => Method("div_euclid"),
        Intrinsic::FloorRemainder => Method("rem_euclid"),
        Intrinsic::Not => Prefix("!"),
        Intrinsic::And => Infix("&&"),
        Intrinsic::Or => Infix("||"),
        Intrinsic::BitAnd => Infix("&"),
        Intrinsic::BitOr => Infix("|"),
        Intrinsic::BitXor => Infix("^"),
        Intrinsic::True => Value("true"),
        Intrinsic::False => Value("false"),
        Intrinsic::Equal => Infix("=="),
        Intrinsic::NotEqual => Infix("!="),
        Intrinsic::Less => Infix("<"),
        Intrinsic::LessOrEqual => Infix("<="),
        Intrinsic::Greater => Infix(">"),
        Intrinsic::GreaterOrEqual => Infix(">="),
        Intrinsic::Identity => Same,
        Intrinsic::IntToDouble => Function("f64::from"),
        Intrinsic::DoubleToInt => Cast,
        Intrinsic::ToText => Function("frac::text"),
        Intrinsic::Sin => Function("frac::sin"),
        Intrinsic::Cos => Function("frac::cos"),
        Intrinsic::Tan => Function("frac::tan"),
        Intrinsic::Sqrt => Method("sqrt"),
        Intrinsic::Floor => Method("floor"),
        Intrinsic::Abs => Method("abs"),
        Intrinsic::Power => Function("frac::pow"),
        Intrinsic::Min => Method("min"),
        Intrinsic::Max => Method("max"),
        Intrinsic::Random => Function("frac::random"),
        Intrinsic::Slider => Function("Slider::new"),
        Intrinsic::Rgb => Function("frac::rgb"),
        Intrinsic::Hsl => Function("frac::hsl"),
        Intrinsic::MixColors => Function("frac::mix"),
        Intrinsic::Join => Gather("frac::join"),
        Intrinsic::GetItem => Function("frac::item"),
        Intrinsic::SetItem => Function("frac::set_item"),
        Intrinsic::Length => Function("frac::length"),
        Intrinsic::UpTo => Infix(".."),
        Intrinsic::Through => Infix("..="),
        Intrinsic::Print => Function("frac::print"),
        Intrinsic::PrintInFull => Function("frac::print_plain"),
        Intrinsic::PrintAsJava => Function("frac::print_java"),
        Intrinsic::Draw => Function("frac::draw"),
        Intrinsic::Grow => Function("frac::grow"),
        Intrinsic::Zoom => Function("frac::zoom"),
        Intrinsic::Trace => Function("frac::trace"),
        Intrinsic::Morph => Function("frac::morph"),
        Intrinsic::Spin => Function("frac::spin"),
        Intrinsic::Frame => Function("frac::frame"),
        Intrinsic::Derive => Function("frac::derive"),
        Intrinsic::AddRule => Function("frac::add_rule"),
        Intrinsic::AddRules => Function("frac::add_rules"),
        Intrinsic::RemoveRule => Function("frac::remove_rule"),
        Intrinsic::FillArguments => Function("frac::fill"),
        Intrinsic::TurtleDraw => Function("lsystem::draw"),
        Intrinsic::TurtleAct => Function("lsystem::act"),
        Intrinsic::TurtleIsDown => Function("lsystem::is_down"),
        Intrinsic::TurtleAngle => Function("lsystem::angle"),
        Intrinsic::TurtleX => Function("lsystem::x"),
        Intrinsic::TurtleY => Function("lsystem::y"),
        Intrinsic::Triangle => Value("jeomc::TRIANGLE"),
        Intrinsic::Square => Value("jeomc::SQUARE"),
        Intrinsic::Circle => Value("jeomc::CIRCLE"),
        Intrinsic::Deeper => Method("deeper"),
        Intrinsic::Shallower => Method("shallower"),
        Intrinsic::DeeperBy => Function("jeomc::Shape::deeper_by"),
        Intrinsic::ShallowerBy => Function("jeomc::Shape::shallower_by"),
        Intrinsic::Mirrored => Method("mirrored"),
        Intrinsic::WithRays => Method("with_rays"),
        Intrinsic::WithWave => Method("with_wave"),
        Intrinsic::DrawShape => Function("jeomc::draw"),
        Intrinsic::DrawPortion => Function("jeomc::printf"),
        Intrinsic::StyleSize => Function("jeomc::size"),
        Intrinsic::StyleThickness => Function("jeomc::thickness"),
        Intrinsic::StyleColor => Function("jeomc::color"),
        Intrinsic::StyleBorder => Function("jeomc::border_color"),
        Intrinsic::StyleGradation => Function("jeomc::gradation"),
        Intrinsic::ColorFromName => Function("jeomc::color_named"),
        Intrinsic::ColorFromChannels => Function("jeomc::rgb"),
        Intrinsic::NewPoint => Function("ipsofracto::Point::new"),
        Intrinsic::PointX => Function("ipsofracto::x"),
        Intrinsic::PointY => Function("ipsofracto::y"),
        Intrinsic::AddPoints => Function("ipsofracto::plus"),
        Intrinsic::SubtractPoints => Function("ipsofracto::minus"),
        Intrinsic::MultiplyPoints => Function("ipsofracto::times"),
        Intrinsic::DividePoints => Function("ipsofracto::divided"),
        Intrinsic::NegatePoint => Function("ipsofracto::negated"),
        Intrinsic::NewPath => Function("ipsofracto::path"),
        Intrinsic::NewPolygon => Function("ipsofracto::polygon"),
        Intrinsic::GroupOfList => Function("ipsofracto::group"),
        Intrinsic::GroupOfOne => Gather("ipsofracto::group"),
        Intrinsic::AllLines => Value("ipsofracto::Group::ALL"),
        Intrinsic::ExtendPath => Method("join"),
        Intrinsic::AddToGroup => Method("add"),
        Intrinsic::SetFlag => Method("flag"),
        Intrinsic::Flagged => Method("flagged"),
        Intrinsic::HasLines => Method("has_lines"),
        Intrinsic::DrawLines => Function("ipsofracto::draw"),
        Intrinsic::TriKink => Function("ipsofracto::trikink"),
        Intrinsic::SquareKink => Function("ipsofracto::squarekink"),
        Intrinsic::HouseKink => Function("ipsofracto::housekink"),
        Intrinsic::ApplyKink => Function("ipsofracto::apply"),
        Intrinsic::AtLeft => Value("ipsofracto::Position::Left"),
        Intrinsic::AtCenter => Value("ipsofracto::Position::Center"),
        Intrinsic::AtRight => Value("ipsofracto::Position::Right"),
        Intrinsic::SidePos => Value("ipsofracto::Side::Pos"),
        Intrinsic::SideNeg => Value("ipsofracto::Side::Neg"),
        Intrinsic::FlagKink => Value("ipsofracto::Flag::Kink"),
        Intrinsic::FlagKLeft => Value("ipsofracto::Flag::KLeft"),
        Intrinsic::FlagKCenter => Value("ipsofracto::Flag::KCenter"),
        Intrinsic::FlagKRight => Value("ipsofracto::Flag::KRight"),
        Intrinsic::FlagNkLeft => Value("ipsofracto::Flag::NkLeft"),
        Intrinsic::FlagNkRight => Value("ipsofracto::Flag::NkRight"),
        Intrinsic::FlagGrouped => Value("ipsofracto::Flag::Grouped"),
        Intrinsic::FlagIgnore => Value("ipsofracto::Flag::Ignore"),
        Intrinsic::IntSteps => Function("ipsofracto::int_steps"),
        Intrinsic::DoubleSteps => Function("ipsofracto::steps"),
    }
}

/// Whether a call gives a reference into its first argument, as three of the runtime's getters do.
pub fn borrows(builtin: &Builtin) -> bool {
    matches!(builtin.intrinsic, Intrinsic::GetField("init" | "rules" | "predecessor"))
}

/// The runtime's constructor for an action: `next_color` is `Action::NextColor`.
pub fn action(name: &str) -> String {
    // That variant holds a `Cow`, and the function of its name takes any string.
    if name == "color" {
        return name.to_owned();
    }
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

/// The path of a type, or for a list, of its innermost items.
pub fn base_type(ty: Ty) -> &'static str {
    match ty.base.storage {
        Storage::Int => "i32",
        Storage::Double => "f64",
        Storage::Bool => "bool",
        Storage::Text => "String",
        Storage::Gram => "Gram",
        Storage::Rule => "Rule",
        Storage::Shape => "jeomc::Shape",
        Storage::Color => "jeomc::Color",
        Storage::Point => "ipsofracto::Point",
        Storage::Group => "ipsofracto::Group",
        Storage::Kink => "ipsofracto::Kink",
        Storage::Flag => "ipsofracto::Flag",
        Storage::Position => "ipsofracto::Position",
        Storage::Side => "ipsofracto::Side",
        Storage::None => unreachable!("no value of type `{}` passes the checker", ty.base.name),
    }
}
