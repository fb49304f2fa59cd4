// horner.hpp with Eigen: every shape and storage order gives the right matrix, or throws.
#include "check.h"
#include <horner.hpp>
#include <string>

#if __has_include(<eigen3/Eigen/Core>)
#include <eigen3/Eigen/Core>

using Columns = Eigen::MatrixXd;
using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

template <class F> static bool throws(horner_status status, const char *word, F f) {
    try {
        f();
    } catch (const horner::stride_error &e) {
        return e.status() == status && e.what() == horner::status_message(status) && word == std::string("stride");
    } catch (const horner::error &e) {
        return e.status() == status && std::string(e.what()).find(word) != std::string::npos;
    }
    return false;
}
#define THROWS(status, word, ...) CHECK(throws(HORNER_ERROR_##status, word, [&] { __VA_ARGS__; }))

static void vectors() {
    Columns m{{1, 2}, {3, 4}};
    CHECK(horner::eval(m.col(1), 10.0) == 42 && horner::eval(m.col(1), m.col(0))[1] == 14);
    CHECK(horner::eval({0, 1}, m.row(0) * m.col(0)) == 7);
    THROWS(DOMAIN, "stride", horner::eval(m.row(0), 10.0));
    THROWS(DOMAIN, "stride", horner::taylor({1, 2}, 0, m.topRows(1)));
}

static void point_by_point() {
    for (const Columns &m : {Columns{{1, 2}, {3, 4}}, Columns{{1, 2, 3}, {4, 5, 6}}}) {
        Rows y(m.rows(), m.cols()), bounds = y;
        horner::eval({0, 1}, m, y);
        CHECK(y == m);
        Columns back = m * 0, same_bounds = back;
        horner::eval({0, 1}, horner::output(y), back);
        CHECK(back == m);
        horner::eval_many_accurate({0.1, 0.3}, m, back, same_bounds);
        horner::eval_many_accurate({0.1, 0.3}, m, y, bounds);
        CHECK(y == back && bounds == same_bounds && bounds(0, 1) != bounds(1, 0));
        horner::eval_each(m.reshaped().eval(), m, y);
        CHECK(y == m);
    }
    Columns m{{1, 2}, {3, 4}}, wide(2, 3), tall(3, 2);
    horner::eval({0, 1}, m.transpose(), m);
    CHECK((m == Columns{{1, 3}, {2, 4}}));
    wide.setZero(), tall.setOnes();
    THROWS(LENGTH, "shape", horner::eval({0, 1}, wide, tall));
    THROWS(LENGTH, "shape", horner::eval({0, 1}, wide, wide.transpose()));
    THROWS(LENGTH, "shape", horner::eval_many_accurate({0, 1}, wide, wide, tall));
    CHECK(tall.isOnes());
}

static void tables() {
    const Columns a{{1, 2, 3}, {4, 5, 6}};
    CHECK((horner::eval_each(a, {1, 10}) == std::vector<double>{6, 654}));
    THROWS(LENGTH, "shape", horner::eval_each(a, {1, 2, 3}));
    Columns out(2, 3);
    horner::derivs_many({0, 0, 1}, {3, 4}, 3, out);
    CHECK((out == Columns{{9, 6, 2}, {16, 8, 2}}));
    THROWS(LENGTH, "shape", horner::derivs_many({0, 0, 1}, {3, 4, 5}, 2, out));
    THROWS(LENGTH, "shape", horner::table({1, 2, 3, 4}, 1, Columns(2, 8)));
}

static void curves_and_several_variables() {
    const Columns a{{1, 2, 3}, {4, 5, 6}};
    const horner::curve lines(horner::form::powers, {0, 1, 2, 3}, a);
    Rows out(2, 3);
    lines(a, out);
    CHECK((out == Rows{{7, 15, 21}, {27, 33, 39}}));
    THROWS(LENGTH, "shape", horner::curve(horner::form::powers, {0, 1, 2}, a));

    const Rows by_rows = a;
    CHECK(horner::eval_many_2d(a, 2, 3, {1000}, {10})[0] == 654321);
    CHECK(horner::eval_many_2d(by_rows, 2, 3, {1000}, {10})[0] == 654321);
    THROWS(LENGTH, "shape", horner::eval_many_2d(a, 3, 2, {1}, {1}));
    horner::eval_many_2d({0, 10, 1, 0}, 2, 2, a, by_rows, out);
    CHECK(out == 11 * a);
    horner::eval_many_3d({0, 100, 10, 0, 1, 0, 0, 0}, 2, 2, 2, a, by_rows, by_rows, out);
    CHECK(out == 111 * a);
    THROWS(LENGTH, "shape", horner::eval_many_2d({1}, 1, 1, a, a.transpose()));
}

