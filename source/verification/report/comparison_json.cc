#include "verification/other_frame.h"
#include "verification/report/json_text.h"

#include <ostream>

namespace SphereFlow::Verification
{
  namespace
  {
    Json
    to_json(const std::optional<Errors> &errors)
    {
      if (!errors)
        return {};
      Json::Members members;
      for (const Figure &figure : figures)
        members.emplace_back(figure.key(), (*errors).*figure.member);
      return Json::object(members);
    }


    Json
    to_json(const Comparison::FrameErrors &frame)
    {
      return Json::object({{"time", frame.time},
                           {"errors", to_json(frame.errors)},
                           {"integrated_errors", to_json(frame.integrated_errors)},
                           {"reference_error", frame.reference_error}});
    }


    Json
    to_json(const Comparison::Solution &solution)
    {
      std::vector<Json> frames;
      for (const Comparison::FrameErrors &frame : solution.frames)
        frames.push_back(to_json(frame));
      return Json::object({{"path", solution.path.string()},
                           {"mesh_size", solution.mesh_size},
                           {"frames", Json::array(frames)},
                           {"largest", to_json(solution.largest)},
                           {"over_time", to_json(solution.over_time)},
                           {"rates", to_json(solution.rates)},
                           {"integrated_rates", to_json(solution.integrated_rates)},
                           {"rates_over_time", to_json(solution.rates_over_time)},
                           {"n_cells", double(solution.n_cells)},
                           {"order", double(solution.order)}});
    }


    Json
    to_json(const std::vector<std::string> &sentences)
    {
      return Json::array({sentences.begin(), sentences.end()});
    }


    Json
    to_json(const Diagnosis &diagnosis)
    {
      return Json::object(
        {{"changes", Json::object({diagnosis.changes.begin(), diagnosis.changes.end()})},
         {"opposite_sense", diagnosis.opposite_sense},
         {"misfit", diagnosis.misfit},
         {"reference_misfit", diagnosis.reference_misfit},
         {"description", diagnosis.description},
         {"remarks", to_json(diagnosis.remarks)}});
    }
  } // namespace


  void
  Comparison::write_json(std::ostream &out) const
  {
    std::vector<Json> all;
    for (const Solution &solution : solutions)
      all.push_back(to_json(solution));
    const std::string norm_name = norm == Norm::spectral ? "spectral" :
                                  norm == Norm::points   ? "points" :
                                                           "integrated";
    out << Json::object({{"program", std::string("sphereflow compare")},
                         {"passed", Json::boolean(passed())},
                         {"failures", to_json(failures)},
                         {"warnings", to_json(warnings)},
                         {"notes", to_json(notes)},
                         {"reference", reference.string()},
                         {"norm", norm_name},
                         {"solutions", Json::array(all)},
                         {"diagnosis", diagnosis ? to_json(*diagnosis) : Json()}})
             .text()
        << '\n';
  }
} // namespace SphereFlow::Verification
