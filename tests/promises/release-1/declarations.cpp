// A use of every declaration in the headers of release 1. It must compile and link for ever, so
// add to it, and change nothing. Each header's uses follow its #include, so that a declaration
// cannot move to a header that the old one does not include.

#include <cstddef>
#include <type_traits>

template <class T>
T any() {
  throw 0;
}

template <class T>
void gives(std::type_identity_t<T>) {}

template <class... Enumerators>
constexpr bool count_from_zero(Enumerators... enumerators) {
  int expected = 0;
  return ((static_cast<int>(enumerators) == expected++) && ...);
}

namespace krylab::checks {}
using namespace krylab;
using namespace krylab::checks;
using std::size_t;

#include "common/errors.hpp"

void use_common_errors() {
  gives<std::logic_error&>(any<NotImplemented&>());
  (void)NotImplemented(any<const std::string&>());
  gives<std::invalid_argument&>(any<BadPivot&>());
  (void)BadPivot(any<const std::string&>(), any<size_t>(), any<double>());
  gives<size_t>(any<const BadPivot&>().row());
  gives<double>(any<const BadPivot&>().pivot());
  require_size(any<const char*>(), any<size_t>(), any<size_t>());
  require_relaxation(any<double>());
  abort_on_index(any<const char*>(), any<size_t>(), any<size_t>());
  check_index(any<const char*>(), any<size_t>(), any<size_t>());
}

#include "common/vector.hpp"

void use_common_vector() {
  (void)Term{any<double>(), any<const Vector*>()};
  (void)Term{.factor = any<double>(), .vector = any<const Vector*>()};
  (void)Vector();
  (void)Vector(any<size_t>());
  (void)Vector(any<size_t>(), any<double>());
  (void)Vector(any<std::initializer_list<double>>());
  (void)Vector(any<std::vector<double>>());
  gives<size_t>(any<const Vector&>().size());
  gives<bool>(any<const Vector&>().empty());
  gives<double&>(any<Vector&>().operator[](any<size_t>()));
  gives<double>(any<const Vector&>().operator[](any<size_t>()));
  gives<double*>(any<Vector&>().data());
  gives<const double*>(any<const Vector&>().data());
  gives<double*>(any<Vector&>().begin());
  gives<double*>(any<Vector&>().end());
  gives<const double*>(any<const Vector&>().begin());
  gives<const double*>(any<const Vector&>().end());
  any<Vector&>().fill(any<double>());
  gives<bool>(any<const Vector&>().operator==(any<const Vector&>()));
  gives<double>(dot(any<const Vector&>(), any<const Vector&>()));
  gives<double>(norm(any<const Vector&>()));
  gives<double>(max_norm(any<const Vector&>()));
  gives<bool>(is_finite(any<const Vector&>()));
  gives<Vector&>(operator*=(any<Vector&>(), any<double>()));
  gives<Vector&>(operator/=(any<Vector&>(), any<double>()));
  Vector &x = any<Vector&>(), &y = any<Vector&>();
  x = -(y + 2 * x - y * 0.5) / 3;
  x += 2 * y;
  x -= y / 2;
  gives<double>(dot(x + y, y) + norm(x - y) + max_norm(Vector(x - y)));
}

#include "common/operator.hpp"

struct OwnOperator : Operator {
  size_t rows() const override { throw 0; }
  size_t cols() const override { throw 0; }
  void apply(const Vector&, Vector&) const override { throw 0; }
  void apply_transposed(const Vector&, Vector&) const override { throw 0; }
};
static_assert(!std::is_abstract_v<OwnOperator>);

struct OwnPreconditioner : Preconditioner {
  void apply(const Vector&, Vector&) const override { throw 0; }
  std::unique_ptr<Preconditioner> transposed() const override { throw 0; }
};
static_assert(!std::is_abstract_v<OwnPreconditioner>);

void use_common_operator() {
  gives<size_t>(any<const Operator&>().rows());
  gives<size_t>(any<const Operator&>().cols());
  any<const Operator&>().apply(any<const Vector&>(), any<Vector&>());
  any<const Operator&>().apply_transposed(any<const Vector&>(), any<Vector&>());
  gives<Vector>(operator*(any<const Operator&>(), any<const Vector&>()));
  residual(any<const Operator&>(), any<const Vector&>(), any<const Vector&>(), any<Vector&>());
  gives<double>(
      relative_residual(any<const Operator&>(), any<const Vector&>(), any<const Vector&>()));
  any<const Preconditioner&>().apply(any<const Vector&>(), any<Vector&>());
  gives<std::unique_ptr<Preconditioner>>(any<const Preconditioner&>().transposed());
  require_application(any<const Vector&>(), any<const Vector&>(), any<size_t>());
  gives<Preconditioner&>(any<Identity&>());
  any<const Identity&>().apply(any<const Vector&>(), any<Vector&>());
  gives<std::unique_ptr<Preconditioner>>(any<const Identity&>().transposed());
}

#include "common/solver.hpp"

struct OwnObserver : Observer {
  void observe(size_t, const Vector&) override { throw 0; }
};
static_assert(!std::is_abstract_v<OwnObserver>);

struct OwnGoal : Goal {
  double shortfall(const Vector&) override { throw 0; }
};
static_assert(!std::is_abstract_v<OwnGoal>);

void use_common_solver() {
  static_assert(count_from_zero(StopRule::rhs, StopRule::initial, StopRule::preconditioned));
  any<Observer&>().observe(any<size_t>(), any<const Vector&>());
  gives<double>(any<Goal&>().shortfall(any<const Vector&>()));
  (void)Options{any<double>(), any<size_t>(),    any<StopRule>(),
                any<double>(), any<Observer*>(), any<Goal*>()};
  (void)Options{.tolerance = any<double>(),
                .max_iterations = any<size_t>(),
                .stop = any<StopRule>(),
                .time_limit = any<double>(),
                .observer = any<Observer*>(),
                .goal = any<Goal*>()};
  static_assert(count_from_zero(Status::converged, Status::max_iterations, Status::time_limit,
                                Status::diverged, Status::breakdown, Status::not_positive_definite,
                                Status::stagnated, Status::abandoned));
  gives<const char*>(to_string(any<Status>()));
  gives<bool>(any<const Result&>().converged());
  (void)Result{any<Status>(), any<size_t>(), any<std::vector<double>>(), any<std::string>()};
  (void)Result{.status = any<Status>(),
               .iterations = any<size_t>(),
               .residuals = any<std::vector<double>>(),
               .message = any<std::string>()};
}

#include "common/crs_matrix.hpp"

struct FromMatrix : OwnPreconditioner {
  explicit FromMatrix(const CRSMatrix&) {}
};

