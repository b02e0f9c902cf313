// The readers are tested with seeded random files: any spelling of a file reads alike,
// and no damage to a file gives anything but a result or an ExcBadInput.

#include <sphereflow/exceptions.h>
#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/io/table.h>
#include <sphereflow/parameters/formula.h>

#include <deal.II/base/function_parser.h>

#include "base/format.h"
#include "base/text.h"
#include "discretization/global_grid.h"
#include "io/checkpoints/checkpoint.h"
#include "io/meshes/frames.h"
#include "parameters/formulas/formula_syntax.h"
#include "parameters/parameter_syntax.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>
#include <random>

namespace SphereFlow::IO
{
  namespace
  {
    namespace fs = std::filesystem;

    class Parsers : public testing::Test
    {
    protected:
      Parsers()
      {
        fs::create_directories(directory);
      }

      ~Parsers() override
      {
        fs::remove_all(directory);
      }

      std::size_t
      below(const std::size_t n)
      {
        return generator() % n;
      }

      std::string
      any_of(const std::vector<std::string> &choices)
      {
        return choices[below(choices.size())];
      }

      fs::path
      save(const std::string &bytes, const std::string &name = "file") const
      {
        std::ofstream(directory / name, std::ios::binary) << bytes;
        return directory / name;
      }

      /** Save ASCII text with any line ends, blank lines and encoding. */
      std::string
      resave(const std::string &text)
      {
        const std::string line_end = any_of({"\n", "\r\n", "\r"});
        std::string       lines;
        for (const char letter : text)
          lines += letter != '\n' ?
                     std::string(1, letter) :
                     any_of({"", " ", "\t"}) + line_end + any_of({"", "", line_end});

        const std::size_t encoding = below(6);
        if (encoding < 2)
          return (encoding == 0 ? "" : "\xEF\xBB\xBF") + lines;
        const bool  is_little = encoding % 2 == 0;
        std::string wide      = encoding >= 4 ? "" : is_little ? "\xFF\xFE" : "\xFE\xFF";
        for (const char letter : lines)
          wide += is_little ? std::string{letter, '\0'} : std::string{'\0', letter};
        return wide;
      }

      std::string
      damage(std::string bytes)
      {
        for (std::size_t n = 1 + below(4); n > 0 && !bytes.empty(); --n)
          switch (const std::size_t at = below(bytes.size()); below(5))
            {
              case 0:
                bytes[at] = char(below(256));
                break;
              case 1:
                bytes.erase(at, 1 + below(12));
                break;
              case 2:
                bytes.insert(at, bytes.substr(below(bytes.size()), below(30)));
                break;
              case 3:
                bytes.insert(at,
                             any_of({"\"",
                                     "'",
                                     "#",
                                     "\\",
                                     "\\\n",
                                     ",",
                                     ";",
                                     "=",
                                     "(",
                                     ")",
                                     "{",
                                     "[",
                                     "-",
                                     "1e999",
                                     "nan",
                                     "99999999999",
                                     "\nend\n",
                                     "\ninclude file\n",
                                     "_2"}));
                break;
              default:
                bytes.resize(at);
            }
        return bytes;
      }

      /** Both outcomes must occur, or the damage says little. */
      void
      expect_clean_failures(const std::string                              &original,
                            const std::function<void(const std::string &)> &read)
      {
        std::array<int, 2> counts{};
        for (int round = 0; round < 1500; ++round)
          try
            {
              read(damage(original));
              ++counts[0];
            }
          catch (const ExcBadInput &error)
            {
              EXPECT_LT(std::string(error.what()).size(), 600U);
              ++counts[1];
            }
        EXPECT_GT(counts[0], 0);
        EXPECT_GT(counts[1], 0);
      }

      const fs::path directory =
        fs::temp_directory_path() / ("sphereflow-parsers-" + std::to_string(getpid()));
      std::mt19937_64 generator{2026};
    };

