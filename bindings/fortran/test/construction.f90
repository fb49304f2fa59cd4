! Fits, splines and products, of data that they hold exactly.
program construction
  use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use libhorner
  implicit none
  real(dp), parameter :: x(4) = [0, 1, 2, 4], hump(3) = [0, 16, 0]
  type(horner_curve) :: c
  integer :: failures = 0

  call fits()
  call splines()
  call products()
  call errors()
  if (failures > 0) error stop 1
  print "(a)", "ok"

contains

  include "expect.inc"

  subroutine near(name, found, expected)
    character(*), intent(in) :: name
    real(dp), intent(in) :: found(:)
    integer, intent(in) :: expected(:)
    call same(name, anint(found), expected)
    call expect(name, all(abs(found - anint(found)) < 1e-14_dp))
  end subroutine

  subroutine fits()
    real(dp) :: residual, gap
    call horner_fit(x(4:1:-1), 1 + 2 * x(4:1:-1), 1, c)
    call near("line", [c%a, c%breaks], [5, 4, 0, 4])
    call expect("form", c%form == HORNER_FORM_CHEBYSHEV)
    call horner_fit(x, 1 + 2 * x, 1, c, form=HORNER_FORM_LOCAL, breaks=x(2:3))
    call near("given breaks", [c%a, c%breaks], [3, 2, 1, 2])
    gap = ieee_value(gap, ieee_quiet_nan)
    residual = 0
    call horner_fit([x(:3), gap], [0.0_dp, 4.0_dp, gap, gap], 0, c, real([3, 1, 0, 0], dp), residual=residual)
    call near("weights", [c%a, c%breaks, residual], [1, 0, 1, 12])
    call horner_fit(0 * x(::2) + 5, x(::2), 0, c, residual=residual)
    call near("one x", [horner_curve_eval(c, 5.0_dp), residual], [1, 2])
  end subroutine

  subroutine splines()
    call horner_spline(x, x**3, c)
    call near("not a knot", [horner_curve_eval(c, 3.0_dp), c%breaks], [27, 0, 1, 2, 4])
    call horner_spline(x(::3), x(::3)**3, c, HORNER_SPLINE_CLAMPED, [0.0_dp, 48.0_dp])
    call near("clamped", [c%a], [0, 0, 0, 1])
    call horner_spline(x(:3), hump, c, HORNER_SPLINE_NATURAL)
    call near("natural", [horner_curve_eval(c, 0.5_dp)], [11])
    call horner_spline(x(:3), hump, c, HORNER_SPLINE_PERIODIC)
    call near("periodic", [horner_curve_eval(c, 4.5_dp)], [8])
    call horner_spline(x, min(x, 1.0_dp), c, HORNER_SPLINE_MONOTONE)
    call same("monotone", [horner_curve_eval(c, 3.0_dp)], [1])
    call horner_spline_hermite(x(:2), real(reshape([0, 1, 0, 0], [2, 2]), dp), c)
    call near("Hermite", [c%a], [0, 0, 3, -2])
    call horner_curve_from_bezier(x(2:), real(reshape([0, 1, 1, 5], [2, 2]), dp), c)
    call near("Bezier", [c%a, c%breaks], [0, 1, 1, 2, 1, 2, 4])
    call horner_curve_from_bspline(real([0, 0, 1, 1, 2, 2], dp), real([0, 1, 3, 5], dp), c)
    call near("B-spline", [c%a, c%breaks], [0, 1, 3, 2, 0, 1, 2])
  end subroutine

  subroutine products()
    complex(dp), parameter :: i = (0, 1), z(2, 1) = reshape([3 + 0 * i, i], [2, 1])
    complex(dp) :: w(2, 1), none(0)
    real(dp) :: out(4)
    call horner_multiply(x(2:3), x(2:), out)
    call same("product", out, [1, 4, 8, 8])
    call horner_curve_multiply(horner_curve(HORNER_FORM_CHEBYSHEV, x(:2)), &
        horner_curve(HORNER_FORM_CHEBYSHEV, x(::2)), c)
    call same("2 T_1^2", [c%a], [1, 0, 1])
    w = horner_factored_eval([i, -i], [i * i], 4.0_dp, z)
    call same("filter", [real(w), aimag(w), real(horner_factored_eval(none, none, 2.0_dp, i))], [10, 0, 0, 0, 2])
    call horner_factored_eval_many([i], none, 2.0_dp, z(:, 1), w(2:1:-1, 1))
    call same("section", [real(w), aimag(w)], [0, 6, 0, -2])
  end subroutine

  subroutine errors()
    type(horner_curve) :: empty, unit
    real(dp) :: table(2, 2), out(2)
    integer :: stat(17)
    c = horner_curve(HORNER_FORM_SCALED, [7.0_dp])
    unit = c
    table = 0
    call horner_fit(x, hump, 1, c, stat=stat(1))
    call horner_fit(x, x, -1, c, stat=stat(2))
    call horner_fit(x, x, 1, c, hump, stat=stat(3))
    call horner_fit(x, x, 1, c, breaks=x, stat=stat(4))
    call horner_spline(x, hump, c, stat=stat(5))
    call horner_spline(x, x, c, HORNER_SPLINE_CLAMPED, stat=stat(6))
    call horner_spline(x, x, c, slopes=x(:2), stat=stat(7))
    call horner_spline_hermite(x, table, c, stat(8))
    call horner_curve_from_bezier(x, table, c, stat(9))
    call horner_curve_from_bspline(x, x, c, stat(10))
    call horner_multiply(x, x, out, stat(11))
    call horner_curve_multiply(unit, empty, c, stat(12))
    call expect("sizes", all(stat(:12) == HORNER_ERROR_LENGTH))
    call horner_fit(x, x, 4, c, stat=stat(13))
    call horner_spline(-x, x, c, stat=stat(14))
    call horner_curve_multiply(unit, horner_curve(HORNER_FORM_SCALED, x(:2), x), c, stat(15))
    call horner_curve_multiply(unit, horner_curve(HORNER_FORM_LOCAL, x), c, stat(16))
    call expect("domain", all(stat(13:16) == HORNER_ERROR_DOMAIN))
    call horner_fit(x, x, huge(0), c, stat=stat(17))
    call expect("limit", stat(17) == HORNER_ERROR_LIMIT)
    call same("untouched", [c%a, c%breaks], [7, -1, 1])
  end subroutine

end program construction