void use_common_crs_matrix() {
  gives<std::uint32_t>(any<Index>());
  gives<const size_t>(max_dimension);
  (void)Triplet{any<size_t>(), any<size_t>(), any<double>()};
  (void)Triplet{.row = any<size_t>(), .column = any<size_t>(), .value = any<double>()};
  (void)RowView::Entry{any<size_t>(), any<double>()};
  (void)RowView::Entry{.column = any<size_t>(), .value = any<double>()};
  gives<RowView::Entry>(any<const RowView::Iterator&>().operator*());
  gives<bool>(any<const RowView::Iterator&>().operator==(any<const RowView::Iterator&>()));
  gives<RowView::Iterator&>(any<RowView::Iterator&>().operator++());
  (void)RowView::Iterator{any<const Index*>(), any<const double*>()};
  (void)RowView::Iterator{.column = any<const Index*>(), .value = any<const double*>()};
  (void)RowView(any<const Index*>(), any<const double*>(), any<size_t>());
  gives<RowView::Iterator>(any<const RowView&>().begin());
  gives<RowView::Iterator>(any<const RowView&>().end());
  gives<size_t>(any<const RowView&>().size());
  gives<Operator&>(any<CRSMatrix&>());
  (void)CRSMatrix();
  (void)CRSMatrix(any<size_t>(), any<size_t>(), any<const std::vector<Triplet>&>());
  (void)CRSMatrix(any<size_t>(), any<std::vector<Index>>(), any<std::vector<Index>>(),
                  any<std::vector<double>>());
  gives<CRSMatrix>(CRSMatrix::from_dense(any<const std::vector<std::vector<double>>&>()));
  gives<size_t>(any<const CRSMatrix&>().rows());
  gives<size_t>(any<const CRSMatrix&>().cols());
  gives<size_t>(any<const CRSMatrix&>().nonzeros());
  any<const CRSMatrix&>().apply(any<const Vector&>(), any<Vector&>());
  any<const CRSMatrix&>().apply_transposed(any<const Vector&>(), any<Vector&>());
  gives<RowView>(any<const CRSMatrix&>().row(any<size_t>()));
  gives<RowView>(any<const CRSMatrix&>().lower(any<size_t>()));
  gives<RowView>(any<const CRSMatrix&>().upper(any<size_t>()));
  gives<double>(any<const CRSMatrix&>().operator()(any<size_t>(), any<size_t>()));
  gives<bool>(any<const CRSMatrix&>().contains(any<size_t>(), any<size_t>()));
  gives<double&>(any<CRSMatrix&>().at(any<size_t>(), any<size_t>()));
  gives<std::span<const Index>>(any<const CRSMatrix&>().row_starts());
  gives<std::span<const Index>>(any<const CRSMatrix&>().columns());
  gives<std::span<const double>>(any<const CRSMatrix&>().values());
  gives<Vector>(any<const CRSMatrix&>().diagonal());
  gives<CRSMatrix>(any<const CRSMatrix&>().transposed());
  gives<bool>(any<const CRSMatrix&>().is_symmetric());
  gives<bool>(any<const CRSMatrix&>().sor_solve(any<Vector&>(), any<const Vector&>()));
  gives<bool>(any<const CRSMatrix&>().sor_solve(any<Vector&>(), any<const Vector&>(), any<double>(),
                                                any<const Options&>()));
  gives<bool>(any<const CRSMatrix&>().ssor_solve(any<Vector&>(), any<const Vector&>()));
  gives<bool>(any<const CRSMatrix&>().ssor_solve(any<Vector&>(), any<const Vector&>(),
                                                 any<double>(), any<const Options&>()));
  gives<bool>(any<const CRSMatrix&>().cg_solve(any<Vector&>(), any<const Vector&>()));
  gives<bool>(any<const CRSMatrix&>().cg_solve(any<Vector&>(), any<const Vector&>(),
                                               any<const Options&>()));
  gives<bool>(any<const CRSMatrix&>().cgssor_solve(any<Vector&>(), any<const Vector&>()));
  gives<bool>(any<const CRSMatrix&>().cgssor_solve(any<Vector&>(), any<const Vector&>(),
                                                   any<double>(), any<const Options&>()));
  gives<Vector>(nonzero_diagonal(any<const CRSMatrix&>()));
  gives<CRSMatrix>(multiply(any<const CRSMatrix&>(), any<const CRSMatrix&>()));
  gives<std::unique_ptr<Preconditioner>>(built_on_transpose<FromMatrix>(any<const CRSMatrix&>()));
}

#include "common/banded_lu.hpp"

void use_common_banded_lu() {
  gives<Preconditioner&>(any<BandedLu&>());
  (void)BandedLu(any<const CRSMatrix&>());
  any<const BandedLu&>().apply(any<const Vector&>(), any<Vector&>());
  gives<double>(BandedLu::bytes_needed(any<const CRSMatrix&>()));
  gives<Vector>(solve_directly(any<const CRSMatrix&>(), any<const Vector&>()));
}

#include "common/grid.hpp"

void use_common_grid() {
  static_assert(count_from_zero(Side::west, Side::east, Side::south, Side::north));
  gives<std::array<Side, 4>>(sides);
  gives<const char*>(to_string(any<Side>()));
  (void)Node{any<size_t>(), any<size_t>()};
  (void)Node{.i = any<size_t>(), .j = any<size_t>()};
  (void)Point{any<double>(), any<double>()};
  (void)Point{.x = any<double>(), .y = any<double>()};
  gives<size_t>(any<const Grid&>().size());
  gives<double>(any<const Grid&>().hx());
  gives<double>(any<const Grid&>().hy());
  gives<double>(any<const Grid&>().x(any<double>()));
  gives<double>(any<const Grid&>().y(any<double>()));
  gives<size_t>(any<const Grid&>().index(any<size_t>(), any<size_t>()));
  gives<Node>(any<const Grid&>().nearest(any<Point>()));
  gives<size_t>(any<const Grid&>().length(any<Side>()));
  gives<Node>(any<const Grid&>().inward(any<Side>(), any<size_t>(), any<size_t>()));
  gives<double>(any<const Grid&>().spacing_across(any<Side>()));
  gives<double>(any<const Grid&>().spacing_along(any<Side>()));
  (void)Grid{any<double>(), any<double>(), any<size_t>(), any<size_t>()};
  (void)Grid{
      .width = any<double>(), .height = any<double>(), .nx = any<size_t>(), .ny = any<size_t>()};
  (void)Field();
  (void)Field(any<const Grid&>());
  (void)Field(any<const Grid&>(), any<double>());
  (void)Field(any<const Grid&>(), any<const Vector&>());
  gives<double>(any<const Field&>().operator()(any<size_t>(), any<size_t>()));
  gives<double&>(any<Field&>().operator()(any<size_t>(), any<size_t>()));
  gives<double>(any<const Field&>().operator()(any<Node>()));
  gives<double&>(any<Field&>().operator()(any<Node>()));
  gives<const Vector&>(any<const Field&>().values());
  gives<Vector&>(any<Field&>().values());
}

#include "common/equation.hpp"

void use_common_equation() {
  gives<Condition>(Condition::dirichlet(any<double>()));
  gives<bool>(any<const Condition&>().is_dirichlet());
  (void)Condition{any<double>(), any<double>()};
  (void)Condition{.gamma = any<double>(), .reference = any<double>()};
  (void)Equation();
  (void)Equation(any<const Grid&>());
  (void)Equation(any<const Grid&>(), any<double>());
  gives<const Condition&>(any<const Equation&>().condition(any<Side>(), any<size_t>()));
  gives<Condition&>(any<Equation&>().condition(any<Side>(), any<size_t>()));
  any<Equation&>().set_side(any<Side>(), any<Condition>());
  gives<double>(any<const Equation&>().boundary_conductivity(any<Side>(), any<size_t>()));
  gives<Grid&>(any<Equation&>().grid);
  gives<Field&>(any<Equation&>().kx);
  gives<Field&>(any<Equation&>().ky);
  gives<Field&>(any<Equation&>().u);
  gives<Field&>(any<Equation&>().v);
  gives<Field&>(any<Equation&>().c);
  gives<Field&>(any<Equation&>().f);
  gives<std::array<std::vector<Condition>, 4>&>(any<Equation&>().boundary);
  (void)Stencil{any<double>(), any<double>(), any<double>(), any<double>(), any<double>()};
  (void)Stencil{.centre = any<double>(),
                .west = any<double>(),
                .east = any<double>(),
                .south = any<double>(),
                .north = any<double>()};
  (void)Closure{any<double>(), any<double>(), any<double>()};
  (void)Closure{.first = any<double>(), .second = any<double>(), .constant = any<double>()};
  gives<Stencil (*)(const Equation&, size_t, size_t)>(any<StencilRule>());
  gives<Closure (*)(Condition, double, double)>(any<ClosureRule>());
  gives<Stencil>(diffusion_stencil(any<const Equation&>(), any<size_t>(), any<size_t>()));
  gives<Stencil>(central_stencil(any<const Equation&>(), any<size_t>(), any<size_t>()));
  gives<Closure>(first_order_closure(any<Condition>(), any<double>(), any<double>()));
  (void)LinearSystem{any<CRSMatrix>(), any<Vector>()};
  (void)LinearSystem{.A = any<CRSMatrix>(), .b = any<Vector>()};
  gives<LinearSystem>(assemble(any<const Equation&>()));
  gives<LinearSystem>(assemble(any<const Equation&>(), any<StencilRule>(), any<ClosureRule>()));
  gives<Field>(with_boundary(any<const Equation&>(), any<const Vector&>()));
  gives<Field>(with_boundary(any<const Equation&>(), any<const Vector&>(), any<ClosureRule>()));
  gives<double>(any<const Balance&>().imbalance());
  (void)Balance{any<double>(), any<double>(), any<double>(), any<std::array<double, 4>>()};
  (void)Balance{.supplied = any<double>(),
                .withdrawn = any<double>(),
                .reacted = any<double>(),
                .outflow = any<std::array<double, 4>>()};
}

