//! Reads what follows the `=` of a grant. Each error continues a sentence that starts with the grant.

use capc_runtime::platform::grants::{Endpoint, Files};
use std::net::Ipv6Addr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Narrowing {
    Files(Files),
    Endpoint(Endpoint),
    Program(String),
    Variable(String),
}

impl Narrowing {
    pub fn parse(capability: &str, value: &str) -> Result<Narrowing, String> {
        // An empty value is often a shell's variable that was not set, so it must not mean everything.
        let lacks = |what: &str, example: &str| Err(format!("names no {what}\nhelp: write it as in `{example}`"));
        match (capability, value) {
            ("FileSystem", "") => lacks("folder", "FileSystem=data"),
            ("Net", "") => lacks("address", "Net=example.com:443"),
            ("Process", "") => lacks("program", "Process=sort"),
            ("Env", "") => lacks("variable", "Env=HOME"),
            ("FileSystem" | "Process", _) if value == "~" || value.starts_with("~/") => {
                Err("has a `~` that the shell did not expand\nhelp: write `$HOME` in its place".into())
            }
            ("FileSystem", _) => files(value).map(Narrowing::Files),
            ("Net", _) => endpoint(value).map(Narrowing::Endpoint),
            ("Process", _) => Ok(Narrowing::Program(value.into())),
            ("Env", _) if value.contains('=') => {
                Err("has a second `=`\nhelp: a grant only names a variable; set it in the environment".into())
            }
            ("Env", _) if value.contains(['*', ' ']) => {
                Err("is not the name of one variable\nhelp: grant each by name, as in `Env=HOME,Env=LANG`".into())
            }
            ("Env", _) => Ok(Narrowing::Variable(value.into())),
            _ => Err(format!("narrows `{capability}`, but only FileSystem, Net, Process and Env can be narrowed")),
        }
    }
}

fn files(value: &str) -> Result<Files, String> {
    let (folder, is_read_only) = match value.rsplit_once(':') {
        Some((folder, "ro")) => (folder, true),
        // A mistyped mode must not grant writing.
        Some((_, mode)) if mode.chars().all(|letter| letter.is_ascii_alphabetic() || letter == '-') => {
            return Err(format!(
                "ends in `:{mode}`, but the only mode is `:ro`\n\
                 help: without a mode the folder can be changed; if this is part of its name, add a `/`"
            ));
        }
        _ => (value, false),
    };
    Ok(Files { folder: if folder.is_empty() { None } else { Some(folder.into()) }, is_read_only })
}

fn endpoint(value: &str) -> Result<Endpoint, String> {
    let malformed = |fault: &str| format!("{fault}\nhelp: write it as in `Net=example.com:443` or `Net=[::1]:8080`");
    if value.contains('/') {
        return Err(malformed("is not a host and a port"));
    }
    let has_port = |(host, port): &(&str, &str)| !port.is_empty() && (!host.starts_with('[') || !port.ends_with(']'));
    let (host, port) = value.rsplit_once(':').filter(has_port).ok_or_else(|| malformed("has no port"))?;
    let host = match host.strip_prefix('[').and_then(|host| host.strip_suffix(']')) {
        Some(address) if is_ipv6(address) => address,
        Some(_) => return Err(malformed("has something other than an IPv6 address in brackets")),
        None if host.contains(':') => return Err(malformed("needs brackets around its IPv6 address, and then a port")),
        None if host.is_empty() => return Err(malformed("has no host")),
        None if host.chars().all(|letter| letter.is_alphanumeric() || "-._".contains(letter)) => host,
        None => return Err(malformed("does not name one host")),
    };
    match port.parse() {
        Ok(number) if !port.starts_with('+') => Ok(Endpoint { host: host.to_ascii_lowercase(), port: number }),
        _ => Err(format!("has the port `{port}`, which is no number from 0 to 65535")),
    }
}

/// It may have a zone, as in `fe80::1%eth0`.
fn is_ipv6(address: &str) -> bool {
    address.split('%').next().is_some_and(|address| address.parse::<Ipv6Addr>().is_ok())
}
