#ifndef sphereflow_record_h
#define sphereflow_record_h

#include <deal.II/lac/vector.h>

#include <map>
#include <string>

namespace SphereFlow
{
  /**
   * Named numbers, vectors and texts, kept bit for bit: what a checkpoint holds. Asking
   * for a name that is not there throws ExcBadInput.
   */
  struct Record
  {
    void
    set_text(const std::string &name, std::string text);

    void
    set_number(const std::string &name, double number);

    void
    set_vector(const std::string &name, const dealii::Vector<double> &vector);

    bool
    has(const std::string &name) const;

    const std::string &
    get_text(const std::string &name) const;

    double
    get_number(const std::string &name) const;

    dealii::Vector<double>
    get_vector(const std::string &name) const;

    /** The bytes under each name. */
    std::map<std::string, std::string> entries;
  };
} // namespace SphereFlow

#endif
