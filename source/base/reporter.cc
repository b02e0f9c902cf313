#include <sphereflow/reporter.h>

namespace SphereFlow
{
  std::string
  Message::line() const
  {
    return kind == Kind::warning ? "Warning: " + text : text;
  }


  void
  Reporter::note(std::string text) const
  {
    send({Message::Kind::note, std::move(text)});
  }


  void
  Reporter::warn(std::string text) const
  {
    send({Message::Kind::warning, std::move(text)});
  }


  void
  Reporter::send(const Message &message) const
  {
    if (receiver)
      receiver(message);
  }


  void
  Reporter::operator()(const std::string &line) const
  {
    const std::string prefix = Message{Message::Kind::warning, ""}.line();
    line.rfind(prefix, 0) == 0 ? warn(line.substr(prefix.size())) : note(line);
  }
} // namespace SphereFlow
