//! Cranelift's IR and the assembly of each function, as text for people: with names, and with the source's lines.

use crate::compile::{Code, Unit};
use crate::symbols::Symbols;
use crate::target::Target;
use crate::translate::translate;
use crate::{Error, Options};
use capc_machine::{FuncId, Program};
use capc_span::{FileId, SourceMap, Span};
use capstone::Capstone;
use capstone::arch::{self, BuildsCapstone, BuildsCapstoneSyntax};
use cranelift_codegen::{Context, ir};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::ModuleRelocTarget;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A longer description of a static object, which is a string literal, is cut short.
const MAX_NAME: usize = 60;

pub struct Listing {
    pub name: String,
    pub span: Span,
    pub text: String,
}

/// The user's functions, or `all`, as they are handed to Cranelift.
pub fn clif(program: &Program, sources: &SourceMap, options: &Options, all: bool) -> Result<Vec<Listing>, Error> {
    let unit = Unit::new(program, options)?;
    let data = DataNames::new(&unit);
    let (mut symbols, mut scratch) = (Symbols::new(&unit)?, FunctionBuilderContext::new());
    list(program, sources, all, |id, page| {
        let translation = translate(&unit, &mut symbols, id, &mut scratch);
        let symbol = |word: &str| symbols.describe(program, &external_name(&translation.clif, word)?);
        let mut declared: Vec<(&str, String)> = Vec::new();
        let text = translation.clif.to_string();
        for line in text.lines() {
            // An instruction's line starts with its source location, in hexadecimal.
            let (location, rest) = line.strip_prefix('@').and_then(|line| line.split_once(' ')).unwrap_or(("", line));
            let rest = rest.trim();
            if let Ok(site) = usize::from_str_radix(location, 16) {
                page.quote(translation.sites[site].span);
                let mut words = rest.split([' ', '(']);
                let named = words.find_map(|word| declared.iter().find(|(entity, _)| *entity == word));
                page.instruction(rest, named.map(|(_, name)| name.clone()).or_else(|| data.find(rest)).as_deref());
            } else if let Some(signature) = rest.strip_prefix("function u0:0") {
                page.line(&format!("function %{}{signature}", program.functions[id].name));
            } else if let Some((entity, definition)) = rest.split_once(" = ") {
                let name = definition.split(' ').find_map(symbol);
                page.instruction(rest, name.as_deref());
                declared.extend(name.map(|name| (entity, name)));
            } else {
                page.line(rest);
            }
        }
        Ok(())
    })
}

/// Cranelift prints a function as `u0:7`, and data by its place among the names that `clif` uses.
fn external_name(clif: &ir::Function, word: &str) -> Option<ModuleRelocTarget> {
    if let Some(index) = word.strip_prefix("u0:") {
        return Some(ModuleRelocTarget::user(0, index.parse().ok()?));
    }
    let place = ir::UserExternalNameRef::from_u32(word.strip_prefix("userextname")?.parse().ok()?);
    clif.params.user_named_funcs().get(place).map(|name| ModuleRelocTarget::user(name.namespace, name.index))
}

/// The user's functions, or `all`, disassembled from the bytes that an executable would hold.
pub fn asm(program: &Program, sources: &SourceMap, options: &Options, all: bool) -> Result<Vec<Listing>, Error> {
    let unit = Unit::new(program, options)?;
    let data = DataNames::new(&unit);
    let disassembler = disassembler(unit.target).map_err(Error::internal)?;
    let (mut symbols, mut scratch, mut context) = (Symbols::new(&unit)?, FunctionBuilderContext::new(), Context::new());
    list(program, sources, all, |id, page| {
        page.line(&format!("{}:", program.functions[id].name));
        let code = unit.compile(id, translate(&unit, &mut symbols, id, &mut scratch), &mut context)?;
        disassemble(&unit, &symbols, &data, &disassembler, &code, page)
    })
}

fn list(
    program: &Program,
    sources: &SourceMap,
    all: bool,
    mut write: impl FnMut(FuncId, &mut Page) -> Result<(), Error>,
) -> Result<Vec<Listing>, Error> {
    let mut listings = Vec::new();
    for (id, function) in program.functions.iter().filter(|(_, function)| all || sources.is_user_code(function.span)) {
        let mut page = Page { sources, text: String::new(), quoted: None };
        write(id, &mut page)?;
        listings.push(Listing { name: function.name.clone(), span: function.span, text: page.text });
    }
    Ok(listings)
}

struct Page<'a> {
    sources: &'a SourceMap,
    text: String,
    quoted: Option<(FileId, u32)>,
}

impl Page<'_> {
    fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }

    fn instruction(&mut self, text: &str, comment: Option<&str>) {
        match comment {
            Some(comment) => self.line(&format!("    {text:40} ; {comment}")),
            None => self.line(&format!("    {text}")),
        }
    }

    /// Shows the line that a span starts on, unless it was the last to be shown.
    fn quote(&mut self, span: Span) {
        let Some(file) = self.sources.get(span.file) else { return };
        let line = file.position(span.start).line;
        if self.quoted.replace((span.file, line)) != Some((span.file, line)) {
            let start = file.line_start(line).unwrap_or_default() as usize;
            let source = file.text[start..].lines().next().unwrap_or_default().trim();
            let name = file.path.rsplit('/').next().unwrap_or_default();
            self.line(&format!("  ; {name}:{line}: {}", shorten(source, 2 * MAX_NAME)));
        }
    }
}

