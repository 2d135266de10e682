/*
 * Runs one command again and again, each time on a new input, and measures it.
 *
 * The processes: the judge starts bubblewrap, which makes this program process 1 of new namespaces; it
 * then forks the command for each request. The kernel drops signals sent to process 1 from inside, hands
 * it every orphan, and kills everything else when it ends. So one sandbox serves all of a submission's
 * tests, and nothing outlives a test. It ends when the judge closes its standard input, or dies.
 *
 *   supervisor [--offline] MODE MEMORY_KB STACK_KB OUTPUT_BYTES SCRATCH_BYTES PROCESSES SCRATCH INPUT_FILE ANSWER_FILE COMMAND...
 *
 * MODE is `isolated` under bubblewrap, `exposed` without it, or `demoted`: exposed, with the command run as nobody.
 * With --offline, the command can open no socket.
 * The two files, unless their names are empty, lie in SCRATCH and stand for the streams. STDOUT_BYTES is -1 for no answer file.
 * It prints "ready\n", and then answers each request:
 *   request  CPU_MS WALL_MS INPUT_BYTES\n input
 *   reply    ENDING CODE CPU_US MEMORY_KB SCRATCH_STATE STDERR_TOTAL STDOUT_BYTES STDERR_BYTES\n stdout stderr
 * A failure of its own goes to standard error and ends it, so it is never mistaken for the command's.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static void require(bool holds, const char *what) {
  if (holds) return;
  fprintf(stderr, "%s: %s\n", what, strerror(errno));
  _exit(1);
}

#include "capture.h"
#include "usage.h"
#include "confine.h"
#include "priority.h"
#include "scratch.h"
#include "sleep.h"

/* After this many times its wall limit, a program that still waits for a core is given up, with no verdict. */
enum { MOST_STRETCH = 60 };

typedef struct {
  bool isolated, demoted, process_rlimit;
  long long memory_kb, stack_kb, output_bytes, processes;
  Scratch scratch;
  const char *input_file, *answer_file;
  char **command;
  int child_events;
} Setup;

typedef struct {
  pid_t pid;
  const char *ending; /* NULL while it runs */
  int code;
  long long reaped_us, cpu_us, memory_kb;
} Run;

static long long now_us(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static void raise_to(long long *peak, long long value) {
  if (value > *peak) *peak = value;
}

static void limit(int resource, rlim_t most) {
  struct rlimit old;
  getrlimit(resource, &old);
  if (most > old.rlim_max) most = old.rlim_max;
  setrlimit(resource, &(struct rlimit){most, most});
}

/*
 * Sets only the soft limit on the stack. Some programs ask for an unlimited stack and crash if refused, and the memory
 * limit still holds.
 */
static void offer_stack(rlim_t bytes) {
  struct rlimit stack;
  getrlimit(RLIMIT_STACK, &stack);
  stack.rlim_cur = bytes < stack.rlim_max ? bytes : stack.rlim_max;
  setrlimit(RLIMIT_STACK, &stack);
}

/* Closes the files that the judge's own parent left open, such as a lock or a log. Every program would inherit them. */
static void close_inherited_files(void) {
  DIR *folder = opendir("/proc/self/fd");
  require(folder, "/proc/self/fd");
  for (int file; (file = next_id(folder));) {
    if (file > 2 && file != dirfd(folder)) close(file);
  }
}

static void start(const Setup *setup, Run *run, int input, int output, int errors) {
  static volatile int exec_error;
  exec_error = 0;
  pid_t pid = vfork();
  if (pid == 0) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setpgid(0, 0);
    dup2(input, 0);
    dup2(output, 1);
    dup2(errors, 2);
    long long file_bytes = setup->output_bytes;
    raise_to(&file_bytes, setup->scratch.most_bytes);
    /* A file may grow a little past its limit, so that the excess can be seen. */
    limit(RLIMIT_FSIZE, file_bytes + 4096);
    offer_stack(setup->stack_kb * 1024);
    if (setup->process_rlimit) limit(RLIMIT_NPROC, setup->processes + 1);
    if (!setup->demoted || become_nobody()) execv(setup->command[0], setup->command);
    exec_error = errno;
    _exit(127);
  }
  require(pid > 0, "fork");
  run->pid = pid;
  if (exec_error) {
    run->ending = exec_error == ENOMEM ? "memory" : "unstartable";
    run->code = exec_error;
  }
}

