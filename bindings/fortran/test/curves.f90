! Curves, ratios and several variables, on examples whose results are exact.
program curves
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use libhorner
  implicit none
  ! 1 + 2 x + 3 x^2 from 0 to 2, and then 17 - 4 (x - 2) up to 4.
  real(dp), parameter :: breaks(3) = [0, 2, 4], pieces(3, 2) = reshape([1, 2, 3, 17, -4, 0], [3, 2])
  integer :: failures = 0, k
  integer, parameter :: n(6) = [(k, k = -1, 4)], values(6) = [2, 1, 6, 17, 13, 9]
  real(dp), parameter :: x(6) = n, field(1, 2, 3) = reshape(x, [1, 2, 3])

  call evaluation()
  call calculus()
  call bad_curves()
  call ratios()
  call variables()
  if (failures > 0) error stop 1
  print "(a)", "ok"

contains

  include "expect.inc"

  subroutine evaluation()
    type(horner_curve) :: c
    real(dp) :: y(6), descending(2, 3)
    integer :: j
    c = horner_curve(HORNER_FORM_LOCAL, breaks, pieces)
    call same("field", [horner_curve_eval(c, field)], values)
    call horner_curve_eval_many(c, x, y(6:1:-1))
    call same("section", y(6:1:-1), values)
    do concurrent (j = 1:6)
      y(j) = horner_curve_eval(c, x(j))
    end do
    call same("concurrent", y, values)
    descending = reshape([3, 0, 2, -4, 1, 17], [2, 3])
    c = horner_curve(HORNER_FORM_LOCAL, x(2::2), transpose(descending(:, 3:1:-1)))
    call same("from sections", horner_curve_eval(c, x), values)
    c%form = ior(c%form, HORNER_NAN_OUTSIDE)
    call expect("outside", all(ieee_is_nan(horner_curve_eval(c, x)) .eqv. n < 0))
    c = horner_curve(HORNER_FORM_CHEBYSHEV, [0.0_dp, 0.0_dp, 1.0_dp])
    call same("T_2", horner_curve_eval(c, x), 2 * n**2 - 1)
    c = horner_curve(HORNER_FORM_LEGENDRE, breaks(:2), [0.0_dp, 0.0_dp, 2.0_dp])
    call same("2 P_2", horner_curve_eval(c, x), 3 * (n - 1)**2 - 1)
  end subroutine

  subroutine calculus()
    type(horner_curve) :: c, out, next
    c = horner_curve(ior(HORNER_FORM_LOCAL, HORNER_NAN_OUTSIDE), breaks, pieces)
    call horner_curve_derivative(c, out)
    call same("derivative", [out%a, out%breaks], [2, 6, -4, 0, 0, 2, 4])
    call horner_curve_integral(c, 1.0_dp, out)
    call same("integral", [out%a], [-3, 1, 1, 1, 11, 17, -2, 0])
    call expect("same form", out%form == c%form)
    call horner_curve_convert(c, HORNER_FORM_POWERS, out)
    call same("converted", [out%a], [1, 2, 3, 25, -4, 0])
    call expect("flag kept", out%form == ior(HORNER_FORM_POWERS, HORNER_NAN_OUTSIDE))
    call horner_curve_derivative(horner_curve(HORNER_FORM_SCALED, [5.0_dp]), out)
    call horner_curve_derivative(out, next)
    call same("no coefficients", [next%a, horner_curve_eval(next, 0.5_dp)], [0])
  end subroutine

  subroutine bad_curves()
    type(horner_curve) :: good, empty, short, unsorted, out
    real(dp) :: y(6)
    integer :: stat(10)
    good = horner_curve(HORNER_FORM_LOCAL, breaks, pieces)
    short = horner_curve(HORNER_FORM_LOCAL, breaks(:2), pieces)
    unsorted = horner_curve(HORNER_FORM_LOCAL, -breaks, pieces)
    call expect("NaN", all(ieee_is_nan([horner_curve_eval(empty, x(1)), horner_curve_eval(short, x(1))])))
    out = horner_curve(HORNER_FORM_SCALED, [7.0_dp])
    y = 7
    call horner_curve_eval_many(empty, x, y, stat(1))
    call horner_curve_eval_many(short, x, y, stat(2))
    call horner_curve_eval_many(good, x, y(2:), stat(3))
    call horner_curve_derivative(empty, out, stat(4))
    call horner_curve_integral(short, 0.0_dp, out, stat(5))
    call horner_curve_convert(short, HORNER_FORM_POWERS, out, stat(6))
    call expect("sizes", all(stat(:6) == HORNER_ERROR_LENGTH))
    call horner_curve_eval_many(unsorted, x, y, stat(7))
    call horner_curve_derivative(unsorted, out, stat(8))
    call horner_curve_integral(unsorted, 0.0_dp, out, stat(9))
    call horner_curve_convert(good, 99, out, stat(10))
    call expect("domain", all(stat(7:) == HORNER_ERROR_DOMAIN))
    call same("untouched", [y, out%a, out%breaks], [0 * n + 7, 7, -1, 1])
    call expect("form untouched", out%form == HORNER_FORM_SCALED)
  end subroutine

  subroutine ratios()
    ! (x^2 - 4) / (x + 2).
    real(dp), parameter :: p(3) = [-4, 0, 1], q(2) = [2, 1]
    complex(dp), parameter :: i = (0, 1)
    complex(dp) :: w(7)
    real(dp) :: y(6)
    integer :: stat(2)
    call same("ratio", [horner_ratio_eval(p, q, field), horner_ratio_eval(p, q, 8.0_dp)], [n - 2, 6])
    w = [horner_ratio_eval(p, q, field * i), horner_ratio_eval(p, q, 8 * i)]
    call expect("complex ratio", all(abs(w - ([n, 8] * i - 2)) <= 3 * epsilon(y) * abs(w)))
    call expect("zero", ieee_is_nan(horner_ratio_eval(p, 0 * q, 1.0_dp)))
    call horner_ratio_eval_many(p, q, x, y(2:), stat(1))
    call horner_ratio_eval_many(p, 0 * q, x, y, stat(2))
    call expect("ratio errors", all(stat == [HORNER_ERROR_LENGTH, HORNER_ERROR_DOMAIN]))
  end subroutine

  !> Every extent and every variable differs, so that no two can be exchanged unnoticed.
  subroutine variables()
    real(dp) :: a(0:2, 0:1), b(0:1, 0:2, 0:3), out(6)
    integer :: stat(5)
    a = 0
    a(2, 0) = 1
    a(1, 1) = 5
    call same("2d", [horner_eval_2d(a, field, field + 2)], n**2 + 5 * n * (n + 2))
    b = 0
    b(1, 0, 0) = 1
    b(0, 2, 0) = 3
    b(1, 1, 3) = 7
    call horner_eval_many_3d(b, x, x + 2, 1 - x, out)
    call same("3d", out, n + 3 * (n + 2)**2 + 7 * n * (n + 2) * (1 - n)**3)
    call same("3d field", [horner_eval_3d(b, field, field + 2, 1 - field)], nint(out))
    call same("one point", [horner_eval_2d(a, 2.0_dp, 3.0_dp), horner_eval_3d(b, 1.0_dp, 2.0_dp, 3.0_dp)], &
        [34, 391])
    call horner_eval_many_2d(a, x, x(2:), out, stat(1))
    call horner_eval_many_2d(a, x, x, out(2:), stat(2))
    call horner_eval_many_3d(b, x, x(2:), x, out, stat(3))
    call horner_eval_many_3d(b, x, x, x(2:), out, stat(4))
    call horner_eval_many_3d(b, x, x, x, out(2:), stat(5))
    call expect("shapes", all(stat == HORNER_ERROR_LENGTH))
  end subroutine

end program curves
