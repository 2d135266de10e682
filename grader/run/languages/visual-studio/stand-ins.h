/* Supplies what Visual Studio adds to C, as far as a console program needs it. Nothing here waits for a key. */
#include <stdarg.h>

#define __int32 int
#define __int64 long long
#define _tmain main
#define _TCHAR char
#define printf_s printf
#define fprintf_s fprintf
#define sprintf_s snprintf
#define strcpy_s(to, size, from) strcpy(to, from)
#define strcat_s(to, size, from) strcat(to, from)
#define fopen_s(file, name, mode) ((*(file) = fopen(name, mode)) == NULL)
#define freopen_s(file, name, mode, old) ((*(file) = freopen(name, mode, old)) == NULL)
#define SetConsoleCP(page) ((void)0)
#define SetConsoleOutputCP(page) ((void)0)
#define Sleep(ms) ((void)0)

static inline int _getch(void) { return '\r'; }
static inline int _kbhit(void) { return 1; }
#define _getche _getch
#define getch _getch
#define getche _getch
#define kbhit _kbhit

static inline char *gets_s(char *text, size_t size) {
  if (!fgets(text, (int)size, stdin)) return NULL;
  text[strcspn(text, "\n")] = 0;
  return text;
}

/* scanf_s takes a size after each buffer of characters, and scanf must not be given those. */
static inline int flowjudge_scan(FILE *file, const char *text, const char *format, ...) {
  void *to[16] = {0};
  int count = 0;
  const char *at = format;
  va_list arguments;
  va_start(arguments, format);
  while (count < 16 && (at = strchr(at, '%')) != NULL) {
    int stored = *++at != '*' && *at != '%';
    at += strspn(at, "*0123456789hljztL");
    if (!*at) break;
    if (stored) to[count++] = va_arg(arguments, void *);
    if (stored && strchr("cs[", *at)) (void)va_arg(arguments, unsigned);
    at++;
  }
  va_end(arguments);
#define FLOWJUDGE_ALL to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7], to[8], to[9], to[10], to[11], to[12], to[13], to[14], to[15]
  return file ? fscanf(file, format, FLOWJUDGE_ALL) : sscanf(text, format, FLOWJUDGE_ALL);
}
#define scanf_s(...) flowjudge_scan(stdin, "", __VA_ARGS__)
#define fscanf_s(file, ...) flowjudge_scan(file, "", __VA_ARGS__)
#define sscanf_s(text, ...) flowjudge_scan(NULL, text, __VA_ARGS__)
