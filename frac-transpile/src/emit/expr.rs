//! Expressions. A value that is not `Copy` is lent to calls, and copied wherever it is kept.

use super::code::{Binding, Code, double, signed};
use super::item::Function;
use super::names::{ident, is_static};
use super::spelling;
use crate::syntax::ast::ItemKind;
use crate::tree::{Builtin, Effects, Expr, ExprKind, ItemId, LocalId, Spelling, Ty};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

impl Expr {
    /// Whether Rust knows a number's type from the expression alone, as it must to call a method.
    pub(super) fn is_anchored(&self) -> bool {
        match &self.kind {
            ExprKind::Int(_) | ExprKind::Double(_) | ExprKind::Choice(_) => {
                ![Ty::INT, Ty::DOUBLE].contains(&self.ty)
            }
            ExprKind::Builtin(builtin, args) => match builtin.spelling {
                Spelling::Infix(_) => args.iter().any(Self::is_anchored),
                Spelling::Prefix(_) | Spelling::Same => args[0].is_anchored(),
                _ => builtin.returns != Ty::ITEM || !matches!(args[0].kind, ExprKind::List(_)),
            },
            _ => true,
        }
    }
}

impl<'a> Function<'_, 'a> {
    /// An owned value.
    pub fn value(&mut self, expr: &'a Expr) -> Code {
        match &expr.kind {
            ExprKind::Local(local) if !expr.ty.is_copy() => return self.copy_of(*local),
            ExprKind::Builtin(Builtin { spelling: Spelling::Same, .. }, args) => {
                return self.value(&args[0]);
            }
            _ => {}
        }
        match self.natural(expr) {
            (code, true) if expr.ty.lists > 0 => code.method(quote!(to_vec())),
            (code, true) => code.method(quote!(to_owned())),
            (code, false) => code,
        }
    }

    pub fn copy_of(&self, local: LocalId) -> Code {
        let ty = self.item.locals[local].ty;
        Code::atom(self.local(local)).method(match self.is_borrowed[local] {
            true if ty == Ty::STRING => quote!(to_owned()),
            true if ty.lists > 0 => quote!(to_vec()),
            _ => quote!(clone()),
        })
    }

    /// A value as an argument: by reference, unless it is `Copy`.
    pub fn argument(&mut self, expr: &'a Expr) -> Code {
        if let ExprKind::List(items) = &expr.kind {
            let items = Vec::from_iter(items.iter().map(|item| self.value(item)));
            return Code::new(quote!(&[#(#items),*]), Binding::Prefix);
        }
        match self.natural(expr) {
            (code, false) if !expr.ty.is_copy() => Code::prefix("&", code),
            (code, _) => code,
        }
    }

    /// Rust cannot borrow a variable while a later argument assigns to it, so a copy is borrowed
    /// then.
    fn arguments(&mut self, args: &[&'a Expr], params: &[Ty]) -> Vec<Code> {
        let last_write = args.iter().rposition(|arg| arg.assigns()).unwrap_or(0);
        let each = args.iter().enumerate().map(|(at, arg)| match params.get(at) {
            Some(&Ty::ITEM) => self.value(arg),
            _ if at < last_write
                && !arg.ty.is_copy()
                && arg.nodes().any(|node| node.reads().is_some()) =>
            {
                Code::prefix("&", self.value(arg))
            }
            _ => self.argument(arg),
        });
        each.collect()
    }

    /// A literal int gets its type as a suffix.
    pub fn anchored(&mut self, expr: &'a Expr) -> Code {
        let ExprKind::Int(value) = expr.kind else { return self.value(expr) };
        signed(
            value < 0,
            format!("{}_i32", value.unsigned_abs()).parse().unwrap_or(Literal::i32_suffixed(value)),
        )
    }

    /// The plainest code for an expression, and whether that is a reference.
    fn natural(&mut self, expr: &'a Expr) -> (Code, bool) {
        let code = match &expr.kind {
            ExprKind::Int(value) => {
                signed(*value < 0, Literal::u32_unsuffixed(value.unsigned_abs()))
            }
            ExprKind::Double(value) => double(*value),
            ExprKind::Bool(value) => Code::atom(value),
            ExprKind::Str(text) => return (Code::atom(text), true),
            ExprKind::Zero | ExprKind::Error => self.zero(expr.ty),
            ExprKind::Local(local) => {
                return (Code::atom(self.local(*local)), self.is_borrowed[*local]);
            }
            ExprKind::Item(id, args) => return self.use_item(*id, args),
            ExprKind::Builtin(builtin, args) if builtin.spelling == Spelling::Same => {
                return self.natural(&args[0]);
            }
            ExprKind::Builtin(builtin, args) if builtin.name == "[]" && expr.ty.lists > 0 => {
                let path = self.module.path("frac::inner_list");
                let args = self.arguments(&Vec::from_iter(args), builtin.params);
                return (self.invoke(path, args, builtin, expr), true);
            }
            ExprKind::Builtin(builtin, args) => {
                return (self.builtin(builtin, args, expr), spelling::borrows(builtin));
            }
            ExprKind::Sequence(first, value) => {
                let first = self.stmts(first, false);
                let value = self.value(value);
                Code::new(quote!({ #first #value }), Binding::Alone)
            }
            ExprKind::Choice(parts) => {
                let [test, yes, no] = parts.each_ref().map(|part| self.value(part));
                let no = if matches!(parts[2].kind, ExprKind::Choice(_)) {
                    quote!(#no)
                } else {
                    quote!({ #no })
                };
                Code::new(quote!(if #test { #yes } else #no), Binding::Alone)
            }
            ExprKind::List(items) if items.is_empty() => self.zero(expr.ty),
            ExprKind::List(items) => {
                let items = Vec::from_iter(items.iter().map(|item| self.value(item)));
                Code::atom(quote!(Vec::from([#(#items),*])))
            }
            ExprKind::Rule(rule) => self.rule(rule),
            ExprKind::Gram(init, parts) => self.gram(init, parts),
        };
        (code, false)
    }

    pub fn zero(&mut self, ty: Ty) -> Code {
        Code::atom(match ty {
            Ty::INT => quote!(0),
            Ty::DOUBLE => quote!(0.0),
            Ty::BOOL => quote!(false),
            Ty::STRING => quote!(String::new()),
            _ if ty.lists > 0 => quote!(Vec::new()),
            _ => {
                let base = self.module.path(spelling::base_type(ty));
                quote!(#base::default())
            }
        })
    }

    fn use_item(&mut self, id: ItemId, args: &'a [Expr]) -> (Code, bool) {
        if let Some(field) = self
            .module
            .sliders
            .field(id)
            .filter(|_| self.module.program.items[id].as_ref().is_some_and(is_static))
        {
            let variable = ident(&self.module.sliders.variable);
            return (Code::atom(quote!(#variable.#field)), false);
        }
        let name = self.module.item_path(id, self.module.sliders.worker(id));
        match self.module.program.items[id].as_ref().filter(|item| is_static(item)) {
            Some(item) if item.slider().is_some() => {
                let get = if item.returns == Ty::INT { quote!(get_int) } else { quote!(get) };
                (Code::atom(quote!(#name.#get())), false)
            }
            Some(item) if item.kind == ItemKind::Shared => (Code::atom(quote!(#name.get())), false),
            Some(item) => (Code::atom(name), !item.returns.is_copy()),
            None => {
                let sliders = self.module.sliders.reach(id).then(|| Code::atom(self.sliders()));
                let args = sliders.into_iter().chain(self.arguments(&Vec::from_iter(args), &[]));
                let fails = self.module.effects_of(id).has(Effects::FAILS);
                (Code::call(quote!(#name(#(#args),*)), fails), self.module.is_lent(id))
            }
        }
    }

    fn builtin(&mut self, builtin: &'static Builtin, args: &'a [Expr], call: &'a Expr) -> Code {
        match builtin.spelling {
            Spelling::Infix(operator) => {
                let left = self.operand(&args[0], args[1].assigns());
                Code::infix(left, operator, self.operand(&args[1], false))
            }
            Spelling::Prefix(operator) => Code::prefix(operator, self.value(&args[0])),
            Spelling::Value(path) => Code::atom(self.module.path(path)),
            Spelling::Same => self.value(&args[0]),
            Spelling::Cast => {
                let value = self.value(&args[0]).at_least(Binding::Prefix);
                let ty = self.module.owned_type(call.ty);
                Code::new(quote!(#value as #ty), Binding::Alone)
            }
            Spelling::Actions(_) => {
                let actions = self.actions(call);
                Code::atom(quote!([#(#actions),*]))
            }
            Spelling::Function(path) => {
                let path = self.module.path(path);
                let args = self.arguments(&Vec::from_iter(args), builtin.params);
                self.invoke(path, args, builtin, call)
            }
            Spelling::Gather(path) => {
                let path = self.module.path(path);
                let parts = self.arguments(&call.operands(builtin), &[]);
                self.invoke(path, vec![Code::atom(quote!(&[#(#parts),*]))], builtin, call)
            }
            Spelling::Method(name) | Spelling::Getter(name) => {
                self.method(name, builtin, args, call)
            }
            Spelling::Update(path) => self.update_list(path, builtin, args, call),
            Spelling::DrawSymbols | Spelling::DrawGram | Spelling::Texture => {
                unreachable!("a `draw` or a `texture` is a piece of its rule")
            }
            Spelling::Slider => unreachable!("a slider is a whole item"),
        }
    }

    /// Calls a function that changes a list, through a closure for each list around that one.
    fn update_list(
        &mut self,
        path: &'static str,
        builtin: &Builtin,
        args: &'a [Expr],
        call: &Expr,
    ) -> Code {
        let Some((local, indexings)) = args[0].as_items_of_local() else {
            unreachable!("the checker copies any other list to a local")
        };
        let local = self.local(local);
        let list_at = |level| if level == 0 { quote!(&mut #local) } else { quote!(items) };
        let path = self.module.path(path);
        let mut arguments = self.arguments(&Vec::from_iter(&args[1..]), &builtin.params[1..]);
        arguments.insert(0, Code::atom(list_at(indexings.len())));
        let mut code = self.invoke(path, arguments, builtin, call);
        for (level, indexing) in indexings.iter().enumerate().rev() {
            let (change, list) = (self.module.path("frac::change_item"), list_at(level));
            let (index, place) = (self.value(indexing.index), self.place(indexing.span));
            let inner = code.outcome(true);
            code = Code::call(quote!(#change(#list, #index, |items| #inner, #place)), true);
        }
        code
    }

    /// Calls a method on the first argument, or through its type if Rust could not tell that from
    /// it.
    fn method(&mut self, name: &str, builtin: &Builtin, args: &'a [Expr], call: &Expr) -> Code {
        let name = ident(name);
        if args[0].is_anchored() {
            let receiver = self.natural(&args[0]).0.method(name.into_token_stream());
            let rest = self.arguments(&Vec::from_iter(&args[1..]), &[]);
            return self.invoke(receiver.into_token_stream(), rest, builtin, call);
        }
        let ty = self.module.owned_type(args[0].ty);
        let args = self.arguments(&Vec::from_iter(args), &[]);
        self.invoke(quote!(#ty::#name), args, builtin, call)
    }

    /// Writes a call. One that can fail gets its place as a last argument, and a `?`.
    fn invoke(
        &mut self,
        callee: TokenStream,
        mut args: Vec<Code>,
        builtin: &Builtin,
        call: &Expr,
    ) -> Code {
        let fails = builtin.effects.has(Effects::FAILS);
        args.extend(fails.then(|| Code::atom(self.place(call.span))));
        Code::call(quote!(#callee(#(#args),*)), fails)
    }

    /// Strings are compared as `&str`.
    fn operand(&mut self, expr: &'a Expr, must_copy: bool) -> Code {
        match expr.ty {
            Ty::STRING if must_copy && expr.nodes().any(|node| node.reads().is_some()) => {
                self.value(expr).method(quote!(as_str()))
            }
            Ty::STRING => match self.natural(expr) {
                (code, true) => code,
                (code, false) => code.method(quote!(as_str())),
            },
            _ => self.value(expr),
        }
    }
}
