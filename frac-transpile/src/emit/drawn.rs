//! A terminal rule that has a `draw` or a `texture`, as calls of the runtime's builder.

use super::code::Code;
use super::item::Function;
use super::rule::LONGEST_CHAIN;
use crate::tree::successor;
use crate::tree::{Drawn, Rule};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

impl<'a> Function<'_, 'a> {
    /// The calls that add one piece to the rule.
    pub fn drawn(&mut self, rule: &'a Rule, piece: Drawn<'a>) -> Vec<TokenStream> {
        let is_deferred = piece.is_deferred(rule, |id| self.module.effects_of(id));
        match piece {
            Drawn::Actions(calls) => {
                let list = |this: &mut Self| {
                    let actions = Vec::from_iter(calls.iter().flat_map(|call| this.actions(call)));
                    Code::atom(quote!([#(#actions),*]))
                };
                if is_deferred {
                    return vec![self.with_closure(
                        "then_do_with",
                        quote!(),
                        &rule.params,
                        calls,
                        &list,
                    )];
                }
                let list = list(self);
                vec![quote!(then_do(#list))]
            }
            Drawn::Symbols(text, args) => {
                let pieces =
                    text.text().filter(|_| is_deferred).map(|text| successor::pieces(text, args));
                if let Some(pieces) = pieces.filter(|pieces| pieces.len() <= LONGEST_CHAIN) {
                    return pieces.iter().map(|piece| self.piece(rule, piece)).collect();
                }
                let text = if text.text().is_some() {
                    self.plain_successor(text)
                } else {
                    self.argument(text)
                };
                [quote!(then(#text))].into_iter().chain(self.all_args(rule, args)).collect()
            }
            Drawn::Texture(call) => {
                let (action, texture) = (self.module.path("Action"), self.module.path("Texture"));
                let made = match call.operation().map_or(&[][..], |(_, args)| args) {
                    [gram, depth] => {
                        let (gram, place) = (self.value(gram), self.place(call.span));
                        let depth = match depth.number() {
                            Some(depth) => {
                                Literal::u32_unsuffixed(depth as u32).into_token_stream()
                            }
                            None => {
                                let (depth, path) =
                                    (self.value(depth), self.module.path("frac::texture_depth"));
                                quote!(#path(#depth))
                            }
                        };
                        quote!(of(#gram, #depth).at(#place))
                    }
                    name => {
                        let bytes = self.module.image(&self.item.image(&name[0]));
                        quote!(png(#bytes))
                    }
                };
                vec![quote!(then_do([#action::Texture(#texture::#made)]))]
            }
            Drawn::Gram(gram, depth) => {
                let gram = self.value(gram);
                let Some(depth) = depth.number().map(|depth| Literal::u32_unsuffixed(depth as u32))
                else {
                    let value = |this: &mut Self| this.value(depth);
                    return vec![self.with_closure(
                        "then_gram_with",
                        quote!(#gram,),
                        &rule.params,
                        piece.formulas(),
                        &value,
                    )];
                };
                vec![quote!(then_gram(#gram, #depth))]
            }
        }
    }
}
