//! The example file server, with good clients and bad ones.

use super::examples::example;
use crate::support::{Folder, trials_of};
use libtest_mimic::Trial;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::os::unix::fs::symlink;
use std::process::{Child, Stdio};
use std::time::Duration;

pub fn trials() -> Vec<Trial> {
    trials_of![
        it_serves_its_folder_and_nothing_else,
        it_survives_clients_that_stall_reset_or_send_garbage,
        it_holds_thousands_of_connections_and_outlasts_a_lack_of_descriptors
    ]
}

const HOME: &[u8] = b"<p>home";

struct Server {
    child: Child,
    port: u16,
}

/// Ends the server even if an assertion fails.
impl Drop for Server {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn site() -> Folder {
    let folder = example("file_server.cc");
    folder.write("site/index.html", HOME);
    folder
}

impl Server {
    /// `limit` holds the arguments for `ulimit`.
    fn start(folder: &Folder, limit: &str) -> Server {
        let mut command = folder.program("sh", &["-c", &format!("ulimit {limit} && exec ./main site 0")]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut log = BufReader::new(child.stdout.take().unwrap()).lines();
        let greeting = log.next().unwrap().unwrap();
        std::thread::spawn(move || log.count());
        Server { child, port: greeting.trim_end_matches('/').rsplit(':').next().unwrap().parse().unwrap() }
    }

    fn send(&self, bytes: &[u8]) -> BufReader<TcpStream> {
        let mut socket = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        // It is less than the server's patience, so that an answer cannot be owed to a stalled client's time-out.
        socket.set_read_timeout(Some(Duration::from_secs(45))).unwrap();
        socket.write_all(bytes).unwrap();
        BufReader::with_capacity(256, socket)
    }

    fn ask(&self, request: &str) -> (String, Vec<u8>) {
        let mut socket = self.send(format!("{request} HTTP/1.1\r\nConnection: close\r\n\r\n").as_bytes());
        let (head, mut body) = (read_head(&mut socket), Vec::new());
        socket.read_to_end(&mut body).unwrap();
        (head, body)
    }
}

fn read_head(socket: &mut BufReader<TcpStream>) -> String {
    let mut head = String::new();
    while socket.read_line(&mut head).unwrap() > "\r\n".len() {}
    head
}

/// Reads one answer from a connection that may stay open.
fn read_body(socket: &mut BufReader<TcpStream>) -> Vec<u8> {
    let head = read_head(socket);
    let length = head.lines().find_map(|line| line.strip_prefix("Content-Length: ")).expect(&head);
    let mut body = vec![0; length.parse().unwrap()];
    socket.read_exact(&mut body).unwrap();
    body
}

fn it_serves_its_folder_and_nothing_else() {
    let folder = site();
    let large: Vec<u8> = (0..300_000_u32).map(|n| (n % 251) as u8).collect();
    folder.write("secret.txt", "secret");
    folder.write("site/files/<é> 1.txt", "text");
    folder.write("site/large.bin", &large);
    symlink("../secret.txt", folder.path("site/link")).unwrap();
    let server = Server::start(&folder, "-Sn 64");

    assert_eq!(server.ask("GET /?query").1, HOME);
    assert_eq!(server.ask("GET /large.bin").1, large);
    let (head, body) = server.ask("HEAD /large.bin");
    assert!(head.contains("Content-Length: 300000\r\n") && body.is_empty());
    let link = "%3C%C3%A9%3E%201%2Etxt";
    assert!(String::from_utf8(server.ask("GET /files/").1).unwrap().contains(&format!("'{link}'>&lt;é> 1.txt<")));
    assert_eq!(server.ask(&format!("GET /files/{link}")).1, b"text");
    let absolute = format!("GET /{}", folder.path("secret.txt").display());
    for request in ["GET /../secret.txt", "GET /%2e%2e/secret.txt", "GET /link", "GET /a%00", &absolute] {
        assert_eq!(server.ask(request).1, b"404 Not Found\n", "{request}");
    }
    for (request, status) in [("GET /files", 301), ("GET /%z", 400), ("nonsense", 400), ("PUT /index.html", 501)] {
        assert!(server.ask(request).0.starts_with(&format!("HTTP/1.1 {status} ")), "{request}");
    }

    let mut kept = server.send(b"GET /large.bin HTTP/1.1\r\n\r\nGET / HTTP/1.0\r\n\r\n");
    assert_eq!([read_body(&mut kept), read_body(&mut kept)], [&large[..], HOME]);
    assert_eq!(kept.read(&mut [0]).unwrap(), 0);
}

fn it_survives_clients_that_stall_reset_or_send_garbage() {
    const DOWNLOAD: &[u8] = b"GET /large.bin HTTP/1.1\r\n\r\n";
    let folder = site();
    // More than the kernel's buffers hold.
    let large = vec![7; 16 << 20];
    folder.write("site/large.bin", &large);
    let server = Server::start(&folder, "-Sn 64");

    let [_silent, mut half_way, mut not_reading] = [b"", &b"GET / HT"[..], DOWNLOAD].map(|bytes| server.send(bytes));
    assert_eq!(server.ask("GET /").1, HOME);

    for _ in 0..10 {
        drop([server.send(b""), server.send(b"GET /"), server.send(DOWNLOAD)]);
        // To close a socket with input unread resets the connection.
        read_head(&mut server.send(DOWNLOAD));
    }
    assert_eq!(server.ask("GET /").1, HOME);

    let mut random = fastrand::Rng::with_seed(1);
    for length in 1..100 {
        let garbage = std::iter::repeat_with(|| random.u8(..)).filter(|&byte| byte != b'\n').take(length * 5);
        let mut client = server.send(&garbage.chain(*b"\n\n").collect::<Vec<_>>());
        assert_eq!(read_body(&mut client), b"400 Bad Request\n");
    }
    assert!(read_head(&mut server.send(&[b'a'; 16 * 1024 + 1])).starts_with("HTTP/1.1 431 "));

    half_way.get_mut().write_all(b"TP/1.1\r\n\r\n").unwrap();
    assert_eq!(read_body(&mut half_way), HOME);
    assert!(read_body(&mut not_reading) == large);
}

fn it_holds_thousands_of_connections_and_outlasts_a_lack_of_descriptors() {
    let maximum = getrlimit(Resource::Nofile).maximum;
    setrlimit(Resource::Nofile, Rlimit { current: maximum, maximum }).unwrap();
    let count = maximum.map_or(5000, |maximum| 5000.min(maximum / 2));
    let folder = site();

    let server = Server::start(&folder, "-Sn 64");
    let mut held: Vec<_> = (0..count).map(|_| server.send(b"GET / HTTP/1.1\r\n")).collect();
    assert_eq!(server.ask("GET /").1, HOME);
    assert!(std::fs::read_dir(format!("/proc/{}/fd", server.child.id())).unwrap().count() as u64 > count);
    held.iter_mut().for_each(|client| client.get_mut().write_all(b"\r\n").unwrap());
    assert!(held.into_iter().all(|mut client| read_body(&mut client) == HOME));

    // Each of these can be accepted only when earlier ones have left.
    let server = Server::start(&folder, "-n 20");
    let queued: Vec<_> = (0..60).map(|_| server.send(b"garbage\n")).collect();
    for mut client in queued {
        client.get_mut().write_all(b"\n").unwrap();
        assert_eq!(read_body(&mut client), b"400 Bad Request\n");
    }
    assert_eq!(server.ask("GET /").1, HOME);
}
