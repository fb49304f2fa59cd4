// Under -DMISUSE, each marked line gives one error, which has the words of its mark. No two lines
// have the same types, since a compiler reports an assertion only once for those.
#include <array>
#include <horner.hpp>
#include <list>
#include <valarray>

template <class T> using of = std::vector<T>;

void misuse([[maybe_unused]] of<double> &p, [[maybe_unused]] const of<double> &fixed) {
#ifdef MISUSE
    of<float> floats;
    of<int> ints;
    of<horner::complex> z;
    std::list<double> list;
    std::valarray<double> v;
    std::size_t index = 0;
    p[0] = horner::eval(ints, 2.0);                  // says: wrong element type
    p[0] = horner::eval(of<long double>{}, 2);       // says: wrong element type
    p = horner::eval(p, ints);                       // says: wrong element type
    horner::eval(p, floats);                         // says: wrong element type
    horner::eval({1, 2}, of<long>{});                // says: wrong element type
    horner::eval(z, p);                              // says: wrong element type
    horner::eval(p, z, p);                           // says: wrong element type
    horner::eval_many(p, p, floats);                 // says: wrong element type
    horner::eval_many(p, p, fixed);                  // says: may not be const
    horner::eval(list, 2.0);                         // says: must be contiguous
    horner::eval(p, v + v);                          // says: must be contiguous
    horner::roots(floats);                           // says: must be double or std::complex<double>
    horner::roots_with_radii(ints);                  // says: must be double or std::complex<double>
    horner::roots(p, p);                             // says: roots std::complex<double>
    horner::roots(list);                             // says: must be contiguous
    horner::rational_roots(p);                       // says: must hold integers
    p = horner::taylor(ints, 1.0);                   // says: must hold double
    horner::derivs({1, 2}, 1.0, floats);             // says: must hold double
    p[0] = horner::divide(floats, 1.0).remainder;    // says: must hold double
    horner::long_divide(p, ints);                    // says: must hold double
    horner::eval_many_accurate(p, floats);           // says: must hold double
    horner::eval_matrix(p, std::array<int, 4>{}, 2); // says: must hold double
    horner::real_roots(floats, 0, 1);                // says: must hold double
    horner::real_roots_each(ints, 2, 0, 1, p, ints); // says: must hold double
    horner::invert_many(p, 0, 1, ints);              // says: must hold double
    horner::curve c(horner::form::local, ints, p);   // says: must hold double
    c(floats);                                       // says: must hold double
    horner::ratio_eval(p, ints, 2.0);                // says: must hold double
    horner::eval_many_2d(p, 2, 2, p, p, floats);     // says: must hold double
    horner::curve_stack s(c.form(), p, ints, 2);     // says: must hold double
    s(1.0, floats, index);                           // says: must hold double
    c.derivs(1.0, ints);                             // says: must hold double
    c.derivs_many(floats, 2);                        // says: must hold double
    c.solve(1.0, 0.0, 1.0, floats);                  // says: must hold double
    c.invert(ints);                                  // says: must hold double
    horner::invert_each(p, 0, 1, floats);            // says: must hold double
    horner::fit(ints, p, 2);                         // says: must hold double
    horner::spline(p, list);                         // says: must be contiguous
    horner::curve_from_bezier(of<long>{});           // says: must hold double
    horner::multiply(floats, floats);                // says: must hold double
    horner::factored_eval_many(z, p, 1, z);          // says: must hold std::complex<double>
#endif
}
