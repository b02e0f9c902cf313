#include <sphereflow/discretization/fields.h>
#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/forcing/interface.h>
#include <sphereflow/parameters/checks.h>

#include <random>

namespace SphereFlow::Forcing
{
  namespace
  {
    /** A MaskedScalar is a scalar times a Gaussian in latitude, on the unit sphere. */
    class MaskedScalar : public dealii::Function<3>
    {
    public:
      MaskedScalar(const Coefficients &scalar, const double latitude, const double width)
        : unmasked(SpectralFunction::scalar(scalar))
        , latitude(latitude)
        , width(width)
      {}

      void
      value_list(const std::vector<dealii::Point<3>> &points,
                 std::vector<double>                 &values,
                 unsigned int /*component*/) const override
      {
        values      = unmasked.values_at(points);
        double mask = 0;
        for (std::size_t p = 0; p < points.size(); ++p)
          {
            if (p == 0 || points[p][2] != points[p - 1][2])
              mask =
                std::exp(-std::pow((std::asin(points[p][2]) - latitude) / width, 2) / 2);
            values[p] *= mask;
          }
      }

    private:
      SpectralFunction unmasked;
      double           latitude;
      double           width;
    };


    /**
     * Each stirred coefficient is an Ornstein-Uhlenbeck process, sampled at equally
     * spaced knots and linear in between. The random numbers of a knot come from the seed
     * and the knot's number, so the force is a function of time alone, whatever the steps
     * and restarts.
     */
    class StochasticStirring : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        using namespace dealii::Patterns;
        prm.declare_entry("Amplitude",
                          "1",
                          Double(0),
                          "The source of vorticity has this root mean square over the "
                          "sphere, before the mask. The unit is 1 / time^2.");
        prm.declare_entry(
          "Memory",
          "1",
          positive(),
          "The source's correlation falls to 1/e in this time. The unit is time.");
        prm.declare_entry("Lowest degree",
                          "10",
                          Integer(1, 1023),
                          "No harmonic below this degree is stirred.");
        prm.declare_entry("Highest degree",
                          "14",
                          Integer(1, 1023),
                          "No harmonic above this degree is stirred.");
        prm.declare_entry(
          "Lowest order", "4", Integer(0), "No harmonic below this order is stirred.");
        prm.declare_entry("Mask latitude",
                          "45",
                          Double(-90, 90),
                          "The source is multiplied by the mask `exp(-((lat - latitude) "
                          "/ width)^2 / 2)` around this latitude. The unit is degrees.");
        prm.declare_entry(
          "Mask width",
          "12",
          Double(0),
          "The mask has this width, and 0 stands for no mask. The unit is degrees.");
        prm.declare_entry(
          "Seed", "1", Integer(0), "The seed chooses the realisation of the source.");
      }

      StochasticStirring(const dealii::ParameterHandler &prm, const Context &context)
        : context(context)
        , spacing(prm.get_double("Memory") / knots_per_memory)
        , mask_latitude(prm.get_double("Mask latitude") * degrees)
        , mask_width(prm.get_double("Mask width") * degrees)
        , seed(prm.get_integer("Seed"))
        , source(prm.get_integer("Highest degree"))
      {
        double n_unknowns = 0;
        for (unsigned int l = prm.get_integer("Lowest degree"); l <= source.degree(); ++l)
          for (unsigned int m = prm.get_integer("Lowest order"); m <= l; ++m)
            {
              modes.push_back({l, m});
              n_unknowns += m == 0 ? 1 : 2;
            }
        if (modes.empty())
          throw ExcBadParameter("Highest degree",
                                "no harmonic is stirred. Make it at least 'Lowest "
                                "degree' and 'Lowest order'.");
        if (source.degree() > context.degree)
          throw ExcBadParameter("Highest degree",
                                "the stirred harmonics are not resolved. Lower it, or "
                                "raise 'Discretization/Degree'.");
        if ((context.end_time - context.start_time) / spacing > 1e9 ||
            knot_time(1) == knot_time(0))
          throw ExcBadParameter("Memory",
                                "it is too short for a run of this length: there are 8 "
                                "steps at least to each memory.");
        deviation =
          prm.get_double("Amplitude") * std::sqrt(4 * dealii::numbers::PI / n_unknowns);

        if (mask_width > 0 && source.degree() - modes[0][0] < widest_prepared_band)
          for (unsigned int l = modes[0][0]; l <= source.degree(); ++l)
            {
              Coefficients unit(source.degree());
              for (unsigned int m = 0; m <= l; ++m)
                unit.set(l, m, 1);
              responses.push_back(force_of(unit));
            }
      }

