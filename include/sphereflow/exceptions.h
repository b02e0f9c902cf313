#ifndef sphereflow_exceptions_h
#define sphereflow_exceptions_h

#include <stdexcept>
#include <string>
#include <utility>

namespace SphereFlow
{
  /**
   * This exception reports wrong input. Its message says what is wrong, where, and what
   * to do about it. The program prints the message and ends with status 2.
   */
  class ExcBadInput : public std::runtime_error
  {
  public:
    using std::runtime_error::runtime_error;
  };


  /**
   * This exception reports that the value of one parameter is wrong. The file, the line
   * and the enclosing subsections are added to its message on the way to the user.
   */
  class ExcBadParameter : public ExcBadInput
  {
  public:
    /**
     * Report the parameter @p entry, which is named relative to the subsection being
     * parsed. The text @p problem_and_remedy says what is wrong with the value and what
     * to do about it, and is what `what()` returns.
     */
    ExcBadParameter(std::string entry, const std::string &problem_and_remedy)
      : ExcBadInput(problem_and_remedy)
      , entry(std::move(entry))
    {}

    /** This string names the parameter, relative to the subsection being parsed. */
    std::string entry;
  };


  /**
   * This exception reports that a computation on valid input cannot go on, because it
   * blew up, did not converge or cannot write its results. The program ends with status
   * 1.
   */
  class ExcRunFailed : public std::runtime_error
  {
  public:
    using std::runtime_error::runtime_error;
  };
} // namespace SphereFlow

#endif
