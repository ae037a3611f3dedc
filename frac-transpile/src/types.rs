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
    /// Its path in generated code.
    pub rust: &'static str,
    pub is_copy: bool,
}

impl Ty {
    pub const INT: Self = Self::of(&Base::copy("int", "i32"));
    pub const DOUBLE: Self = Self::of(&Base::copy("double", "f64"));
    pub const BOOL: Self = Self::of(&Base::copy("bool", "bool"));
    pub const STRING: Self = Self::of(&Base { name: "string", rust: "String", is_copy: false });
    pub const GRAM: Self = Self::of(&Base { name: "gram", rust: "Gram", is_copy: false });
    pub const RULE: Self = Self::of(&Base { name: "rule", rust: "Rule", is_copy: false });
    /// What a terminal rule does.
    pub const ACTION: Self = Self::of(&Base::copy("action", ""));
    pub const VOID: Self = Self::of(&Base::copy("nothing", ""));
    /// Not known yet, or lost to a mistake. It fits everywhere, so that one error stays one.
    pub const UNKNOWN: Self = Self::of(&Base::copy("value", ""));
    /// A list literal that is empty, or whose items differ. Only where it is put can tell its type.
    pub const LOOSE_LIST: Self = Self::of(&Base::copy("list", ""));
    /// In a built-in's signature, whatever the items of its list are.
    pub const ITEM: Self = Self::of(&Base::copy("item", ""));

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
        self.lists == 0 && self.base.is_copy
    }

    pub fn is_known(self) -> bool {
        self != Self::UNKNOWN
    }
}

impl Base {
    pub const fn copy(name: &'static str, rust: &'static str) -> Self {
        Self { name, rust, is_copy: true }
    }
}
