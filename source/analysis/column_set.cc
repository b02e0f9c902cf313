#include "analysis/column_set.h"

#include <numeric>

namespace SphereFlow::Analysis
{
  ColumnSet::ColumnSet(const std::size_t length, const int n_columns)
    : length(length)
  {
    for (int j = 0; j < n_columns; ++j)
      columns.push_back(std::make_shared<Column>(length));
  }


  ColumnSet::Column &
  ColumnSet::column(const Base &set, const int index)
  {
    return *dynamic_cast<const ColumnSet &>(set).columns[index];
  }


  ColumnSet::Base *
  ColumnSet::Clone(const int n_columns) const
  {
    auto *clone      = new ColumnSet(length, n_columns);
    clone->generator = generator;
    return clone;
  }


  ColumnSet::Base *
  ColumnSet::CloneCopy() const
  {
    Indices all(columns.size());
    std::iota(all.begin(), all.end(), 0);
    return CloneCopy(all);
  }


  ColumnSet::Base *
  ColumnSet::CloneCopy(const Indices &indices) const
  {
    ColumnSet *copy = view(indices);
    for (std::shared_ptr<Column> &shared : copy->columns)
      shared = std::make_shared<Column>(*shared);
    return copy;
  }


  ColumnSet *
  ColumnSet::view(const Indices &indices) const
  {
    auto *result = new ColumnSet(*this);
    result->columns.clear();
    for (const int index : indices)
      result->columns.push_back(columns[index]);
    return result;
  }


  void
  ColumnSet::MvTimesMatAddMv(const double  alpha,
                             const Base   &a,
                             const Matrix &b,
                             const double  beta)
  {
    for (int j = 0; j < GetNumberVecs(); ++j)
      {
        if (beta == 0)
          *columns[j] = 0;
        else
          *columns[j] *= beta;
        for (int k = 0; k < b.numRows(); ++k)
          columns[j]->add(alpha * b(k, j), column(a, k));
      }
  }


  void
  ColumnSet::MvAddMv(const double alpha, const Base &a, const double beta, const Base &b)
  {
    // Either a or b may be this set, so each entry is read before it is written.
    for (int j = 0; j < GetNumberVecs(); ++j)
      std::transform(column(a, j).begin(),
                     column(a, j).end(),
                     column(b, j).begin(),
                     columns[j]->begin(),
                     [&](const double x, const double y) {
                       return alpha * x + beta * y;
                     });
  }


  void
  ColumnSet::MvScale(const std::vector<double> &factors)
  {
    for (std::size_t j = 0; j < columns.size(); ++j)
      *columns[j] *= factors[j];
  }


  void
  ColumnSet::MvTransMv(const double alpha, const Base &a, Matrix &products) const
  {
    for (int j = 0; j < GetNumberVecs(); ++j)
      for (int k = 0; k < a.GetNumberVecs(); ++k)
        products(k, j) = alpha * (column(a, k) * *columns[j]);
  }


  void
  ColumnSet::MvDot(const Base &a, std::vector<double> &products) const
  {
    for (int j = 0; j < GetNumberVecs(); ++j)
      products[j] = column(a, j) * *columns[j];
  }


  void
  ColumnSet::MvNorm(std::vector<double> &norms) const
  {
    for (std::size_t j = 0; j < columns.size(); ++j)
      norms[j] = columns[j]->l2_norm();
  }


  void
  ColumnSet::SetBlock(const Base &a, const Indices &indices)
  {
    for (std::size_t k = 0; k < indices.size(); ++k)
      *columns[indices[k]] = column(a, int(k));
  }


  void
  ColumnSet::MvRandom()
  {
    for (const std::shared_ptr<Column> &values : columns)
      for (double &value : *values)
        value = double((*generator)()) / std::mt19937::max() - 0.5;
  }


  void
  ColumnSet::MvInit(const double value)
  {
    for (const std::shared_ptr<Column> &values : columns)
      *values = value;
  }


  void
  ColumnSet::MvPrint(std::ostream &out) const
  {
    for (const std::shared_ptr<Column> &values : columns)
      values->print(out);
  }
} // namespace SphereFlow::Analysis
