//! Branches, loops and `try`.

use super::body::{Body, Exit};
use super::functions::Code;
use capc_core as cc;
use capc_ir::{self as ir, Block, FuncId, Rep, TryKind, Value, Values};

impl<'a> Body<'a, '_> {
    pub fn conditional(&mut self, condition: cc::VarId, arms: [&'a cc::Block; 2], exit: Exit) {
        let condition = self.var_as(condition, Rep::BOOLEAN);
        for (block, arm) in self.branch(condition).into_iter().zip(arms) {
            self.block = block;
            self.finish_block(arm, exit);
        }
    }

    pub fn jump(&mut self, target: Block) {
        self.close(ir::Exit::Jump(target, Values::new()));
    }

    pub fn repeat(&mut self, condition: &'a cc::Block, body: &'a cc::Block) -> Value {
        let (header, span) = (self.function.add_block(), self.span);
        self.jump(header);
        self.block = header;
        let condition = self.block_value(condition);
        let condition = self.convert(condition, Rep::BOOLEAN);
        let [again, done] = self.branch(condition);
        self.block = again;
        self.block_value(body);
        self.span = span;
        self.jump(header);
        self.block = done;
        Value::UNIT
    }

    /// Calls `body` under a `try`, and gives the blocks for its return and for a throw.
    pub fn attempt(&mut self, kind: TryKind, body: FuncId, args: &[Value]) -> [Block; 2] {
        let signature = self.eraser.program.functions[body].clone();
        let issued = usize::from(kind == TryKind::Catch);
        let args = self.convert_all(args, signature.param_reps().skip(issued));
        let targets = [self.function.add_block(), self.function.add_block()];
        self.function.add_param(targets[0], signature.result);
        (issued..2).for_each(|_| _ = self.function.add_param(targets[1], Rep::Word));
        self.close(ir::Exit::Try(Box::new(ir::Try { kind, body, args, targets })));
        targets
    }

    /// Goes on in a block, and gives its parameters.
    pub fn resume(&mut self, block: Block) -> Values {
        self.block = block;
        self.function.blocks[block].params.clone()
    }

    pub fn try_catch(&mut self, attempt: &'a cc::Try, exit: Exit) {
        let cc::Try { ty, capabilities, body, caught, handler } = attempt;
        let (body, captures) = self.outline(Code::Outlined { block: body, capabilities, result: &ty.shape });
        if capabilities.is_empty() {
            let value = self.call(body, &captures);
            return self.leave(value, exit);
        }
        let young = self.function.locals.len();
        let [returned, thrown] = self.attempt(TryKind::Catch, body, &captures);
        let value = self.resume(returned)[0];
        self.leave(value, exit);
        let payload = self.resume(thrown)[0];
        self.define(caught.var, payload, young);
        self.finish_block(handler, exit);
    }

    pub fn try_finally(&mut self, ty: &'a cc::Type, body: &'a cc::Block, finalizer: &'a cc::Block, exit: Exit) {
        let (body, captures) = self.outline(Code::Outlined { block: body, capabilities: &[], result: &ty.shape });
        let (finalizer, args) =
            self.outline(Code::Outlined { block: finalizer, capabilities: &[], result: &cc::Shape::Top });
        let [returned, thrown] = self.attempt(TryKind::Finally, body, &captures);
        let value = self.resume(returned)[0];
        self.call(finalizer, &args);
        self.leave(value, exit);
        let in_flight = self.resume(thrown);
        self.call(finalizer, &args);
        self.close(ir::Exit::Throw([in_flight[0], in_flight[1]]));
    }
}