fn shorten(text: &str, length: usize) -> String {
    text.char_indices().nth(length).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]))
}

/// What lies at each address in the program's data.
struct DataNames(FxHashMap<i64, String>);

impl DataNames {
    fn new(Unit { program, data, .. }: &Unit) -> DataNames {
        let tables = program.tables.keys().map(|id| (data.tables[id], format!("method {id}")));
        let globals = program.globals.keys().map(|id| (data.globals[id], id.to_string()));
        let statics = data.statics.iter().map(|(id, &address)| (address, shorten(&program.show_static(id), MAX_NAME)));
        DataNames(tables.chain(globals).chain(statics).collect())
    }

    /// The name of the first such address in an instruction.
    fn find(&self, instruction: &str) -> Option<String> {
        let words = instruction.split(|next: char| !next.is_ascii_alphanumeric() && next != '_');
        let mut numbers =
            words.filter_map(|word| i64::from_str_radix(&word.strip_prefix("0x")?.replace('_', ""), 16).ok());
        numbers.find_map(|number| self.0.get(&number).cloned())
    }
}

fn disassembler(target: Target) -> capstone::CsResult<Capstone> {
    let builder = Capstone::new();
    let mut disassembler = match target {
        Target::X86_64 => builder.x86().mode(arch::x86::ArchMode::Mode64).syntax(arch::x86::ArchSyntax::Intel).build(),
        Target::Aarch64 => builder.arm64().mode(arch::arm64::ArchMode::Arm).build(),
        Target::Riscv64 => builder.riscv().mode(arch::riscv::ArchMode::RiscV64).build(),
    }?;
    disassembler.set_skipdata(true)?;
    Ok(disassembler)
}

/// Where a jump within the function goes, and its operands before that address.
fn jump_target<'a>(target: Target, address: u64, mnemonic: &str, operands: &'a str) -> Option<(&'a str, u64)> {
    let is_jump = match target {
        Target::X86_64 => mnemonic.starts_with('j'),
        Target::Aarch64 => mnemonic == "b" || ["b.", "cb", "tb"].iter().any(|start| mnemonic.starts_with(start)),
        Target::Riscv64 => mnemonic == "j" || mnemonic.starts_with('b'),
    };
    if !is_jump {
        return None;
    }
    let (others, last) = operands.split_at(operands.rfind(' ').map_or(0, |space| space + 1));
    let digits = last.trim_start_matches('#').replace("0x", "");
    let number = i64::from_str_radix(&digits, 16).ok()?;
    Some((others, if target == Target::Riscv64 { address.wrapping_add_signed(number) } else { number as u64 }))
}

fn disassemble(
    unit: &Unit,
    symbols: &Symbols,
    data: &DataNames,
    disassembler: &Capstone,
    code: &Code,
    page: &mut Page,
) -> Result<(), Error> {
    let instructions = disassembler.disasm_all(&code.bytes, 0).map_err(Error::internal)?;
    let mut relocations = code.relocations.iter().peekable();
    let mut rows = Vec::new();
    for instruction in instructions.iter() {
        let (address, end) = (instruction.address(), instruction.address() + instruction.len() as u64);
        let (mnemonic, operands) =
            (instruction.mnemonic().unwrap_or_default(), instruction.op_str().unwrap_or_default());
        let relocation = relocations.next_if(|next| u64::from(next.offset) < end);
        let symbol = relocation.and_then(|found| symbols.describe(unit.program, &found.name));
        let jump = if symbol.is_some() { None } else { jump_target(unit.target, address, mnemonic, operands) };
        rows.push((address, mnemonic, operands, symbol, jump));
    }
    let labels: Vec<u64> = rows.iter().filter_map(|row| Some(row.4?.1)).collect::<BTreeSet<_>>().into_iter().collect();
    let mut spans = code.spans.iter().peekable();
    for (address, mnemonic, operands, symbol, jump) in rows {
        if let Ok(label) = labels.binary_search(&address) {
            page.line(&format!(".L{label}:"));
        }
        while let Some(&(_, span)) = spans.next_if(|&&(start, _)| u64::from(start) <= address) {
            page.quote(span);
        }
        let mut name = symbol.or_else(|| data.find(operands));
        let operands = match jump {
            Some((others, target)) => format!("{others}.L{}", labels.partition_point(|&label| label < target)),
            None => name.take_if(|_| matches!(mnemonic, "call" | "jmp" | "bl" | "b")).unwrap_or(operands.into()),
        };
        page.instruction(format!("{mnemonic:7} {operands}").trim_end(), name.as_deref());
    }
    Ok(())
}
