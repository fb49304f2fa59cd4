! Ordinary calls raise no flag but inexact, so STOP, which an argument asks for, reports none.
program flags
  use, intrinsic :: ieee_exceptions
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use libhorner
  implicit none
  real(dp), parameter :: a(4) = [0.3_dp, -1.7_dp, 0.1_dp, 2.9_dp], cubic(4) = [2, -3, 0, 1]
  real(dp) :: x(3), y(3), bounds(3)
  complex(dp) :: roots(3)
  type(horner_curve) :: curve
  integer :: count
  logical :: raised(4)

  x = [0.1_dp, 1.0_dp, -2.5_dp]
  call horner_eval_exact(a, x(1), y(1))
  call horner_eval_exact(cubic, x(2), y(2))
  y(3) = horner_eval_accurate(a, x(3), bounds(1))
  call horner_eval_many(a, x, y)
  call horner_eval_many_accurate(a, x, y, bounds)
  call horner_derivs_accurate(a, x(1), y)
  call horner_deflate(cubic, x(2), y)
  call horner_multiplicity(cubic, x(2), 1e-9_dp, count)
  call horner_from_digits("0.1", 10, y(1))
  call horner_roots(a, roots, count, bounds)
  call horner_roots(cubic, roots, count)
  call horner_real_roots(a, y, count)
  call horner_real_roots(cubic, y, count)
  call horner_invert_many(a, x, y)
  y = horner_curve_eval(horner_curve(HORNER_FORM_CHEBYSHEV, [-3.0_dp, 2.0_dp], a), x)
  y = horner_ratio_eval(cubic, a, x)
  call horner_fit(x, y, 1, curve)
  y = horner_curve_invert(curve, x)
  call horner_spline(x(:2), y(:2), curve)
  call horner_curve_solve(curve, y(1), bounds, count)
  call horner_curve_extrema(curve, bounds(:2), y(:2))
  call ieee_get_flag([ieee_usual, ieee_underflow], raised)
  if (any(raised)) error stop 1
  print "(a)", "ok"
  if (command_argument_count() > 0) stop
end program flags
