//! Function values.

use crate::elaborator::{Elaborator, Value};
use crate::env::{Role, Site};
use crate::types::{Demand, Expected, Growth, Roots};
use capc_core::{Block, Header, Hint, Lambda, Op, Open, Param, Rewrite, Shape, Type, TypeParam, VarId, Variance};
use capc_span::Span;
use capc_typeck::tree;
use std::rc::Rc;

impl Elaborator<'_> {
    pub fn lambda(&mut self, function: &tree::Function, expected: Option<Expected>, span: Span) -> Value {
        let mut wanted = expected.map(|expected| &expected.ty.shape);
        while let Some(Shape::Boxed(content)) = wanted {
            wanted = Some(&content.shape);
        }
        let wanted = match wanted {
            Some(Shape::Function(signature))
                if (signature.type_params.len(), signature.params.len())
                    == (function.type_params.len(), function.params.len()) =>
            {
                Some(&**signature)
            }
            _ => None,
        };
        let demand = expected.map_or(Demand::Context, |expected| expected.demand);
        self.nested(|this| {
            let mut header = Header { type_params: this.type_params(&function.type_params), params: Vec::new() };
            // A function type charges every call with its sets.
            for param in &mut header.type_params {
                param.set.into_iter().for_each(|set| this.mark_used(set, span));
                *param = this.env.marked_if_used(param);
            }
            let types: Vec<Shape> = header.type_params.iter().map(TypeParam::as_argument).collect();
            let (mut values, mut bridged) = (Vec::new(), Vec::new());
            for (index, param) in function.params.iter().enumerate() {
                let passed =
                    wanted.map(|wanted| Open { types: &types, values: &values }.apply(&wanted.params[index].1));
                let (ty, passed) = match (passed, param.ty.written) {
                    (Some(passed), None) => (passed, None),
                    (passed, _) => (this.param_type(&param.ty, Roots::Least), passed),
                };
                let core_param =
                    this.bridge_param(function, (index, ty), passed, &mut bridged, Growth::AsTheyStand, span);
                values.push(core_param.var);
                header.params.push(core_param);
            }
            wanted.into_iter().for_each(|wanted| this.env.note_parameters(wanted, &types, &values));
            let (result, demand) = match (wanted, function.result.written) {
                (Some(wanted), None) => (Open { types: &types, values: &values }.apply(&wanted.result), demand),
                _ => (this.annotation(&function.result), Demand::Annotation(function.result.written)),
            };
            let result = this.without_bridged(&result, &bridged, function);
            let body = this.block(|this| {
                this.start_making(function.result.id);
                this.open_bridged(&header, &bridged, function);
                this.body_of(function, Expected::new(&result, demand), span)
            });
            let mut closure = this.closure(&header, &result, body, span);
            if let Shape::Function(signature) = &mut closure.ty.shape {
                Rc::make_mut(signature).style = wanted.map_or(Hint::default(), |wanted| wanted.style);
            }
            closure
        })
    }

    /// Introduces a parameter, and gives the one that Core takes. That differs, and the parameter is *bridged*, if what
    /// is `passed` has to be boxed or unboxed to have the parameter's type.
    pub fn bridge_param(
        &mut self,
        function: &tree::Function,
        (index, ty): (usize, Type),
        passed: Option<Type>,
        bridged: &mut Vec<(usize, Type)>,
        growth: Growth,
        extent: Span,
    ) -> Param {
        let (var, ty) = (function.params[index].var, self.without_bridged(&ty, bridged, function));
        self.parameter(var, &function.params[index].ty, ty.clone(), extent);
        match passed.filter(|passed| self.needs_adapting(passed, &ty, growth)) {
            Some(passed) => {
                self.env.explicit.forget_parameter(var);
                bridged.push((index, ty));
                Param { var: self.temporary(passed.clone(), Site::at(extent)), ty: passed }
            }
            None => Param { var, ty },
        }
    }

    pub fn parameter(&mut self, var: VarId, annotation: &tree::Annotation, ty: Type, extent: Span) {
        self.lend(var, ty, Role::Value, extent);
        self.env.set_written(var, annotation.written);
    }

    /// Introduces a variable that lives as long as `extent` runs.
    pub fn lend(&mut self, var: VarId, ty: Type, role: Role, extent: Span) {
        self.introduce(var, ty, role, Site::at(self.core.vars[var].span));
        self.env.set_extent(var, extent);
        self.describe_param(var);
    }

    /// A bridged parameter is defined in the body, so the signature has to say its capture set instead.
    pub fn without_bridged(&mut self, ty: &Type, bridged: &[(usize, Type)], function: &tree::Function) -> Type {
        if bridged.is_empty() {
            return ty.clone();
        }
        let cover = |var| {
            let (_, ty) = bridged.iter().find(|(index, _)| function.params[*index].var == var)?;
            Some(ty.captures.clone())
        };
        let ty = self.env.solved_where(ty, |var| cover(var).is_some());
        self.core.avoid(&ty, Variance::Covariant, cover).unwrap_or_else(|stuck| {
            self.cannot_be_named(stuck.var, self.core.vars[stuck.var].span);
            stuck.partial
        })
    }

    /// Defines each bridged parameter from the one that Core takes. Unboxing it is charged to the function.
    pub fn open_bridged(&mut self, header: &Header, bridged: &[(usize, Type)], function: &tree::Function) {
        for (index, ty) in bridged {
            let param = &function.params[*index];
            let (span, extent) = (self.core.vars[param.var].span, self.env.extent(param.var));
            let passed = self.variable(header.params[*index].var, span);
            let value = self.adapt(passed, Expected::new(ty, Demand::Annotation(param.ty.written)));
            self.clues.note_received(span);
            // It holds what was passed, which may be less than its written type allows.
            let captures = if ty.captures.has_root() { value.ty.captures.clone() } else { ty.captures.clone() };
            self.define(param.var, Role::Value, Type::new(captures, ty.shape.clone()), value);
            self.env.set_extent(param.var, extent);
        }
    }

    pub fn closure(&mut self, header: &Header, result: &Type, body: Block, span: Span) -> Value {
        let (captures, site) = self.uses_of(&body, header, span);
        let is_param = |var| header.charged_to_caller().any(|param| param == var);
        let params = header.params.iter().map(|p| Param { var: p.var, ty: self.env.solved_where(&p.ty, is_param) });
        let open = Header { params: params.collect(), type_params: header.type_params.clone() };
        let open_result = self.env.solved_where(result, is_param);
        let ty = Type::new(captures, open.signature(&self.core, &open_result).into());
        let (header, result) = (self.env.finished_header(header), Some(self.env.finished(result)));
        let lambda = Lambda { header, result, body, is_wrapper: false };
        Value { op: Op::Lambda(Box::new(lambda)), ty, site }
    }

    pub fn body_of(&mut self, function: &tree::Function, expected: Expected, span: Span) -> Value {
        function.body.as_ref().map_or_else(|| Value::broken(span), |body| self.check(body, expected))
    }
}
