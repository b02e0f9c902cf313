#ifndef sphereflow_analysis_column_set_h
#define sphereflow_analysis_column_set_h

#include <deal.II/lac/vector.h>

#include <AnasaziMultiVec.hpp>

#include <random>

namespace SphereFlow::Analysis
{
  /**
   * A ColumnSet presents some of deal.II's vectors as a multivector of Anasazi, which
   * thus needs neither Epetra nor Tpetra. A view shares its columns with the set that it
   * comes from.
   */
  class ColumnSet : public Anasazi::MultiVec<double>
  {
  public:
    using Base    = Anasazi::MultiVec<double>;
    using Column  = dealii::Vector<double>;
    using Indices = std::vector<int>;
    using Matrix  = Teuchos::SerialDenseMatrix<int, double>;

    /** Make @p n_columns columns of @p length zeros each. */
    ColumnSet(std::size_t length, int n_columns);

    static Column &
    column(const Base &set, int index);

    // clang-format off
    Base *Clone(int n_columns) const override;
    Base *CloneCopy() const override;
    Base *CloneCopy(const Indices &indices) const override;
    Base *CloneViewNonConst(const Indices &indices) override { return view(indices); }
    const Base *CloneView(const Indices &indices) const override { return view(indices); }
    std::ptrdiff_t GetGlobalLength() const override { return std::ptrdiff_t(length); }
    int GetNumberVecs() const override { return int(columns.size()); }

    void MvTimesMatAddMv(double alpha, const Base &a, const Matrix &b, double beta) override;
    void MvAddMv(double alpha, const Base &a, double beta, const Base &b) override;
    void MvScale(double factor) override { MvScale(std::vector<double>(columns.size(), factor)); }
    void MvScale(const std::vector<double> &factors) override;
    void MvTransMv(double alpha, const Base &a, Matrix &products) const override;
    void MvDot(const Base &a, std::vector<double> &products) const override;
    void MvNorm(std::vector<double> &norms) const override;
    void SetBlock(const Base &a, const Indices &indices) override;
    void MvRandom() override;
    void MvInit(double value) override;
    void MvPrint(std::ostream &out) const override;
    // clang-format on

  private:
    ColumnSet *
    view(const Indices &indices) const;

    std::size_t                          length;
    std::vector<std::shared_ptr<Column>> columns;
    /**
     * A set shares one generator with all its clones and views. The seed is fixed, so
     * that runs repeat.
     */
    std::shared_ptr<std::mt19937> generator = std::make_shared<std::mt19937>(1);
  };
} // namespace SphereFlow::Analysis

#endif
