#ifndef sphereflow_discretization_geometry_h
#define sphereflow_discretization_geometry_h

#include <sphereflow/discretization/tangent_field.h>

#include <deal.II/base/point.h>

#include <memory>
#include <optional>
#include <vector>

namespace SphereFlow
{
  class ConformalMap;

  /**
   * A Geometry is the shape on which a flow lives: the sphere, or any surface that is the
   * image of the sphere under a conformal map X. It has the area of the unit sphere, and
   * Model::radius scales it to its true size. Any number of threads may use an object,
   * and no function communicates with other MPI ranks.
   *
   * Fields are expansions on the sphere in any case. A scalar there gives the values at
   * the images of its points, and has mean zero on the surface. A TangentField U stands
   * for the vectors `dX(U) / w`, where w is the factor by which X enlarges areas. Those
   * have the same L2 norm as U, so energies and distances need no geometry.
   * SpectralFunction and sample_flow() take a Geometry to evaluate such fields.
   */
  class Geometry
  {
  public:
    /** A list of points, or of the directions of points on the sphere. */
    using Points = std::vector<dealii::Point<3>>;

    /** Make the sphere. Other geometries come from the subsection "Geometry" of a run. */
    Geometry() = default;

    /** Make the image of @p map, whose class is internal to the library. */
    explicit Geometry(std::shared_ptr<const ConformalMap> map);

    /** Return the map, which is null for the sphere and internal to the library. */
    const ConformalMap *
    get_map() const
    {
      return map.get();
    }

    /** Return whether this is the plain sphere, which a level set never gives. */
    bool
    is_sphere() const
    {
      return map == nullptr;
    }

    /**
     * Return the same surface with the map that runs of the given @p degree use. Throw
     * ExcBadInput if the surface is too long for that degree.
     */
    Geometry
    for_degree(unsigned int degree) const;

    /**
     * Return by how much the map fails to be conformal, as a root mean square. Velocities
     * have a relative error of about that size.
     */
    double
    misfit() const;

    /**
     * Return a number by which files tell one surface from another, or nothing for the
     * sphere. It is the same for all maps of a surface, to about 1e-12.
     */
    std::optional<double>
    mark() const;

    /** Return whether @p other is the mark() of this surface. */
    bool
    has_mark(const std::optional<double> &other) const;

    /** A Foot is the point of the surface that is closest to another point. */
    struct Foot
    {
      /** This point lies on the surface. */
      dealii::Point<3> point;

      /** The outward normal at the foot has length 1. */
      dealii::Tensor<1, 3> normal;

      /** The other point lies this far outside, which is negative for one inside. */
      double height;
    };

    /** Return the Foot of @p point. If several points are as close, any one is taken. */
    Foot
    foot(const dealii::Point<3> &point) const;

    /**
     * Return the points of the surface that belong to the given @p points of the sphere.
     * Both have the given @p radius.
     */
    Points
    images(Points points, double radius = 1) const;

    /**
     * Return the directions on the sphere that belong to the feet of @p points, for a
     * surface of the given @p radius. The results need not have length 1.
     */
    Points
    directions(Points points, double radius = 1) const;

    /**
     * Return the scalar `density / w`. That is the vorticity or the divergence on the
     * surface, if @p density is what vorticity_of() gives.
     */
    Coefficients
    per_area(const Coefficients &density) const;

    /** Return the constant that gives @p scalar the mean zero on the surface. */
    double
    offset(const Coefficients &scalar) const;

    /** Return the L2 norm on the surface of the difference between two scalars. */
    double
    scalar_distance(const Coefficients &a, const Coefficients &b = Coefficients()) const;

    /**
     * Return the L2 norm of the difference between @p own, which is a vector field of
     * this geometry, and the field @p other of a run at the degree of that field.
     */
    double
    distance(const TangentField &own, const TangentField &other) const;

    /**
     * Return the tangential part of the rigid rotation with the given
     * @p angular_velocity about the surface's centre of mass.
     */
    TangentField
    rigid_rotation(const dealii::Tensor<1, 3> &angular_velocity) const;

    /** Return the unit vectors about which the surface turns into itself: 0, 1 or 3. */
    std::vector<dealii::Tensor<1, 3>>
    symmetry_axes() const;

  private:
    std::shared_ptr<const ConformalMap> map;
  };
} // namespace SphereFlow

#endif