static void states_and_construction() {
    // 1 + 4 x, 2 + 5 x and 3 + 6 x.
    const Columns a{{1, 2, 3}, {4, 5, 6}}, state{{41, 4}, {52, 5}, {63, 6}};
    const horner::curve_stack lines(horner::form::powers, {0, 20}, a, 3);
    Eigen::Matrix<double, 3, 2> fixed;
    Rows rows(2, 3);
    std::size_t piece = 0;
    lines(10, fixed, piece);
    lines(10, rows);
    CHECK(fixed == state && rows == state.transpose());
    Columns many(2, 3);
    lines.derivs_many({0, 1}, 1, many);
    CHECK((many == Columns{{1, 2, 3}, {5, 7, 9}}));
    THROWS(LENGTH, "shape", lines(10, many));
    THROWS(LENGTH, "shape", horner::curve_stack(horner::form::powers, {0, 20}, a, 2));

    CHECK(horner::spline_hermite({0, 1, 2}, state)(1) == 52 && horner::curve_from_bezier({0, 1, 2, 3}, a)(1) == 2);
    THROWS(LENGTH, "shape", horner::spline_hermite({0, 1}, state));
    // Each y and each weight stays with its x, whatever the storage orders.
    const Rows y = 2 * a, weights{{0, 0, 1}, {1, 1, 0}};
    const horner::curve line = horner::fit(a, y, 1, weights);
    CHECK((line.breaks() == std::vector<double>{3, 5} && std::abs(line(10) - 20) < 1e-13));
}

static void matrix_polynomials() {
    const Columns m{{1, 2}, {3, 4}}, square{{7, 10}, {15, 22}};
    const std::vector<double> p{0, 0, 1};
    Columns out(2, 2);
    Rows rows(2, 2);
    horner::eval_matrix(p, m.transpose(), 2, out);
    horner::eval_matrix(p, m, 2, rows);
    CHECK(out == square.transpose() && rows == square && horner::eval_matrix(p, m, 2)[1] == 15);
    rows.setZero();
    horner::eval_matrix(p, horner::input(m), 2, 2, horner::output(rows), 2);
    CHECK(rows == square);
    THROWS(LENGTH, "", horner::eval_matrix(p, Columns::Zero(2, 8).eval(), 4));
    THROWS(LENGTH, "", horner::eval_matrix(p, Columns::Zero(4, 4).eval(), 4, Columns(8, 2)));

    Columns big = Columns::Constant(4, 4, 9);
    big.block(1, 2, 2, 2) = m;
    const auto block = big.block(1, 2, 2, 2);
    Rows into = Rows::Zero(3, 3);
    const Rows expected{{0, 0, 0}, {0, 7, 10}, {0, 15, 22}};
    horner::eval_matrix(p, block, 2, 4, into.block(1, 1, 2, 2), 3);
    CHECK(into == expected);
    into.setZero();
    horner::eval_matrix(p, block, 2, into.block(1, 1, 2, 2));
    CHECK(into == expected && horner::eval_matrix(p, block, 2)[1] == 15);
    horner::eval_matrix(p, {1, 2, 3, 4}, 2, 2, into.block(0, 0, 2, 2), 3);
    CHECK(into(1, 0) == 15 && into(0, 2) == 0);
    horner::eval_matrix(p, big, 1, 4, out, 2);
    CHECK(out(0, 0) == 81);
    THROWS(LENGTH, "", horner::eval_matrix(p, block, 2, 2, out, 2));
    THROWS(LENGTH, "", horner::eval_matrix(p, big.topRows(2), 3, 4, into, 3));
    THROWS(DOMAIN, "stride", horner::eval_matrix(p, Eigen::Map<Columns, 0, Eigen::Stride<4, 2>>(big.data(), 2, 2), 2));
}

int main() {
    vectors();
    point_by_point();
    tables();
    curves_and_several_variables();
    states_and_construction();
    matrix_polynomials();
    std::puts("ok");
}
#endif
