/*
 * Passes a lowered priority (niceness) on to the sandbox's session. Many Linux systems share the cores evenly between
 * sessions, and weigh a process's niceness only within its own session. Each sandbox is a session, so without this a
 * judge that was started with `nice` would not give way to other work.
 */

static int session_priority = -1;

static void lower_session_priority(void) {
  if (session_priority < 0) return;
  char text[8];
  int length = snprintf(text, sizeof text, "%d", getpriority(PRIO_PROCESS, 0));
  /* The kernel accepts ten such changes a second from all processes together, so a refused one is tried again later. */
  if (write(session_priority, text, length) < 0 && errno == EAGAIN) return;
  close(session_priority);
  session_priority = -1;
}

/* Opens the session's priority file. This must happen before the supervisor gives up the right to open it. */
static void open_priority(void) {
  if (getpriority(PRIO_PROCESS, 0) > 0 && getsid(0) == getpid()) {
    session_priority = open("/proc/self/autogroup", O_WRONLY | O_CLOEXEC);
  }
}
