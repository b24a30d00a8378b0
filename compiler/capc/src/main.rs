//! The `capc` binary.

use capc_runtime::host::Watched;
use mimalloc::MiMalloc;

#[global_allocator]
static ALLOCATOR: Watched<MiMalloc> = Watched::new(MiMalloc, capc::exhausted);

fn main() -> std::process::ExitCode {
    capc::main()
}
