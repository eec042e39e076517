// The service Show: requests go to the UI host, in the messages of core/engine/display.go.
//
// A program that stands alone starts slo-ui as a child. One that has a host is given a connection.
#include "internal.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { MAX_MESSAGE = 128 << 20 };

static unsigned char unsent[16 << 10];
static size_t unsent_length;
static pid_t child; // or 0 if none was started

void slo_end_display(void) {
  if (child == 0) return;
  close(slo_current.display); // at which the child finishes its files, and ends
  while (waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
  child = 0;
}

void slo_leave(int status) {
  slo_end_display();
  _exit(status);
}

// A host knows what went wrong, since it is the display.
static _Noreturn void give_up(const char *format, const char *detail) {
  if (slo_current.host >= 0) _exit(0);
  fputs("error: ", stderr);
  fprintf(stderr, format, detail);
  fputs("\n", stderr);
  slo_leave(SLO_MISUSE);
}

static void require_running(bool is) {
  if (!is) give_up("the UI host, %s, has stopped", "slo-ui");
}

// Returns the path of an slo-ui beside this executable, or else the bare name.
static const char *default_program(void) {
  static char path[4096];
  static const char name[] = "slo-ui";
  ssize_t length = readlink("/proc/self/exe", path, sizeof path - sizeof name);
  while (length > 0 && path[length - 1] != '/') length--;
  if (length <= 0) return name;
  memcpy(path + length, name, sizeof name);
  return access(path, X_OK) == 0 ? path : name;
}

static int start_display(void) {
  const char *program = getenv("SLOVO_UI");
  if (!program || !*program) program = default_program();
  int ends[2];
  posix_spawn_file_actions_t actions;
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0 || posix_spawn_file_actions_init(&actions) != 0) {
    give_up("cannot connect to a UI host: %s", strerror(errno));
  }
  // A browser that inherited the child's end would keep this program waiting after the child had died.
  for (int i = 0; i < 2; i++) fcntl(ends[i], F_SETFD, FD_CLOEXEC);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  pid_t started;
  if (posix_spawnp(&started, program, &actions, NULL, (char *[]){(char *)program, NULL}, environ) != 0) {
    give_up("this program opens a window, and cannot start the UI host %s; put slo-ui on the PATH, or name it in SLOVO_UI",
            program);
  }
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  child = started;
  return ends[0];
}

static void send_unsent(void) {
  require_running(slo_write_all(slo_current.display, unsent, unsent_length) == 0);
  unsent_length = 0;
}

static void send_later(const void *bytes, size_t length) {
  if (length > sizeof unsent - unsent_length) send_unsent();
  if (length > sizeof unsent) {
    require_running(slo_write_all(slo_current.display, bytes, length) == 0);
  } else if (length > 0) {
    memcpy(unsent + unsent_length, bytes, length);
    unsent_length += length;
  }
}

static void receive(void *bytes, size_t length) {
  for (char *next = bytes; length > 0;) {
    ssize_t got = read(slo_current.display, next, length);
    if (got < 0 && errno == EINTR) continue;
    require_running(got > 0);
    next += got;
    length -= (size_t)got;
  }
}

static bool has_events(void) {
  const char *path = getenv("SLOVO_UI_EVENTS");
  return path && *path;
}

char *slo_show(const char *request, size_t length, bool wants_reply, size_t *reply_length) {
  *reply_length = 0;
  // A test opens no window unless its events are given.
  if (slo_current.display < 0 && slo_current.host < 0 && (!slo_current.entry->test || has_events())) {
    slo_current.display = start_display();
  }
  if (slo_current.display < 0 || length > MAX_MESSAGE) return NULL;
  unsigned char header[8] = {0};
  for (int i = 0; i < 4; i++) header[i] = (unsigned char)(length >> 8 * i);
  header[4] = wants_reply;
  send_later(header, sizeof header);
  send_later(request, length);
  if (!wants_reply) return NULL;

  send_unsent();
  receive(header, sizeof header);
  for (int i = 0; i < 4; i++) *reply_length |= (size_t)header[i] << 8 * i;
  require_running(*reply_length <= MAX_MESSAGE);
  char *reply = slo_new_raw(*reply_length + 1, 1);
  receive(reply, *reply_length);
  reply[*reply_length] = 0;
  if (header[4]) give_up("%s", reply);
  return reply;
}
