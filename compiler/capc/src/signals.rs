//! How the compiler takes signals, whatever its parent has left it with.

use capc_runtime::host::is_ignored;
use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;
use std::sync::Arc;
use std::sync::mpsc::sync_channel;

const INTERRUPTIONS: [i32; 4] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];
const WATCHER_STACK: usize = 256 << 10;

/// Gives two signals a handler that does nothing, which no child inherits.
pub fn disarm() {
    let handle = |signal| _ = signal_hook::flag::register(signal, Arc::default());
    // While this one is ignored, the kernel discards the exit status of the linker.
    if is_ignored(SIGCHLD) {
        handle(SIGCHLD);
    }
    // With a handler, a write past `ulimit -f` is an error that can be reported.
    handle(SIGXFSZ);
}

/// Has `clean_up` run before an interruption ends the process, and keeps its result until then. A signal that is
/// ignored, as under `nohup` or in a script's background job, stays so.
pub fn on_interruption<T: 'static>(clean_up: fn() -> T) {
    let (sender, is_watching) = sync_channel(0);
    // The handlers are set by the thread itself: if it cannot start, the signals must keep their effect.
    let watch = move || {
        let signals = Signals::new(INTERRUPTIONS.into_iter().filter(|&signal| !is_ignored(signal)));
        _ = sender.send(());
        if let Some(signal) = signals.ok().and_then(|mut signals| signals.forever().next()) {
            let _kept = clean_up();
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    if std::thread::Builder::new().stack_size(WATCHER_STACK).spawn(watch).is_ok() {
        _ = is_watching.recv();
    }
}