#include "common/site.hpp"

void use_common_site() {
  gives<bool>(any<const Zone&>().contains(any<Point>()));
  (void)Zone{any<std::string>(), any<std::vector<Point>>(), any<double>(), any<double>(),
             any<bool>()};
  (void)Zone{.name = any<std::string>(),
             .polygon = any<std::vector<Point>>(),
             .kx = any<double>(),
             .ky = any<double>(),
             .includes_edge = any<bool>()};
  (void)Stretch{any<Side>(), any<Condition>(), any<double>(), any<double>()};
  (void)Stretch{.side = any<Side>(),
                .condition = any<Condition>(),
                .from = any<double>(),
                .to = any<double>()};
  (void)PointSource{any<Point>(), any<double>()};
  (void)PointSource{.at = any<Point>(), .rate = any<double>()};
  (void)River{any<std::vector<Point>>(), any<double>()};
  (void)River{.course = any<std::vector<Point>>(), .inflow = any<double>()};
  (void)Contaminant{any<double>(), any<double>(), any<std::vector<PointSource>>(),
                    any<std::vector<Stretch>>()};
  (void)Contaminant{.diffusion = any<double>(),
                    .decay = any<double>(),
                    .sources = any<std::vector<PointSource>>(),
                    .boundary = any<std::vector<Stretch>>()};
  (void)Site{any<std::string>(),
             any<double>(),
             any<double>(),
             any<double>(),
             any<double>(),
             any<std::vector<Zone>>(),
             any<std::vector<Stretch>>(),
             any<std::vector<PointSource>>(),
             any<std::vector<River>>(),
             any<std::optional<Contaminant>>()};
  (void)Site{.name = any<std::string>(),
             .width = any<double>(),
             .height = any<double>(),
             .kx = any<double>(),
             .ky = any<double>(),
             .zones = any<std::vector<Zone>>(),
             .boundary = any<std::vector<Stretch>>(),
             .pumps = any<std::vector<PointSource>>(),
             .rivers = any<std::vector<River>>(),
             .contaminant = any<std::optional<Contaminant>>()};
  gives<std::vector<Node>>(river_nodes(any<const River&>(), any<const Grid&>()));
  gives<Equation>(flow_equation(any<const Site&>(), any<size_t>(), any<size_t>()));
  (void)Velocity{any<Field>(), any<Field>()};
  (void)Velocity{.u = any<Field>(), .v = any<Field>()};
  gives<Velocity>(darcy_velocity(any<const Equation&>(), any<const Vector&>()));
  gives<Equation>(
      transport_equation(any<const Site&>(), any<const Equation&>(), any<const Vector&>()));
}

#include "common/system.hpp"

void use_common_system() {
  (void)Lattice{any<size_t>(), any<size_t>(), any<size_t>(), any<std::vector<Index>>()};
  (void)Lattice{.nx = any<size_t>(),
                .ny = any<size_t>(),
                .nz = any<size_t>(),
                .points = any<std::vector<Index>>()};
  (void)System{any<std::string>(),
               any<CRSMatrix>(),
               any<Vector>(),
               any<std::optional<Lattice>>(),
               any<std::optional<Equation>>(),
               any<std::optional<Site>>(),
               any<std::function<Equation(size_t, size_t)>>()};
  (void)System{.name = any<std::string>(),
               .A = any<CRSMatrix>(),
               .b = any<Vector>(),
               .lattice = any<std::optional<Lattice>>(),
               .equation = any<std::optional<Equation>>(),
               .site = any<std::optional<Site>>(),
               .rediscretise = any<std::function<Equation(size_t, size_t)>>()};
  gives<std::function<Vector(const System&)>>(any<FlowSolver>());
  gives<Vector>(solve_flow_directly(any<const System&>()));
  gives<const size_t>(max_direct_flow);
  gives<const size_t>(max_unknowns);
  require_feasible(any<const std::string&>(), any<const Lattice&>());
  gives<System>(grid_system(any<const std::string&>(), any<size_t>(), any<size_t>(),
                            any<std::function<Equation(size_t, size_t)>>()));
  gives<System>(flow_system(any<const Site&>(), any<size_t>(), any<size_t>()));
  gives<System>(transport_system(any<const Site&>(), any<size_t>(), any<size_t>()));
  gives<System>(
      transport_system(any<const Site&>(), any<size_t>(), any<size_t>(), any<const FlowSolver&>()));
}

#include "common/coarsening.hpp"

void use_common_coarsening() {
  gives<size_t>(kept_point(any<size_t>(), any<size_t>()));
  gives<CRSMatrix (*)(size_t)>(any<LineInterpolation>());
  (void)Coarsening{any<Lattice>(), any<CRSMatrix>()};
  (void)Coarsening{.lattice = any<Lattice>(), .P = any<CRSMatrix>()};
  gives<Coarsening>(
      coarsen(any<const CRSMatrix&>(), any<const Lattice&>(), any<LineInterpolation>()));
  gives<System>(coarse_system(any<const System&>(), any<double>()));
}

#include "common/figure.hpp"

void use_common_figure() {
  static_assert(count_from_zero(Mark::line, Mark::points, Mark::line_and_points, Mark::guide,
                                Mark::extrapolated, Mark::unfinished, Mark::arrows, Mark::outline,
                                Mark::river, Mark::opening, Mark::pumps, Mark::sources));
  any<Series&>().add(any<double>(), any<double>());
  (void)Series{any<std::string>(),         any<std::vector<double>>(),
               any<std::vector<double>>(), any<Mark>(),
               any<std::string>(),         any<std::string>(),
               any<std::vector<double>>(), any<std::vector<double>>(),
               any<std::vector<double>>(), any<std::vector<double>>()};
  (void)Series{.label = any<std::string>(),
               .x = any<std::vector<double>>(),
               .y = any<std::vector<double>>(),
               .mark = any<Mark>(),
               .note = any<std::string>(),
               .like = any<std::string>(),
               .low = any<std::vector<double>>(),
               .high = any<std::vector<double>>(),
               .dx = any<std::vector<double>>(),
               .dy = any<std::vector<double>>()};
  (void)Axis{any<std::string>(), any<bool>(), any<std::optional<double>>(),
             any<std::optional<double>>()};
  (void)Axis{.label = any<std::string>(),
             .logarithmic = any<bool>(),
             .from = any<std::optional<double>>(),
             .to = any<std::optional<double>>()};
  (void)Raster{any<size_t>(),
               any<size_t>(),
               any<double>(),
               any<double>(),
               any<double>(),
               any<double>(),
               any<std::vector<double>>(),
               any<Axis>(),
               any<bool>()};
  (void)Raster{.nx = any<size_t>(),
               .ny = any<size_t>(),
               .x_first = any<double>(),
               .x_last = any<double>(),
               .y_first = any<double>(),
               .y_last = any<double>(),
               .values = any<std::vector<double>>(),
               .scale = any<Axis>(),
               .is_warm = any<bool>()};
  (void)Annotation{any<std::string>(), any<double>(), any<double>()};
  (void)Annotation{.text = any<std::string>(), .x = any<double>(), .y = any<double>()};
  (void)Bar{any<std::string>(), any<double>(),      any<double>(),
            any<double>(),      any<std::string>(), any<std::string>()};
  (void)Bar{.label = any<std::string>(),
            .value = any<double>(),
            .low = any<double>(),
            .high = any<double>(),
            .note = any<std::string>(),
            .like = any<std::string>()};
  (void)Landmark{any<std::string>(), any<double>()};
  (void)Landmark{.label = any<std::string>(), .value = any<double>()};
  (void)Figure{any<std::string>(),
               any<std::string>(),
               any<Axis>(),
               any<Axis>(),
               any<std::vector<Series>>(),
               any<Raster>(),
               any<bool>(),
               any<std::vector<Annotation>>(),
               any<std::vector<Bar>>(),
               any<std::vector<Landmark>>()};
  (void)Figure{.name = any<std::string>(),
               .title = any<std::string>(),
               .x = any<Axis>(),
               .y = any<Axis>(),
               .series = any<std::vector<Series>>(),
               .raster = any<Raster>(),
               .is_spy = any<bool>(),
               .annotations = any<std::vector<Annotation>>(),
               .bars = any<std::vector<Bar>>(),
               .landmarks = any<std::vector<Landmark>>()};
}

