//! The product as users meet it. One binary, since each would have to be linked.

mod build_script;
mod cache;
mod command;
mod diagnostics;
mod examples;
mod faults;
mod format;
mod habits;
mod import;
mod language;
mod layers;
mod lsp;
mod macros;
mod manual;
mod output;
mod pasted;
mod picture;
mod preview;
mod project;
mod random;
mod release;
mod runtime;
mod sandbox;
mod siblings;
mod sliders;
mod space;
