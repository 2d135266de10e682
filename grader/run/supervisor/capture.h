/*
 * Handles a program's three standard streams. Input and output are files in memory, as with `< in > out`, so a program
 * that never reads, or that exits straight after a large write, neither blocks nor loses anything. They are never held
 * in the supervisor's own memory, because a child's peak memory starts from its parent's.
 */

#include <sys/syscall.h>

static char transfer[1 << 16];

/*
 * A random number that the supervisor passes to memfd_create as a spare argument. The system-call filter refuses the
 * call without it, so programs cannot make files in memory.
 */
static unsigned memory_file_key;

static int memory_file(const char *name) {
  int file = syscall(SYS_memfd_create, name, MFD_CLOEXEC | MFD_ALLOW_SEALING, memory_file_key);
  require(file >= 0, "memfd_create");
  return file;
}

static long long size_of(int file) {
  struct stat status;
  require(fstat(file, &status) == 0, "fstat");
  return status.st_size;
}

static size_t next_chunk(long long left) { return left < (long long)sizeof transfer ? (size_t)left : sizeof transfer; }

static int receive_into(int file, long long bytes) {
  for (long long at = 0; at < bytes;) {
    ssize_t got = fread(transfer, 1, next_chunk(bytes - at), stdin);
    require(got > 0 && pwrite(file, transfer, got, at) == got, "input");
    at += got;
  }
  return file;
}

static int receive_input(long long bytes) {
  int file = receive_into(memory_file("stdin"), bytes);
  require(fcntl(file, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK | F_SEAL_SEAL) == 0, "seal");
  return file;
}

static void send_file(int file, long long bytes) {
  for (long long at = 0; at < bytes;) {
    ssize_t got = pread(file, transfer, next_chunk(bytes - at), at);
    require(got > 0, "output");
    fwrite(transfer, 1, got, stdout);
    at += got;
  }
}

/* Standard error is a pipe, so any amount is harmless. Its first and last bytes are kept. */
enum { ERRORS_HALF = 1 << 14 };

typedef struct {
  int pipe[2];
  long long total;
  size_t kept;
  char text[2 * ERRORS_HALF];
} Errors;

static void open_errors(Errors *errors) {
  require(pipe2(errors->pipe, O_CLOEXEC) == 0, "pipe");
  /* Lets a program of another user open /dev/stderr. */
  fchmod(errors->pipe[1], 0622);
  fcntl(errors->pipe[0], F_SETFL, O_NONBLOCK);
  errors->total = errors->kept = 0;
}

/* Reads what waits in the pipe. When the buffer is full, the oldest bytes of its second half are dropped. */
static bool drain(Errors *errors) {
  ssize_t got = read(errors->pipe[0], transfer, ERRORS_HALF);
  if (got <= 0) return false;
  if (errors->kept + got > sizeof errors->text) {
    size_t dropped = errors->kept + got - sizeof errors->text;
    errors->kept -= dropped;
    memmove(errors->text + ERRORS_HALF, errors->text + ERRORS_HALF + dropped, errors->kept - ERRORS_HALF);
  }
  memcpy(errors->text + errors->kept, transfer, got);
  errors->kept += got;
  errors->total += got;
  return true;
}

static void close_errors(Errors *errors) {
  while (drain(errors)) continue;
  close(errors->pipe[0]);
  close(errors->pipe[1]);
}