#include "common/files.hpp"

void use_common_files() {
  gives<std::string>(read_file(any<const std::filesystem::path&>()));
  write_file(any<const std::filesystem::path&>(), any<std::string_view>());
  gives<std::string>(decode_text(any<std::string>()));
  gives<std::string>(read_text(any<const std::filesystem::path&>()));
  gives<std::string>(printable(any<std::string_view>()));
}

#include "common/gzip.hpp"

void use_common_gzip() {
  gives<std::string>(gunzip(any<std::string>(), any<const std::string&>()));
  gives<std::string>(gzip(any<std::string_view>()));
}

#include "common/machine.hpp"

void use_common_machine() {
  gives<double>(seconds_now());
  gives<double>(available_memory());
  require_memory(any<const std::string&>(), any<double>());
}

#include "common/manufactured.hpp"

void use_common_manufactured() {
  gives<Equation>(any<const Manufactured&>().equation(any<size_t>(), any<size_t>()));
  gives<double>(Manufactured::error(any<const Grid&>(), any<const Vector&>()));
  (void)Manufactured{any<double>(), any<double>(), any<std::optional<Side>>(), any<double>()};
  (void)Manufactured{.conductivity = any<double>(),
                     .speed = any<double>(),
                     .robin = any<std::optional<Side>>(),
                     .gamma = any<double>()};
}

#include "common/matrix_market.hpp"

void use_common_matrix_market() {
  gives<CRSMatrix>(read_matrix(any<const std::filesystem::path&>()));
  gives<Vector>(read_vector(any<const std::filesystem::path&>()));
  gives<Vector>(read_vector(any<const std::filesystem::path&>(), any<std::optional<size_t>>()));
  gives<CRSMatrix>(parse_matrix(any<std::string>(), any<const std::string&>()));
  gives<Vector>(parse_vector(any<std::string>(), any<const std::string&>()));
  gives<Vector>(
      parse_vector(any<std::string>(), any<const std::string&>(), any<std::optional<size_t>>()));
  write_matrix(any<const std::filesystem::path&>(), any<const CRSMatrix&>());
  write_matrix(any<const std::filesystem::path&>(), any<const CRSMatrix&>(),
               any<std::string_view>());
  write_vector(any<const std::filesystem::path&>(), any<const Vector&>());
  write_vector(any<const std::filesystem::path&>(), any<const Vector&>(), any<std::string_view>());
}

#include "common/method.hpp"

void use_common_method() {
  (void)Method{any<std::string>(),
               any<std::string>(),
               any<std::string>(),
               any<std::string>(),
               any<std::optional<double>>(),
               any<size_t>(),
               any<size_t>(),
               any<size_t>(),
               any<double>(),
               any<std::uint64_t>(),
               any<int>(),
               any<Options>()};
  (void)Method{.solver = any<std::string>(),
               .preconditioner = any<std::string>(),
               .side = any<std::string>(),
               .start = any<std::string>(),
               .omega = any<std::optional<double>>(),
               .restart = any<size_t>(),
               .truncate = any<size_t>(),
               .nest = any<size_t>(),
               .coarsening = any<double>(),
               .seed = any<std::uint64_t>(),
               .threads = any<int>(),
               .options = any<Options>()};
  gives<const double>(default_relaxation);
  gives<const double>(default_rilu_omega);
  gives<std::string>(describe(any<const Method&>()));
}

#include "common/monitor.hpp"

void use_common_monitor() {
  (void)Monitor(any<const Operator&>(), any<Vector&>(), any<const Vector&>(),
                any<const Options&>());
  gives<bool>(any<Monitor&>().start(any<Vector&>()));
  gives<bool>(any<Monitor&>().start());
  gives<bool>(any<Monitor&>().proceed());
  gives<bool>(any<Monitor&>().proceed(any<const Vector&>()));
  gives<bool>(any<Monitor&>().proceed(any<const Vector&>(), any<double>()));
  gives<bool>(any<Monitor&>().proceed_with_norm(any<double>()));
  gives<bool>(any<Monitor&>().proceed_with_norm(any<double>(), any<double>()));
  any<Monitor&>().defer_updates(any<std::function<void()>>());
  gives<const Vector&>(any<const Monitor&>().residual());
  gives<double>(any<Monitor&>().divide(any<double>(), any<double>(), any<const char*>()));
  gives<double>(
      any<Monitor&>().divide_by_positive(any<double>(), any<double>(), any<const char*>()));
  gives<Result>(any<Monitor&>().result());
}

#include "common/problems.hpp"

void use_common_problems() {
  gives<System>(make_problem(any<const std::string&>()));
  gives<System>(make_problem(any<const std::string&>(), any<const FlowSolver&>()));
  gives<std::vector<size_t>>(parse_sizes(any<const std::string&>()));
  gives<System>(poisson(any<size_t>(), any<size_t>()));
  gives<System>(poisson(any<size_t>(), any<size_t>(), any<size_t>()));
  gives<System>(disc(any<size_t>()));
  gives<System>(lognormal(any<size_t>(), any<size_t>()));
  gives<System>(lognormal(any<size_t>(), any<size_t>(), any<std::uint64_t>()));
  gives<Site>(aquifer_site());
  gives<Site>(plume_site());
}

#include "common/random.hpp"

void use_common_random() {
  (void)Random(any<std::uint64_t>());
  (void)Random(any<std::string_view>());
  gives<std::uint64_t>(any<Random&>().next());
  gives<double>(any<Random&>().uniform());
  gives<double>(any<Random&>().uniform(any<double>(), any<double>()));
}

#include "common/text.hpp"

void use_common_text() {
  gives<std::string>(roughly(any<double>()));
  gives<std::string>(join(any<const std::vector<std::string>&>(), any<std::string_view>()));
  gives<std::vector<std::string>>(split(any<std::string_view>(), any<char>()));
  gives<std::string_view>(trim(any<std::string_view>()));
  gives<std::string>(unknown_name(any<std::string_view>(), any<std::string_view>(),
                                  any<const std::vector<std::string>&>()));
  gives<std::string>(text("x", 1, 2.5));
}

#include "common/transformation.hpp"

struct OwnTransformation : Transformation {
  size_t rows() const override { throw 0; }
  void apply(const Vector&, Vector&) const override { throw 0; }
  void transform_rhs(const Vector&, Vector&) const override { throw 0; }
  void recover(const Vector&, Vector&) const override { throw 0; }
};
static_assert(!std::is_abstract_v<OwnTransformation>);

