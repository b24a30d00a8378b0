//! The `capc` binary.

use capc_runtime::host::Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched::new(capc::exhausted);

fn main() -> std::process::ExitCode {
    capc::main()
}