/* Collects the processes that have ended. Returns whether any is left. */
static bool reap(Run *run, int options) {
  int status;
  struct rusage used;
  pid_t pid;
  while ((pid = wait4(-1, &status, options | __WALL, &used)) > 0) {
    run->reaped_us += (used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1000000LL;
    run->reaped_us += used.ru_utime.tv_usec + used.ru_stime.tv_usec;
    raise_to(&run->cpu_us, run->reaped_us);
    raise_to(&run->memory_kb, used.ru_maxrss);
    if (pid != run->pid || run->ending) continue;
    run->ending = WIFEXITED(status) ? "exit" : "signal";
    run->code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
  }
  return pid == 0;
}

/* Kills and collects every process that the command left. */
static void end_all(const Setup *setup, Run *run) {
  while (reap(run, WNOHANG)) {
    /* Only process 1 of a namespace of its own may use -1: anywhere else it means the user's every process. */
    if (setup->isolated && getpid() == 1) {
      kill(-1, SIGKILL);
      reap(run, 0);
    } else {
      kill_descendants();
      usleep(1000);
    }
  }
}

/* Names the limit that the running program has exceeded, or returns NULL. */
static const char *passed_limit(const Setup *setup, Run *run, int output, long long cpu_us) {
  ResourceUsage usage = measure_usage();
  raise_to(&run->cpu_us, run->reaped_us + usage.cpu_us);
  raise_to(&run->memory_kb, usage.memory_kb);
  if (run->memory_kb > setup->memory_kb) return "memory";
  if (size_of(output) > setup->output_bytes) return "output";
  if (scratch_overflows(&setup->scratch)) return "scratch";
  if (!setup->process_rlimit && usage.tasks > setup->processes) return "processes";
  return run->cpu_us > cpu_us ? "cpu" : NULL;
}

/* Waits until the command ends or exceeds a limit. */
static void watch(const Setup *setup, Run *run, int output, Errors *errors, long long cpu_us, long long wall_us) {
  /* Without a namespace, a measurement reads every process of the machine. */
  const long long interval_us = setup->isolated ? 10000 : 40000;
  const long long began = now_us();
  long long next_look = began + interval_us;
  SleepClock sleep_clock = {.looked_us = began};
  struct pollfd events[] = {{0, POLLIN, 0}, {setup->child_events, POLLIN, 0}, {errors->pipe[0], POLLIN, 0}};
  while (!run->ending) {
    lower_session_priority();
    long long wait_us = next_look - now_us();
    poll(events, 3, wait_us > 0 ? wait_us / 1000 + 1 : 0);
    /* The judge sends nothing during a run, so an event on standard input means that it has gone. */
    if (events[0].revents) {
      end_all(setup, run);
      _exit(0);
    }
    if (events[2].revents) drain(errors);
    if (events[1].revents) {
      struct signalfd_siginfo event;
      require(read(setup->child_events, &event, sizeof event) > 0, "signalfd");
      reap(run, WNOHANG);
    }
    if (run->ending || now_us() < next_look) continue;
    long long elapsed_us = now_us() - began;
    /* A program that ended while the supervisor waited for a core must not be called slow. */
    reap(run, WNOHANG);
    if (!run->ending) run->ending = passed_limit(setup, run, output, cpu_us);
    advance_sleep_clock(&sleep_clock, now_us());
    if (!run->ending && elapsed_us > wall_us) {
      if (run->cpu_us + sleep_clock.asleep_us > wall_us) run->ending = "wall";
      else if (elapsed_us > MOST_STRETCH * wall_us) run->ending = "starved";
    }
    next_look = now_us() + interval_us;
  }
}

/* Serves one request: reads the input, runs the command, and writes the reply. */
static void answer(const Setup *setup, long long cpu_ms, long long wall_ms, long long input_bytes) {
  static Errors errors;
  if (*setup->input_file) close(receive_into(create_in(&setup->scratch, setup->input_file), input_bytes));
  int input = receive_input(*setup->input_file ? 0 : input_bytes);
  int output = memory_file("stdout");
  open_errors(&errors);

  Run run = {0};
  start(setup, &run, input, *setup->answer_file ? errors.pipe[1] : output, errors.pipe[1]);
  watch(setup, &run, output, &errors, cpu_ms * 1000, wall_ms * 1000);
  end_all(setup, &run);
  close_errors(&errors);

  if (*setup->answer_file) {
    close(output);
    output = open_plain_in(&setup->scratch, setup->answer_file);
  }
  long long output_bytes = output < 0 ? -1 : size_of(output);
  if (run.memory_kb > setup->memory_kb) run.ending = "memory";
  if (output_bytes > setup->output_bytes) {
    run.ending = "output";
    output_bytes = 4096; /* Only the beginning of a flood is sent. */
  }
  printf("%s %d %lld %lld %s %lld %lld %zu\n", run.ending, run.code, run.cpu_us, run.memory_kb,
         scratch_state(&setup->scratch), errors.total, output_bytes, errors.kept);
  send_file(output, output_bytes);
  fwrite(errors.text, 1, errors.kept, stdout);
  require(fflush(stdout) == 0, "reply");
  close(input);
  close(output);
}

int main(int argc, char **argv) {
  if (argc > 1 && strcmp(argv[1], "--offline") == 0) {
    block_network();
    argc--;
    argv++;
  }
  require(argc > 10, "usage");
  Setup setup = {
      .isolated = strcmp(argv[1], "isolated") == 0,
      .demoted = strcmp(argv[1], "demoted") == 0,
      .memory_kb = atoll(argv[2]),
      .stack_kb = atoll(argv[3]),
      .output_bytes = atoll(argv[4]),
      .processes = atoll(argv[6]),
      .input_file = argv[8],
      .answer_file = argv[9],
      .command = argv + 10,
  };
  close_inherited_files();
  umask(022);
  open_priority();
  limit(RLIMIT_CORE, 0);
  limit(RLIMIT_NOFILE, 1024);
  if (setup.isolated) setup.process_rlimit = confine();
  else require(prctl(PR_SET_CHILD_SUBREAPER, 1) == 0, "subreaper");
  setup.scratch = open_scratch(argv[7], setup.isolated, atoll(argv[5]));

  sigset_t signals;
  sigfillset(&signals);
  sigprocmask(SIG_SETMASK, &signals, NULL);
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  setup.child_events = signalfd(-1, &signals, SFD_CLOEXEC);
  require(setup.child_events >= 0, "signalfd");

  static char reply_buffer[1 << 16];
  setvbuf(stdout, reply_buffer, _IOFBF, sizeof reply_buffer);
  puts("ready");
  fflush(stdout);
  long long cpu_ms, wall_ms, input_bytes;
  while (scanf("%lld %lld %lld", &cpu_ms, &wall_ms, &input_bytes) == 3 && getchar() == '\n') {
    answer(&setup, cpu_ms, wall_ms, input_bytes);
  }
  return 0;
}
