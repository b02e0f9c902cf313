#include "time_stepping/exponential_tableau.h"

#include "base/double_double.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace SphereFlow::TimeStepping
{
  namespace
  {
    struct Term
    {
      unsigned int stage;
      double       weight;
    };

    // The nodes and rows are those of DOP853 (Hairer, Norsett and Wanner, Solving
    // Ordinary Differential Equations I). The column of stage 0 is left out, since the
    // weights apply to differences from that stage.
    constexpr std::array<double, 13> nodes = {0.0,
                                              0.05260015195876773,
                                              0.0789002279381516,
                                              0.1183503419072274,
                                              0.2816496580927726,
                                              0.3333333333333333,
                                              0.25,
                                              0.3076923076923077,
                                              0.6512820512820513,
                                              0.6,
                                              0.8571428571428571,
                                              1.0,
                                              1.0};

    const std::array<std::vector<Term>, ExponentialTableau::stiff_error> classical_rows =
      {{{},
        {},
        {{1, 0.0591751709536137}},
        {{2, 0.08876275643042054}},
        {{2, -0.8845494793282861}, {3, 0.924834003261792}},
        {{3, 0.17082860872947386}, {4, 0.12546768756682242}},
        {{3, 0.17025221101954405}, {4, 0.06021653898045596}, {5, -0.017578125}},
        {{3, 0.17038392571223998},
         {4, 0.10726203044637328},
         {5, -0.015319437748624402},
         {6, 0.008273789163814023}},
        {{3, -3.3608926294469414},
         {4, -0.868219346841726},
         {5, 27.59209969944671},
         {6, 20.154067550477894},
         {7, -43.48988418106996}},
        {{3, -2.4881146199716677},
         {4, -0.590290826836843},
         {5, 21.230051448181193},
         {6, 15.279233632882423},
         {7, -33.28821096898486},
         {8, -0.020331201708508627}},
        {{3, 5.186372428844064},
         {4, 1.0914373489967295},
         {5, -8.149787010746927},
         {6, -18.52006565999696},
         {7, 22.739487099350505},
         {8, 2.4936055526796523},
         {9, -3.0467644718982196}},
        {{3, -10.53449546673725},
         {4, -2.0008720582248625},
         {5, -17.9589318631188},
         {6, 27.94888452941996},
         {7, -2.8589982771350235},
         {8, -8.87285693353063},
         {9, 12.360567175794303},
         {10, 0.6433927460157636}},
        {{5, 4.450312892752409},
         {6, 1.8915178993145003},
         {7, -5.801203960010585},
         {8, 0.3111643669578199},
         {9, -0.1521609496625161},
         {10, 0.20136540080403034},
         {11, 0.04471061572777259}},
        {{5, -1.2251564463762044},
         {6, -0.4957589496572502},
         {7, 1.6643771824549864},
         {8, -0.35032884874997366},
         {9, 0.3341791187130175},
         {10, 0.08192320648511571},
         {11, -0.022355307863886294}},
        {{5, 4.450312892752409},
         {6, 1.8915178993145003},
         {7, -5.801203960010585},
         {8, -0.4226823213237919},
         {9, -0.1521609496625161},
         {10, 0.20136540080403034},
         {11, 0.02265179219836082}}}};

    constexpr double       stiff_exponent = -4;
    constexpr unsigned int highest_power  = 7;

    using Powers = std::array<double, highest_power>;


    const std::vector<Term> &
    terms_of(const unsigned int row)
    {
      return classical_rows[row == ExponentialTableau::stiff_error ?
                              ExponentialTableau::fifth_order_error :
                              row];
    }


    /**
     * Return the integrals I_p of `exp((c - s) z) s^p` over s from 0 to c, for p from 1
     * to the highest power.
     */
    Powers
    exponential_moments(const double c, const double z)
    {
      // Integration by parts gives `I_p = (p I_{p-1} - c^p) / z`. This recurrence is
      // stable upwards for large `|c z|`, and downwards from any start for small `|c z|`.
      Powers moments{};
      if (c * z < -1)
        {
          double moment = std::expm1(c * z) / z;
          double power  = 1;
          for (unsigned int p = 1; p <= highest_power; ++p)
            moments[p - 1] = moment = (p * moment - (power *= c)) / z;
        }
      else
        {
          double scaled_moment = 0; // The scaled moment is I_p / c^{p+1}.
          for (unsigned int p = 24; p > 1; --p)
            {
              scaled_moment = (c * z * scaled_moment + 1) / p;
              if (p - 1 <= highest_power)
                moments[p - 2] = scaled_moment;
            }
          double power = c;
          for (double &moment : moments)
            moment *= (power *= c);
        }
      return moments;
    }


    /** A StiffRow computes the weights of one row of the tableau for stiff modes. */
    class StiffRow
    {
    public:
      explicit StiffRow(const unsigned int row)
        : node(ExponentialTableau::node(row))
      {
        const std::vector<Term> &terms = terms_of(row);
        for (const Term &term : terms)
          base.push_back(term.weight *
                         std::exp((node - nodes[term.stage]) * stiff_exponent));

        // Orthonormalise the conditions sum_j weight_j c_j^p = moment_p.
        const std::size_t degree =
          row == ExponentialTableau::solution ? highest_power : 4;
        std::vector<Condition<DoubleDouble>> exact;
        std::vector<DoubleDouble>            powers(terms.size(), 1);
        for (unsigned int p = 1; p <= std::min(degree, terms.size()); ++p)
          {
            for (std::size_t t = 0; t < terms.size(); ++t)
              powers[t] = powers[t] * nodes[terms[t].stage];
            Condition<DoubleDouble> condition{powers};
            condition.from_moments[p - 1] = 1;
            for (const Condition<DoubleDouble> &earlier : exact)
              condition.add(-earlier.dot(condition.normal), earlier);
            condition.add(1 / sqrt(condition.dot(condition.normal)) - 1, condition);
            exact.push_back(condition);
            conditions.push_back(condition.rounded());
          }
        is_estimate = row > ExponentialTableau::solution;
      }

      void
      weights(const double z, std::vector<double> &result) const
      {
        result = base;
        for (double &weight : result)
          weight *= stiff_exponent / z;
        // An error estimate must vanish on the polynomials, so its moments are zero.
        const Powers moments = is_estimate ? Powers{} : exponential_moments(node, z);
        for (const Condition<double> &condition : conditions)
          {
            const double defect = std::inner_product(moments.begin(),
                                                     moments.end(),
                                                     condition.from_moments.begin(),
                                                     -condition.dot(result));
            for (std::size_t t = 0; t < result.size(); ++t)
              result[t] += defect * condition.normal[t];
          }
      }

    private:
      /**
       * A Condition requires of the weights that
       * `normal . weights = from_moments . moments`.
       */
      template <typename Number>
      struct Condition
      {
        Number
        dot(const std::vector<Number> &vector) const
        {
          return std::inner_product(
            normal.begin(), normal.end(), vector.begin(), Number(0));
        }

        void
        add(const Number factor, const Condition &other)
        {
          for (std::size_t t = 0; t < normal.size(); ++t)
            normal[t] = normal[t] + factor * other.normal[t];
          for (std::size_t p = 0; p < highest_power; ++p)
            from_moments[p] = from_moments[p] + factor * other.from_moments[p];
        }

        Condition<double>
        rounded() const
        {
          Condition<double> result;
          for (const Number &number : normal)
            result.normal.push_back(double(number));
          for (std::size_t p = 0; p < highest_power; ++p)
            result.from_moments[p] = double(from_moments[p]);
          return result;
        }

        std::vector<Number>               normal;
        std::array<Number, highest_power> from_moments{};
      };

      double                         node;
      bool                           is_estimate;
      std::vector<double>            base;
      std::vector<Condition<double>> conditions;
    };


    const StiffRow &
    stiff_row(const unsigned int row)
    {
      static const std::vector<StiffRow> rows = [] {
        std::vector<StiffRow> all;
        for (unsigned int r = 0; r < ExponentialTableau::n_rows; ++r)
          all.emplace_back(r);
        return all;
      }();
      return rows[row];
    }
  } // namespace


  double
  ExponentialTableau::node(const unsigned int row)
  {
    return nodes[std::min<unsigned int>(row, solution)];
  }


  void
  ExponentialTableau::reinit(const std::vector<double> &rates, const double h)
  {
    const std::size_t n = rates.size();
    exponents.resize(n);
    for (std::vector<double> &table : growth)
      table.resize(n);
    for (unsigned int row = 0; row < n_rows; ++row)
      weights[row].assign(terms_of(row).size() * n, 0.);
    any_stiff = false;
    std::vector<double> row_weights;

    for (std::size_t r = 0; r < n; ++r)
      {
        // The scheme divides by z, so undamped modes get a damping far below rounding.
        const double z = std::abs(h * rates[r]) < 1e-30 ? -1e-30 : h * rates[r];
        exponents[r]   = z;
        if (r > 0 && rates[r] == rates[r - 1])
          {
            repeat_previous(r);
            continue;
          }
        for (unsigned int row = 0; row <= solution; ++row)
          growth[row][r] = std::expm1(nodes[row] * z);

        if (z < stiff_exponent)
          {
            any_stiff = true;
            for (unsigned int row = 0; row < n_rows; ++row)
              if (row != fifth_order_error && row != third_order_error)
                {
                  stiff_row(row).weights(z, row_weights);
                  for (std::size_t t = 0; t < row_weights.size(); ++t)
                    weights[row][t * n + r] = h * row_weights[t];
                }
            continue;
          }

        std::array<double, n_stages> undo{};
        for (unsigned int stage = 0; stage < n_stages; ++stage)
          undo[stage] = h / (1 + growth[stage][r]);
        for (unsigned int row = 0; row < stiff_error; ++row)
          {
            const double factor = 1 + growth[std::min<unsigned int>(row, solution)][r];
            const std::vector<Term> &terms = terms_of(row);
            for (std::size_t t = 0; t < terms.size(); ++t)
              weights[row][t * n + r] = terms[t].weight * factor * undo[terms[t].stage];
          }
      }
  }


  void
  ExponentialTableau::repeat_previous(const std::size_t rate)
  {
    for (std::vector<double> &table : growth)
      table[rate] = table[rate - 1];
    for (std::vector<double> &table : weights)
      for (std::size_t i = rate; i < table.size(); i += exponents.size())
        table[i] = table[i - 1];
  }


  Combination
  ExponentialTableau::combination(const unsigned int                  row,
                                  const std::array<Vector, n_stages> &stages) const
  {
    Combination result;
    for (const Term &term : terms_of(row))
      {
        result.vectors[result.n_terms] = stages[term.stage].data();
        result.weights[result.n_terms] = &weights[row][result.n_terms * exponents.size()];
        ++result.n_terms;
      }
    return result;
  }
} // namespace SphereFlow::TimeStepping