void use_common_transformation() {
  gives<Operator&>(any<Transformation&>());
  any<const Transformation&>().transform_rhs(any<const Vector&>(), any<Vector&>());
  any<const Transformation&>().recover(any<const Vector&>(), any<Vector&>());
  gives<std::function<Result(const Operator&, Vector&, const Vector&, const Options&)>>(
      any<BoundSolver>());
  gives<Result>(solve_transformed(any<const Operator&>(), any<const Transformation&>(),
                                  any<const BoundSolver&>(), any<Vector&>(), any<const Vector&>()));
  gives<Result>(solve_transformed(any<const Operator&>(), any<const Transformation&>(),
                                  any<const BoundSolver&>(), any<Vector&>(), any<const Vector&>(),
                                  any<const Options&>()));
}

#include "common/toolbox.hpp"

void use_common_toolbox() {
  gives<std::function<Result(Vector&, const Vector&)>>(any<PreparedSolve>());
  (void)SolverEntry{any<std::function<Result(const Operator&, const Preconditioner&, Vector&,
                                             const Vector&, const Method&)>>(),
                    any<bool>(),
                    any<bool>(),
                    any<bool>(),
                    any<bool>(),
                    any<int>(),
                    any<std::string>(),
                    any<bool>()};
  (void)SolverEntry{.solve = any<std::function<Result(const Operator&, const Preconditioner&,
                                                      Vector&, const Vector&, const Method&)>>(),
                    .needs_symmetry = any<bool>(),
                    .is_splitting = any<bool>(),
                    .takes_omega = any<bool>(),
                    .takes_limits = any<bool>(),
                    .products_per_step = any<int>(),
                    .preconditioned_form = any<std::string>(),
                    .takes_preconditioner = any<bool>()};
  (void)PreconditionerEntry{
      any<std::function<std::unique_ptr<Preconditioner>(const System&, const Method&, bool)>>(),
      any<std::function<Vector(const CRSMatrix&, const Method&)>>(), any<bool>(), any<bool>()};
  (void)PreconditionerEntry{
      .make =
          any<std::function<std::unique_ptr<Preconditioner>(const System&, const Method&, bool)>>(),
      .pivots = any<std::function<Vector(const CRSMatrix&, const Method&)>>(),
      .keeps_symmetry = any<bool>(),
      .takes_omega = any<bool>()};
  (void)SideEntry{
      any<std::function<std::unique_ptr<Transformation>(const CRSMatrix&,
                                                        const Preconditioner&)>>(),
      any<std::function<std::unique_ptr<Transformation>(const CRSMatrix&, const Vector&, bool)>>()};
  (void)SideEntry{
      .from_whole = any<std::function<std::unique_ptr<Transformation>(const CRSMatrix&,
                                                                      const Preconditioner&)>>(),
      .from_pivots = any<
          std::function<std::unique_ptr<Transformation>(const CRSMatrix&, const Vector&, bool)>>()};
  (void)Toolbox{
      any<std::map<std::string, SolverEntry>>(),
      any<std::map<std::string, PreconditionerEntry>>(),
      any<std::map<std::string, SideEntry>>(),
      any<std::map<std::string,
                   std::function<Vector(const Toolbox&, const System&, const Method&)>>>(),
      any<std::map<std::string, StencilRule>>(),
      any<std::map<std::string, ClosureRule>>(),
      any<std::function<Balance(const Equation&, const Vector&)>>(),
      any<std::function<PreparedSolve(const System&, const Method&)>>(),
      any<std::string>()};
  (void)Toolbox{
      .solvers = any<std::map<std::string, SolverEntry>>(),
      .preconditioners = any<std::map<std::string, PreconditionerEntry>>(),
      .sides = any<std::map<std::string, SideEntry>>(),
      .starts =
          any<std::map<std::string,
                       std::function<Vector(const Toolbox&, const System&, const Method&)>>>(),
      .stencils = any<std::map<std::string, StencilRule>>(),
      .closures = any<std::map<std::string, ClosureRule>>(),
      .balance = any<std::function<Balance(const Equation&, const Vector&)>>(),
      .tuned = any<std::function<PreparedSolve(const System&, const Method&)>>(),
      .absent = any<std::string>()};
  (void)Prepared{any<PreparedSolve>(), any<std::vector<std::string>>()};
  (void)Prepared{.solve = any<PreparedSolve>(), .notes = any<std::vector<std::string>>()};
  require_sensible(any<const Toolbox&>(), any<const System&>(), any<const Method&>());
  gives<Prepared>(prepare(any<const Toolbox&>(), any<const System&>(), any<const Method&>()));
  gives<Vector>(make_start(any<const Toolbox&>(), any<const System&>(), any<const Method&>()));
  gives<int>(products_per_iteration(any<const Toolbox&>(), any<const Method&>()));
  (void)Outcome{any<Vector>(), any<Result>(), any<double>(),
                any<double>(), any<double>(), any<std::vector<std::string>>()};
  (void)Outcome{.x = any<Vector>(),
                .result = any<Result>(),
                .relative_residual = any<double>(),
                .setup_seconds = any<double>(),
                .solve_seconds = any<double>(),
                .notes = any<std::vector<std::string>>()};
  gives<Outcome>(solve(any<const Toolbox&>(), any<const System&>(), any<const Method&>()));
  gives<Outcome>(solve(any<const Toolbox&>(), any<const System&>(), any<const Method&>(),
                       any<const Vector*>()));
  gives<FlowSolver>(flow_solver(any<const Toolbox&>()));
}

#include "common/toml_files/site_file.hpp"

void use_common_toml_files_site_file() {
  gives<const int>(site_format);
  (void)SiteFile{any<Site>(), any<size_t>(), any<size_t>()};
  (void)SiteFile{.site = any<Site>(), .nx = any<size_t>(), .ny = any<size_t>()};
  gives<SiteFile>(read_site(any<const std::filesystem::path&>()));
  gives<SiteFile>(parse_site(any<std::string>(), any<const std::string&>()));
}

#include "common/toml_files/toml_table.hpp"

void use_common_toml_files_toml_table() {
  gives<std::vector<std::string>>(any<TomlTable::Names>());
  static_assert(count_from_zero(TomlTable::Range::any, TomlTable::Range::positive,
                                TomlTable::Range::not_negative));
  gives<TomlTable>(TomlTable::parse(any<std::string>(), any<const std::string&>(), any<int>()));
  gives<TomlTable>(TomlTable::parse(any<std::string>(), any<const std::string&>(), any<int>(),
                                    any<const std::string&>()));
  any<const TomlTable&>().allow(any<const TomlTable::Names&>());
  gives<bool>(any<const TomlTable&>().has(any<const std::string&>()));
  gives<TomlTable::Names>(any<const TomlTable&>().keys());
  gives<double>(any<const TomlTable&>().number(any<const std::string&>()));
  gives<double>(any<const TomlTable&>().number(any<const std::string&>(), any<TomlTable::Range>()));
  gives<std::string>(any<const TomlTable&>().word(any<const std::string&>()));
  gives<bool>(any<const TomlTable&>().flag(any<const std::string&>()));
  gives<std::array<double, 2>>(any<const TomlTable&>().pair(any<const std::string&>()));
  gives<std::string>(any<const TomlTable&>().spelling(any<const std::string&>()));
  gives<TomlTable>(any<const TomlTable&>().table(any<const std::string&>()));
  gives<TomlTable>(
      any<const TomlTable&>().table(any<const std::string&>(), any<const TomlTable::Names&>()));
  gives<TomlTable::Names>(any<const TomlTable&>().list(any<const std::string&>()));
  gives<std::vector<TomlTable::Names>>(any<const TomlTable&>().lists(any<const std::string&>()));
  gives<std::vector<std::array<double, 2>>>(
      any<const TomlTable&>().pairs(any<const std::string&>()));
  gives<std::vector<TomlTable>>(
      any<const TomlTable&>().tables(any<const std::string&>(), any<const TomlTable::Names&>()));
  gives<int>(any<const TomlTable&>().at("key", [] { return 1; }));
  any<const TomlTable&>().fail("key", "a", 1);
}

