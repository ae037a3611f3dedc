//! Types. A language adds its own by defining a [`Base`].

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty {
    pub base: &'static Base,
    /// 1 for a list of the base, 2 for a list of such lists.
    pub lists: u8,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Base {
    pub name: &'static str,
    pub storage: Storage,
}

/// What a type's values are at run time. Several types may share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    /// The type is only for the checker.
    None,
    Int,
    Double,
    Bool,
    Text,
    Gram,
    Rule,
    Shape,
    Color,
    Point,
    Group,
    Kink,
    Flag,
    Position,
    Side,
}

impl Ty {
    pub const INT: Self = Self::of(&Base::new("int", Storage::Int));
    pub const DOUBLE: Self = Self::of(&Base::new("double", Storage::Double));
    pub const BOOL: Self = Self::of(&Base::new("bool", Storage::Bool));
    pub const STRING: Self = Self::of(&Base::new("string", Storage::Text));
    pub const GRAM: Self = Self::of(&Base::new("gram", Storage::Gram));
    pub const RULE: Self = Self::of(&Base::new("rule", Storage::Rule));
    /// What a terminal rule does.
    pub const ACTION: Self = Self::of(&Base::new("action", Storage::None));
    pub const VOID: Self = Self::of(&Base::new("nothing", Storage::None));
    /// Not known yet, or lost to a mistake. It fits everywhere, so that one error stays one.
    pub const UNKNOWN: Self = Self::of(&Base::new("value", Storage::None));
    /// A list literal that is empty, or whose items differ. Only where it is put can tell its type.
    pub const LOOSE_LIST: Self = Self::of(&Base::new("list", Storage::None));
    /// In a built-in's signature, whatever the items of its list are.
    pub const ITEM: Self = Self::of(&Base::new("item", Storage::None));

    pub const fn of(base: &'static Base) -> Self {
        Self { base, lists: 0 }
    }

    pub const fn list(self) -> Self {
        Self { lists: self.lists + 1, ..self }
    }

    pub fn item(self) -> Option<Self> {
        Some(Self { lists: self.lists.checked_sub(1)?, ..self })
    }

    pub fn is_copy(self) -> bool {
        self.lists == 0
            && ![Storage::Text, Storage::Gram, Storage::Rule].contains(&self.base.storage)
    }

    pub fn is_known(self) -> bool {
        self != Self::UNKNOWN
    }
}

impl Base {
    pub const fn new(name: &'static str, storage: Storage) -> Self {
        Self { name, storage }
    }
}

/// The types by the names that a built-in's row gives them.
pub mod names {
    use super::Ty;
    #[cfg(any(feature = "jeomc", feature = "ipsofracto"))]
    use super::{Base, Storage};

    macro_rules! names {
        ($($(#[$note:meta])* $name:ident = $ty:expr;)*) => {$(
            $(#[$note])*
            pub enum $name {}

            $(#[$note])*
            impl $name {
                pub const TY: Ty = $ty;
            }
        )*};
    }

    names! {
        Int = Ty::INT;
        Double = Ty::DOUBLE;
        Bool = Ty::BOOL;
        Text = Ty::STRING;
        Gram = Ty::GRAM;
        Rule = Ty::RULE;
        Item = Ty::ITEM;
        Void = Ty::VOID;
        Actions = Ty::ACTION;
    }

    #[cfg(feature = "jeomc")]
    names! {
        Shape = Ty::of(&Base::new("shape", Storage::Shape));
        Color = Ty::of(&Base::new("color", Storage::Color));
    }

    #[cfg(feature = "ipsofracto")]
    names! {
        Point = Ty::of(&Base::new("Point", Storage::Point));
        Line = Ty::of(&Base::new("Line", Storage::Group));
        Polygon = Ty::of(&Base::new("Polygon", Storage::Group));
        Group = Ty::of(&Base::new("Group", Storage::Group));
        /// What takes any of the three without making a new group.
        Lines = Ty::of(&Base::new("Line, Polygon or Group", Storage::Group));
        /// What `g.FLAG` gives. It serves as a group, or as a Bool that says whether it has any lines.
        Selection = Ty::of(&Base::new("flagged Group", Storage::Group));
        Kink = Ty::of(&Base::new("Kink", Storage::Kink));
        Flag = Ty::of(&Base::new("flag", Storage::Flag));
        Position = Ty::of(&Base::new("position (LEFT, CENTER or RIGHT)", Storage::Position));
        Side = Ty::of(&Base::new("side (POS or NEG)", Storage::Side));
    }
}
