#include "harmonics/torus/torus_synthesis.h"

#include "base/threads.h"
#include "harmonics/torus/latitude_stage.h"
#include "harmonics/torus/longitude_stage.h"

#include <optional>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /** Call `work(item, scratch)` for each item, with the scratch memory of a stage. */
    template <typename Stage, typename Work>
    void
    run_stage(const Stage &stage, const std::size_t n_items, const Work &work)
    {
      std::vector<std::optional<decltype(stage.make_scratch())>> scratch(n_threads());
      for_each_item(n_items,
                    scratch.size(),
                    [&](const std::size_t item, const unsigned int worker) {
                      if (!scratch[worker])
                        scratch[worker] = stage.make_scratch();
                      work(item, *scratch[worker]);
                    });
    }
  } // namespace


  AlignedArray
  synthesize_on_torus(const std::vector<Expansion> &fields,
                      const TorusLayout            &layout,
                      const Window                 &window)
  {
    AlignedArray nodes(layout.size(), AlignedArray::Uninitialized());

    const LatitudeStage latitudes(layout, window);
    const std::size_t   n_runs = layout.degree / LatitudeStage::run_length + 1;
    run_stage(latitudes,
              fields.size() * n_runs,
              [&](const std::size_t item, auto &scratch) {
                const std::size_t f = item / n_runs;
                latitudes.run(fields[f],
                              item % n_runs * LatitudeStage::run_length,
                              scratch,
                              nodes.data() + f * layout.row_stride() / fields.size());
              });

    const LongitudeStage longitudes(layout, window);
    run_stage(longitudes, layout.n_rows(), [&](const std::size_t row, auto &scratch) {
      for (std::size_t p = 0; p < layout.n_planes(); ++p)
        longitudes.run(
          scratch, nodes.data() + row * layout.row_stride() + p * layout.plane_stride());
    });
    return nodes;
  }
} // namespace SphereFlow::Harmonics