#include "exercises/01-stationary/stationary.hpp"

void use_exercises_01_stationary_stationary() {
  gives<Result>(richardson(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                           any<const Vector&>()));
  gives<Result>(richardson(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                           any<const Vector&>(), any<const Options&>(), any<double>()));
  gives<Result>(jacobi(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>()));
  gives<Result>(
      jacobi(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>(), any<const Options&>()));
  gives<Result>(gauss_seidel(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>()));
  gives<Result>(gauss_seidel(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>(),
                             any<const Options&>()));
  static_assert(count_from_zero(Sweep::forward, Sweep::backward));
  sor_sweep(any<const CRSMatrix&>(), any<const Vector&>(), any<Vector&>(), any<const Vector&>(),
            any<double>(), any<Sweep>());
  gives<Result>(sor(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>(), any<double>()));
  gives<Result>(sor(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>(), any<double>(),
                    any<const Options&>()));
  gives<Result>(ssor(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>(), any<double>()));
  gives<Result>(ssor(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>(), any<double>(),
                     any<const Options&>()));
  gives<Preconditioner&>(any<SorPreconditioner&>());
  (void)SorPreconditioner(any<const CRSMatrix&>(), any<double>());
  (void)SorPreconditioner(any<const CRSMatrix&>(), any<double>(), any<Sweep>());
  any<const SorPreconditioner&>().apply(any<const Vector&>(), any<Vector&>());
  gives<std::unique_ptr<Preconditioner>>(any<const SorPreconditioner&>().transposed());
}

#include "exercises/02-cg/cg.hpp"

void use_exercises_02_cg_cg() {
  gives<Result>(steepest_descent(any<const Operator&>(), any<const Preconditioner&>(),
                                 any<Vector&>(), any<const Vector&>()));
  gives<Result>(steepest_descent(any<const Operator&>(), any<const Preconditioner&>(),
                                 any<Vector&>(), any<const Vector&>(), any<const Options&>()));
  gives<Result>(cg(any<const Operator&>(), any<Vector&>(), any<const Vector&>()));
  gives<Result>(
      cg(any<const Operator&>(), any<Vector&>(), any<const Vector&>(), any<const Options&>()));
}

#include "exercises/03-cg-ssor/cg_ssor.hpp"

void use_exercises_03_cg_ssor_cg_ssor() {
  gives<Result>(pcg(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                    any<const Vector&>()));
  gives<Result>(pcg(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                    any<const Vector&>(), any<const Options&>()));
  gives<Preconditioner&>(any<JacobiPreconditioner&>());
  (void)JacobiPreconditioner(any<const CRSMatrix&>());
  any<const JacobiPreconditioner&>().apply(any<const Vector&>(), any<Vector&>());
  gives<std::unique_ptr<Preconditioner>>(any<const JacobiPreconditioner&>().transposed());
  gives<Preconditioner&>(any<SsorPreconditioner&>());
  (void)SsorPreconditioner(any<const CRSMatrix&>(), any<double>());
  any<const SsorPreconditioner&>().apply(any<const Vector&>(), any<Vector&>());
  gives<std::unique_ptr<Preconditioner>>(any<const SsorPreconditioner&>().transposed());
}

#include "exercises/04-incomplete/incomplete.hpp"

void use_exercises_04_incomplete_incomplete() {
  gives<CRSMatrix>(ilu0_factors(any<const CRSMatrix&>()));
  gives<CRSMatrix>(ic0_factor(any<const CRSMatrix&>()));
  gives<Vector>(rilu_pivots(any<const CRSMatrix&>(), any<double>()));
  gives<Preconditioner&>(any<Ilu0&>());
  (void)Ilu0(any<const CRSMatrix&>());
  any<const Ilu0&>().apply(any<const Vector&>(), any<Vector&>());
  gives<std::unique_ptr<Preconditioner>>(any<const Ilu0&>().transposed());
  gives<const Vector&>(any<const Ilu0&>().pivots());
  gives<Preconditioner&>(any<Ic0&>());
  (void)Ic0(any<const CRSMatrix&>());
  any<const Ic0&>().apply(any<const Vector&>(), any<Vector&>());
  gives<std::unique_ptr<Preconditioner>>(any<const Ic0&>().transposed());
  gives<Preconditioner&>(any<DiagonalIlu&>());
  (void)DiagonalIlu(any<const CRSMatrix&>(), any<Vector>());
  any<const DiagonalIlu&>().apply(any<const Vector&>(), any<Vector&>());
  gives<std::unique_ptr<Preconditioner>>(any<const DiagonalIlu&>().transposed());
}

#include "exercises/05-gcr/gcr.hpp"

void use_exercises_05_gcr_gcr() {
  gives<Result>(minimal_residual(any<const Operator&>(), any<const Preconditioner&>(),
                                 any<Vector&>(), any<const Vector&>()));
  gives<Result>(minimal_residual(any<const Operator&>(), any<const Preconditioner&>(),
                                 any<Vector&>(), any<const Vector&>(), any<const Options&>()));
  (void)GcrLimits{any<size_t>(), any<size_t>(), any<size_t>()};
  (void)GcrLimits{.restart = any<size_t>(), .truncate = any<size_t>(), .nest = any<size_t>()};
  gives<Result>(gcr(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                    any<const Vector&>()));
  gives<Result>(gcr(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                    any<const Vector&>(), any<const Options&>(), any<const GcrLimits&>()));
}

#include "exercises/06-short-recurrences/short_recurrences.hpp"

void use_exercises_06_short_recurrences_short_recurrences() {
  gives<Result>(cr(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                   any<const Vector&>()));
  gives<Result>(cr(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                   any<const Vector&>(), any<const Options&>()));
  gives<Result>(craig(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                      any<const Vector&>()));
  gives<Result>(craig(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                      any<const Vector&>(), any<const Options&>()));
  gives<Result>(cgnr(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                     any<const Vector&>()));
  gives<Result>(cgnr(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                     any<const Vector&>(), any<const Options&>()));
}

#include "exercises/07-bicgstab/bicgstab.hpp"

void use_exercises_07_bicgstab_bicgstab() {
  gives<Result>(bicg(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                     any<const Vector&>()));
  gives<Result>(bicg(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                     any<const Vector&>(), any<const Options&>()));
  gives<Result>(bicgstab(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                         any<const Vector&>()));
  gives<Result>(bicgstab(any<const Operator&>(), any<const Preconditioner&>(), any<Vector&>(),
                         any<const Vector&>(), any<const Options&>()));
}

#include "exercises/08-eisenstat/eisenstat.hpp"

