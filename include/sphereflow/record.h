#ifndef sphereflow_record_h
#define sphereflow_record_h

#include <deal.II/lac/vector.h>

#include <map>
#include <string>

namespace SphereFlow
{
  /**
   * A Record keeps named numbers, vectors and texts bit for bit, and is what a checkpoint
   * holds. The three kinds share one set of names, and an entry does not know its kind,
   * so read each entry as the kind that it was written as. No function communicates with
   * other MPI ranks.
   */
  struct Record
  {
    /** Store @p text under @p name, in place of any earlier entry of that name. */
    void
    set_text(const std::string &name, std::string text);

    /** Store @p number under @p name, in place of any earlier entry of that name. */
    void
    set_number(const std::string &name, double number);

    /** Store @p vector under @p name, in place of any earlier entry of that name. */
    void
    set_vector(const std::string &name, const dealii::Vector<double> &vector);

    /** Return whether there is an entry called @p name. */
    bool
    has(const std::string &name) const;

    /** Return the text under @p name. Throw ExcBadInput if there is no such entry. */
    const std::string &
    get_text(const std::string &name) const;

    /**
     * Return the number under @p name. Throw ExcBadInput if there is no such entry, or if
     * the entry does not hold one number.
     */
    double
    get_number(const std::string &name) const;

    /** Return the vector under @p name. Throw ExcBadInput if there is no such entry. */
    dealii::Vector<double>
    get_vector(const std::string &name) const;

    /**
     * This map holds the bytes under each name. Numbers are doubles in the byte order of
     * this machine.
     */
    std::map<std::string, std::string> entries;
  };
} // namespace SphereFlow

#endif
