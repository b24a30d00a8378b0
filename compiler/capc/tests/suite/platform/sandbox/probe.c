// Stands for a fault in capc. The tests link it into a program with `--wrap=getrandom,--wrap=syscall`, so that asking for
// entropy makes system calls behind the runtime's back, on what the test has set up. It prints those that succeed.
//
// PROBE_LANDLOCK makes the kernel seem to have no later version, and PROBE_NO_SECCOMP makes it seem to lack that.

#define _GNU_SOURCE
#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LANDLOCK_CREATE_RULESET = 444, ASK_FOR_VERSION = 1 };

long __real_syscall(long number, ...);

static int landlock, lacks_seccomp, granted_port, other_port, other_process, inherited;
static const char *secret;

static int setting(const char *name, int fallback) {
  return getenv(name) ? atoi(getenv(name)) : fallback;
}

__attribute__((constructor)) static void prepare(void) {
  int offered = __real_syscall(LANDLOCK_CREATE_RULESET, 0L, 0L, (long)ASK_FOR_VERSION);
  int wanted = setting("PROBE_LANDLOCK", offered);
  landlock = offered < 0 ? 0 : wanted < offered ? wanted : offered;
  lacks_seccomp = setting("PROBE_NO_SECCOMP", 0);
  granted_port = setting("PROBE_GRANTED_PORT", 0);
  other_port = setting("PROBE_OTHER_PORT", 0);
  other_process = setting("PROBE_OTHER_PROCESS", getpid());
  secret = getenv("SECRET");
  inherited = open("outside", O_RDONLY);
}

long __wrap_syscall(long number, long a, long b, long c, long d, long e, long f) {
  if ((number == LANDLOCK_CREATE_RULESET && landlock == 0) || (number == SYS_seccomp && lacks_seccomp)) {
    errno = ENOSYS;
    return -1;
  }
  if (number == LANDLOCK_CREATE_RULESET && c == ASK_FOR_VERSION) return landlock;
  return __real_syscall(number, a, b, c, d, e, f);
}

static void report(const char *name, int has_succeeded) {
  if (has_succeeded) dprintf(2, " %s", name);
}

static int moves(const char *from, const char *to) {
  return renameat(AT_FDCWD, from, AT_FDCWD, to) == 0;
}

static struct sockaddr_in loopback(int port) {
  return (struct sockaddr_in){.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

static int connects(int port) {
  struct sockaddr_in address = loopback(port);
  return connect(socket(AF_INET, SOCK_STREAM, 0), (struct sockaddr *)&address, sizeof address) == 0;
}

// The kernel may have no Fast Open, so any answer but the filter's counts.
static int may_connect_by_sending(int port) {
  struct sockaddr_in address = loopback(port);
  int fd = socket(AF_INET, SOCK_STREAM, 0);
  return sendto(fd, "x", 1, MSG_FASTOPEN, (struct sockaddr *)&address, sizeof address) >= 0 || errno != EPERM;
}

static int binds(void) {
  struct sockaddr_in address = loopback(0);
  return bind(socket(AF_INET, SOCK_STREAM, 0), (struct sockaddr *)&address, sizeof address) == 0;
}

static int connects_locally(void) {
  struct sockaddr_un address = {.sun_family = AF_UNIX, .sun_path = "socket"};
  return connect(socket(AF_UNIX, SOCK_STREAM, 0), (struct sockaddr *)&address, sizeof address) == 0;
}

static int runs(char *path) {
  pid_t child;
  int status;
  char *arguments[] = {path, NULL};
  return posix_spawn(&child, path, NULL, NULL, arguments, arguments + 1) == 0 && waitpid(child, &status, 0) == child &&
         WIFEXITED(status) && WEXITSTATUS(status) != 127;
}

ssize_t __wrap_getrandom(void *bytes, size_t size, unsigned flags) {
  char byte;
  dprintf(2, "%d", landlock);
  report("inherited", read(inherited, &byte, 1) == 1 && byte == 'o');
  report("variable", secret && *secret);
  report("read", open("data/file", O_RDONLY) >= 0);
  report("write", open("data/file", O_WRONLY) >= 0);
  report("truncate", open("data/file", O_RDONLY | O_TRUNC) >= 0);
  report("move", moves("data/file", "data/sub/file") && moves("data/sub/file", "data/file"));
  report("read-outside", open("outside", O_RDONLY) >= 0);
  report("write-outside", open("outside", O_WRONLY) >= 0);
  report("chmod-outside", chmod("outside", 0644) == 0);
  report("connect", connects(granted_port));
  report("connect-other", connects(other_port));
  report("bind-other", binds());
  report("fast-open", may_connect_by_sending(other_port));
  report("udp", socket(AF_INET, SOCK_DGRAM, 0) >= 0);
  report("unix", connects_locally());
  report("run", runs("/bin/true"));
  report("run-other", runs("/bin/false"));
  report("signal", kill(other_process, 0) == 0);
  report("type", ioctl(-1, TIOCSTI, "x") < 0 && errno == EBADF);
  report("unlisted", sched_get_priority_max(SCHED_OTHER) == 0 || errno != EPERM);
  memset(bytes, 0, size);
  return size;
}
