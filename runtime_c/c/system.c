// The services of package engine: arguments, exit, files and folders.
#include "internal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// engine.Service.
enum {
  ARGUMENT, EXIT, OPEN, CLOSE, READ, READ_LINE, WRITE, REMOVE, RENAME, MAKE_FOLDER, LIST, IS_FOLDER,
  FAIL, GIVE_RESULT, WORKING_FOLDER, SHOW,
};

// Returns the failure of an errno, as core/engine/services.go numbers it, negated.
static int64_t failure(int error) {
  static const int errors[][3] = {
      {ENOENT},    {EACCES, EPERM, EROFS},  {EEXIST},                      {EISDIR}, {ENOTDIR},
      {ENOTEMPTY}, {ENOSPC, EDQUOT, EFBIG}, {EINVAL, ENAMETOOLONG, ELOOP}, {EBADF},  {EMFILE, ENFILE},
      {EPIPE}};
  for (size_t i = 0; i < sizeof errors / sizeof *errors; i++) {
    if (error == errors[i][0] || error == errors[i][1] || error == errors[i][2]) return -2 - (int64_t)i;
  }
  return -1;
}

static int64_t status(int result) { return result < 0 ? failure(errno) : 0; }

// The reply.

static char *reply;
static size_t reply_length, reply_capacity;

static void add_to_reply(const void *bytes, size_t length) {
  if (length > reply_capacity - reply_length) {
    reply_capacity = 2 * reply_capacity + length;
    reply = slo_resize_raw(reply, reply_capacity, 1);
  }
  if (length > 0) memcpy(reply + reply_length, bytes, length);
  reply_length += length;
}

slo_string *slo_reply(void) {
  enum { WORTH_KEEPING = 1 << 20 };
  slo_string *s = slo_pack(reply, (int64_t)reply_length);
  reply_length = 0;
  if (reply_capacity > WORTH_KEEPING) {
    free(reply);
    reply = NULL;
    reply_capacity = 0;
  }
  return s;
}

// Open files.

enum { INPUT_SIZE = 64 << 10 };

typedef struct file {
  struct file *next;
  int64_t handle;
  int descriptor;
  bool reads;
  char *input; // made at the first read
  size_t taken, filled;
} file;

static file standard_error = {.handle = 2, .descriptor = STDERR_FILENO};
static file standard_output = {.next = &standard_error, .handle = 1, .descriptor = STDOUT_FILENO};
static file standard_input = {.next = &standard_output, .reads = true};
static file *files = &standard_input;
static int64_t opened = 2;

static file **find(int64_t handle) {
  file **link = &files;
  while (*link && (*link)->handle != handle) link = &(*link)->next;
  return link;
}

static int64_t open_file(const char *path, int64_t mode) {
  static const int flags[] = {O_RDONLY, O_WRONLY | O_CREAT | O_TRUNC, O_WRONLY | O_CREAT | O_APPEND};
  if (mode < 0 || mode > 2) return failure(EINVAL);
  int descriptor = open(path, flags[mode] | O_CLOEXEC, 0666);
  if (descriptor < 0) return failure(errno);
  file *f = slo_new_raw(1, sizeof *f);
  *f = (file){.next = files, .handle = ++opened, .descriptor = descriptor, .reads = mode == 0};
  files = f;
  return f->handle;
}

static int64_t close_file(file **link) {
  file *f = *link;
  if (f->handle <= 2) return 0; // the standard streams stay open
  int64_t result = status(close(f->descriptor));
  *link = f->next;
  free(f->input);
  free(f);
  return result;
}

// Returns how many bytes are waiting, which is 0 at the end of the file, or -1.
static ssize_t fill(file *f) {
  if (!f->input) f->input = slo_new_raw(INPUT_SIZE, 1);
  while (f->taken == f->filled) {
    slo_flush();
    ssize_t got = read(f->descriptor, f->input, INPUT_SIZE);
    if (got > 0) {
      f->taken = 0;
      f->filled = (size_t)got;
    } else if (got == 0 || (errno != EAGAIN && errno != EINTR)) {
      return got;
    } else {
      poll(&(struct pollfd){.fd = f->descriptor, .events = POLLIN}, 1, -1);
    }
  }
  return (ssize_t)(f->filled - f->taken);
}

