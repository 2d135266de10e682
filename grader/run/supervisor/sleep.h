/*
 * Measures how long a program has been asleep, which is the time in which none of its threads or processes ran or
 * waited for the machine. Unlike elapsed time, this does not grow when the machine is busy.
 */

enum { SLEEP_INTERVAL_US = 50000 };

typedef struct {
  long long asleep_us;
  /* The time of the last look, and how long the threads that were then alive had run or waited for a core. */
  long long looked_us, awake_us;
} SleepClock;

static bool has_child(const Process *all, int pid) {
  while (all->pid && all->parent != pid) all++;
  return all->pid != 0;
}

/* Adds a process's threads to `awake_us`. Returns whether any of them is running or waiting for the machine now. */
static bool look_at_threads(const Process *all, int pid, long long *awake_us) {
  char path[64];
  bool awake = false;
  snprintf(path, sizeof path, "/proc/%d/task", pid);
  DIR *folder = opendir(path);
  for (int thread; (thread = next_id(folder));) {
    snprintf(path, sizeof path, "task/%d/stat", thread);
    const char *name_end = strrchr(read_proc(pid, path), ')');
    char state = name_end ? name_end[2] : 'X';
    /* State D is a wait for the disk, except in a parent that waits for its child after vfork. */
    awake |= state == 'R' || (state == 'D' && !has_child(all, pid));

    long long ran_ns, waited_ns;
    snprintf(path, sizeof path, "task/%d/schedstat", thread);
    if (sscanf(read_proc(pid, path), "%lld %lld", &ran_ns, &waited_ns) == 2) *awake_us += (ran_ns + waited_ns) / 1000;
  }
  return awake;
}

/*
 * Counts the time since the last look as sleep, as far as two sources agree. The threads' states cover processes
 * that live too briefly to be counted. The kernel's counts cover a program that happens to pause at every look.
 */
static void advance_sleep_clock(SleepClock *clock, long long now_us) {
  if (now_us - clock->looked_us < SLEEP_INTERVAL_US) return;
  long long awake_us = 0;
  bool awake = false;
  const Process *all = descendants();
  for (const Process *process = all; process->pid; process++) awake |= look_at_threads(all, process->pid, &awake_us);

  /* The total falls when a thread ends and takes its counts with it. */
  long long counted_us = awake_us > clock->awake_us ? awake_us - clock->awake_us : 0;
  long long uncounted_us = now_us - clock->looked_us - counted_us;
  if (!awake && uncounted_us > 0) clock->asleep_us += uncounted_us;
  clock->looked_us = now_us;
  clock->awake_us = awake_us;
}
