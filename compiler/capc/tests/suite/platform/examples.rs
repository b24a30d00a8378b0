//! The examples, on folders, files and sockets.

use crate::support::{Folder, Output, root, trials_of};
use libtest_mimic::Trial;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::os::unix::fs::symlink;
use std::process::{Child, Stdio};
use std::time::Duration;

pub fn trials() -> Vec<Trial> {
    trials_of![
        the_index_gives_every_example_with_its_authority,
        grep_searches_a_folder_and_goes_on_past_a_bad_file,
        json_errors_have_positions,
        the_csv_report_reads_what_spreadsheets_save_or_says_why_not,
        the_file_server_serves_its_folder_and_nothing_else
    ]
}

fn example(name: &str) -> Folder {
    let folder = Folder::with(&[]);
    folder.build_main(&std::fs::read_to_string(root().join("examples").join(name)).unwrap());
    folder
}

fn the_index_gives_every_example_with_its_authority() {
    let index = std::fs::read_to_string(root().join("examples").join("README.md")).unwrap();
    let folder = Folder::with(&[]);
    for path in std::fs::read_dir(root().join("examples")).unwrap().map(|entry| entry.unwrap().path()) {
        let Some(name) = path.file_name().unwrap().to_str().filter(|name| name.ends_with(".cc")) else { continue };
        let row = index.lines().find(|row| row.starts_with(&format!("| [{name}]({name})"))).expect(name);
        let listed = row.rsplit('|').nth(1).unwrap().replace([' ', '`'], "");
        let authority = Output::of(folder.command(&["authority"]).arg(&path)).stdout;
        let types: Vec<_> = authority.lines().map(|line| line.split_once(": ").unwrap().1).collect();
        assert_eq!(listed, types.join(","), "{name}");
    }
}

fn grep_searches_a_folder_and_goes_on_past_a_bad_file() {
    let folder = example("grep.cc");
    folder.write("tree/a.txt", "one needle\r\nhay\r\n");
    folder.write("tree/deep/b.txt", "hay\nNeedle two");
    folder.write("tree/binary", "needle\0");
    symlink("..", folder.path("tree/deep/cycle")).unwrap();
    let found = "tree/a.txt:1:one needle\ntree/deep/b.txt:2:Needle two\n";
    Output::of(&mut folder.main(&["-i", "-n", "needle", "tree/"])).assert_is(0, found, "");
    Output::of(&mut folder.main(&["--", "-x", "tree"])).assert_is(1, "", "");
    let missing = "grep: none: No such file or directory\n";
    Output::of(&mut folder.main(&["-vc", "hay", "none", "tree/a.txt"])).assert_is(2, "tree/a.txt:1\n", missing);
    Output::of(&mut folder.main(&["-z", "hay"])).assert_fails(2, "usage");
}

