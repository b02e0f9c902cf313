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
    /** The kind decides where a message is shown, and whether `--strict` fails on it. */
    enum class Kind
    {
      /** A note says what is being done. */
      note,
      /** A warning gives a reason to doubt the result, and its remedy. */
      warning
    };

    /** Return the text as a terminal and the log show it, with "Warning: " if it is one.
     */
    std::string
    line() const;

    /** This says whether the message is a note or a warning. */
    Kind kind;
    /** The text has no prefix and no line end. */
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
     * Make a reporter that calls @p function with each Message, or with its
     * Message::line() if the function takes a string.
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

    /** Tell the user what is being done, in the sentences @p text. */
    void
    note(std::string text) const;

    /** Warn the user. The @p text names the cause and the remedy, without a prefix. */
    void
    warn(std::string text) const;

    /** Pass @p message on as it is. */
    void
    send(const Message &message) const;

    /**
     * Report a @p line of a plugin that was written for release 1.0 or 1.1, where a
     * warning was a line that starts with "Warning: ". New code calls note() or warn().
     */
    void
    operator()(const std::string &line) const;

    /** Return whether the messages go anywhere. */
    explicit operator bool() const
    {
      return bool(receiver);
    }

  private:
    std::function<void(const Message &)> receiver;
  };
} // namespace SphereFlow

#endif
