//! Runs a process with limits on its time and its output.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::Command;
use std::time::{Duration, Instant};

const MAX_OUTPUT: u64 = 64 << 20;
const POLL_INTERVAL: Duration = Duration::from_millis(2);

pub struct Finished {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Fails unless the process exits by itself.
pub fn run(command: &mut Command, input: &str, time_limit: Duration) -> io::Result<Finished> {
    let [mut stdin, stdout, stderr] = [tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?];
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    let mut child = command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?).spawn()?;
    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break status;
        }
        let is_late = start.elapsed() > time_limit;
        if is_late || stdout.metadata()?.len() + stderr.metadata()?.len() > MAX_OUTPUT {
            child.kill()?;
            child.wait()?;
            let limit = if is_late {
                format!("{} s", time_limit.as_secs())
            } else {
                format!("{} MiB of output", MAX_OUTPUT >> 20)
            };
            return Err(io::Error::other(format!("stopped after {limit}")));
        }
        std::thread::sleep(POLL_INTERVAL);
    };
    let (stdout, stderr) = (contents(stdout)?, contents(stderr)?);
    let status = status.code().ok_or_else(|| io::Error::other(format!("ended by {status}\n{stderr}")))?;
    Ok(Finished { status, stdout, stderr })
}

fn contents(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
