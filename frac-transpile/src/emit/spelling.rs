//! How types are written in Rust, and what the runtime lends.

use crate::tree::{Builtin, Spelling, Storage, Ty};

/// Whether a call gives a reference into its first argument, as three of the runtime's getters do.
pub fn borrows(builtin: &Builtin) -> bool {
    matches!(builtin.spelling, Spelling::Getter("init" | "rules" | "predecessor"))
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
