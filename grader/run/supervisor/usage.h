/* Measures the CPU time, memory and threads of the supervisor's living descendants, by reading /proc. */
#include <dirent.h>

typedef struct {
  int pid, parent;
  char state;
  long long ticks, threads, pages;
  bool ours;
} Process;

typedef struct {
  long long cpu_us, memory_kb, tasks;
} ResourceUsage;

static const char *read_proc(int pid, const char *name) {
  static char text[2048];
  char path[96];
  snprintf(path, sizeof path, "/proc/%d/%s", pid, name);
  int file = open(path, O_RDONLY | O_CLOEXEC);
  ssize_t got = file < 0 ? 0 : read(file, text, sizeof text - 1);
  if (file >= 0) close(file);
  text[got > 0 ? got : 0] = 0;
  return text;
}

/* The next entry of a /proc folder that is a process or thread id, or 0 after closing the folder. */
static int next_id(DIR *folder) {
  if (!folder) return 0;
  for (struct dirent *entry; (entry = readdir(folder));) {
    if (atoi(entry->d_name) > 0) return atoi(entry->d_name);
  }
  closedir(folder);
  return 0;
}

static bool read_process(int pid, Process *process) {
  /* The name, in brackets, is the program's to choose and may hold brackets itself. */
  const char *fields = strrchr(read_proc(pid, "stat"), ')');
  long long user, system, children_user, children_system;
  *process = (Process){.pid = pid};
  if (!fields || sscanf(fields, ") %c %d %*s %*s %*s %*s %*s %*s %*s %*s %*s %lld %lld %lld %lld %*s %*s %lld %*s %*s %*s %lld",
                        &process->state, &process->parent, &user, &system, &children_user, &children_system,
                        &process->threads, &process->pages) != 8) {
    return false;
  }
  process->ticks = user + system + children_user + children_system;
  return true;
}

/* Lists the supervisor's descendants. The list ends with pid 0, and is valid until the next call. */
static Process *descendants(void) {
  static Process *all;
  static size_t room;
  const int self = getpid();
  size_t count = 0, kept = 0;
  DIR *folder = opendir("/proc");
  require(folder, "/proc");
  for (int pid = self; pid; pid = next_id(folder)) {
    if (count + 2 > room) require((all = realloc(all, (room += 256) * sizeof *all)), "realloc");
    if (pid != self && read_process(pid, &all[count])) count++;
  }
  /* Descendants are moved to the front, until a pass finds no further child of those that are there. */
  for (bool grew = true; grew;) {
    grew = false;
    for (size_t i = kept; i < count; i++) {
      Process process = all[i];
      process.ours = self == 1 || process.parent == self;
      for (size_t j = 0; j < kept && !process.ours; j++) process.ours = all[j].pid == process.parent;
      if (!process.ours) continue;
      all[i] = all[kept];
      all[kept++] = process;
      grew = true;
    }
  }
  all[kept].pid = 0;
  return all;
}

/* The largest second number in a file that each thread of a process has. */
static long long most_over_threads(int pid, const char *file) {
  char path[64];
  long long most = 0, value;
  snprintf(path, sizeof path, "/proc/%d/task", pid);
  DIR *folder = opendir(path);
  for (int thread; (thread = next_id(folder));) {
    snprintf(path, sizeof path, "task/%d/%s", thread, file);
    if (sscanf(read_proc(pid, path), "%*s %lld", &value) == 1 && value > most) most = value;
  }
  return most;
}

static ResourceUsage measure_usage(void) {
  const long long page_kb = sysconf(_SC_PAGESIZE) / 1024;
  ResourceUsage usage = {0};
  long long largest_kb = 0;
  Process *all = descendants();
  for (Process *process = all; process->pid; process++) {
    /* A process whose first thread has ended shows no memory, though its other threads have some. */
    if (process->state == 'Z') process->pages = most_over_threads(process->pid, "statm");
    usage.cpu_us += process->ticks * 1000000 / sysconf(_SC_CLK_TCK);
    usage.memory_kb += process->pages * page_kb;
    usage.tasks += process->threads;
    if (process->pages * page_kb > largest_kb) largest_kb = process->pages * page_kb;
  }
  /*
   * Forked processes share pages. Counting each page once is slow, so it is done only if the smaller processes have 8
   * MB together.
   */
  if (usage.memory_kb - largest_kb < 8192) return usage;
  usage.memory_kb = 0;
  for (Process *process = all; process->pid; process++) {
    const char *share = strstr(read_proc(process->pid, "smaps_rollup"), "\nPss:");
    if (share) usage.memory_kb += atoll(share + 5);
    else usage.memory_kb += most_over_threads(process->pid, "statm") * page_kb;
  }
  return usage;
}

static void kill_descendants(void) {
  for (Process *process = descendants(); process->pid; process++) kill(process->pid, SIGKILL);
}
