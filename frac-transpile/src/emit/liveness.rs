//! Which variables, and which of their values, are ever read.

use super::update::update;
use crate::tree::{Expr, ExprKind, Item, Node, Stmt};

/// For each local, whether it is ever read. As in rustc, `x += 1.0` does not count as reading `x`.
pub fn is_read(item: &Item) -> Vec<bool> {
    let mut reads = vec![0_isize; item.locals.len()];
    let mut open = Vec::from_iter(item.body.iter().map(Node::Stmt));
    while let Some(node) = open.pop() {
        node.reads().into_iter().for_each(|local| reads[local] += 1);
        if let Node::Stmt(Stmt::Assign(local, value)) = node {
            reads[*local] -= isize::from(update(*local, value).is_some());
        }
        open.extend(node.children());
    }
    reads.into_iter().map(|count| count > 0).collect()
}

/// The variables whose present value may yet be read, one bit each.
type Live = u128;

/// Whether a variable that is read somewhere is also given a value that is never read.
/// In doubt the answer is yes.
pub fn has_dead_store(item: &Item) -> bool {
    if item.locals.len() > Live::BITS as usize {
        return true;
    }
    let mut flow = Flow { is_read: is_read(item), exits: [0; 2], is_final: true, found: false };
    let live = flow.stmts(&item.body, 0);
    let at_start =
        (0..item.locals.len()).filter(|&local| local < item.params || item.locals[local].hoisted);
    at_start.for_each(|local| _ = flow.store(local, live));
    flow.found
}

/// Walks backwards, turning what is live after a node into what is live before it.
struct Flow {
    is_read: Vec<bool>,
    /// What is live at `break`, and at `continue`.
    exits: [Live; 2],
    /// False in a first walk over a loop, which only finds what its next round reads.
    is_final: bool,
    found: bool,
}

impl Flow {
    fn store(&mut self, local: usize, live: Live) -> Live {
        self.found |= self.is_final && self.is_read[local] && live & 1 << local == 0;
        live & !(1 << local)
    }

    fn stmts(&mut self, stmts: &[Stmt], live: Live) -> Live {
        stmts.iter().rev().fold(live, |live, stmt| self.node(Node::Stmt(stmt), live))
    }

    fn node(&mut self, node: Node, mut live: Live) -> Live {
        match node {
            Node::Stmt(Stmt::Let(local, _) | Stmt::Assign(local, _)) => {
                live = self.store(*local, live)
            }
            Node::Stmt(Stmt::Return(_)) => live = 0,
            Node::Stmt(Stmt::Break) => return self.exits[0],
            Node::Stmt(Stmt::Continue) => return self.exits[1],
            Node::Stmt(Stmt::If(test, then, otherwise)) => {
                let either = self.stmts(then, live) | self.stmts(otherwise, live);
                return self.node(Node::Expr(test), either);
            }
            Node::Expr(Expr { kind: ExprKind::Choice(parts), .. }) => {
                let [test, yes, no] = parts.each_ref().map(Node::Expr);
                let either = self.node(yes, live) | self.node(no, live);
                return self.node(test, either);
            }
            Node::Stmt(Stmt::Loop { condition, body, step }) => {
                return self.repeat(live, |flow, head| {
                    flow.exits[1] = flow.stmts(step, head);
                    let entry = flow.stmts(body, flow.exits[1]);
                    condition
                        .as_ref()
                        .map_or(entry, |test| flow.node(Node::Expr(test), entry | live))
                });
            }
            Node::Stmt(Stmt::For(local, values, body)) => {
                let head = self.repeat(live, |flow, head| {
                    flow.exits[1] = head;
                    let entry = flow.stmts(body, head);
                    flow.store(*local, entry) | live
                });
                return self.node(Node::Expr(values), head);
            }
            Node::Stmt(_) | Node::Expr(_) => live |= node.reads().map_or(0, |local| 1 << local),
        }
        node.children().into_iter().rev().fold(live, |live, child| self.node(child, live))
    }

    /// `round` turns what is live at the next round's start into what is live at this one's.
    fn repeat(&mut self, after: Live, round: impl Fn(&mut Self, Live) -> Live) -> Live {
        let outer = self.exits;
        let is_final = std::mem::take(&mut self.is_final);
        self.exits[0] = after;
        let mut head = round(self, 0);
        if is_final {
            self.is_final = true;
            head = round(self, head);
        }
        self.exits = outer;
        head
    }
}
