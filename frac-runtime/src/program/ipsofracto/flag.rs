//! The flags that lines carry.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Flag {
    #[default]
    Kink,
    KLeft,
    KCenter,
    KRight,
    NkLeft,
    NkRight,
    Grouped,
    Ignore,
}

impl Flag {
    pub(super) const fn bit(self) -> u8 {
        1 << self as u8
    }
}
