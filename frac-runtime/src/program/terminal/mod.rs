pub mod bar;
pub mod entry;
pub mod output;
