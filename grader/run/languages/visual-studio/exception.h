/* Visual Studio's std::exception can hold a message. c-habits.ts puts this class where a program makes one. */
#ifdef __cplusplus
#include <exception>
#include <string>

class visual_studio_exception : public std::exception {
  std::string flowjudge_message;

public:
  visual_studio_exception(const char *text = 0, int = 0) : flowjudge_message(text ? text : "Unknown exception") {}
  ~visual_studio_exception() throw() {}
  const char *what() const throw() { return flowjudge_message.c_str(); }
};

namespace std {
using ::visual_studio_exception;
}
#endif