void use_exercises_08_eisenstat_eisenstat() {
  (void)LeftPreconditioned(any<const Operator&>(), any<const Preconditioner&>());
  (void)RightPreconditioned(any<const Operator&>(), any<const Preconditioner&>());
  (void)Eisenstat(any<const CRSMatrix&>(), any<const Vector&>());
  gives<Transformation&>(any<OneSided&>());
  gives<size_t>(any<const OneSided&>().rows());
  gives<OneSided&>(any<LeftPreconditioned&>());
  any<const LeftPreconditioned&>().apply(any<const Vector&>(), any<Vector&>());
  any<const LeftPreconditioned&>().apply_transposed(any<const Vector&>(), any<Vector&>());
  any<const LeftPreconditioned&>().transform_rhs(any<const Vector&>(), any<Vector&>());
  any<const LeftPreconditioned&>().recover(any<const Vector&>(), any<Vector&>());
  gives<OneSided&>(any<RightPreconditioned&>());
  any<const RightPreconditioned&>().apply(any<const Vector&>(), any<Vector&>());
  any<const RightPreconditioned&>().apply_transposed(any<const Vector&>(), any<Vector&>());
  any<const RightPreconditioned&>().transform_rhs(any<const Vector&>(), any<Vector&>());
  any<const RightPreconditioned&>().recover(any<const Vector&>(), any<Vector&>());
  static_assert(count_from_zero(Scaling::rows, Scaling::symmetric));
  (void)ScaledMatrix{any<CRSMatrix>(), any<Vector>(), any<Vector>()};
  (void)ScaledMatrix{.A_tilde = any<CRSMatrix>(), .left = any<Vector>(), .right = any<Vector>()};
  gives<ScaledMatrix>(scale(any<const CRSMatrix&>(), any<const Vector&>(), any<Scaling>()));
  solve_unit_lower(any<const CRSMatrix&>(), any<Vector&>());
  solve_unit_upper(any<const CRSMatrix&>(), any<Vector&>());
  gives<Transformation&>(any<TwoSided&>());
  (void)TwoSided(any<const CRSMatrix&>(), any<const Vector&>());
  (void)TwoSided(any<const CRSMatrix&>(), any<const Vector&>(), any<Scaling>());
  gives<size_t>(any<const TwoSided&>().rows());
  any<const TwoSided&>().transform_rhs(any<const Vector&>(), any<Vector&>());
  any<const TwoSided&>().recover(any<const Vector&>(), any<Vector&>());
  any<const TwoSided&>().apply(any<const Vector&>(), any<Vector&>());
  any<const TwoSided&>().apply_transposed(any<const Vector&>(), any<Vector&>());
  gives<TwoSided&>(any<Eisenstat&>());
}

#include "exercises/09-groundwater/groundwater.hpp"

void use_exercises_09_groundwater_groundwater() {
  gives<Stencil>(upwind_stencil(any<const Equation&>(), any<size_t>(), any<size_t>()));
  gives<Closure>(second_order_closure(any<Condition>(), any<double>(), any<double>()));
  static_assert(count_from_zero(Convection::central, Convection::upwind));
  gives<Balance>(mass_balance(any<const Equation&>(), any<const Vector&>()));
  gives<Balance>(mass_balance(any<const Equation&>(), any<const Vector&>(), any<Convection>(),
                              any<ClosureRule>()));
}

#include "exercises/10-multigrid/multigrid.hpp"

void use_exercises_10_multigrid_multigrid() {
  static_assert(count_from_zero(Distribution::uniform, Distribution::exponential,
                                Distribution::reversed_exponential));
  gives<Vector>(
      random_start(any<size_t>(), any<Distribution>(), any<double>(), any<std::uint64_t>()));
  gives<Vector>(source_start(any<const Site&>(), any<const Grid&>()));
  gives<Vector>(prolong(any<const Grid&>(), any<const Field&>(), any<const Grid&>()));
  gives<Vector>(two_grid_start(any<const System&>(), any<double>(),
                               any<const std::function<Vector(const System&)>&>()));
  gives<CRSMatrix>(line_interpolation(any<size_t>()));
  gives<CRSMatrix>(galerkin_product(any<const CRSMatrix&>(), any<const CRSMatrix&>()));
  gives<Preconditioner&>(any<Multigrid&>());
  (void)Multigrid(any<const CRSMatrix&>(), any<const Lattice&>());
  (void)Multigrid(any<const CRSMatrix&>(), any<const Lattice&>(), any<size_t>(), any<size_t>());
  any<const Multigrid&>().apply(any<const Vector&>(), any<Vector&>());
  gives<std::unique_ptr<Preconditioner>>(any<const Multigrid&>().transposed());
  gives<size_t>(any<const Multigrid&>().levels());
}

#include "exercises/11-performance/fast_cg_ssor.hpp"

void use_exercises_11_performance_fast_cg_ssor() {
  gives<Result>(
      fast_cg_ssor(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>(), any<double>()));
  gives<Result>(fast_cg_ssor(any<const CRSMatrix&>(), any<Vector&>(), any<const Vector&>(),
                             any<double>(), any<const Options&>()));
  gives<Vector>(positive_diagonal(any<const CRSMatrix&>()));
}

#include "exercises/support/message.hpp"

void use_exercises_support_message() {
  (void)MalformedMessage("cause");
  gives<Message&>(any<Message&>().set(any<const std::string&>(), any<double>()));
  gives<Message&>(any<Message&>().set(any<const std::string&>(), any<const Vector&>()));
  gives<Message&>(any<Message&>().set(any<const std::string&>(), any<const CRSMatrix&>()));
  gives<Message&>(any<Message&>().set(any<const std::string&>(), any<const std::string&>()));
  gives<Message&>(any<Message&>().set(any<const std::string&>(), any<const Message&>()));
  gives<bool>(any<const Message&>().has(any<const std::string&>()));
  gives<std::vector<std::string>>(any<const Message&>().names());
  gives<double>(any<const Message&>().number(any<const std::string&>()));
  gives<double>(any<const Message&>().number(any<const std::string&>(), any<double>()));
  gives<size_t>(any<const Message&>().count(any<const std::string&>()));
  gives<Vector>(any<const Message&>().vector(any<const std::string&>()));
  gives<CRSMatrix>(any<const Message&>().matrix(any<const std::string&>()));
  gives<const std::string&>(any<const Message&>().words(any<const std::string&>()));
  gives<Message>(any<const Message&>().nested(any<const std::string&>()));
  gives<std::string>(any<const Message&>().encode());
  gives<Message>(Message::decode(any<std::string_view>()));
  gives<bool>(any<const Message&>().operator==(any<const Message&>()));
  gives<std::runtime_error&>(any<MalformedMessage&>());
  gives<std::string>(framed(any<std::string_view>()));
  gives<std::optional<std::string>>(take_frame(any<std::string&>()));
  send(any<int>(), any<const Message&>());
  gives<std::optional<Message>>(receive(any<int>()));
}

#include "exercises/support/exports.hpp"

void use_exercises_support_exports() {
  gives<Toolbox&>(any<Exports&>());
  gives<std::map<std::string, std::function<Message(const Message&)>>&>(any<Exports&>().calls);
  gives<Exports>(linked_exports());
  gives<bool>(enrol_exports(any<void (*)(Exports&)>()));
  gives<const CRSMatrix&>(as_matrix(any<const Operator&>()));
  by_contract(any<Result (*)(const Operator&, const Preconditioner&, Vector&, const Vector&,
                             const Options&)>());
  gives<std::function<Message(const Message&)>>(classic_call(
      any<bool (*)(const CRSMatrix&, Vector&, const Vector&, double, const Options&)>()));
}

#include "exercises/support/experiment.hpp"

void use_exercises_support_experiment() {
  (void)Experiment(any<int>(), any<char**>());
  gives<const Toolbox&>(any<const Experiment&>().toolbox());
  gives<System>(any<const Experiment&>().problem(any<const std::string&>()));
  gives<double>(any<const Experiment&>().seconds(any<double>()));
  gives<std::vector<Method>>(any<const Experiment&>().choose(any<const std::vector<Method>&>()));
  gives<std::optional<Outcome>>(
      any<Experiment&>().try_solve(any<const System&>(), any<const Method&>()));
  gives<std::optional<Outcome>>(
      any<Experiment&>().report(any<const System&>(), any<const Method&>()));
  any<Experiment&>().heading(any<const std::string&>());
  any<Experiment&>().show(any<Figure>());
  gives<int>(any<const Experiment&>().finish());
  gives<Series>(history(any<const std::string&>(), any<const Result&>()));
  gives<int>(run_experiment(any<int>(), any<char**>(), any<void (*)(Experiment&)>()));
  gives<Message>(to_message(any<const Figure&>()));
  gives<Figure>(figure_from(any<const Message&>()));
}