fn json_errors_have_positions() {
    let folder = example("json.cc");
    for (text, error) in [
        ("", "1:1: expected a value, found the end of the input"),
        ("{\n  \"é\": [1,]\n}", "2:11: expected a value, found `]`"),
        ("[01]", "1:3: expected `,` or `]`, found `1`"),
        ("{'a': 1}", "1:2: expected a name in double quotes, found `'`"),
        ("\"a\nb\"", "1:3: expected a closing `\"`, found a control character"),
        (r#""\ud800""#, "1:8: half of a surrogate pair"),
        ("1 2", "1:3: expected the end of the input, found `2`"),
        (&"[".repeat(5000), "1:1002: nested more than 1000 levels deep"),
    ] {
        folder.write("in.json", text);
        Output::of(&mut folder.main(&["in.json"])).assert_is(1, "", &format!("in.json:{error}\n"));
    }
}

fn the_csv_report_reads_what_spreadsheets_save_or_says_why_not() {
    let folder = example("csv_report.cc");
    let report = |bytes: &[u8], options: &[&str]| {
        folder.write("in.csv", bytes);
        Output::of(folder.main(options).args(["in.csv", "city", "sum"]))
    };
    let expected = "city    rows            sum\nKöln       2        1200.50\ntotal      2        1200.50\n";
    let plain = "city,sum\nKöln,1234.5\nKöln,-34\n";
    let utf16 = |order: fn(u16) -> [u8; 2]| format!("\u{feff}{plain}").encode_utf16().flat_map(order).collect();
    let saved: [Vec<u8>; 6] = [
        plain.into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        "\u{feff}sep=;\r\n City ;SUM;\r\n\r\nKöln;1.234,50 €;\r\nKöln;34-;\r\n".into(),
        "Title\rsum\tcity\r$1,234.50\tKöln\r(34)\t\"Köln\"".into(),
        "\"city\",\"sum\"\nKöln,\"1,234.5\"\nKöln,−3.4E1\n".into(),
    ];
    for bytes in saved {
        report(&bytes, &[]).assert_is(0, expected, "");
    }
    let legacy = b"city,sum\nK\xf6ln,1234.5\nK\xf6ln,-34\n";
    report(legacy, &["--windows-1252"]).assert_is(0, expected, "");
    report(legacy, &[]).assert_fails(1, "line 2 is neither UTF-8 nor UTF-16");
    report(b"city;sum\nA;1,234\n", &[]).assert_fails(1, "line 2: `1,234` can be read in two ways");
    assert!(report(b"city;sum\nA;1,234\n", &["--decimal-point"]).stdout.contains("1234.00"));
    report(b"city,sum\nA,1\nB,n/a\n", &[]).assert_fails(1, "line 3: `n/a` is not a number");
    report(b"city,sum\nA,1,5\n", &[]).assert_fails(1, "line 2 has more cells than the header");
    report(b"city,sum\n\"A,1\nB,2\n", &[]).assert_fails(1, "line 2 opens a quote");
    for alike in ["Ko\u{308}ln", "KÖLN.", "Ｋöln"] {
        let ran = report(format!("city,sum\nKöln,1\n{alike},2\n").as_bytes(), &[]);
        assert_eq!(ran.stderr, format!("`Köln` and `{alike}` look alike, but are counted apart\n"));
    }
    report(b"town,sum\n", &[]).assert_fails(1, "no row names the columns `city` and `sum`");
}

/// Ends the server even if an assertion fails.
struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn the_file_server_serves_its_folder_and_nothing_else() {
    let folder = example("file_server.cc");
    let large: Vec<u8> = (0..300_000_u32).map(|n| (n % 251) as u8).collect();
    folder.write("secret.txt", "secret");
    folder.write("site/index.html", "<p>home");
    folder.write("site/files/<é> 1.txt", "text");
    folder.write("site/large.bin", &large);
    symlink("../secret.txt", folder.path("site/link")).unwrap();

    let mut server = Server(folder.main(&["site", "0"]).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
    let mut log = BufReader::new(server.0.stdout.take().unwrap()).lines();
    let greeting = log.next().unwrap().unwrap();
    let port: u16 = greeting.trim_end_matches('/').rsplit(':').next().unwrap().parse().unwrap();
    let connect = || TcpStream::connect(("127.0.0.1", port)).unwrap();
    let ask = |request: &str| {
        let (mut socket, mut reply) = (connect(), Vec::new());
        socket.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        socket.write_all(format!("{request} HTTP/1.1\r\nHost: localhost\r\n\r\n").as_bytes()).unwrap();
        socket.read_to_end(&mut reply).unwrap();
        let body = reply.split_off(reply.windows(4).position(|bytes| bytes == b"\r\n\r\n").unwrap() + 4);
        (String::from_utf8(reply).unwrap(), body)
    };

    // A client that leaves without a word, and one that leaves in the middle of the answer.
    drop(connect());
    connect().write_all(b"GET /large.bin HTTP/1.1\r\n\r\n").unwrap();

    assert_eq!(ask("GET /?query").1, b"<p>home");
    assert_eq!(ask("GET /large.bin").1, large);
    let (head, body) = ask("HEAD /large.bin");
    assert!(head.contains("Content-Length: 300000\r\n") && body.is_empty());
    let link = "%3C%C3%A9%3E%201%2Etxt";
    assert!(String::from_utf8(ask("GET /files/").1).unwrap().contains(&format!("'{link}'>&lt;é> 1.txt<")));
    assert_eq!(ask(&format!("GET /files/{link}")).1, b"text");
    let absolute = format!("GET /{}", folder.path("secret.txt").display());
    for request in ["GET /../secret.txt", "GET /%2e%2e/secret.txt", "GET /link", "GET /a%00", &absolute] {
        assert_eq!(ask(request).1, b"404 Not Found\n", "{request}");
    }
    for (request, status) in [("GET /files", 301), ("GET /%z", 400), ("nonsense", 400), ("PUT /index.html", 501)] {
        assert!(ask(request).0.starts_with(&format!("HTTP/1.1 {status} ")), "{request}");
    }
}
