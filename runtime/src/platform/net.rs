//! `Net`: TCP connections and listeners. Sockets are non-blocking, so that a wait can have a time limit.

use super::attempts::Opening;
use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, Stop, from_c_string, retry, to_c_string};
use super::handles::{Handle, Stream};
use super::readiness::{Readiness, Ticket};
use super::{Platform, settle};
use crate::sys;
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::{self, Vec};
use core::ffi::c_int;

/// 0 reaches all that is granted. Any other number reaches the endpoint that has it in `Endpoints`, if one does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Net(pub u64);

const AS_GRANTED: Net = Net(0);
const NOWHERE: Net = Net(1);

/// The lower-case hosts and the ports that `only` was given.
pub(super) type Endpoints = BTreeMap<(String, i32), Net>;

const SOCKET_FLAGS: c_int = sys::O_CLOEXEC | sys::O_NONBLOCK;
const OPTION_SIZE: u32 = size_of::<c_int>() as u32;

impl Platform {
    /// Hosts are compared as written, so no name is looked up before it is known to be permitted.
    fn permits(&self, net: Net, host: &str, port: i32) -> bool {
        if net == AS_GRANTED {
            return self.limits.as_ref().is_none_or(|limits| limits.permits_address(host, port));
        }
        self.endpoints.get(&(host.to_ascii_lowercase(), port)) == Some(&net)
    }

    pub fn only(&mut self, net: Net, host: &str, port: i32) -> Net {
        if !self.permits(net, host, port) {
            return NOWHERE;
        }
        let fresh = Net(NOWHERE.0 + 1 + self.endpoints.len() as u64);
        *self.endpoints.entry((host.to_ascii_lowercase(), port)).or_insert(fresh)
    }

    fn addresses(&self, net: Net, host: &str, port: i32) -> Attempt<vec::IntoIter<Address>> {
        if !self.permits(net, host, port) {
            return Err(Failure::Refused("Not the address that this network is restricted to"));
        }
        let granted = self.limits.as_ref().and_then(|limits| limits.addresses(host, port));
        granted.cloned().unwrap_or_else(|| look_up(host, port)).map(Vec::into_iter)
    }

    pub fn connect(&mut self, net: Net, host: &str, port: i32) -> Result<Handle, Stop> {
        self.open(|platform| first_socket(platform.addresses(net, host, port)?, connect).map(connection))
    }

    /// As `connect`, but the handle is of use only once an attempt has found it opened.
    pub fn start_connect(&mut self, net: Net, host: &str, port: i32) -> Result<Handle, Stop> {
        self.open(|platform| {
            let mut others = platform.addresses(net, host, port)?;
            let socket = first_socket(&mut others, start_connect)?;
            Ok(Stream::opening(Connecting { socket, others }))
        })
    }

    pub fn listen(&mut self, net: Net, host: &str, port: i32) -> Result<Handle, Stop> {
        self.open(|platform| first_socket(platform.addresses(net, host, port)?, listen).map(connection))
    }

    pub fn accept(&mut self, listener: Handle) -> Result<Handle, Stop> {
        self.open(|platform| accept(socket_of(platform.streams.get(listener)?)?).map(connection))
    }

    pub fn port(&mut self, socket: Handle) -> Result<i32, Stop> {
        settle(&mut self.failure, socket_of(self.streams.get(socket)?).and_then(|socket| local_port(socket)))
    }

    pub fn set_timeout(&mut self, socket: Handle, millis: i64) -> Result<(), Stop> {
        let timeout = if millis > 0 { millis.try_into().unwrap_or(c_int::MAX) } else { -1 };
        settle(&mut self.failure, socket_of(self.streams.get(socket)?).map(|socket| socket.timeout = timeout))
    }

    pub fn close_output(&mut self, socket: Handle) -> Result<(), Stop> {
        let stream = self.streams.get(socket)?;
        let socket = stream.flush().and_then(|()| socket_of(stream));
        let closed = socket.and_then(|socket| retry(|| sys::shutdown(socket.raw, sys::SHUT_WR)));
        settle(&mut self.failure, closed.map(drop))
    }
}

fn socket_of(stream: &mut Stream) -> Attempt<&mut Descriptor> {
    stream.descriptor.as_mut().ok_or(Failure::System(sys::EINVAL))
}

/// A `sockaddr` of some family.
#[derive(Clone)]
pub(super) struct Address {
    family: c_int,
    bytes: Vec<u8>,
}

impl Address {
    fn socket(&self) -> Attempt<Descriptor> {
        Descriptor::open(|| sys::socket(self.family, sys::SOCK_STREAM | SOCKET_FLAGS, 0))
    }
}