#include "exercises/support/by_products.hpp"

void use_exercises_support_by_products() {
  gives<Vector>(compare_by_products(any<Experiment&>(), any<const std::string&>(),
                                    any<const std::string&>(), any<const System&>(),
                                    any<const std::vector<Method>&>()));
  gives<std::vector<Method>>(preconditioned(any<std::vector<Method>>(), any<const std::string&>()));
}

#include "exercises/support/requests.hpp"

void use_exercises_support_requests() {
  gives<Message>(request(any<const std::string&>()));
  gives<Message>(to_message(any<const Method&>()));
  gives<Method>(method_from(any<const Message&>()));
  gives<Message>(to_message(any<const Grid&>()));
  gives<Grid>(grid_from(any<const Message&>()));
  gives<Message>(to_message(any<const Equation&>()));
  gives<Equation>(equation_from(any<const Message&>()));
}

#include "exercises/support/cases.hpp"

void use_exercises_support_cases() {
  (void)Case{any<CRSMatrix>(), any<Vector>(), any<Vector>(), any<std::optional<CRSMatrix>>(),
             any<std::optional<Equation>>()};
  (void)Case{.A = any<CRSMatrix>(),
             .x = any<Vector>(),
             .b = any<Vector>(),
             .M = any<std::optional<CRSMatrix>>(),
             .equation = any<std::optional<Equation>>()};
  gives<Vector>(random_vector(any<Random&>(), any<size_t>()));
  gives<Case>(symmetric_case(any<Random&>()));
  gives<Case>(symmetric_case(any<Random&>(), any<size_t>(), any<size_t>()));
  gives<Case>(nonsymmetric_case(any<Random&>()));
  gives<Case>(nonsymmetric_case(any<Random&>(), any<size_t>(), any<size_t>()));
  gives<Case>(indefinite_case(any<Random&>()));
  gives<Case>(indefinite_case(any<Random&>(), any<size_t>(), any<size_t>()));
  static_assert(count_from_zero(Symmetry::symmetric, Symmetry::nonsymmetric));
  gives<Case>(irregular_case(any<Random&>(), any<Symmetry>()));
  gives<Case>(irregular_case(any<Random&>(), any<Symmetry>(), any<size_t>()));
  gives<Case>(with_preconditioner(any<Random&>(), any<Case>()));
  gives<Case>(with_link(any<Case>(), any<size_t>(), any<size_t>()));
  gives<Case>(dense_case(any<const std::vector<std::vector<double>>&>(), any<const Vector&>()));
  gives<Message>(solve_request(any<const Method&>(), any<const Case&>()));
  gives<Message>(
      precondition_request(any<const Method&>(), any<const Case&>(), any<const Vector&>()));
}

#include "exercises/support/exam.hpp"

void use_exercises_support_exam() {
  (void)CheckInfo{any<const char*>(), any<double>(), any<const char*>(), any<bool>()};
  (void)CheckInfo{.task = any<const char*>(),
                  .points = any<double>(),
                  .name = any<const char*>(),
                  .hidden = any<bool>()};
  (void)Exam(any<std::string>(), any<const std::string&>());
  gives<Message>(any<Exam&>().call(any<const Message&>()));
  gives<Message>(any<Exam&>().attempt(any<const Message&>()));
  gives<Message>(any<Exam&>().solution(any<const Message&>()));
  gives<Vector>(
      any<Exam&>().vector(any<const Message&>(), any<const std::string&>(), any<size_t>()));
  any<Exam&>().evidence(any<const Vector&>());
  any<Exam&>().evidence(any<double>(), any<double>());
  any<Exam&>().evidence(any<const std::string&>());
  any<Exam&>().fail(any<const std::string&>());
  gives<Message>(any<const Exam&>().evidence());
  gives<Random&>(any<Exam&>().random);
  gives<double&>(any<Exam&>().cpu_seconds);
  run_check(any<const CheckInfo&>(), any<void (*)(Exam&)>());
  gives<Message>(consult(any<const Message&>()));
  gives<int>(run_checks(any<int>(), any<char**>()));
}

#include "exercises/support/checks.hpp"

void use_exercises_support_checks() {
  expect_iterates(any<Exam&>(), any<const Method&>(), any<const Case&>(), any<size_t>());
  expect_convergence(any<Exam&>(), any<const Method&>(), any<const Case&>());
  expect_convergence(any<Exam&>(), any<const Method&>(), any<const Case&>(), any<double>());
  expect_stopping(any<Exam&>(), any<const Method&>(), any<const Case&>());
  expect_edge_cases(any<Exam&>(), any<const Method&>());
  expect_status(any<Exam&>(), any<const Method&>(), any<const Case&>(), any<Status>(),
                any<const std::string&>());
  expect_cost(any<Exam&>(), any<const Method&>(), any<const Case&>(), any<size_t>(), any<size_t>());
  expect_classic(any<Exam&>(), any<const std::string&>(), any<const Method&>(), any<const Case&>());
  static_assert(count_from_zero(UpTo::rounding, UpTo::positive_factor));
  expect_close(any<Exam&>(), any<const std::string&>(), any<const std::string&>(), any<Vector>(),
               any<const Vector&>());
  expect_close(any<Exam&>(), any<const std::string&>(), any<const std::string&>(), any<Vector>(),
               any<const Vector&>(), any<UpTo>());
  expect_vector(any<Exam&>(), any<const std::string&>(), any<const Message&>(),
                any<const std::string&>());
  expect_matrix(any<Exam&>(), any<const std::string&>(), any<const Message&>(),
                any<const std::string&>());
  expect_preconditioner(any<Exam&>(), any<const Method&>(), any<const Case&>());
  expect_preconditioner(any<Exam&>(), any<const Method&>(), any<const Case&>(), any<UpTo>());
  expect_symmetric_definite(any<Exam&>(), any<const Method&>(), any<const Case&>());
  gives<Message>(expect_refusal(any<Exam&>(), any<const Message&>(), any<const std::string&>()));
  gives<std::string>(subscripted(any<const std::string&>(), any<size_t>()));
}

#include "exercises/support/compare.hpp"

void use_exercises_support_compare() {
  gives<const double>(agreement);
  gives<double>(deviation(any<const Vector&>(), any<const Vector&>()));
  gives<bool>(is_single_precision(any<double>()));
  gives<std::string>(wrong_entries(any<const Vector&>(), any<const Vector&>()));
}

#include "exercises/support/field_map.hpp"

void use_exercises_support_field_map() {
  gives<Figure>(field_map(any<const std::string&>(), any<const std::string&>(),
                          any<const System&>(), any<const Vector&>(), any<const Axis&>()));
}

#include "exercises/support/random_equation.hpp"

void use_exercises_support_random_equation() {
  gives<Equation>(random_equation(any<Random&>()));
  gives<Equation>(random_equation(any<Random&>(), any<size_t>(), any<size_t>()));
}

#include "exercises/support/service.hpp"

void use_exercises_support_service() {
  gives<Message>(any<Service&>().answer(any<const Message&>()));
}

#include "exercises/support/steady_case.hpp"

void use_exercises_support_steady_case() {
  gives<Case>(steady_case(any<Exam&>(), Method(), 1, any<Case (*)(Random&)>()));
}

#include "reference/tuned/tuned.hpp"

void use_reference_tuned_tuned() {
  gives<PreparedSolve>(tuned::prepare(any<const CRSMatrix&>(), any<const Method&>()));
  gives<PreparedSolve>(tuned::prepare(any<const CRSMatrix&>(), any<const Method&>(),
                                      any<std::span<const Index>>(), any<int>()));
}

// The programs that run checks define this.
Message krylab::checks::consult(const Message&) {
  throw 0;
}

int main() {}
