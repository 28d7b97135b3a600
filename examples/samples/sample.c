#include <stdio.h>
#define TWICE(x) \
    ((x) + (x)) /* beware of
                   side effects */

static unsigned long count_lines(const char *text) {
    unsigned long lines = 0UL;
  #ifdef STRICT
    if (!text) return 0x0;
  #endif
    for (; *text != '\0'; ++text) // one pass
        lines += *text == '\n';
    printf("%lu lines, %.1f%%\n", lines, 1e2f);
    return TWICE(lines) >> 1;
}
