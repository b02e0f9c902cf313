#ifndef sphereflow_base_deal_ii_versions_h
#define sphereflow_base_deal_ii_versions_h

#include <deal.II/base/data_out_base.h>

// This file has all that differs between the versions of deal.II that SphereFlow
// supports.

// Versions of deal.II before 9.6 do not run tasks on their Taskflow. If deal.II has both
// Taskflow and TBB, SphereFlow uses TBB.
#if defined(DEAL_II_WITH_TASKFLOW) && !defined(DEAL_II_WITH_TBB) && \
  DEAL_II_VERSION_GTE(9, 6, 0)
#  define SPHEREFLOW_USES_TASKFLOW
#endif

namespace SphereFlow::DealII
{
#if DEAL_II_VERSION_GTE(9, 5, 0)
  constexpr auto fastest_compression = dealii::DataOutBase::CompressionLevel::best_speed;
#else
  constexpr auto fastest_compression = dealii::DataOutBase::VtkFlags::best_speed;
#endif


  // Without zlib, deal.II writes the numbers of a VTU file as text.
#ifdef DEAL_II_WITH_ZLIB
  constexpr bool writes_binary_vtu = true;
#else
  constexpr bool writes_binary_vtu   = false;
#endif


  /** Return the XDMF text of an entry whose mesh has quadrilaterals. */
  inline std::string
  xdmf_content(const dealii::XDMFEntry &entry, const unsigned int indent_level)
  {
#if DEAL_II_VERSION_GTE(9, 5, 0)
    return entry.get_xdmf_content(indent_level);
#else
    return entry.get_xdmf_content(indent_level, dealii::ReferenceCells::Quadrilateral);
#endif
  }


  /**
   * Return the settings for a dealii::SolverGMRES that orthogonalises by modified
   * Gram-Schmidt, and restarts after @p restart_length iterations.
   */
  template <typename Solver>
  typename Solver::AdditionalData
  gmres_settings(const unsigned int restart_length)
  {
    typename Solver::AdditionalData settings;
#if DEAL_II_VERSION_GTE(9, 6, 0)
    settings.max_basis_size = restart_length;
    settings.orthogonalization_strategy =
      decltype(settings.orthogonalization_strategy)::modified_gram_schmidt;
#else
    settings.max_n_tmp_vectors = restart_length + 2;
#endif
    return settings;
  }
} // namespace SphereFlow::DealII

#endif
