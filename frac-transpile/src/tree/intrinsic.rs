//! What a built-in means. Languages differ in how they write these, and only `emit` knows them in
//! Rust.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intrinsic {
    /// Reads the field of this name, from a gram, a rule or a shape.
    GetField(&'static str),
    /// Changes the field of this name, in its first argument.
    SetField(&'static str),
    /// The turtle's actions that one call stands for, each by its name in FRAC.
    Actions(&'static [(&'static str, Arg)]),

    // Arithmetic on doubles, and on ints where it cannot go wrong.
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,

    // Arithmetic on ints, which wraps.
    WrappingAdd,
    WrappingSubtract,
    WrappingMultiply,
    WrappingNegate,
    WrappingAbs,
    ShiftLeft,
    ShiftRight,

    // Division of ints by what may be zero, rounded towards zero or downwards.
    CheckedDivide,
    CheckedRemainder,
    CheckedFloorDivide,
    CheckedFloorRemainder,

    // Division of ints by a positive number, rounded downwards.
    FloorDivide,
    FloorRemainder,

    // Logic, on bools or on the bits of ints.
    Not,
    And,
    Or,
    BitAnd,
    BitOr,
    BitXor,
    True,
    False,

    // Comparisons.
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    // Conversions. `Identity` changes only the type that the checker sees.
    Identity,
    IntToDouble,
    DoubleToInt,
    ToText,

    // Mathematics.
    Sin,
    Cos,
    Tan,
    Sqrt,
    Floor,
    Abs,
    Power,
    Min,
    Max,
    Random,

    /// The whole value of a constant that can be set from outside: its default, least and greatest.
    Slider,

    // Colours that are computed.
    Rgb,
    Hsl,
    MixColors,

    // Strings, lists and the ranges that loops count through.
    Join,
    GetItem,
    SetItem,
    Length,
    UpTo,
    Through,

    // Printing: as FRAC does, in full, and as Java does.
    Print,
    PrintInFull,
    PrintAsJava,

    // Grams. `FillArguments` writes values into a string of symbols.
    Draw,
    Grow,
    Zoom,
    Trace,
    Spin,
    Morph,
    Frame,
    Derive,
    AddRule,
    AddRules,
    RemoveRule,
    FillArguments,

    // The turtle that lasts for a whole program.
    TurtleDraw,
    TurtleAct,
    TurtleIsDown,
    TurtleAngle,
    TurtleX,
    TurtleY,

    // Shapes, and the style that they are drawn in.
    Triangle,
    Square,
    Circle,
    Deeper,
    Shallower,
    DeeperBy,
    ShallowerBy,
    Mirrored,
    WithRays,
    WithWave,
    DrawShape,
    DrawPortion,
    StyleSize,
    StyleThickness,
    StyleColor,
    StyleBorder,
    StyleGradation,
    ColorFromName,
    ColorFromChannels,

    // Points.
    NewPoint,
    PointX,
    PointY,
    AddPoints,
    SubtractPoints,
    MultiplyPoints,
    DividePoints,
    NegatePoint,

    // Groups of lines.
    NewPath,
    NewPolygon,
    GroupOfList,
    GroupOfOne,
    AllLines,
    ExtendPath,
    AddToGroup,
    SetFlag,
    Flagged,
    HasLines,
    DrawLines,

    // Kinks, where they go, and the flags of their lines.
    TriKink,
    SquareKink,
    HouseKink,
    ApplyKink,
    AtLeft,
    AtCenter,
    AtRight,
    SidePos,
    SideNeg,
    FlagKink,
    FlagKLeft,
    FlagKCenter,
    FlagKRight,
    FlagNkLeft,
    FlagNkRight,
    FlagGrouped,
    FlagIgnore,

    // The values from a first to a last by a step, with both ends included.
    IntSteps,
    DoubleSteps,
}

/// Which of a call's arguments an action takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arg {
    None,
    Plain(usize),
    Negated(usize),
}
