//! Links a dynamic executable for x86-64 and glibc, without starting a process.
//!
//! **The problem.** A C toolchain starts three programs and reads every symbol of the C library, which takes longer than
//! compiling a small program.
//!
//! **The idea.** capc wrote both inputs, so a link needs little of what a linker can do: four kinds of relocation, and no
//! archives, thread-locals or constructors. Each step gives `None` for whatever else it meets, and the toolchain then
//! does the link.
//!
//! | Step | Does |
//! | --- | --- |
//! | `inputs` | reads the two objects, and resolves the names that one takes from the other |
//! | `image` | joins the sections that the entry point reaches, and lists what must be patched in them |
//! | `c_library` | finds the version of each name that is left over |
//! | `output` | gives everything its address, patches it, and writes the file |
//!
//! **An example.** The program's `call pow` names no function of either object. `image` points it at a new stub,
//! `jmp [slot]`, with a new slot. `c_library` finds `pow` in `libm.so.6` at the version `GLIBC_2.29`, and `output` asks the
//! dynamic loader to put that function's address in the slot.

mod c_library;
mod image;
mod inputs;
mod loader_tables;
mod output;
mod unwind_tables;

/// The runtime's stand-in for the start-up code of a C toolchain.
const ENTRY: &[u8] = b"_capc_start";
/// The path that the x86-64 ABI gives glibc's dynamic loader.
const LOADER: &str = "/lib64/ld-linux-x86-64.so.2";

pub fn link(program: &[u8], runtime: &[u8]) -> Option<Vec<u8>> {
    let c_library = c_library::locate()?;
    let inputs = inputs::Inputs::read([program, runtime])?;
    let image = image::Image::gather(&inputs, inputs.global(ENTRY)?)?;
    let needs = c_library::Needs::of(&image.imports, &c_library)?;
    output::write(image, &needs)
}