    const std::string prm = "set End time = 2 # two\nsubsection Model\n set Topography = "
                            "\"a#b\"\n set Radius = 3\nend\n";
    const std::string json =
      R"({"End time": 2, "Model": {"Topography": "a#b", "Radius": {"value": "3"}}})"
      "\n";


    TEST_F(Parsers, CoefficientsReadBackExactlyInAnySpelling)
    {
      for (int round = 0; round < 200; ++round)
        {
          Coefficients      expected(1 + below(5));
          const std::string separator = any_of({" ", "\t", ",", ", ", ";", "   "});
          const std::string exponent  = any_of({"e", "E", "D", "d"});
          std::string       text =
            any_of({"", "# comment\n", "A title\n"}) +
            any_of({"", join({"l", "m", "real", "imag"}, separator) + "\n"});
          const auto number = [&] {
            return std::ldexp(double(std::int64_t(generator())), int(below(800)) - 460);
          };
          for (unsigned int l = 1; l <= expected.degree(); ++l)
            for (unsigned int m = 0; m <= l; ++m)
              {
                expected.set(l, m, {number(), number()});
                std::string row = join({std::to_string(l),
                                        std::to_string(m),
                                        format_rounded(expected(l, m).real(), 17),
                                        format_rounded(expected(l, m).imag(), 17)},
                                       separator);
                std::replace(row.begin(), row.end(), 'e', exponent[0]);
                text += row + '\n';
              }
          ASSERT_EQ(read_coefficients(save(resave(text))).get_vector(),
                    expected.get_vector())
            << text;
          write_coefficients(directory / "written", expected);
          ASSERT_EQ(read_coefficients(directory / "written").get_vector(),
                    expected.get_vector());
        }
    }


    TEST_F(Parsers, ParametersReadAlikeInAnySpelling)
    {
      for (int round = 0; round < 200; ++round)
        {
          std::vector<std::string> values;
          for (const Assignment &assignment :
               read_assignments(save(resave(round % 2 == 0 ? prm : json))))
            values.push_back(assignment.path + "=" + assignment.value);
          ASSERT_EQ(join(values),
                    "End time=2, Model=, Model/Topography=a#b, Model/Radius=3");
        }
    }


    TEST_F(Parsers, DamagedTablesFailCleanly)
    {
      for (const std::string text :
           {"# l m\n1 0 0.5 0\n1 1 -1.5D-3 2.5-100\n2 1 1e5 +3\n",
            "m;l;imag;real\n0;1;0;\"0,5\"\n1;2;3;4\n"})
        for (const std::string &bytes : {text, resave(text), resave(text)})
          expect_clean_failures(bytes, [&](const std::string &damaged) {
            read_coefficients(save(damaged), 50);
          });
    }


    TEST_F(Parsers, DamagedParametersFailCleanly)
    {
      for (const std::string &bytes : {prm, json, resave(prm)})
        expect_clean_failures(bytes, [&](const std::string &damaged) {
          read_assignments(save(damaged));
        });
      expect_clean_failures("Model/Radius = '3'",
                            [](const std::string &damaged) { parse_override(damaged); });
    }


    TEST_F(Parsers, DamagedFormulasFailCleanly)
    {
      expect_clean_failures("if(lat >= 0, a * 1.5e-3, cos(lon)); max(x, t)",
                            [](const std::string &damaged) {
                              Formula(damaged, "a = 2").value({0.6, 0, 0.8}, 0);
                            });
      expect_clean_failures("a = 2, b = max(a, pi)", [](const std::string &damaged) {
        Formula("a", damaged).value({0.6, 0, 0.8}, 0);
      });
    }


    TEST_F(Parsers, LogicNeedsNoBlanksAndServesInConstants)
    {
      const Formula formula("(x>0&&y>0) + 2*(x>0||y>0) + a", "a = if(1 >= 0, 4, 8)");
      EXPECT_EQ(formula.value({0.6, -0.8, 0}, 0), 6);
      EXPECT_EQ(formula.value({0.6, 0.8, 0}, 0), 7);
    }


