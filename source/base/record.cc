#include <sphereflow/exceptions.h>
#include <sphereflow/record.h>

#include <algorithm>

namespace SphereFlow
{
  void
  Record::set_text(const std::string &name, std::string text)
  {
    entries[name] = std::move(text);
  }


  void
  Record::set_number(const std::string &name, const double number)
  {
    set_text(name, {reinterpret_cast<const char *>(&number), sizeof(number)});
  }


  void
  Record::set_vector(const std::string &name, const dealii::Vector<double> &vector)
  {
    set_text(name,
             {reinterpret_cast<const char *>(vector.begin()),
              reinterpret_cast<const char *>(vector.end())});
  }


  bool
  Record::has(const std::string &name) const
  {
    return entries.count(name) > 0;
  }


  const std::string &
  Record::get_text(const std::string &name) const
  {
    if (!has(name))
      throw ExcBadInput("The checkpoint has no '" + name +
                        "'. Resume with the parameters of the run that wrote it.");
    return entries.at(name);
  }


  double
  Record::get_number(const std::string &name) const
  {
    const dealii::Vector<double> vector = get_vector(name);
    if (vector.size() != 1)
      throw ExcBadInput("The checkpoint's '" + name + "' is not a number.");
    return vector[0];
  }


  dealii::Vector<double>
  Record::get_vector(const std::string &name) const
  {
    const std::string     &bytes = get_text(name);
    dealii::Vector<double> vector(bytes.size() / sizeof(double));
    std::copy_n(bytes.begin(),
                vector.size() * sizeof(double),
                reinterpret_cast<char *>(vector.data()));
    return vector;
  }
} // namespace SphereFlow