      const Coefficients &
      value(const double time) override
      {
        const std::uint64_t k = knot_before(time);
        if (n_knots == 0 || k + 2 < n_knots)
          {
            n_knots = 0;
            source  = Coefficients(source.degree());
          }
        while (n_knots < k + 2)
          {
            advance_source();
            if (n_knots > k)
              before =
                std::exchange(after,
                              responses.empty() ? force_of(source) : sum_responses());
            if (n_knots == k + 2)
              {
                change = after;
                change.add(-1, before);
              }
          }
        force = before;
        force.add((time - knot_time(k)) / spacing, change);
        return force;
      }

      double
      next_kink(const double time) const override
      {
        return knot_time(knot_before(time) + 1);
      }

    private:
      static constexpr double knots_per_memory = 8;
      /**
       * Responses are prepared for at most this many degrees, since more would take too
       * much memory.
       */
      static constexpr unsigned int widest_prepared_band = 32;

      double
      knot_time(const std::uint64_t k) const
      {
        return context.start_time + double(k) * spacing;
      }

      /** Return the number of the last knot that is not after @p time. */
      std::uint64_t
      knot_before(const double time) const
      {
        auto k = std::uint64_t(std::max((time - context.start_time) / spacing - 1, 0.));
        while (knot_time(k + 1) <= time)
          ++k;
        return k;
      }

      void
      advance_source()
      {
        // The standard fixes the numbers of this generator, but not those of its
        // distributions, so the distributions are written out here.
        std::seed_seq   sequence{seed, std::uint32_t(n_knots)};
        std::mt19937_64 generator(sequence);
        const auto      uniform = [&] {
          return double((generator() >> 11) + 1) * 0x1p-53;
        };

        const double kept = n_knots == 0 ? 0 : std::exp(-1 / knots_per_memory);
        for (const auto &[l, m] : modes)
          {
            // Box and Muller's method gives the normal numbers. A real coefficient needs
            // all the variance in its one part.
            const double length =
              deviation *
              std::sqrt(-std::log(uniform()) * (m == 0 ? 2 : 1) * (1 - kept * kept));
            source.set(l,
                       m,
                       kept * source(l, m) +
                         std::polar(length, 2 * dealii::numbers::PI * uniform()));
          }
        ++n_knots;
      }

      Coefficients
      force_of(const Coefficients &vorticity) const
      {
        if (mask_width == 0)
          return flow_with_vorticity(vorticity, context.model.radius);

        // The spectrum of the mask ends at about 10 / width.
        const auto degree = static_cast<unsigned int>(
          std::min<double>(context.degree, source.degree() + 10 / mask_width));
        return flow_with_vorticity(
          VectorTools::project(DoFHandler(degree),
                               GaussRectangleRule(degree),
                               MaskedScalar(vorticity, mask_latitude, mask_width)),
          context.model.radius);
      }

      /**
       * Return `force_of(source)` as a sum of the prepared responses. One response serves
       * all orders of a degree, since the mask is real and does not mix the orders.
       */
      Coefficients
      sum_responses() const
      {
        const DoFHandler      &dofs = responses[0].get_dof_handler();
        dealii::Vector<double> sum(dofs.n_dofs());
        for (const auto &[l, m] : modes)
          {
            const unsigned int lowest = std::max(m, 1U);
            const std::size_t  real = dofs.dof_index({lowest, m, DoFHandler::Part::real});
            const std::size_t  n    = dofs.get_degree() + 1 - lowest;
            const double      *response =
              responses[l - modes[0][0]].get_vector().data() + real;
            const std::complex<double> value = source(l, m);
            for (std::size_t i = 0; i < n; ++i)
              sum[real + i] += value.real() * response[i];
            for (std::size_t i = 0; m > 0 && i < n; ++i)
              sum[real + n + i] += value.imag() * response[i];
          }
        return {dofs, std::move(sum)};
      }

      const Context                           &context;
      double                                   spacing;
      double                                   mask_latitude;
      double                                   mask_width;
      std::uint32_t                            seed;
      std::vector<std::array<unsigned int, 2>> modes;
      double                                   deviation;
      /**
       * The response of a stirred degree is the force of a source that has the
       * coefficient 1 in all orders of that degree.
       */
      std::vector<Coefficients> responses;

      /**
       * This many knots have been passed. `source` belongs to the last of them, and
       * `before` and `after` are the forces at the last two.
       */
      std::uint64_t n_knots = 0;
      Coefficients  source;
      Coefficients  before;
      Coefficients  after;
      Coefficients  change;
      Coefficients  force;
    };

    const Registration<StochasticStirring> stochastic_stirring(
      "stochastic stirring",
      "A random source of vorticity with a memory, in a band of degrees and under a mask "
      "in latitude (Vallis et al. 2004). Its realisation depends on the seed alone.");
  } // namespace
} // namespace SphereFlow::Forcing