    TEST_F(Parsers, TheSyntaxCheckAgreesWithFunctionParser)
    {
      const std::vector<std::string> operands = split(
        "x|x|x|y|2|.5|3.|1e-3|1.E+2|1e|1.2.3|-|+|(|(|sin(|sin (|max(|pow(|if(|x(|foo(",
        '|');
      const std::vector<std::string> operators =
        split("+;-;*;/;^;<;>=;==;!=;!;&;&&;|;||;?;?;:;:;,;,;,;););););)", ';');
      const auto passes = [](const auto &check) {
        try
          {
            check();
            return true;
          }
        catch (const std::exception &)
          {
            return false;
          }
      };

      unsigned int n_good = 0;
      testing::internal::CaptureStderr();
      for (unsigned int trial = 0; trial < 20000; ++trial)
        {
          std::string text;
          bool        wants_operand = true;
          for (std::size_t n = 1 + below(10); n > 0; --n)
            {
              wants_operand = wants_operand != (below(25) == 0);
              text += any_of(wants_operand ? operands : operators);
              wants_operand = std::isalnum(text.back()) == 0 && text.back() != ')' &&
                              text.back() != '.';
              text += ' ';
            }
          const bool is_good = passes([&] {
                                 dealii::FunctionParser<2> parser;
                                 parser.initialize("x,y", "(" + text + ")", {});
                                 parser.value({});
                               }) &&
                               passes([&] {
                                 dealii::FunctionParser<2> parser;
                                 parser.initialize("x,y", text, {});
                                 parser.value({});
                               });
          n_good += is_good ? 1 : 0;
          EXPECT_EQ(passes([&] { check_formula_syntax(text); }), is_good) << text;
        }
      testing::internal::GetCapturedStderr();
      EXPECT_GT(n_good, 1000U);
    }


    TEST_F(Parsers, DamagedGmshFilesFailCleanly)
    {
      const std::string nodes =
        "$Nodes\n1 3 1 3\n2 1 0 3\n1\n2\n3\n1 0 0\n0 1 0\n0 0 1\n$EndNodes\n";
      const std::string text = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n" + nodes +
                               "$Elements\n1 1 1 1\n2 1 2 1\n1 3 1 2\n$EndElements\n";
      for (unsigned int trial = 0; trial < 20; ++trial)
        EXPECT_EQ(read_gmsh_file(save(resave(text))).cells.at(0).nodes,
                  (std::vector<unsigned int>{2, 0, 1}));

      const auto bytes_of = [](const auto... numbers) {
        return (std::string(reinterpret_cast<const char *>(&numbers), sizeof(numbers)) +
                ...);
      };
      const std::string binary = "$MeshFormat\n2.2 1 8\n" + bytes_of(1) +
                                 "\n$EndMeshFormat\n$Nodes\n3\n" +
                                 bytes_of(1, 1., 0., 0., 2, 0., 1., 0., 3, 0., 0., 1.) +
                                 "\n$EndNodes\n$Elements\n1\n" +
                                 bytes_of(2, 1, 1, 1, 7, 3, 1, 2) + "\n$EndElements\n";
      EXPECT_EQ(read_gmsh_file(save(binary)).points, read_gmsh_file(save(text)).points);
      for (const std::string &whole : {text, binary})
        expect_clean_failures(whole, [&](const std::string &damaged) {
          read_gmsh_file(save(damaged));
        });
    }


