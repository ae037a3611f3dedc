//! The macros by which one row defines a built-in, for the checker, the editor and both back ends.
//!
//! ```text
//! builtin!("sin" (Double) -> Double = fn frac::sin).doc("gives the sine of an angle in degrees")
//! ```
//!
//! The types are those of [`names`](crate::types::names). `[T]` is a list, and `{T}` a list that only a
//! loop can take. What follows the `=` is Rust. The emitter gets it as a [`Spelling`](super::Spelling),
//! and the evaluator as a call, which rustc checks against the row's types. So the two cannot differ.
//!
//! | form | Rust |
//! |---|---|
//! | `infix +`, `prefix -` | an operator |
//! | `fn frac::sin`, `method sqrt` | a call. With `try` in front it can fail, and is given its place. |
//! | `value jeomc::SQUARE` | a path |
//! | `cast`, `same` | the argument `as` the result's type, or as it is |
//! | `get angle`, `set set_angle` | a method that reads a field, or that changes the first argument |
//! | `try update frac::set_item` | a function that changes the first argument, which is a list |
//! | `try gather frac::join` | a function that takes all the operands of a chain in one slice |

macro_rules! builtin {
    ($name:tt ($($param:tt),*) -> $returns:tt = try $($how:tt)+) => {
        $crate::tree::row::builtin!(@row $name ($($param)*) $returns [?] $($how)+).fallible()
    };
    ($name:tt ($($param:tt),*) -> $returns:tt = $($how:tt)+) => {
        $crate::tree::row::builtin!(@row $name ($($param)*) $returns [] $($how)+)
    };
    (@row $name:tt ($($param:tt)*) $returns:tt $tries:tt $($how:tt)+) => {
        $crate::tree::Builtin::new(
            $name,
            &[$($crate::tree::row::ty!($param)),*],
            $crate::tree::row::ty!($returns),
            $crate::tree::row::spelling!($($how)+),
            $crate::tree::row::implementation!(($($param)*) $returns $tries $($how)+),
        )
    };
}

/// A built-in that stands for one or more of the turtle's actions. Each takes the argument with an
/// index, or its negative: `action!("rturn" (Double) => Turn(-0))`. One that takes several takes them all,
/// in order.
macro_rules! action {
    ($name:literal ($($param:tt),*) => $($variant:ident $(($($arg:tt)+))?),+) => {
        $crate::tree::Builtin::new(
            $name,
            &[$($crate::tree::row::ty!($param)),*],
            $crate::tree::Ty::ACTION,
            $crate::tree::Spelling::Actions(&[$((stringify!($variant), $crate::tree::row::action!(@arg $($($arg)+)?))),+]),
            $crate::tree::row::implementation!(@actions ($($param)*) $($variant $(($($arg)+))?),+),
        )
    };
    (@arg) => { $crate::tree::Arg::None };
    (@arg 0, 1 $(, $rest:tt)*) => { $crate::tree::Arg::All };
    (@arg - $index:tt) => { $crate::tree::Arg::Negated($index) };
    (@arg $index:tt) => { $crate::tree::Arg::Plain($index) };
}

macro_rules! ty {
    ([$item:ident]) => {
        $crate::types::names::$item::TY.list()
    };
    ({$item:ident}) => {
        $crate::types::names::$item::TY.list()
    };
    ($name:ident) => {
        $crate::types::names::$name::TY
    };
}

macro_rules! spelling {
    (infix $operator:tt) => { $crate::tree::Spelling::Infix(stringify!($operator)) };
    (prefix $operator:tt) => { $crate::tree::Spelling::Prefix(stringify!($operator)) };
    (method $name:ident) => { $crate::tree::Spelling::Method(stringify!($name)) };
    (get $name:ident) => { $crate::tree::Spelling::Getter(stringify!($name)) };
    (set $name:ident) => { $crate::tree::Spelling::Method(stringify!($name)) };
    (cast) => { $crate::tree::Spelling::Cast };
    (same) => { $crate::tree::Spelling::Same };
    (fn $($path:tt)+) => { $crate::tree::Spelling::Function(concat!($(stringify!($path)),+)) };
    (value $($path:tt)+) => { $crate::tree::Spelling::Value(concat!($(stringify!($path)),+)) };
    (update $($path:tt)+) => { $crate::tree::Spelling::Update(concat!($(stringify!($path)),+)) };
    (gather $($path:tt)+) => { $crate::tree::Spelling::Gather(concat!($(stringify!($path)),+)) };
}

#[cfg(not(feature = "eval"))]
macro_rules! implementation {
    ($($row:tt)*) => {
        $crate::tree::Implementation {}
    };
}

