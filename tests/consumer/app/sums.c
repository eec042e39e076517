#include <stdint.h>

int32_t times_three(int32_t n) { return 3 * n; }

// The linker's --wrap=redirected sends calls of `redirected` here.
int32_t __wrap_redirected(void) { return 5; }
