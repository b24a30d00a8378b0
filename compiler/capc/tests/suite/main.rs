//! The tests that go through the `capc` executable. `CAPC_BLESS=1` rewrites the snapshots that differ.

mod advice;
mod commands;
mod docs;
mod executables;
mod fix;
mod kernel;
mod language_server;
mod library_memory;
mod library_reference;
mod limits;
mod optimiser;
mod platform;
mod process;
mod programs;
mod repl;
mod saved_forms;
mod stored_core;
mod support;
mod test_command;

fn main() -> std::process::ExitCode {
    let groups = [
        programs::trials,
        docs::trials,
        advice::trials,
        fix::trials,
        kernel::trials,
        commands::trials,
        process::trials,
        executables::trials,
        test_command::trials,
        saved_forms::trials,
        stored_core::trials,
        limits::trials,
        platform::trials,
        repl::trials,
        language_server::trials,
        optimiser::trials,
        library_memory::trials,
        library_reference::trials,
    ];
    let trials = groups.iter().flat_map(|trials| trials()).collect();
    libtest_mimic::run(&libtest_mimic::Arguments::from_args(), trials).exit_code()
}
