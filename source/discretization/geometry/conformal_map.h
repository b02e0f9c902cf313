#ifndef sphereflow_discretization_geometry_conformal_map_h
#define sphereflow_discretization_geometry_conformal_map_h

#include "discretization/geometry/map_family.h"
#include "discretization/geometry/point_tree.h"
#include "harmonics/points/point_evaluator.h"

namespace SphereFlow
{
  /**
   * A ConformalMap is one map X of a MapFamily, shrunk by the family's radius so that its
   * image has the area of the unit sphere. Any number of threads may use it.
   */
  class ConformalMap
  {
  public:
    using Points = std::vector<dealii::Point<3>>;

    ConformalMap(MapFamily &family, const MapFit &fit);

    /** Return the images of the @p directions, which need not be unit vectors. */
    Points
    positions(const Points &directions) const;

    /** Return dX at the @p directions, whose rows are the gradients of the components. */
    std::vector<dealii::Tensor<2, 3>>
    derivatives(const Points &directions) const;

    /** Return the point of the level set's own surface that is closest to @p point. */
    dealii::Point<3>
    closest_point(const dealii::Point<3> &point) const;

    dealii::Tensor<1, 3>
    normal(const dealii::Point<3> &point) const
    {
      return family.level_set.normal(family.get_radius() * point);
    }

    /** Return the derivative of the normal at a @p point of the surface. */
    dealii::Tensor<2, 3>
    shape_operator(const dealii::Point<3> &point) const
    {
      const double radius = family.get_radius();
      return radius * family.level_set.shape_operator(radius * point, radius);
    }

    /**
     * Return the derivative of closest_point() along the surface, for a point at the
     * given @p height over its @p foot.
     */
    dealii::Tensor<2, 3>
    foot_derivative(const dealii::Point<3> &foot, double height) const;

    /** Return the unit vectors whose images are the given @p points of the surface. */
    Points
    preimages(const Points &points) const;

    /** Return the Cartesian components of the vectors `dX(field) / w`. */
    std::vector<Harmonics::Expansion>
    push_forward(const TangentField &field) const;

    /**
     * Return what @p work gives for a grid that holds the products of the map's fields
     * with a field of the given @p degree.
     */
    template <typename Work>
    auto
    on_grid(const unsigned int degree, const Work &work) const
    {
      std::unique_ptr<MappedGrid> grid   = take_grid(degree);
      auto                        result = work(*grid);
      const std::lock_guard       lock(mutex);
      spare_grid = std::move(grid);
      return result;
    }

    /** A Scalar is a field of the sphere that has a mean. */
    struct Scalar
    {
      Coefficients deviation;
      double       mean;
    };

    /** Fields has what the equations need to know of the surface. */
    struct Fields
    {
      /** The stretch w is the factor by which the map enlarges areas. */
      Scalar stretch;
      Scalar log_stretch;
      Scalar normal_z;

      /** The least value of w limits the time steps. */
      double least_stretch;

      /** The rigid rotations about the three axes turn around this centre of mass. */
      dealii::Point<3>            centre;
      std::array<TangentField, 3> rotations;
    };

    const Fields &
    fields() const;

    MapFamily      &family;
    const MapFit   &fit;
    const Embedding embedding;

  private:
    /** Samples has the map at the points of a grid, from which searches start. */
    struct Samples
    {
      Points    directions;
      Points    positions;
      PointTree tree;
      /** These matrices are the inverses of dX, on the tangent planes. */
      std::vector<dealii::Tensor<2, 3>> inverses;
    };

    const Samples &
    samples() const;

    /** Return the spare grid if it suits @p degree, and else a new one. */
    std::unique_ptr<MappedGrid>
    take_grid(unsigned int degree) const;

    /** The values lack the mean, which may be far larger than the surface. */
    const Harmonics::PointEvaluator values;
    const Harmonics::PointEvaluator slopes;
    Harmonics::Lazy<Fields>         lazy_fields;
    Harmonics::Lazy<Samples>        lazy_samples;

    mutable std::mutex                  mutex;
    mutable std::unique_ptr<MappedGrid> spare_grid;
  };
} // namespace SphereFlow

#endif
