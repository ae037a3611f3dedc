//! A Rust expression that knows when it needs parentheses.

use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{ToTokens, quote};

/// How tightly an expression binds, the loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    /// Blocks, `if` and casts, which are not safe beside every operator.
    Alone,
    Range,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Sum,
    Product,
    Prefix,
    Postfix,
}

pub struct Code {
    tokens: TokenStream,
    binding: Binding,
    /// The tokens are a `Result`, to be followed by `?`.
    tries: bool,
}

impl Code {
    pub fn new(tokens: TokenStream, binding: Binding) -> Self {
        Self { tokens, binding, tries: false }
    }

    pub fn atom(tokens: impl ToTokens) -> Self {
        Self::new(tokens.into_token_stream(), Binding::Postfix)
    }

    pub fn call(tokens: TokenStream, tries: bool) -> Self {
        Self { tokens, binding: Binding::Postfix, tries }
    }

    pub fn prefix(operator: &str, operand: Self) -> Self {
        let operand = operand.at_least(Binding::Postfix);
        let operator = punctuation(operator);
        Self::new(quote!(#operator #operand), Binding::Prefix)
    }

    pub fn infix(left: Self, operator: &str, right: Self) -> Self {
        let binding = match operator {
            ".." | "..=" => Binding::Range,
            "||" => Binding::Or,
            "&&" => Binding::And,
            "|" => Binding::BitOr,
            "^" => Binding::BitXor,
            "&" => Binding::BitAnd,
            "+" | "-" => Binding::Sum,
            "*" | "/" | "%" => Binding::Product,
            _ => Binding::Compare,
        };
        let chains = binding != Binding::Compare;
        // Arithmetic inside a bitwise operator gets parentheses, since few readers know their
        // precedence.
        let is_unclear = |side: &Self| {
            (Binding::BitOr..=Binding::BitAnd).contains(&binding)
                && side.binding > binding
                && side.binding < Binding::Prefix
        };
        let [left, right] = [left, right]
            .map(|side| if is_unclear(&side) { Self::atom(quote!((#side))) } else { side });
        let left = left.wrapped_if(left.binding < binding || left.binding == binding && !chains);
        let operator = punctuation(operator);
        let right = right.wrapped_if(right.binding <= binding);
        Self::new(quote!(#left #operator #right), binding)
    }

    pub fn method(self, call: TokenStream) -> Self {
        let receiver = self.at_least(Binding::Postfix);
        Self::atom(quote!(#receiver.#call))
    }

    pub fn at_least(&self, binding: Binding) -> TokenStream {
        self.wrapped_if(self.binding < binding)
    }

    fn wrapped_if(&self, wrap: bool) -> TokenStream {
        if wrap { quote!((#self)) } else { quote!(#self) }
    }

    /// The code as a function's last expression. The function may return a `Result`.
    pub fn outcome(self, is_result: bool) -> TokenStream {
        match is_result {
            true if self.tries => self.tokens,
            true => quote!(Ok(#self)),
            false => self.into_token_stream(),
        }
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.tokens.to_tokens(out);
        out.extend(self.tries.then(|| quote!(?)));
    }
}

pub fn punctuation(operator: &str) -> TokenStream {
    let spacing = |at: usize| if at + 1 < operator.len() { Spacing::Joint } else { Spacing::Alone };
    let marks = operator.char_indices().map(|(at, mark)| Punct::new(mark, spacing(at)));
    quote!(#(#marks)*)
}

pub fn signed(is_negative: bool, size: Literal) -> Code {
    if is_negative { Code::prefix("-", Code::atom(size)) } else { Code::atom(size) }
}

pub fn double(value: f64) -> Code {
    // `{:?}` turns to an exponent where plain digits would be many.
    let size = format!("{:?}", value.abs())
        .parse()
        .unwrap_or_else(|_| Literal::f64_unsuffixed(value.abs()));
    signed(value.is_sign_negative(), size)
}
