//! Families of classes and the slots called on them. A method is translated once a call and a receiver both exist.

use super::classes::{Constraints, Parts};
use super::functions::{Closure, Code};
use super::layouts::Layouts;
use super::survey::{Owner, source_name};
use super::{Eraser, layouts, prims};
use capc_core as cc;
use capc_ir::{self as ir, ClassId, ClassKind, Local, Prim, Rep, SetId, ShapeId, SlotId, operand_rep};
use capc_span::Symbol;
use rustc_hash::FxHashMap;

/// The classes that a static type allows.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Family {
    Class(cc::ClassId, Constraints),
    /// The closures with so many type parameters and parameters.
    Function(usize, usize),
    /// The classes that have a universal method of their own.
    Overriding(Symbol),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Call {
    receivers: SetId,
    /// The method named, unless it is a universal one or an application.
    method: Option<cc::MethodId>,
    selector: Symbol,
    after: Option<cc::After>,
    /// The layouts of those that some target depends on.
    type_args: Vec<Option<Rep>>,
}

#[derive(Default)]
pub struct Dispatch<'a> {
    families: FxHashMap<Family, SetId>,
    families_of: FxHashMap<cc::ClassId, Vec<(Constraints, SetId)>>,
    instances_of: FxHashMap<cc::ClassId, Vec<(ClassId, Layouts)>>,
    slots: FxHashMap<Call, SlotId>,
    calls_on: FxHashMap<SetId, Vec<(SlotId, Call)>>,
    closure_classes: FxHashMap<(Owner<'a>, Layouts), ClassId>,
    closures: FxHashMap<ClassId, (Closure<'a>, Layouts)>,
    /// For each class, its methods that have a body.
    methods: FxHashMap<cc::ClassId, FxHashMap<Symbol, cc::MethodId>>,
}

fn satisfies(layouts: &Layouts, constraints: &Constraints) -> bool {
    constraints.iter().all(|&(param, rep)| layouts.get(param) == rep)
}

impl<'a> Eraser<'a> {
    /// What a variable's type tells of its values.
    pub fn local(&mut self, var: cc::VarId, layouts: &Layouts) -> Local {
        let shape = &self.checked.type_of(var).shape;
        let name = Some(source_name(self.core.vars[var].text)).filter(|name| !name.is_empty()).map(Symbol::from);
        let known = match self.family_of(shape, layouts) {
            Some(family) => self.program.shapes.add(ir::Shape::Among(family)),
            None => self.builtin_shape(shape, layouts).unwrap_or(ShapeId::UNKNOWN),
        };
        Local { rep: layouts.rep(shape), shape: known, name }
    }

    fn builtin_shape(&mut self, shape: &cc::Shape, layouts: &Layouts) -> Option<ShapeId> {
        let relevance = &self.survey.relevance;
        match layouts::exposed(self.checked, shape) {
            cc::Shape::Builtin(cc::Builtin::String, _) => Some(ShapeId::STRING),
            cc::Shape::Builtin(cc::Builtin::Array, Some(element)) => {
                Some(self.program.shapes.add(ir::Shape::Array(relevance.layout(element, layouts)?)))
            }
            cc::Shape::Builtin(cc::Builtin::Cell, Some(content)) => {
                let (class, _) = self.cell_class(relevance.layout(content, layouts)?);
                Some(self.program.shapes.among(&[class]))
            }
            _ => None,
        }
    }

    pub fn family_of(&mut self, shape: &'a cc::Shape, layouts: &Layouts) -> Option<SetId> {
        let cc::Shape::Class(class, args) = layouts::exposed(self.checked, shape) else { return None };
        let relevance = &self.survey.relevance;
        let fixed =
            self.core.classes[*class].type_params.iter().zip(args.iter()).filter(|((variance, param), _)| {
                *variance == cc::Variance::Invariant && relevance.is_relevant(param.var)
            });
        let constraints = fixed.filter_map(|((_, param), arg)| Some((param.var, relevance.layout(arg, layouts)?)));
        Some(self.class_family(*class, constraints.collect()))
    }

    /// The classes that a method can be called on. A receiver's declared bound may lack the method, which then comes
    /// from a bound that a pattern has refined.
    fn receivers(&mut self, receiver: &'a cc::Shape, owner: cc::ClassId, layouts: &Layouts) -> SetId {
        let has_method = matches!(layouts::exposed(self.checked, receiver), cc::Shape::Class(class, _)
            if self.core.linearization(*class).any(|part| part == owner));
        let declared = if has_method { self.family_of(receiver, layouts) } else { None };
        declared.unwrap_or_else(|| self.class_family(owner, Constraints::new()))
    }

    pub fn class_family(&mut self, class: cc::ClassId, constraints: Constraints) -> SetId {
        let key = Family::Class(class, constraints.clone());
        if let Some(&set) = self.dispatch.families.get(&key) {
            return set;
        }
        let set = self.family(key);
        let instances = self.dispatch.instances_of.get(&class).into_iter().flatten();
        for (instance, _) in instances.filter(|(_, layouts)| satisfies(layouts, &constraints)) {
            self.program.shapes.admit(set, *instance);
        }
        self.dispatch.families_of.entry(class).or_default().push((constraints, set));
        set
    }

    fn family(&mut self, family: Family) -> SetId {
        *self.dispatch.families.entry(family).or_insert_with(|| self.program.shapes.open_set())
    }

    /// How the instances of a class lay out its own type parameters.
    pub fn layouts_of(&self, class: cc::ClassId) -> impl Iterator<Item = Layouts> + '_ {
        let params: Vec<_> = self.core.classes[class].type_params.iter().map(|(_, param)| param.var).collect();
        self.dispatch.instances_of.get(&class).into_iter().flatten().map(move |(_, layouts)| layouts.within(&params))
    }

    pub fn register_instance(&mut self, instance: ClassId) {
        let parts = self.parts_of(instance);
        let mut sets = Vec::new();
        for (part, layouts) in parts.iter() {
            self.dispatch.instances_of.entry(*part).or_default().push((instance, layouts.clone()));
            let families = self.dispatch.families_of.get(part).into_iter().flatten();
            sets.extend(families.filter(|(constraints, _)| satisfies(layouts, constraints)).map(|(_, set)| *set));
        }
        for selector in cc::UNIVERSAL_SELECTORS.map(Symbol::from) {
            if self.implementation(&parts, selector, None).is_some() {
                sets.push(self.family(Family::Overriding(selector)));
            }
        }
        sets.into_iter().for_each(|set| self.admit(set, instance));
    }

    fn admit(&mut self, set: SetId, class: ClassId) {
        self.program.shapes.admit(set, class);
        for (slot, call) in self.dispatch.calls_on.get(&set).cloned().unwrap_or_default() {
            self.fill(slot, &call, class);
        }
    }

    pub fn closure_class(
        &mut self,
        lambda: &'a cc::Lambda,
        platform: Option<cc::VarId>,
        outer: &Layouts,
    ) -> Closure<'a> {
        let owner = Owner::lambda(lambda);
        let layouts = self.enter(owner, outer, std::iter::empty());
        if let Some(&class) = self.dispatch.closure_classes.get(&(owner, layouts.clone())) {
            return Closure { lambda, class, platform };
        }
        let scope = self.scope(owner);
        let mut fields = Vec::new();
        for &var in &scope.free {
            let (name, rep) = (self.var_name(var).into(), layouts.rep(&self.checked.type_of(var).shape));
            fields.push(self.program.fields.push(ir::Field { name, rep, mutable: false }));
        }
        let closure = Closure { lambda, class: self.hidden_class(scope.name, ClassKind::Closure, fields), platform };
        self.dispatch.closure_classes.insert((owner, layouts.clone()), closure.class);
        self.dispatch.closures.insert(closure.class, (closure, layouts));
        let family = self.family(Family::Function(lambda.header.type_params.len(), lambda.header.params.len()));
        self.admit(family, closure.class);
        closure
    }

    /// The method that a call runs, and the layouts of the class that has it.
    pub fn implementation(
        &mut self,
        parts: &Parts,
        selector: Symbol,
        after: Option<cc::After>,
    ) -> Option<(cc::MethodId, Layouts)> {
        let core = self.core;
        let start = core.passed_over(parts[0].0, after)?;
        parts[start..].iter().find_map(|(part, layouts)| {
            let methods = self.dispatch.methods.entry(*part).or_insert_with(|| {
                let concrete =
                    core.classes[*part].methods.iter().filter(|&&method| core.methods[method].body.is_some());
                concrete.rev().map(|&method| (core.methods[method].name.text, method)).collect()
            });
            Some((*methods.get(&selector)?, layouts.clone()))
        })
    }

    fn fill(&mut self, slot: SlotId, call: &Call, class: ClassId) {
        let type_args = |header: &'a cc::Header| {
            header.type_params.iter().map(|param| param.var).zip(call.type_args.iter().copied())
        };
        let target = if let Some((closure, outer)) = self.dispatch.closures.get(&class).cloned() {
            let layouts = self.enter(Owner::lambda(closure.lambda), &outer, type_args(&closure.lambda.header));
            self.function(Code::Apply(closure), layouts)
        } else if let Some((id, outer)) = self.implementation(&self.parts_of(class), call.selector, call.after) {
            let method = &self.core.methods[id];
            let function =
                self.function(Code::Method(id), self.enter(Owner::Method(id), &outer, type_args(&method.header)));
            if method.lazy { self.lazy_method(function, id) } else { function }
        } else {
            return;
        };
        self.program.slots[slot].targets.insert(class, target);
    }

    fn slot(&mut self, call: Call, signature: impl FnOnce(&Self) -> (Vec<Rep>, Rep)) -> (SlotId, SetId) {
        if let Some(&slot) = self.dispatch.slots.get(&call) {
            return (slot, call.receivers);
        }
        let (params, result) = signature(self);
        let name = source_name(call.selector).into();
        let slot = self.program.slots.push(ir::Slot::new(name, params, result));
        self.dispatch.slots.insert(call.clone(), slot);
        self.dispatch.calls_on.entry(call.receivers).or_default().push((slot, call.clone()));
        let receivers = self.program.shapes[call.receivers].to_vec();
        for class in receivers {
            self.fill(slot, &call, class);
        }
        (slot, call.receivers)
    }

    pub fn application_slot(&mut self, type_args: &[Option<Rep>], arity: usize) -> (SlotId, SetId) {
        let receivers = self.family(Family::Function(type_args.len(), arity));
        let matters = |position| self.survey.relevance.is_relevant_in_application(position);
        let type_args = type_args.iter().enumerate().map(|(at, &rep)| if matters(at) { rep } else { None }).collect();
        let call = Call { receivers, method: None, selector: "apply".into(), after: None, type_args };
        self.slot(call, |_| (vec![Rep::Word; arity + 1], Rep::Word))
    }

    pub fn universal_slot(&mut self, prim: Prim) -> (SlotId, SetId) {
        let selector = prims::selector(prim).unwrap_or_default().into();
        let receivers = self.family(Family::Overriding(selector));
        let call = Call { receivers, method: None, selector, after: None, type_args: Vec::new() };
        self.slot(call, |_| (vec![Rep::Word; prim.params().len()], operand_rep(prim.result())))
    }

    pub fn method_slot(
        &mut self,
        receiver: &'a cc::Shape,
        (id, after): (cc::MethodId, Option<cc::After>),
        type_args: &[cc::Shape],
        outer: &Layouts,
    ) -> (SlotId, SetId) {
        let method = &self.core.methods[id];
        let receivers = self.receivers(receiver, method.owner, outer);
        let params = method.header.type_params.iter().map(|param| param.var);
        let relevance = &self.survey.relevance;
        let type_args: Vec<Option<Rep>> = params
            .clone()
            .zip(type_args)
            .map(|(var, arg)| if relevance.is_relevant(var) { relevance.layout(arg, outer) } else { None })
            .collect();
        let call =
            Call { receivers, method: Some(id), selector: method.name.text, after, type_args: type_args.clone() };
        self.slot(call, |eraser| {
            let mut layouts = eraser.fixed_layouts(receiver, method.owner, outer);
            params.zip(type_args).for_each(|(var, rep)| layouts.set(var, rep.unwrap_or(Rep::Word)));
            let params = method.header.params.iter().map(|param| layouts.rep(&param.ty.shape));
            (std::iter::once(Rep::Word).chain(params).collect(), layouts.rep(&method.result.shape))
        })
    }

    /// The layouts of `owner`'s type parameters that are the same for the receiver's whole family.
    fn fixed_layouts(&self, receiver: &cc::Shape, owner: cc::ClassId, outer: &Layouts) -> Layouts {
        let cc::Shape::Class(id, args) = layouts::exposed(self.checked, receiver) else { return Layouts::default() };
        let class = &self.core.classes[*id];
        let invariant = class.type_params.iter().filter(|(variance, _)| *variance == cc::Variance::Invariant);
        let own = self.enter_class(*id, args, outer).within(&invariant.map(|(_, param)| param.var).collect::<Vec<_>>());
        match class.ancestors.iter().find(|(ancestor, _)| *ancestor == owner) {
            Some((_, args)) => self.enter_class(owner, args, &own),
            None => own,
        }
    }
}
