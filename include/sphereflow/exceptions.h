#ifndef sphereflow_exceptions_h
#define sphereflow_exceptions_h

#include <stdexcept>
#include <string>
#include <utility>

namespace SphereFlow
{
  /**
   * The input is wrong. The message says what, where and what to do about it; the
   * program prints it and ends with status 2.
   */
  class ExcBadInput : public std::runtime_error
  {
  public:
    using std::runtime_error::runtime_error;
  };


  /**
   * The value of one parameter is wrong. Name the entry relative to the subsection
   * being parsed: the file, the line and the enclosing subsections are added on the
   * way to the user.
   */
  class ExcBadParameter : public ExcBadInput
  {
  public:
    ExcBadParameter(std::string entry, const std::string &problem_and_remedy)
      : ExcBadInput(problem_and_remedy)
      , entry(std::move(entry))
    {}

    std::string entry;
  };


  /**
   * A computation on valid input cannot go on: it blew up, did not converge or cannot
   * write its results. The program ends with status 1.
   */
  class ExcRunFailed : public std::runtime_error
  {
  public:
    using std::runtime_error::runtime_error;
  };
} // namespace SphereFlow

#endif
