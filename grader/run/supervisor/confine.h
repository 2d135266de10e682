/*
 * Adds the protections that bubblewrap does not give: it drops root and filters system calls. This is done once, to the
 * supervisor itself, and every program inherits it.
 */
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <stddef.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <sys/utsname.h>

#if defined(__x86_64__)
#define OWN_ARCH AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define OWN_ARCH AUDIT_ARCH_AARCH64
#else
#error "The sandbox supports x86-64 and ARM64."
#endif

/* Calls from 424 up have one number on every architecture, and older headers lack their names. */
enum { NOBODY = 65534, IO_URING_SETUP = 425, PIDFD_OPEN = 434, CLONE3 = 435, MEMFD_SECRET = 447, X32_CALLS = 1 << 30 };

#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define IF(test, value, skip_if_so, skip_if_not) BPF_JUMP(BPF_JMP | test | BPF_K, value, skip_if_so, skip_if_not)
#define ALLOW BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)
#define FAIL(error) BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | error)
/* A refused call fails with ENOSYS, which libraries take as the cue to use an older call. */
#define REFUSE(call) IF(BPF_JEQ, call, 0, 1), FAIL(ENOSYS)
#define REFUSE_IF(call, test, value) IF(BPF_JEQ, call, 0, 4), LOAD(args[0]), IF(test, value, 0, 1), FAIL(EPERM), ALLOW
#define REFUSE_ON_SUPERVISOR(call) REFUSE_IF(call, BPF_JEQ, 1)

/* Refuses the calls of other architectures, such as 32-bit ones, whose numbers would slip past the filter. */
#define OWN_CALLS_ONLY \
  LOAD(arch), IF(BPF_JEQ, OWN_ARCH, 1, 0), FAIL(ENOSYS), LOAD(nr), IF(BPF_JGE, X32_CALLS, 0, 1), FAIL(ENOSYS)

static void install(struct sock_filter *rules, unsigned short count) {
  require(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0, "no_new_privs");
  require(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){count, rules}) == 0, "seccomp");
}

/* Blocks sockets where there is no network namespace. io_uring is blocked too, since it can open a socket by itself. */
static void block_network(void) {
  struct sock_filter rules[] = {OWN_CALLS_ONLY, IF(BPF_JEQ, SYS_socket, 0, 1), FAIL(EACCES), REFUSE(IO_URING_SETUP), ALLOW};
  install(rules, sizeof rules / sizeof *rules);
}

static void filter_system_calls(void) {
  require(getrandom(&memory_file_key, sizeof memory_file_key, 0) > 0, "getrandom");
  struct sock_filter rules[] = {
      OWN_CALLS_ONLY,
      /* These calls could reach into the supervisor, or slow it down. */
      REFUSE(SYS_ptrace), REFUSE(SYS_process_vm_readv), REFUSE(SYS_process_vm_writev), REFUSE(PIDFD_OPEN),
      REFUSE(SYS_setpriority), REFUSE(SYS_ioprio_set), REFUSE(SYS_sched_setscheduler), REFUSE(SYS_sched_setattr),
      REFUSE_ON_SUPERVISOR(SYS_prlimit64), REFUSE_ON_SUPERVISOR(SYS_sched_setaffinity),
      /* These calls make state that would outlive a test, or memory that no process is charged for. */
      REFUSE(SYS_shmget), REFUSE(SYS_msgget), REFUSE(SYS_semget), REFUSE(SYS_mq_open),
      REFUSE(SYS_add_key), REFUSE(SYS_request_key), REFUSE(SYS_keyctl), REFUSE(MEMFD_SECRET),
      REFUSE(SYS_setxattr), REFUSE(SYS_lsetxattr), REFUSE(SYS_fsetxattr),
      IF(BPF_JEQ, SYS_memfd_create, 0, 4), LOAD(args[2]), IF(BPF_JEQ, memory_file_key, 1, 0), FAIL(ENOSYS), ALLOW,
      /* These calls make new namespaces, or use parts of the kernel that no algorithm needs. */
      REFUSE(SYS_unshare), REFUSE(SYS_setns), REFUSE(SYS_mount), REFUSE(CLONE3),
      REFUSE_IF(SYS_clone, BPF_JSET, CLONE_NEWUSER),
      REFUSE(SYS_bpf), REFUSE(SYS_perf_event_open), REFUSE(SYS_userfaultfd), REFUSE(SYS_syslog), REFUSE(IO_URING_SETUP),
      /* Only the socket families that a network namespace isolates are allowed. */
      IF(BPF_JEQ, SYS_socket, 0, 5), LOAD(args[0]),
      IF(BPF_JEQ, AF_UNIX, 3, 0), IF(BPF_JEQ, AF_INET, 2, 0), IF(BPF_JEQ, AF_INET6, 1, 0), FAIL(EAFNOSUPPORT),
      ALLOW,
  };
  install(rules, sizeof rules / sizeof *rules);
}

static bool become_nobody(void) {
  return syscall(SYS_setgroups, 0, NULL) == 0 && syscall(SYS_setgid, NOBODY) == 0 && syscall(SYS_setuid, NOBODY) == 0 &&
         prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0;
}

static bool in_own_user_namespace(void) {
  unsigned long ids = 0;
  return sscanf(read_proc(1, "uid_map"), "%*u %*u %lu", &ids) == 1 && ids == 1;
}

/*
 * Confines the supervisor. Returns whether RLIMIT_NPROC counts this sandbox's processes alone, which it does in a user
 * namespace of its own from Linux 5.14.
 */
static bool confine(void) {
  require(getpid() == 1, "not process 1 of a new namespace");
  /* When the machine runs out of memory, the kernel should take a sandbox and not the judge. */
  FILE *adjustment = fopen("/proc/self/oom_score_adj", "we");
  if (adjustment) {
    fputs("1000", adjustment);
    fclose(adjustment);
  }

  bool own_users = in_own_user_namespace();
  if (getuid() == 0) {
    require(become_nobody(), "dropping root");
    own_users = unshare(CLONE_NEWUSER) == 0;
  }
  /* Closes /proc/1/fd and /proc/1/mem to programs of the same user. */
  require(prctl(PR_SET_DUMPABLE, 0) == 0, "dumpable");
  filter_system_calls();

  struct utsname system;
  int major = 0, minor = 0;
  if (uname(&system) == 0) sscanf(system.release, "%d.%d", &major, &minor);
  return own_users && (major > 5 || (major == 5 && minor >= 14));
}
