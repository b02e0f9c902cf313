#ifndef sphereflow_reporter_h
#define sphereflow_reporter_h

#include <functional>
#include <string>
#include <type_traits>

namespace SphereFlow
{
  /** A Message is something that SphereFlow or a plugin tells the user while it works. */
  struct Message
  {
    /**
     * The kind of a message decides where the message is shown, and whether
     * `sphereflow compare --strict` fails on it.
     */
    enum class Kind
    {
      /** A note says what is being done. */
      note,
      /** A warning gives a reason to doubt the result, and its remedy. */
      warning
    };

    /**
     * Return the text as a terminal and the log show it, which for a warning is with the
     * prefix "Warning: ".
     */
    std::string
    line() const;

    /** The kind says whether the message is a note or a warning. */
    Kind kind;
    /** The text of the message has neither a prefix nor a line end. */
    std::string text;
  };


  /**
   * A Reporter takes messages from the place where they arise to the program, the JSON
   * file of a comparison, or Python. A plugin uses Context::report. A program makes one
   * from any function that takes a Message, and gives it to a reader:
   * @code
   * #include <sphereflow/io/coefficient_file.h>
   *
   * Coefficients
   * read_strictly(const std::string &file)
   * {
   *   const Reporter refuse = [](const Message &message) {
   *     if (message.kind == Message::Kind::warning)
   *       throw std::runtime_error(message.text);
   *   };
   *   return IO::read_coefficients(file, 100, refuse);
   * }
   * @endcode
   */
  class Reporter
  {
  public:
    /** Make a reporter that drops all messages. */
    Reporter(std::nullptr_t = nullptr)
    {}

    /**
     * Make a reporter that calls @p function with each Message, or with the result of
     * Message::line() if the function takes a string. The function runs on the thread and
     * the rank that send the message, and whatever it throws reaches the sender.
     */
    template <typename Function,
              typename = std::enable_if_t<
                std::disjunction_v<std::is_invocable<Function &, const std::string &>,
                                   std::is_invocable<Function &, const Message &>>>>
    Reporter(Function function)
      : receiver([function = std::move(function)](const Message &message) mutable {
        if constexpr (std::is_invocable_v<Function &, const std::string &>)
          function(message.line());
        else
          function(message);
      })
    {}

    /**
     * Send a note, whose @p text tells the user in whole sentences what is being done.
     */
    void
    note(std::string text) const;

    /** Send a warning, whose @p text names the cause and the remedy, without a prefix. */
    void
    warn(std::string text) const;

    /** Pass @p message on as it is, or drop it if this reporter has no function. */
    void
    send(const Message &message) const;

    /**
     * Send @p line as a warning if it starts with "Warning: ", and as a note otherwise.
     * Plugins that were written for release 1.0 or 1.1 report in this way, and new code
     * calls note() or warn().
     */
    void
    operator()(const std::string &line) const;

    /**
     * Return true if this reporter has a function, and false if it drops all messages.
     */
    explicit operator bool() const
    {
      return bool(receiver);
    }

  private:
    std::function<void(const Message &)> receiver;
  };
} // namespace SphereFlow

#endif
