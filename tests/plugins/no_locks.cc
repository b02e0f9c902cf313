// With this preloaded, files are as on a network file system without locks.

#include <cerrno>

extern "C" int
flock(int /*file*/, int /*operation*/)
{
  errno = ENOLCK;
  return -1;
}
