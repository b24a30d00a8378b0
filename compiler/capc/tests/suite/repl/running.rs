//! A REPL that a test talks to while it runs.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// Only a test that fails waits so long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Running {
    pub child: Child,
    output: Receiver<Vec<u8>>,
    /// From standard output and standard error.
    unread: Vec<u8>,
}

impl Running {
    pub fn start(mut command: Command) -> Running {
        let (mut reader, writer) = std::io::pipe().unwrap();
        let child = command.stdin(Stdio::piped()).stderr(writer.try_clone().unwrap()).stdout(writer).spawn().unwrap();
        let (sender, output) = channel();
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes) {
                _ = sender.send(bytes[..count].to_vec());
            }
        });
        Running { child, output, unread: Vec::new() }
    }

    pub fn send(&mut self, text: &str) {
        self.child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    /// Reads up to the end of `wanted`, and gives what came before it.
    #[track_caller]
    pub fn expect(&mut self, wanted: &str) -> String {
        loop {
            if let Some(before) = self.take_through(wanted) {
                return before;
            }
            let Ok(more) = self.output.recv_timeout(PATIENCE) else {
                panic!("expected {wanted:?}, but got {:?}", String::from_utf8_lossy(&self.unread));
            };
            self.unread.extend(more);
        }
    }

    /// A Ctrl-C just before a wait begins does not end it, so this repeats one that has had no effect.
    #[track_caller]
    pub fn interrupt(&mut self, mut press: impl FnMut(&mut Running)) -> String {
        const PAUSE: Duration = Duration::from_secs(2);
        for _ in 0..PATIENCE.as_secs() / PAUSE.as_secs() {
            press(self);
            while let Ok(more) = self.output.recv_timeout(PAUSE) {
                self.unread.extend(more);
                if let Some(before) = self.take_through("interrupted") {
                    return before;
                }
            }
        }
        panic!("it goes on: {:?}", String::from_utf8_lossy(&self.unread));
    }

    fn take_through(&mut self, wanted: &str) -> Option<String> {
        let at = self.unread.windows(wanted.len()).position(|window| window == wanted.as_bytes())?;
        let taken: Vec<u8> = self.unread.drain(..at + wanted.len()).collect();
        Some(String::from_utf8_lossy(&taken[..at]).into_owned())
    }

    pub fn status(mut self) -> i32 {
        self.child.wait().unwrap().code().unwrap_or(-1)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
