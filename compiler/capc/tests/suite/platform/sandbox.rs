//! The second fence. `sandbox/probe.c` plays a fault, and each older version of Landlock that this kernel can stand for.

use crate::support::{Folder, Output, root, trials_of};
use libtest_mimic::Trial;
use std::net::TcpListener;
use std::os::unix::net::UnixListener;
use std::process::Command;

pub fn trials() -> Vec<Trial> {
    let trials = trials_of![
        a_plain_allow_puts_up_no_fence,
        a_program_that_only_prints_can_do_nothing_else,
        a_fault_reaches_only_the_granted_files,
        a_fault_reaches_only_the_granted_ports_and_programs,
        only_sandbox_insists_on_the_kernel,
        privileges_are_dropped,
        children_work_and_are_held_too,
        the_runtime_works_inside_the_fence,
        tasks_work_inside_the_fence
    ];
    let has_seccomp = std::fs::read_to_string("/proc/self/status").is_ok_and(|text| text.contains("\nSeccomp:"));
    trials.into_iter().map(|trial| trial.with_ignored_flag(!has_seccomp)).collect()
}

const VERSIONS: [u32; 8] = [0, 1, 2, 3, 4, 5, 6, u16::MAX as u32];

/// A program with the probe in it, and all that the probe aims at.
struct Probed {
    folder: Folder,
    granted: TcpListener,
    other: TcpListener,
    _local: UnixListener,
}

impl Probed {
    fn new() -> Probed {
        let folder = Folder::with(&[("outside", "outside"), ("data/file", "inside"), ("data/sub/other", "")]);
        let listen = || TcpListener::bind("127.0.0.1:0").unwrap();
        Probed {
            _local: UnixListener::bind(folder.path("socket")).unwrap(),
            folder,
            granted: listen(),
            other: listen(),
        }
    }

    /// The probe is the script's first action. `uses` is never run, and only adds to its authority.
    fn build(self, uses: &str, flags: &[&str]) -> Probed {
        self.folder.write("main.cc", format!("if entropy.nextLong() != 0L then {{ {uses} }}\nprintln(\"done\")"));
        std::fs::copy(root().join("compiler/capc/tests/suite/platform/sandbox/probe.c"), self.folder.path("probe.c"))
            .unwrap();
        let mut build = self.folder.command(&["build", "main.cc", "-o", "main"]);
        Output::of(build.args(flags).env("CAPC_CC", "cc probe.c -Wl,--wrap=getrandom,--wrap=syscall")).success();
        self
    }

    fn command(&self, landlock: u32) -> Command {
        let mut command = self.folder.main(&[]);
        command.env("SECRET", "s").env("PROBE_LANDLOCK", landlock.to_string());
        command.env("PROBE_GRANTED_PORT", port(&self.granted)).env("PROBE_OTHER_PORT", port(&self.other));
        command.env("PROBE_OTHER_PROCESS", std::process::id().to_string());
        command
    }

    /// The version of Landlock that the program met, and what succeeded.
    fn run(&self, landlock: u32) -> (u32, String) {
        let output = Output::of(&mut self.command(landlock));
        assert_eq!((output.status, output.stdout.as_str()), (0, "done\n"), "{}", output.stderr);
        let (version, successes) = output.stderr.split_once(' ').unwrap_or((&output.stderr, ""));
        (version.parse().unwrap(), successes.to_owned())
    }

    #[track_caller]
    fn assert_succeeds_in(&self, expected: impl Fn(u32) -> &'static str) {
        for (version, successes) in VERSIONS.map(|version| self.run(version)) {
            assert_eq!(successes, expected(version), "with Landlock {version}");
        }
    }
}

fn port(listener: &TcpListener) -> String {
    listener.local_addr().unwrap().port().to_string()
}

fn kernel_version() -> u32 {
    Probed::new().build("()", &[]).run(u16::MAX.into()).0
}

fn a_plain_allow_puts_up_no_fence() {
    Probed::new().build("()", &["--allow=Console,Entropy"]).assert_succeeds_in(|_| {
        "inherited variable read write truncate move read-outside write-outside chmod-outside connect connect-other \
         bind-other fast-open udp unix run run-other signal type unlisted"
    });
}

fn a_program_that_only_prints_can_do_nothing_else() {
    for flags in [&["--sandbox"][..], &["--sandbox", "--static"], &["--allow=Console,Entropy,Net,FileSystem=data"]] {
        Probed::new().build("()", flags).assert_succeeds_in(|_| "");
    }
}

fn a_fault_reaches_only_the_granted_files() {
    let probed = |flags| Probed::new().build("fs.exists(\"a\")", flags);
    probed(&["--allow=Console,Entropy,FileSystem=data:ro"]).assert_succeeds_in(|version| match version {
        0 => "read read-outside",
        _ => "read",
    });
    probed(&["--allow=Console,Entropy,FileSystem=:ro"]).assert_succeeds_in(|_| "inherited read read-outside");
    probed(&["--allow=Console,Entropy,FileSystem=data", "--static"]).assert_succeeds_in(|version| match version {
        0 | 1 => "read write move read-outside write-outside",
        2 => "read write move",
        _ => "read write truncate move",
    });
}

