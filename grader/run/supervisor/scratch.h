/*
 * Watches the scratch folder, in which a program may write. The folder is never cleaned. The supervisor only reports
 * whether it was touched, and the judge then discards the whole sandbox, so no trick with depth, links or permissions
 * can carry anything over to the next test.
 */
#include <sys/vfs.h>

enum { MOST_FILES = 10000 };

typedef struct {
  int folder;
  bool own_filesystem;
  long long most_bytes;
  struct stat fresh;
  struct statfs empty;
} Scratch;

static Scratch open_scratch(const char *path, bool own_filesystem, long long most_bytes) {
  Scratch scratch = {.folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC), own_filesystem, most_bytes};
  require(scratch.folder >= 0 && fstat(scratch.folder, &scratch.fresh) == 0 &&
              fstatfs(scratch.folder, &scratch.empty) == 0, "scratch folder");
  return scratch;
}

static bool holds_more_than(const Scratch *scratch, long long bytes, long long files) {
  struct statfs now;
  if (!scratch->own_filesystem || fstatfs(scratch->folder, &now) != 0) return false;
  return (long long)(scratch->empty.f_bfree - now.f_bfree) * now.f_bsize > bytes ||
         (long long)(scratch->empty.f_ffree - now.f_ffree) > files;
}

/* The kernel caps the bytes, unless bubblewrap is too old to ask for that. Only this check caps the number of files. */
static bool scratch_overflows(const Scratch *scratch) {
  return holds_more_than(scratch, scratch->most_bytes, MOST_FILES);
}

static const char *scratch_state(const Scratch *scratch) {
  if (holds_more_than(scratch, scratch->most_bytes - 1, MOST_FILES)) return "full";
  struct stat now;
  bool touched = fstat(scratch->folder, &now) != 0 || now.st_mode != scratch->fresh.st_mode ||
                 memcmp(&now.st_mtim, &scratch->fresh.st_mtim, sizeof now.st_mtim) != 0 ||
                 memcmp(&now.st_ctim, &scratch->fresh.st_ctim, sizeof now.st_ctim) != 0;
  return touched || holds_more_than(scratch, 0, 0) ? "touched" : "fresh";
}

/* The scratch folder is fresh when this is called, so no folder on the way can be a link. */
static int create_in(const Scratch *scratch, const char *name) {
  for (const char *slash = name; (slash = strchr(slash, '/')); slash++) {
    char *folder = strndup(name, slash - name);
    require(folder && mkdirat(scratch->folder, folder, 0777) == 0 && fchmodat(scratch->folder, folder, 0777, 0) == 0, "input folder");
    free(folder);
  }
  int file = openat(scratch->folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  /* Some programs open their input for writing too. */
  require(file >= 0 && fchmod(file, 0666) == 0, "input file");
  return file;
}

/*
 * Opens a plain file that has one name, or returns -1. A link could lead to something that only the supervisor may
 * read.
 */
static int open_plain_in(const Scratch *scratch, const char *name) {
  int file = openat(scratch->folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  struct stat status;
  if (file >= 0 && fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_nlink == 1) return file;
  close(file);
  return -1;
}
