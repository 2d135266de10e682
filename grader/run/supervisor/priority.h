/*
 * Many Linux systems share the cores evenly between sessions, and weigh a process's niceness only within its
 * own. Each sandbox is a session, so one that was started nice makes its whole session as nice.
 */

static int session_priority = -1;

static void give_way(void) {
  if (session_priority < 0) return;
  char text[8];
  int length = snprintf(text, sizeof text, "%d", getpriority(PRIO_PROCESS, 0));
  /* The kernel takes ten such changes a second, from everyone together. The rest have to try again. */
  if (write(session_priority, text, length) < 0 && errno == EAGAIN) return;
  close(session_priority), session_priority = -1;
}

/* Before the supervisor gives up the right to open it. */
static void open_priority(void) {
  if (getpriority(PRIO_PROCESS, 0) > 0 && getsid(0) == getpid()) {
    session_priority = open("/proc/self/autogroup", O_WRONLY | O_CLOEXEC);
  }
}