    TEST_F(Parsers, NoDamageToACheckpointGoesUnnoticed)
    {
      Record record;
      record.set_text("name", "text");
      record.set_vector("vector", dealii::Vector<double>{1., 2., 3.});
      CheckpointWriter(directory).write(record);
      EXPECT_EQ(read_checkpoint(directory, nullptr).value().entries, record.entries);

      std::ifstream     file(directory / "latest", std::ios::binary);
      const std::string bytes{std::istreambuf_iterator<char>(file), {}};
      for (int round = 0; round < 1500; ++round)
        if (const std::string damaged = damage(bytes); damaged != bytes)
          {
            save(damaged, "latest");
            ASSERT_THROW(read_checkpoint(directory, nullptr), ExcBadInput);
          }
    }


    TEST_F(Parsers, ATableWithUnevenColumnsIsNotLoaded)
    {
      Record record;
      record.set_text("table/name", "a\nb");
      record.set_vector("table/name/0", dealii::Vector<double>(1));
      record.set_vector("table/name/1", dealii::Vector<double>(2));
      EXPECT_THROW(Table(directory / "name").load(record), ExcBadInput);
    }


    TEST_F(Parsers, PeriodicCheckpointsReadBackWhateverTheirEntriesDo)
    {
      std::optional<CheckpointWriter> writer(directory);
      Record                          record, before;
      for (int round = 1; round <= 60; ++round)
        {
          before = record;
          record.entries["table"] += std::string(40, char(round));
          record.entries["state"] = std::string(200, char(round));
          if (round % 17 == 0)
            record.entries["table"][3] = char(round);
          if (round % 23 == 0)
            record.entries.erase("short-lived");
          else
            record.entries["short-lived"] += "row";
          if (round % 13 == 0)
            writer.emplace(directory);
          round % 11 == 0 ? writer->write(record) : writer->write_periodic(record);

          ASSERT_EQ(decode_checkpoint(directory / "latest").entries, record.entries);
          if (round > 1)
            {
              ASSERT_EQ(decode_checkpoint(directory / "previous").entries,
                        before.entries);
            }
        }
      EXPECT_LT(std::filesystem::file_size(directory / "latest"), 500);

      const HistoryPart part = history_of(directory / "latest").value_or(HistoryPart());
      std::ifstream     file(part.file_in(directory), std::ios::binary);
      const std::string bytes{std::istreambuf_iterator<char>(file), {}};
      ASSERT_EQ(bytes.size(), part.length);
      for (int round = 0; round < 200; ++round)
        if (const std::string damaged = damage(bytes); damaged.rfind(bytes, 0) != 0)
          {
            save(damaged, part.file_in(directory).filename());
            ASSERT_THROW(decode_checkpoint(directory / "latest"), Damaged);
          }
    }


    TEST_F(Parsers, LongitudesAreRecognisedFromAnyStartAndNotWithAGap)
    {
      for (int round = 0; round < 500; ++round)
        {
          const std::size_t   n         = 8 + below(400);
          const std::size_t   shift     = below(n);
          const double        direction = below(2) == 0 ? 1 : -1;
          const double        wrap      = below(2) == 0 ? 180 : 0;
          std::vector<double> coordinates;
          for (std::size_t i = 0; i < n; ++i)
            coordinates.push_back(
              std::round(
                100 *
                (std::fmod(720 + direction * 360 * double(i + shift) / double(n) + wrap,
                           360) -
                 wrap)) /
              100);

          const Longitudes longitudes = recognize_longitudes(coordinates, "");
          ASSERT_EQ(longitudes.indices.size(), n);
          for (std::size_t k = 0; k < n; ++k)
            ASSERT_LT(std::abs(
                        std::remainder(longitudes.first * 180 / double(Harmonics::pi) +
                                         360 * double(k) / double(n) -
                                         coordinates[longitudes.indices[k]],
                                       360)),
                      0.0051);

          coordinates.erase(coordinates.begin() + std::ptrdiff_t(below(n)));
          ASSERT_THROW(recognize_longitudes(coordinates, ""), ExcBadInput);
        }
    }
  } // namespace
} // namespace SphereFlow::IO