static int64_t read_file(file *f, bool one_line, size_t count) {
  for (bool done = false; !done && reply_length < count;) {
    ssize_t waiting = fill(f);
    if (waiting <= 0) return status((int)waiting);
    const char *start = f->input + f->taken, *end = one_line ? memchr(start, '\n', (size_t)waiting) : NULL;
    size_t length = end ? (size_t)(end - start) + 1 : (size_t)waiting;
    if (length > count - reply_length) length = count - reply_length;
    add_to_reply(start, length);
    f->taken += length;
    done = end != NULL;
  }
  return 0;
}

static int64_t on_file(int32_t service, int64_t handle, const char *data, size_t length, int64_t count) {
  file **link = find(handle), *f = *link;
  if (f && service == CLOSE) return close_file(link);
  if (!f || f->reads == (service == WRITE)) return failure(EBADF);
  if (service != WRITE) return read_file(f, service == READ_LINE, service == READ && count >= 0 ? (size_t)count : SIZE_MAX);
  int error = slo_write_all(f->descriptor, data, length);
  return error ? failure(error) : 0;
}

// Paths.

static int64_t list(const char *path) {
  DIR *folder = opendir(path);
  if (!folder) return failure(errno);
  for (;;) {
    errno = 0;
    const struct dirent *entry = readdir(folder);
    if (!entry) break;
    const char *name = entry->d_name;
    if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) add_to_reply(name, strlen(name) + 1);
  }
  int64_t result = errno ? failure(errno) : 0;
  closedir(folder);
  return result;
}

static int64_t working_folder(void) {
  char *path = getcwd(NULL, 0);
  if (!path) return failure(errno);
  add_to_reply(path, strlen(path));
  free(path);
  return 0;
}

static int64_t on_path(int32_t service, const char *data, size_t length, int64_t a) {
  if (slo_current.no_files) return failure(EACCES);
  if (service == WORKING_FOLDER) return working_folder();
  size_t first = service == RENAME ? (size_t)a : length;
  if (first > length || (length > 0 && memchr(data, 0, length))) return failure(EINVAL);
  // The one or two paths, each with a 0 after it.
  char *path = slo_new_raw(length + 2, 1), *second = path + first + 1;
  memset(path, 0, length + 2);
  if (length > 0) {
    memcpy(path, data, first);
    memcpy(second, data + first, length - first);
  }
  struct stat info;
  int64_t result = service == OPEN          ? open_file(path, a)
                   : service == REMOVE      ? status(remove(path))
                   : service == RENAME      ? status(rename(path, second))
                   : service == MAKE_FOLDER ? status(mkdir(path, 0777))
                   : service == LIST        ? list(path)
                   : stat(path, &info) < 0  ? failure(errno)
                                            : S_ISDIR(info.st_mode) != 0;
  free(path);
  return result;
}

static int64_t perform(int32_t service, const char *data, size_t length, int64_t a, int64_t b) {
  switch (service) {
    case ARGUMENT:
      if (a < 0 || a >= slo_current.argument_count) return failure(ENOENT);
      add_to_reply(slo_current.arguments[a], strlen(slo_current.arguments[a]));
      return 0;
    case EXIT:
      slo_exit((int32_t)a);
    case FAIL:
      slo_fail(data, length, a, b);
    case GIVE_RESULT:
      return slo_give_result(data, length, a);
    case READ:
    case READ_LINE:
      return on_file(service, a, data, length, b);
  }
  slo_flush(); // what has been printed comes first, in case this is another way to the same place
  if (service == SHOW) {
    size_t answer_length;
    char *answer = slo_show(data, length, a != 0, &answer_length);
    if (answer_length > 0) add_to_reply(answer, answer_length);
    slo_free_raw(answer);
    return 0;
  }
  return service == CLOSE || service == WRITE ? on_file(service, a, data, length, b) : on_path(service, data, length, a);
}

int64_t slo_system(int32_t service, const void *data, int64_t length, int64_t a, int64_t b) {
  if (service == WRITE && a == 1) {
    if (length > 0) slo_write(data, (size_t)length);
    return 0;
  }
  slo_refuse_in_branch();
  reply_length = 0;
  int64_t result = perform(service, data, (size_t)length, a, b);
  if (result < 0) reply_length = 0;
  return result;
}
