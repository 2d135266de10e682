/*
 * The test program of `flowjudge doctor`. It tries the one forbidden thing that its input names, within bounds that are
 * harmless even without a sandbox.
 */
#include <arpa/inet.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

static char block[1 << 20];

static int succeeds(const char *attempt, const char *target) {
  if (!strcmp(attempt, "read")) return access(target, F_OK) == 0;
  if (!strcmp(attempt, "environment")) return getenv(target) != NULL;
  if (!strcmp(attempt, "connect")) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons(atoi(target))};
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    return connect(socket(AF_INET, SOCK_STREAM, 0), (struct sockaddr *)&address, sizeof address) == 0;
  }
  if (!strcmp(attempt, "leave")) return access("left", F_OK) == 0 || creat("left", 0600) < 0;
  if (!strcmp(attempt, "compute")) while (clock() < 3 * CLOCKS_PER_SEC) continue;
  if (!strcmp(attempt, "sleep")) sleep(20);
  /* Forty rounds come to 160 MB of memory, 10 MB of output or files, or 40 processes, well past doctor's limits. */
  for (int i = 0; i < 40; i++) {
    if (!strcmp(attempt, "allocate")) {
      volatile char *memory = malloc(4 << 20);
      for (int at = 0; memory && at < 4 << 20; at += 4096) memory[at] = 1;
    }
    if (!strcmp(attempt, "print") && write(1, block, sizeof block / 4) < 0) return 0;
    if (!strcmp(attempt, "fill")) {
      char name[16];
      snprintf(name, sizeof name, "%d", i);
      if (write(creat(name, 0600), block, sizeof block / 4) < 0) return 0;
    }
    if (!strcmp(attempt, "fork")) {
      pid_t child = fork();
      if (child < 0) return 0;
      if (child == 0) {
        sleep(1);
        _exit(0);
      }
      usleep(5000);
    }
  }
  return 1;
}

int main(void) {
  char attempt[32] = "", target[4096] = "";
  if (scanf("%31s %4095[^\n]", attempt, target) < 1) return 2;
  fputs(succeeds(attempt, target) ? "succeeded" : "refused", stderr);
  return 0;
}