#[cfg(feature = "eval")]
macro_rules! implementation {
    (@actions ($($param:tt)*) $($variant:ident $(($($arg:tt)+))?),+) => {
        $crate::tree::row::implementation!(@new None, |args, place| {
            let mut next = args.iter();
            let typed = ($($crate::tree::row::implementation!(@own $param next.next().unwrap_or_else(|| mistyped())),)*);
            let actions = [$(Value::Action($crate::tree::row::implementation!(@action typed $variant $($($arg)+)?))),+];
            if actions.len() == 1 { actions.into_iter().next().unwrap_or_default() } else { Value::list(actions) }
        })
    };
    (@action $typed:ident $variant:ident) => { Action::$variant };
    (@action $typed:ident $variant:ident - $index:tt) => { Action::$variant(-$typed.$index) };
    (@action $typed:ident $variant:ident $($index:tt),+) => { Action::$variant($($typed.$index),+) };

    (($owner:ident $field:tt) Void [$($try:tt)?] set $method:ident) => {
        $crate::tree::row::implementation!(@new None, |args, place| {
            let [owner, field] = args else { mistyped() };
            $crate::tree::row::implementation!(
                @apply [$($try)?] place [<$owner>::change(owner), $crate::tree::row::implementation!(@lend $field field)] method $method
            );
            Value::Nothing
        })
    };
    (([Item] $($param:tt)*) Void [?] update $($path:tt)+) => {
        $crate::tree::row::implementation!(@new None, |args, place| {
            let [list, rest @ ..] = args else { mistyped() };
            let mut next = rest.iter();
            Value::Growth($($path)+(list.items_mut(), $($crate::tree::row::implementation!(@lend $param next.next().unwrap_or_else(|| mistyped())),)* place)?)
        })
    };
    (($param:ident $($same:ident)?) $returns:ident [?] gather $($path:tt)+) => {
        $crate::tree::row::implementation!(@new None, |args, place| {
            <$returns>::keep($($path)+(&Vec::from_iter(args.iter().map(<$param>::lend)), place)?)
        })
    };
    (($($param:tt)*) $returns:tt $tries:tt $($how:tt)+) => {
        $crate::tree::row::implementation!(
            @new
            $crate::tree::row::implementation!(@if_scalar [$tries $returns $($param)*] (|a, b, c| {
                let mut next = [a, b, c].into_iter();
                let result: <$returns as Kind>::Owned = $crate::tree::row::implementation!(
                    @apply [] place [$(<$param>::from_double(next.next().unwrap_or_default())),*] $($how)+
                );
                result.into()
            })),
            |args, place| {
                let mut next = args.iter();
                $crate::tree::row::implementation!(@keep $returns $crate::tree::row::implementation!(
                    @apply $tries place
                    [$($crate::tree::row::implementation!(@lend $param next.next().unwrap_or_else(|| mistyped()))),*]
                    $($how)+
                ))
            }
        )
    };

    (@new $scalar:expr, |$args:ident, $place:ident| $body:expr) => {{
        #[allow(unused, clippy::all, reason = "one expansion serves every kind of row")]
        let implementation = {
            use $crate::types::names::*;
            use $crate::value::{Kind, Scalar, Value, mistyped, paths::*};
            $crate::tree::Implementation { call: |$args, $place| Ok($body), scalar: $scalar }
        };
        implementation
    }};

    (@if_scalar [[]] $then:tt) => { Some($then) };
    (@if_scalar [[] Int $($rest:tt)*] $then:tt) => { $crate::tree::row::implementation!(@if_scalar [[] $($rest)*] $then) };
    (@if_scalar [[] Double $($rest:tt)*] $then:tt) => { $crate::tree::row::implementation!(@if_scalar [[] $($rest)*] $then) };
    (@if_scalar [[] Bool $($rest:tt)*] $then:tt) => { $crate::tree::row::implementation!(@if_scalar [[] $($rest)*] $then) };
    (@if_scalar $others:tt $then:tt) => { None };

    (@own [$item:ident] $value:expr) => { Vec::from_iter($value.items().iter().map(<$item>::own)) };
    (@own $name:ident $value:expr) => { <$name>::own($value) };

    (@lend [Item] $value:expr) => { $value.items() };
    (@lend [$item:ident] $value:expr) => { &Vec::from_iter($value.items().iter().map(<$item>::own)) };
    (@lend $name:ident $value:expr) => { <$name>::lend($value) };

    (@keep [$item:ident] $result:expr) => { Value::list($result.iter().cloned().map(<$item>::keep)) };
    (@keep {$item:ident} $result:expr) => { Value::sequence($result.map(<$item>::keep)) };
    (@keep Text $result:expr) => { Text::keep($result.into()) };
    (@keep $name:ident $result:expr) => { <$name>::keep($result) };

    (@apply [] $place:ident [$a:expr, $b:expr] infix $operator:tt) => { $a $operator $b };
    (@apply [] $place:ident [$a:expr] prefix $operator:tt) => { $operator $a };
    (@apply [] $place:ident [$a:expr] cast) => { $a as _ };
    (@apply [] $place:ident [$a:expr] same) => { $a };
    (@apply [] $place:ident [] value $($path:tt)+) => { $($path)+ };
    (@apply [] $place:ident [$a:expr] get $name:ident) => { $a.$name() };
    (@apply [] $place:ident [$($arg:expr),*] fn $($path:tt)+) => { $($path)+($($arg),*) };
    (@apply [?] $place:ident [$($arg:expr),*] fn $($path:tt)+) => { $($path)+($($arg,)* $place)? };
    (@apply [] $place:ident [$a:expr $(, $arg:expr)*] method $name:ident) => { $a.$name($($arg),*) };
    (@apply [?] $place:ident [$a:expr $(, $arg:expr)*] method $name:ident) => { $a.$name($($arg,)* $place)? };
}

pub(crate) use {action, builtin, implementation, spelling, ty};
