#include "finite_element/advection.h"

#include <deal.II/base/polynomial.h>
#include <deal.II/base/quadrature_lib.h>

namespace SphereFlow::FiniteElement
{
  namespace
  {
    template <std::size_t n_rows, std::size_t n_columns>
    using Matrix = std::array<std::array<double, n_columns>, n_rows>;


    /**
     * Return `a b c^T`, which applies one operator along each direction of the values
     * @p b.
     */
    template <std::size_t m, std::size_t n>
    Matrix<m, m>
    along_both(const Matrix<m, n> &a,
               const Matrix<n, n> &b,
               const Matrix<n, m> &c_transposed)
    {
      Matrix<n, m> half{};
      for (std::size_t i = 0; i < n; ++i)
        for (std::size_t k = 0; k < n; ++k)
          for (std::size_t j = 0; j < m; ++j)
            half[i][j] += b[i][k] * c_transposed[k][j];
      Matrix<m, m> whole{};
      for (std::size_t i = 0; i < m; ++i)
        for (std::size_t k = 0; k < n; ++k)
          for (std::size_t j = 0; j < m; ++j)
            whole[i][j] += a[i][k] * half[k][j];
      return whole;
    }


    /**
     * CellAdvection integrates the advection by sum factorisation, on cells with n nodes
     * and m Gauss points in each direction.
     */
    template <std::size_t n, std::size_t m = (3 * n - 2) / 2>
    class CellAdvection
    {
    public:
      CellAdvection()
      {
        const dealii::QGauss<1> rule(m);
        const auto basis = dealii::Polynomials::generate_complete_Lagrange_basis(
          dealii::QGaussLobatto<1>(n).get_points());
        for (std::size_t p = 0; p < m; ++p)
          {
            weights[p] = rule.weight(p);
            for (std::size_t i = 0; i < n; ++i)
              {
                std::vector<double> derivatives(2);
                basis[i].value(rule.point(p)[0], derivatives);
                value[p][i] = value_t[i][p] = derivatives[0];
                slope[p][i] = slope_t[i][p] = derivatives[1];
              }
          }
      }

      void
      add(const unsigned int *nodes,
          const Vector       &psi,
          const Vector       &q,
          Vector             &integrals) const
      {
        // The first index of a matrix runs along the second direction of the cell.
        Matrix<n, n> cell_psi, cell_q;
        for (std::size_t i = 0; i < n * n; ++i)
          {
            cell_psi[i / n][i % n] = psi[nodes[i]];
            cell_q[i / n][i % n]   = q[nodes[i]];
          }
        const Matrix<m, m> density = along_both(value, cell_q, value_t);
        Matrix<m, m>       first   = along_both(value, cell_psi, slope_t);
        Matrix<m, m>       second  = along_both(slope, cell_psi, value_t);
        for (std::size_t i = 0; i < m; ++i)
          for (std::size_t j = 0; j < m; ++j)
            {
              first[i][j] *= density[i][j] * weights[i] * weights[j];
              second[i][j] *= density[i][j] * weights[i] * weights[j];
            }
        const Matrix<n, n> gain = along_both(slope_t, first, value);
        const Matrix<n, n> loss = along_both(value_t, second, slope);
        for (std::size_t i = 0; i < n * n; ++i)
          integrals[nodes[i]] += gain[i / n][i % n] - loss[i / n][i % n];
      }

    private:
      std::array<double, m> weights;
      Matrix<m, n>          value, slope;
      Matrix<n, m>          value_t, slope_t;
    };


    template <std::size_t degree>
    void
    add_on_all_cells(const Space  &space,
                     const Vector &psi,
                     const Vector &q,
                     Vector       &integrals)
    {
      static const CellAdvection<degree + 1> cell_advection;
      for (std::size_t first = 0; first < space.cell_nodes.size();
           first += (degree + 1) * (degree + 1))
        cell_advection.add(&space.cell_nodes[first], psi, q, integrals);
    }
  } // namespace


  void
  add_advection(const Space &space, const Vector &psi, const Vector &q, Vector &integrals)
  {
    constexpr std::array by_degree = {&add_on_all_cells<1>,
                                      &add_on_all_cells<2>,
                                      &add_on_all_cells<3>,
                                      &add_on_all_cells<4>};
    by_degree.at(space.degree - 1)(space, psi, q, integrals);
  }
} // namespace SphereFlow::FiniteElement
