// Several curves with their derivatives, against loops that have every size as a constant.
#include "harness.hpp"

#include <algorithm>
#include <gsl/gsl_spline.h>
#include <memory>

namespace {

constexpr double LO = 2, HI = 5;

std::vector<double> points(std::size_t count, bool sorted) {
    std::vector<double> x = uniform(count);
    for (double &point : x) point = LO + (point + 1) / 2 * (HI - LO);
    if (sorted) std::sort(x.begin(), x.end());
    return x;
}

// A stack, some points, and room for the results.
struct Job {
    horner_form form;
    std::size_t pieces, len, curves, orders;
    std::vector<double> breaks, a, x, out;

    Job(horner_form f, std::size_t n, int degree, std::size_t c, std::size_t o, std::vector<double> at, bool even = false)
        : form(f), pieces(n), len(degree + 1), curves(c), orders(o), breaks(points(n + 1, true)),
          a(uniform(c * n * len)), x(std::move(at)), out(o * c * x.size()) {
        for (std::size_t i = 0; even && i < n; i++) breaks[i] = LO + (HI - LO) * double(i) / double(n);
        breaks.front() = LO, breaks.back() = HI;
    }
    Timer many() {
        return timer([this] {
            horner_curve_derivs_many(form, breaks.data(), pieces, a.data(), len, curves, x.data(), x.size(), out.data(),
                                     orders);
        });
    }
    // A call for each point, with the guess.
    Timer ticks() {
        return timer([this] {
            std::size_t piece = 0;
            for (double t : x)
                horner_curve_derivs(form, breaks.data(), pieces, a.data(), len, curves, t, out.data(), orders, &piece);
        });
    }
    // A call for each curve and order. They all take the same coefficients, which changes no time.
    Timer separately() {
        return timer([this] {
            for (std::size_t row = 0; row < orders * curves; row++) {
                horner_curve_eval_many(form, breaks.data(), pieces, &a[row % curves * pieces * len], len, x.data(),
                                       x.size(), &out[row * x.size()]);
            }
        });
    }
    void race(const std::string &name, const std::vector<Rival> &rivals) {
        compare(name, int(len) - 1, x.size(), double(x.size()), many(), rivals);
    }
};

// The complete scheme for each curve of a stack in powers of d, with results `stride` apart.
template <int CURVES, int PIECES, int LEN, int ORDERS>
inline void by_hand(const double *__restrict a, std::size_t piece, double d, double *__restrict out, std::size_t stride) {
    for (int c = 0; c < CURVES; c++) {
        const double *row = a + (c * PIECES + piece) * LEN;
        double r[ORDERS];
        for (double &entry : r) entry = row[LEN - 1];
        for (int j = LEN - 2; j >= 0; j--) {
            r[0] = r[0] * d + row[j];
            for (int k = 1; k < ORDERS && k <= j; k++) r[k] = r[k] * d + r[k - 1];
        }
        for (int k = 0; k < ORDERS; k++) out[(k * CURVES + c) * stride] = k == 2 ? 2 * r[k] : r[k];
    }
}

// Six joints' positions, speeds and accelerations, at ascending times.
template <bool TICKS> Timer robot(Job &job) {
    return timer([b = job.breaks.data(), a = job.a.data(), x = job.x.data(), out = job.out.data()] {
        std::size_t piece = 0;
        for (std::size_t j = 0; j < 4099; j++) {
            while (piece < 49 && x[j] >= b[piece + 1]) piece++;
            by_hand<6, 50, 6, 3>(a, piece, x[j] - b[piece], TICKS ? out : out + j, TICKS ? 1 : 4099);
            if (TICKS) clobber();
        }
    });
}

// Position and velocity, with x, y and z in one vector, from a copy of the table that is laid out so.
Timer ephemeris(Job &job) {
    typedef double Xyz __attribute__((vector_size(32)));
    constexpr std::size_t PIECES = 3520, LEN = 13;
    struct alignas(32) Entry {
        Xyz v;
    };
    auto table = std::make_shared<std::vector<Entry>>(PIECES * LEN);
    for (std::size_t i = 0; i < 3 * PIECES * LEN; i++) (*table)[i % (PIECES * LEN)].v[i / (PIECES * LEN)] = job.a[i];
    return timer([table, b = job.breaks.data(), x = job.x.data(), out = job.out.data(), count = job.x.size()] {
        constexpr double PER_UNIT = PIECES / (HI - LO);
        for (std::size_t j = 0; j < count; j++) {
            const std::size_t piece = std::min(std::size_t(long((x[j] - LO) * PER_UNIT)), PIECES - 1);
            const Entry *row = table->data() + piece * LEN;
            const double t = (x[j] - b[piece]) * (2 * PER_UNIT) - 1;
            Xyz b1 = row[LEN - 1].v, b2 = {}, d1 = {}, d2 = {};
            for (int k = LEN - 2; k > 0; k--) {
                const Xyz b0 = 2 * t * b1 + (row[k].v - b2), d0 = 2 * t * d1 + (2 * b1 - d2);
                b2 = b1, b1 = b0, d2 = d1, d1 = d0;
            }
            const Xyz position = t * b1 + (row[0].v - b2), velocity = (t * d1 + (b1 - d2)) * (2 * PER_UNIT);
            for (int c = 0; c < 3; c++) out[c * count + j] = position[c], out[(3 + c) * count + j] = velocity[c];
        }
    });
}

const Group stacks("stacks", [] {
    Job joints(HORNER_FORM_LOCAL, 50, 5, 6, 3, points(4099, true));
    compare("6 curves, 3 orders, one tick", 5, 1, 4099, joints.ticks(), {{"fixed-size loop", 0.6, {robot<true>(joints)}}});
    joints.race("6 curves, 3 orders, sorted", {{"fixed-size loop", 2, {robot<false>(joints)}}});

    Job spline(HORNER_FORM_LOCAL, 1000, 3, 1, 1, points(1 << 16, true));
    const std::shared_ptr<gsl_spline> theirs(gsl_spline_alloc(gsl_interp_cspline, 1001), gsl_spline_free);
    const std::shared_ptr<gsl_interp_accel> accelerator(gsl_interp_accel_alloc(), gsl_interp_accel_free);
    gsl_spline_init(theirs.get(), spline.breaks.data(), uniform(1001).data(), 1001);
    compare("1000 pieces, sorted, one point with the guess", 3, 1, 1 << 16, spline.ticks(), {{"GSL", 1, {timer([&] {
        for (double t : spline.x) spline.out[0] = gsl_spline_eval(theirs.get(), t, accelerator.get());
    })}}});

    Job species(HORNER_FORM_POWERS, 2, 5, 53, 2, points(64, false), true);
    species.race("53 curves, 2 orders, random", {{"fixed-size loop", 0.8, {timer([&] {
        const double middle = species.breaks[1], *x = species.x.data();
        for (int j = 0; j < 64; j++) by_hand<53, 2, 6, 2>(species.a.data(), x[j] >= middle, x[j], &species.out[j], 64);
    })}}});

    for (bool sorted : {false, true}) {
        const std::string order = sorted ? ", sorted" : ", random";
        Job moon(HORNER_FORM_CHEBYSHEV, 3520, 12, 3, 2, points(1 << 16, sorted), true);
        moon.race("3 Chebyshev curves, 2 orders" + order, {{"fixed-size loop", sorted ? 1.3 : 0.7, {ephemeris(moon)}}});
        if (sorted) compare("3 Chebyshev curves, 2 orders, one tick", 12, 1, 1 << 16, moon.ticks(), {{"fixed-size loop", 0, {ephemeris(moon)}}});

        Job one(HORNER_FORM_LOCAL, 1000, 3, 1, 1, points(1 << 16, sorted));
        one.race("1 curve, 1 order" + order, {{"horner_curve_eval_many", 0.95, {one.separately()}}});
    }

    // Each range is about two pieces long.
    Job table(HORNER_FORM_LOCAL, 100'000, 3, 1, 1, points(4099, false));
    const std::shared_ptr<gsl_spline> large(gsl_spline_alloc(gsl_interp_cspline, 100'001), gsl_spline_free);
    gsl_spline_init(large.get(), table.breaks.data(), uniform(100'001).data(), 100'001);
    const auto areas = [&](auto area) {
        return timer([&, area] {
            for (double lo : table.x) table.out[0] = area(lo, std::min(lo + 6e-5, HI));
        });
    };
    compare("a short area on 100000 pieces", 3, 1, 4099, areas([&](double lo, double hi) {
        double area;
        horner_curve_area(table.form, table.breaks.data(), table.pieces, table.a.data(), 4, lo, hi, &area);
        return area;
    }), {{"GSL", 0, {areas([&](double lo, double hi) { return gsl_spline_eval_integ(large.get(), lo, hi, nullptr); })}}});
});

// Times are for each result. No shape should lose to either way of getting the same from simpler calls.
const Group sweep("stack-shapes", [] {
    const auto shape = [](horner_form form, std::size_t curves, std::size_t orders, std::size_t count) {
        Job job(form, 50, 7, curves, orders, points(count, false));
        const std::string name = std::to_string(curves) + (form == HORNER_FORM_LOCAL ? "" : " Chebyshev") + " curves, " +
                                 std::to_string(orders) + " orders";
        compare(name, 7, count, double(job.out.size()), job.many(),
                {{"horner_curve_derivs", 0, {job.ticks()}}, {"horner_curve_eval_many", 0, {job.separately()}}});
    };
    for (std::size_t curves : {1, 2, 3, 5, 9, 17, 64}) shape(HORNER_FORM_LOCAL, curves, 2, 1000);
    for (std::size_t orders : {1, 2, 3, 4, 5}) {
        for (horner_form form : {HORNER_FORM_LOCAL, HORNER_FORM_CHEBYSHEV}) shape(form, 6, orders, 1000);
    }
    for (std::size_t count : {1, 2, 4, 8, 9, 17, 129}) {
        for (std::size_t curves : {2, 64}) shape(HORNER_FORM_LOCAL, curves, 3, count);
    }
    shape(HORNER_FORM_LOCAL, 3, 2, 1'000'000);
});

} // namespace
