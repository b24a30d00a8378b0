//! Declares to `cranelift-module` the program's functions, and whatever they call or read outside the object file.

use crate::Error;
use crate::compile::Unit;
use crate::translate::function_signature;
use capc_machine::{FuncId, Prim, Program};
use capc_runtime::abi::STATE_SYMBOL;
use cranelift_codegen::ir;
use cranelift_entity::PrimaryMap;
use cranelift_module::{DataId, Linkage, Module, ModuleDeclarations, ModuleRelocTarget, default_libcall_names};
use cranelift_object::{ObjectBuilder, ObjectModule};
use std::borrow::Cow;

/// A function that another object file defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Import {
    Runtime(&'static str),
    /// The runtime's function for a primitive: `StringConcat` is `capc_string_concat`.
    Prim(Prim),
    /// A function of the C math library.
    Math(&'static str),
}

impl Import {
    fn name(self) -> Cow<'static, str> {
        match self {
            Import::Runtime(name) | Import::Math(name) => name.into(),
            Import::Prim(prim) => {
                let mut name = String::from("capc");
                for letter in prim.name().chars() {
                    if letter.is_ascii_uppercase() {
                        name.push('_');
                    }
                    name.push(letter.to_ascii_lowercase());
                }
                name.into()
            }
        }
    }
}

pub struct Symbols {
    pub module: ObjectModule,
    /// They are declared first and in order, so the two numberings agree.
    pub functions: PrimaryMap<FuncId, cranelift_module::FuncId>,
    state: DataId,
    pub needs_math: bool,
}

impl Symbols {
    /// The functions are anonymous to the module, which wants names to be unique: overloads and specialised copies
    /// share theirs, and a def may be called `pow`.
    pub fn new(unit: &Unit) -> Result<Symbols, Error> {
        let mut module = ObjectModule::new(ObjectBuilder::new(unit.isa.clone(), "program", default_libcall_names())?);
        let mut functions = PrimaryMap::new();
        for function in unit.program.functions.values() {
            functions.push(module.declare_anonymous_function(&function_signature(function))?);
        }
        let (is_writable, is_thread_local) = (true, false);
        let state = module.declare_data(STATE_SYMBOL, Linkage::Import, is_writable, is_thread_local)?;
        Ok(Symbols { module, functions, state, needs_math: false })
    }

    pub fn function(&mut self, id: FuncId, user: &mut ir::Function) -> ir::FuncRef {
        self.module.declare_func_in_func(self.functions[id], user)
    }

    /// The module expects an import to be far away. Ours are linked into the same executable, or reached through its
    /// procedure linkage table, so this and [`Symbols::state`] mark them as near.
    pub fn import(&mut self, import: Import, signature: &ir::Signature, user: &mut ir::Function) -> ir::FuncRef {
        self.needs_math |= matches!(import, Import::Math(_));
        let id = self.module.declare_function(&import.name(), Linkage::Import, signature);
        let callee = self.module.declare_func_in_func(id.expect("all calls of an import agree on its types"), user);
        user.dfg.ext_funcs[callee].colocated = true;
        callee
    }

    /// The runtime's `Registers`.
    pub fn state(&self, user: &mut ir::Function) -> ir::GlobalValue {
        let global = self.module.declare_data_in_func(self.state, user);
        if let ir::GlobalValueData::Symbol { colocated, .. } = &mut user.global_values[global] {
            *colocated = true;
        }
        global
    }

    /// What a listing calls the target of a relocation.
    pub fn describe(&self, program: &Program, target: &ModuleRelocTarget) -> Option<String> {
        let ModuleRelocTarget::User { index, .. } = *target else { return None };
        let declarations = self.module.declarations();
        if !ModuleDeclarations::is_function(target) {
            return declarations.get_data_decl(DataId::from_name(target)).name.clone();
        }
        match program.functions.get(FuncId::from_u32(index)) {
            Some(function) => Some(function.name.clone()),
            None => declarations.get_function_decl(cranelift_module::FuncId::from_name(target)).name.clone(),
        }
    }
}