fn a_fault_reaches_only_the_granted_ports_and_programs() {
    let (probed, connects) = (Probed::new(), "net.withConnection(\"a\", 1)(_ => ())");
    let grant = format!("--allow=Console,Entropy,Net=127.0.0.1:{}", port(&probed.granted));
    probed.build(connects, &[&grant]).assert_succeeds_in(|version| match version {
        0..4 => "connect connect-other bind-other",
        _ => "connect",
    });
    let grant = "--allow=Console,Entropy,Net,Env=SECRET";
    Probed::new().build(&format!("{connects}; args"), &[grant]).assert_succeeds_in(|version| match version {
        0 => "variable read read-outside connect connect-other bind-other udp",
        _ => "variable connect connect-other bind-other udp",
    });
    let grant = "--allow=Console,Entropy,Process=/bin/true";
    Probed::new().build("process.run(\"a\")", &[grant]).assert_succeeds_in(|version| match version {
        0 => "read write read-outside write-outside run run-other signal",
        1..6 => "run signal",
        _ => "run",
    });
}

fn only_sandbox_insists_on_the_kernel() {
    let (offered, uses) = (kernel_version(), "fs.exists(\"a\"); net.withListener(0)(_ => ())");
    let needs = [("FileSystem=data:ro,Net", 1), ("FileSystem=data,Net", 2), ("FileSystem,Net=127.0.0.1:0", 4)];
    for (grants, needed) in needs {
        let probed = Probed::new().build(uses, &["--sandbox", "--allow=Console,Entropy", "--allow", grants]);
        for version in VERSIONS {
            let output = Output::of(&mut probed.command(version));
            if version.min(offered) >= needed {
                assert_eq!(output.success(), "done\n");
            } else {
                output.assert_fails(2, &format!("that takes Landlock {needed} (Linux"));
                assert_eq!(output.stdout, "");
            }
        }
    }
    let without_seccomp = |flag| Output::of(Probed::new().build("()", &[flag]).command(0).env("PROBE_NO_SECCOMP", "1"));
    without_seccomp("--sandbox").assert_fails(2, "the kernel refuses seccomp");
    assert_eq!(without_seccomp("--allow=Console,Entropy,Env=HOME").success(), "done\n");
}

fn privileges_are_dropped() {
    let folder = Folder::with(&[("main.cc", "print(fs.readText(\"self/status\"))")]);
    let status = folder.capc(&["run", "--allow=Console,FileSystem=/proc:ro", "main.cc"]).success();
    let field = |name| status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix(name)?.trim(), 16).ok());
    let for_files_and_ports = 0x40f;
    assert_eq!((field("NoNewPrivs:"), field("CapPrm:").map(|set| set & !for_files_and_ports)), (Some(1), Some(0)));
}

fn children_work_and_are_held_too() {
    let source = "for line <- args do println(process.run(\"sh\", List(\"-c\", line)).output.trim)";
    let folder = Folder::with(&[("main.cc", source), ("outside", "o"), ("data/file", "b\na\n")]);
    let works = "cd data && mkdir new && sort file > new/sorted 2> /dev/null && mv new/sorted . && touch sorted && \
                 cp sorted copy && rmdir new && ls | tr '\\n' ' ' && timeout 9 head -n 1 copy";
    let args =
        ["run", "--allow=Console,Env,Process,FileSystem=data", "main.cc", "--", works, "cat outside || echo refused"];
    let outside = if kernel_version() >= 2 { "refused" } else { "o" };
    folder.capc(&args).assert_is(0, &format!("copy file sorted a\n{outside}\n"), "");

    folder.write("inner.cc", "println(1)");
    folder.capc(&["build", "--sandbox", "inner.cc"]).success();
    folder.write("outer.cc", "println(process.run(\"inner\").output.trim)");
    folder.capc(&["run", "--allow=Console,Process=./inner", "outer.cc"]).assert_is(0, "1\n", "");
}

fn the_runtime_works_inside_the_fence() {
    let source = r#"
def depth(n: Int): Int = depth(n + 1) + 1
args(0) match
  case "collect" => println((1 to 40).map(n => List.range(0, 100000).map(_.toString)).map(_.size).sum)
  case "wait" => clock.sleep(1); println(console.readLine())
  case "hosts" => net.withListener("localhost", 0)(at => net.withConnection("localhost", at.port)(_ => println("met")))
  case "panic" => println(List(1)(args.size))
  case "overflow" => println(depth(0))
  case _ => console.eprintln("ready"); print("unsent"); while true do ()
"#;
    let folder = Folder::with(&[("main.cc", source)]);
    for linking in [&[][..], &["--static"]] {
        let mut build = folder.command(&["build", "--allow=Console,Clock,Net,Env=HOME", "main.cc", "-o", "main"]);
        Output::of(build.args(linking)).success();
        let run = |mode| Output::of(folder.main(&[mode]).env("CAPC_MAX_STACK", "1M"));
        run("collect").assert_is(0, "4000000\n", "");
        run("wait").assert_is(0, "None\n", "");
        run("hosts").assert_is(0, "met\n", "");
        run("panic").assert_fails(101, "(main.cc:7:");
        run("overflow").assert_fails(101, "stack overflow");
        let script =
            r#""$@" 2> said & until [ -s said ]; do sleep 0.05; done; sleep 0.2; kill $!; wait $!; echo " $?""#;
        assert_eq!(folder.shell(&format!("rm -f said; {script}"), &folder.main(&["spin"])).stdout, "unsent 143\n");
    }
}

fn tasks_work_inside_the_fence() {
    let folder = Folder::with(&[]);
    for name in ["generators_and_scopes.cc", "processes.cc", "sockets.cc"] {
        let text = std::fs::read_to_string(root().join("tests/tasks").join(name)).unwrap();
        folder.write(name, text + "// allow: Console,Clock,FileSystem=.,Net,Process\n");
    }
    assert_eq!(folder.capc(&["test", "-O0", "."]).success(), "3 passed, 0 failed\n");
}