pub(super) fn look_up(host: &str, port: i32) -> Attempt<Vec<Address>> {
    let port = u16::try_from(port).map_err(|_| Failure::Refused("A port lies between 0 and 65535"))?;
    let (host, port) = (to_c_string(host)?, to_c_string(port.to_string())?);
    let hints = sys::AddrInfo { flags: sys::AI_NUMERICSERV, socket_type: sys::SOCK_STREAM, ..Default::default() };
    let mut found = core::ptr::null();
    // SAFETY: the host and the port are C strings, and the list of addresses is freed after its last use.
    unsafe {
        match sys::getaddrinfo(host.as_ptr(), port.as_ptr(), &hints, &mut found) {
            0 => {}
            sys::EAI_SYSTEM => return Err(Failure::last()),
            code => return Err(Failure::Described(from_c_string(sys::gai_strerror(code)))),
        }
        let copy = |entry: &sys::AddrInfo| Address {
            family: entry.family,
            bytes: core::slice::from_raw_parts(entry.address.cast::<u8>(), entry.address_length as usize).into(),
        };
        let addresses = core::iter::successors(found.as_ref(), |entry| entry.next.as_ref()).map(copy).collect();
        sys::freeaddrinfo(found);
        Ok(addresses)
    }
}

/// A socket for the first of the addresses that can be set up, or else the last failure.
fn first_socket(
    addresses: impl Iterator<Item = Address>,
    set_up: impl Fn(&Descriptor, &Address) -> Attempt<()>,
) -> Attempt<Descriptor> {
    let mut outcome = Err(Failure::Refused("The host has no address"));
    for address in addresses {
        outcome = address.socket().and_then(|socket| set_up(&socket, &address).map(|()| socket));
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}

fn connection(socket: Descriptor) -> Stream {
    Stream::open(socket, "a connection")
}

/// A connection that a task is making.
struct Connecting {
    socket: Descriptor,
    others: vec::IntoIter<Address>,
}

impl Opening for Connecting {
    fn advance(&mut self, readiness: &mut Readiness) -> Attempt<Result<Stream, Ticket>> {
        while self.socket.is_ready(sys::POLLOUT)? {
            match connect_outcome(&self.socket) {
                Ok(()) => return Ok(Ok(connection(core::mem::replace(&mut self.socket, Descriptor::from_raw(-1))))),
                Err(failure) if self.others.len() == 0 => return Err(failure),
                Err(_) => self.socket = first_socket(&mut self.others, start_connect)?,
            }
        }
        readiness.wait(&[(&self.socket, sys::POLLOUT)], None).map(Err)
    }
}

fn enable(socket: &Descriptor, level: c_int, option: c_int) -> Attempt<()> {
    // SAFETY: the size is that of the value.
    retry(|| unsafe { sys::setsockopt(socket.raw, level, option, &1, OPTION_SIZE) }).map(drop)
}

fn connect(socket: &Descriptor, address: &Address) -> Attempt<()> {
    start_connect(socket, address)?;
    socket.wait(sys::POLLOUT)?;
    connect_outcome(socket)
}

fn start_connect(socket: &Descriptor, address: &Address) -> Attempt<()> {
    // Writes are buffered here, so the kernel need not hold them back as well.
    enable(socket, sys::IPPROTO_TCP, sys::TCP_NODELAY)?;
    // SAFETY: the pointer and the length are those of the address.
    match retry(|| unsafe { sys::connect(socket.raw, address.bytes.as_ptr().cast(), address.bytes.len() as u32) }) {
        Err(Failure::System(sys::EINPROGRESS)) => Ok(()),
        result => result.map(drop),
    }
}

/// How it went, once the socket is ready for output.
fn connect_outcome(socket: &Descriptor) -> Attempt<()> {
    let (mut code, mut size) = (0, OPTION_SIZE);
    // SAFETY: the size is that of the value.
    retry(|| unsafe { sys::getsockopt(socket.raw, sys::SOL_SOCKET, sys::SO_ERROR, &mut code, &mut size) })?;
    if code == 0 { Ok(()) } else { Err(Failure::System(code)) }
}

fn listen(socket: &Descriptor, address: &Address) -> Attempt<()> {
    enable(socket, sys::SOL_SOCKET, sys::SO_REUSEADDR)?;
    // Accepted connections inherit it.
    enable(socket, sys::IPPROTO_TCP, sys::TCP_NODELAY)?;
    // SAFETY: the pointer and the length are those of the address.
    retry(|| unsafe { sys::bind(socket.raw, address.bytes.as_ptr().cast(), address.bytes.len() as u32) })?;
    retry(|| sys::listen(socket.raw, sys::SOMAXCONN)).map(drop)
}

fn accept(listener: &Descriptor) -> Attempt<Descriptor> {
    use core::ptr::null_mut;
    // SAFETY: no address is asked for.
    let accept = || unsafe { sys::accept4(listener.raw, null_mut(), null_mut(), SOCKET_FLAGS) };
    listener.when_ready(sys::POLLIN, || match Descriptor::open(accept) {
        // That client has given up already: wait for the next.
        Err(Failure::System(sys::ECONNABORTED)) => Err(Failure::System(sys::EAGAIN)),
        result => result,
    })
}

fn local_port(socket: &Descriptor) -> Attempt<i32> {
    let (mut address, mut size) = (sys::Opaque::ZERO, size_of::<sys::Opaque>() as u32);
    // SAFETY: the size is that of the address.
    retry(|| unsafe { sys::getsockname(socket.raw, &mut address, &mut size) })?;
    // The port follows the family in both IPv4 and IPv6 addresses.
    Ok(u16::from_be_bytes([address.0[2], address.0[3]]).into())
}
