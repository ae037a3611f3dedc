//! The second back end, which runs the typed tree with no compiler at hand.
//!
//! The emitter defines the language, and this must agree with it to the byte. Both call the same
//! runtime, through the same [rows](crate::tree::row).
//!
//! [`lower`] turns each function into [`code`] for a stack [`machine`]. The machine keeps its frames on
//! the heap, so a deep recursion needs no stack of the host's. A rule's expressions run for every
//! symbol of a walk, so those that are plain arithmetic skip the machine, as [`scalar`] trees.
//! [`rule`] makes the runtime's closures from either. An [`instance`] is the state of one run.

mod code;
mod instance;
mod lower;
mod machine;
mod rule;
mod scalar;

pub use code::Code;
pub use instance::{Instance, StepLimit};
pub use lower::lower;
pub use machine::call;
