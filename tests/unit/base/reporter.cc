#include <sphereflow/io/warning.h>
#include <sphereflow/plugins.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    struct Inbox
    {
      std::vector<std::string> notes;
      std::vector<std::string> warnings;
      const Reporter           report = [this](const Message &message) {
        (message.kind == Message::Kind::warning ? warnings : notes)
          .push_back(message.text);
      };
    };

    using Texts = std::vector<std::string>;


    TEST(Reporter, KeepsTheKindWhateverTheTextSays)
    {
      Inbox inbox;
      inbox.report.note("Warning: is the name of a file.");
      inbox.report.warn("there is no prefix.");
      EXPECT_EQ(inbox.notes, Texts{"Warning: is the name of a file."});
      EXPECT_EQ(inbox.warnings, Texts{"there is no prefix."});
    }


    TEST(Reporter, TakesTheLinesOfAReleasedPlugin)
    {
      Inbox   inbox;
      Context context;
      EXPECT_FALSE(context.report);
      context.report                                        = inbox.report;
      const std::function<void(const std::string &)> report = context.report;
      report("Warning: in doubt.");
      report("No Warning: here.");
      EXPECT_EQ(inbox.warnings, Texts{"in doubt."});
      EXPECT_EQ(inbox.notes, Texts{"No Warning: here."});
    }


    TEST(Reporter, GivesAReleasedProgramItsLines)
    {
      Texts          lines;
      const IO::Warn warn = [&](const std::string &line) {
        lines.push_back(line);
      };
      warn.warn("in doubt.");
      warn.note("At work.");
      EXPECT_EQ(lines, (Texts{"Warning: in doubt.", "At work."}));
    }
  } // namespace
} // namespace SphereFlow::Tests
