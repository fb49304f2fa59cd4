! Stacks, what lies beyond the ends, and questions to a curve, on examples whose results are exact.
program stacks
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use libhorner
  implicit none
  real(dp), parameter :: breaks(3) = [0, 2, 6]
  ! x^2 and then 4 + 2 (x - 2); a hat of height 4; and 7 and then 8.
  type(horner_curve) :: ramp, hat, steps
  integer :: failures = 0

  ramp = horner_curve(HORNER_FORM_LOCAL, breaks, real(reshape([0, 0, 1, 4, 2, 0], [3, 2]), dp))
  hat = horner_curve(HORNER_FORM_LOCAL, breaks, real(reshape([0, 2, 4, -1], [2, 2]), dp))
  steps = horner_curve(HORNER_FORM_LOCAL, breaks, real(reshape([7, 8], [1, 2]), dp))
  call beyond_the_ends()
  call states()
  call questions()
  call inverses()
  call errors()
  if (failures > 0) error stop 1
  if (command_argument_count() > 0) call unlike_curves()
  print "(a)", "ok"

contains

  include "expect.inc"

  subroutine beyond_the_ends()
    type(horner_curve) :: held, wave, out
    real(dp) :: area(3)
    integer :: stat(2)
    held = horner_curve(ior(ramp%form, HORNER_CLAMP_OUTSIDE), breaks, ramp%a)
    wave = horner_curve(ior(hat%form, HORNER_PERIODIC), breaks, hat%a)
    call same("flags", [horner_curve_eval(held, 9.0_dp), horner_curve_eval(wave, 13.0_dp)], [12, 2])
    call horner_curve_area(hat, area(1))
    call horner_curve_area(hat, area(2), lo=2.0_dp)
    call horner_curve_area(wave, area(3), 0.0_dp, 12.0_dp)
    call same("areas", area, [12, 8, 24])
    call horner_curve_convert(wave, HORNER_FORM_POWERS, out)
    call expect("converted", out%form == ior(HORNER_FORM_POWERS, HORNER_PERIODIC))
    call horner_curve_convert(wave, ior(HORNER_FORM_POWERS, HORNER_NAN_OUTSIDE), out)
    call expect("another flag", out%form == ior(HORNER_FORM_POWERS, HORNER_NAN_OUTSIDE))
    call horner_curve_derivative(wave, out)
    call same("periodic slope", [horner_curve_eval(out, 10.0_dp)], [-1])
    call horner_curve_multiply(wave, wave, out)
    call same("periodic square", [horner_curve_eval(out, 9.0_dp)], [9])
    call horner_curve_derivative(held, out)
    call expect("clamped slope", out%form == ior(HORNER_FORM_LOCAL, HORNER_NAN_OUTSIDE))
    call horner_curve_integral(wave, 0.0_dp, out)
    call expect("periodic integral", out%form == ior(HORNER_FORM_LOCAL, HORNER_NAN_OUTSIDE))
    call horner_curve_multiply(wave, held, out)
    call expect("two flags", out%form == ior(HORNER_FORM_LOCAL, HORNER_NAN_OUTSIDE))
    call horner_curve_integral(wave, 7.0_dp, out, stat(1))
    call horner_curve_integral(held, -1.0_dp, out, stat(2))
    call expect("origin outside", all(stat == HORNER_ERROR_DOMAIN))
  end subroutine

  subroutine states()
    type(horner_curve) :: parts(2), one
    type(horner_curve_stack) :: stack
    real(dp) :: state(2, 3), x(1, 2), field(1, 2, 2, 2), own(1, 2, 3), rows(2, 3)
    integer :: piece, j
    parts(1) = ramp
    parts(2) = steps
    stack = horner_curve_stack(parts)
    call same("padded", [stack%a], [0, 0, 1, 4, 2, 0, 7, 0, 0, 8, 0, 0])
    piece = -5
    call horner_curve_derivs(stack, 3.0_dp, state, piece)
    call same("state", [state], [6, 8, 2, 0, 0, 0])
    call expect("second piece", piece == 2)
    call horner_curve_derivs(ramp, 1.0_dp, state(1, :), piece)
    call same("one curve", [state], [1, 8, 2, 0, 2, 0])
    call expect("first piece", piece == 1)
    x(1, :) = [1, 3]
    do concurrent (j = 1:2)
      call horner_curve_derivs(ramp, x(1, j), rows(j, :))
    end do
    call horner_curve_derivs_many(ramp, x, own)
    call same("many of one", [own, rows], [1, 6, 2, 2, 2, 0, 1, 6, 2, 2, 2, 0])
    stack = horner_curve_stack(stack%form, breaks, stack%a(:, :, 2:1:-1))
    call horner_curve_derivs_many(stack, x, field)
    call same("many", [field], [7, 8, 1, 6, 0, 0, 2, 2])
    one = horner_curve_component(stack, 2)
    call same("component", [one%a, one%breaks], [0, 0, 1, 4, 2, 0, 0, 2, 6])
  end subroutine

  subroutine questions()
    real(dp) :: x(3), y(2)
    integer :: count
    count = 0
    call horner_curve_solve(hat, 2.0_dp, x, count)
    call same("crossings", x(:count), [1, 4])
    call expect("the rest", ieee_is_nan(x(3)))
    call horner_curve_solve(hat, 2.0_dp, x(:1), count)
    call same("the first", x(:count), [1])
    call horner_curve_solve(hat, 2.0_dp, x(3:1:-1), count, lo=2.0_dp)
    call same("from 2", x(3:4 - count:-1), [4])
    call horner_curve_extrema(hat, x(:2), y)
    call same("extrema", [x(:2), y], [0, 2, 0, 4])
    call horner_curve_extrema(hat, x(::2), y, 3.0_dp, 5.0_dp)
    call same("extrema within", [x(::2), y], [5, 3, 1, 3])
  end subroutine

  subroutine inverses()
    real(dp) :: y(2, 1), x(2, 1), a(2, 1, 3)
    y(:, 1) = [1, 8]
    call same("inverse", [horner_curve_invert(ramp, y), horner_curve_invert(ramp, 4.0_dp)], [1, 4, 2])
    call horner_curve_invert_many(ramp, y(:, 1), x(2:1:-1, 1))
    call same("section", [x], [4, 1])
    ! x^2 and 2 + 2 x.
    a = reshape([0, 2, 0, 2, 1, 0], shape(a))
    call horner_invert_each(a, y, x)
    call same("each", [x], [-1, 3])
    call horner_invert_each(a(:, 1, :), y(:, 1), x(:, 1), 0.0_dp, 9.0_dp)
    call same("each within", [x], [1, 3])
    call horner_invert_each(a, x=x)
    call same("zeros", [x], [0, -1])
    call horner_invert_each(a(:, 1, :), x=x(2:1:-1, 1))
    call same("zeros of a row", [x], [-1, 0])
  end subroutine

  subroutine errors()
    type(horner_curve) :: empty
    type(horner_curve_stack) :: stack, none
    real(dp) :: x(3), y(2), state(3, 2), many(3, 3, 1)
    integer :: stat(14), count
    stack = horner_curve_stack(HORNER_FORM_LOCAL, breaks, reshape(ramp%a, [1, 2, 2]))
    x = 7
    y = 7
    state = 7
    many = 7
    count = 7
    call horner_curve_derivs(empty, 0.0_dp, x, count, stat(1))
    call horner_curve_derivs(none, 0.0_dp, state, count, stat(2))
    call horner_curve_derivs(stack, 0.0_dp, state, count, stat(3))
    call horner_curve_derivs_many(stack, breaks, many, stat(4))
    call horner_curve_derivs_many(ramp, breaks(:2), state, stat(5))
    call horner_curve_area(empty, x(1), stat=stat(6))
    call horner_curve_solve(empty, 0.0_dp, x, count, stat=stat(7))
    call horner_curve_extrema(hat, x, y, stat=stat(8))
    call horner_curve_invert_many(ramp, breaks, y, stat(9))
    call horner_invert_each(state, breaks(:2), x, stat=stat(10))
    call horner_invert_each(state, x=y, stat=stat(11))
    call expect("sizes", all(stat(:11) == HORNER_ERROR_LENGTH))
    call horner_curve_solve(hat, 0.0_dp, x, count, 1.0_dp, 0.0_dp, stat(12))
    call horner_curve_extrema(hat, x(:2), y, lo=7.0_dp, stat=stat(13))
    call horner_curve_invert_many(hat, breaks, x, stat(14))
    call expect("domain", all(stat(12:) == HORNER_ERROR_DOMAIN))
    call expect("untouched", all(abs([x, y, state, many] - 7) <= 0) .and. count == 7)
    call expect("NaN", ieee_is_nan(horner_curve_invert(empty, 0.0_dp)))
  end subroutine

  subroutine unlike_curves()
    type(horner_curve) :: parts(2)
    type(horner_curve_stack) :: stack
    parts(1) = ramp
    parts(2) = horner_curve(ramp%form, breaks + 1, ramp%a)
    stack = horner_curve_stack(parts)
    print *, stack%form
  end subroutine

end program stacks
