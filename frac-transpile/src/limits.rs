//! The compiler's limits. `docs/limits.md` states them for users.

/// Bytes in a source file, and in all the libraries that a program uses.
pub const SOURCE: usize = 4 << 20;
/// Libraries in a program.
pub const LIBRARIES: usize = 256;
/// Levels of statements and expressions inside one another. The passes recurse this deep.
pub const NESTING: u32 = 500;
/// Levels of lists inside lists.
pub const LISTS: u8 = 8;
/// Copies of one function with untyped parameters.
pub const COPIES: usize = 256;
/// Messages in one run.
pub const MESSAGES: usize = 50;

/// The stack that the passes need, since they recurse as deep as a program nests.
pub const STACK: usize = 32 << 20;
