//! What a symbol's parameters are for.

/// What one parameter of a symbol does to all that the symbol draws, at any depth. See
/// [`Gram::with_roles`](crate::Gram::with_roles).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It may change anything. This is assumed unless another role is given.
    Shape,
    /// It only scales: multiplying the symbol's `Scale` parameters by a positive number multiplies
    /// every length by that number, and changes nothing else.
    Scale,
    /// It changes only the pen's width or colour.
    Pen,
    /// As `Scale`, but some lines get their size from an [`Action::Scale`](crate::Action::Scale),
    /// which scales a thickness too. No rule of the grammar may set one. If it starts with one, or
    /// may get one from a grammar that draws it, this counts as `Shape`.
    Size,
}
