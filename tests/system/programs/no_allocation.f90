! The module adds no allocation to a call with contiguous arrays, unless it returns an array or a
! curve, or must widen an array. Link with counted_malloc.c.
program no_allocation
  use, intrinsic :: iso_c_binding, only: c_int, dp => c_double, sp => c_float
  use libhorner
  implicit none
  interface
    integer(c_int) function allocations() bind(c)
      import
    end function
  end interface
  real(dp) :: a(4) = [0.3_dp, -1.7_dp, 0.1_dp, 2.9_dp], sum = 0
  real(dp) :: x1(4) = 0.5_dp, y1(4), b1(4), t1(4, 4) = 1, r1(4, 4)
  real(dp) :: x2(2, 2) = 0.5_dp, y2(2, 2), b2(2, 2), t2(2, 2, 2) = 1, r2(2, 2, 2)
  real(dp) :: x5(2, 1, 1, 1, 2) = 0.5_dp, y5(2, 1, 1, 1, 2)
  real(sp) :: s(4) = 1, single(4)
  complex(dp) :: z(4) = (0.5_dp, 1), w(4)
  type(horner_curve) :: curve, line
  type(horner_curve_stack) :: stack
  integer :: n, n1(4), n2(2, 2)

  curve = horner_curve(HORNER_FORM_CHEBYSHEV, [-3.0_dp, 2.0_dp], a)
  line = horner_curve(HORNER_FORM_LOCAL, [-3.0_dp, 2.0_dp], a(:2))
  stack = horner_curve_stack(HORNER_FORM_LOCAL, [-3.0_dp, 0.0_dp, 2.0_dp], t2)
  if (allocations() == 0) error stop "the counter does not see the module"
  call at_one_point(a)
  call none("one point")
  call batches(a)
  call none("batches")
  print "(a)", "ok"
  if (sum > huge(sum)) print *, sum

contains

  subroutine none(name)
    character(*), intent(in) :: name
    integer(c_int) :: found
    found = allocations()
    if (found == 0) return
    print *, name, found
    error stop 1
  end subroutine

  subroutine at_one_point(p)
    real(dp), intent(in) :: p(:)
    real(dp) :: x, y
    x = x1(1)
    sum = horner_eval(p, x) + horner_eval(p, 2) + horner_eval_fast(p, x) + horner_eval(s, s(1))
    w(1) = horner_eval(p, z(1)) + horner_eval(z, z(1)) + horner_eval(z, x) + horner_ratio_eval(p, p, z(1))
    sum = sum + horner_eval_accurate(p, x, y) + horner_eval_accurate_pure(p, x) + real(w(1))
    sum = sum + horner_curve_eval(curve, x) + horner_ratio_eval(p, p, x) + horner_invert(p, x)
    sum = sum + horner_eval_2d(x2, x, x) + horner_eval_3d(t2, x, x, x)
    call horner_eval_many_accurate(p, x, y, b1(1))
    call horner_eval_exact(p, x, y)
    call horner_divide(p, x, y1(:3))
    call horner_divide_accurate(p, x, y1(:3), y)
    call horner_deflate(p, x, y1(:3))
    call horner_taylor(p, x, y1)
    call horner_derivs(p, x, y1)
    call horner_taylor_accurate(p, x, y1)
    call horner_derivs_accurate(p, x, y1)
    call horner_algol(3, p, 3, y1, x, .true.)
    call horner_long_divide(p, x1, y1, b1)
    call horner_table(p, x, r1)
    call horner_eval_matrix(p, t1, r1)
    call horner_real_roots(p, y1, n, lo=x)
    call horner_multiply(p(:2), p(:3), y1)
    w(1) = horner_factored_eval(z, z(:2), x, 2 * z(1))
    n = 1
    call horner_curve_derivs(curve, x, y1)
    call horner_curve_derivs(stack, x, y2, n)
    call horner_curve_area(curve, y)
    sum = sum + horner_curve_invert(line, x) + real(w(1))
  end subroutine

  subroutine batches(p)
    real(dp), intent(in) :: p(:)
    call horner_eval_many(p, x1, y1)
    call horner_eval_many(p, x2, y2)
    call horner_eval_many(p, x5, y5)
    call horner_eval_many(s, s, single)
    call horner_eval_many(p, z, w)
    call horner_eval_many(z, z, w)
    call horner_eval_many_accurate(p, x1, y1, b1)
    call horner_eval_many_accurate(p, x2, y2, b2)
    call horner_eval_many_accurate(p, x5, y5)
    call horner_eval_each(t1, x1, y1)
    call horner_eval_each(t2, x2, y2)
    call horner_derivs_many(p, x1, r1)
    call horner_derivs_many(p, x2, r2)
    call horner_real_roots_each(t1, r1, n1)
    call horner_real_roots_each(t2, r2, n2)
    call horner_invert_many(p, x1, y1)
    call horner_invert_many(p, x2, y2)
    call horner_curve_eval_many(curve, x1, y1)
    call horner_curve_eval_many(curve, x2, y2)
    call horner_curve_derivs_many(curve, x2, r2)
    call horner_curve_derivs_many(stack, x1(:2), r2)
    call horner_curve_invert_many(line, x2, y2)
    call horner_invert_each(t2, x2, y2)
    call horner_invert_each(t2, x=y2)
    call horner_factored_eval_many(z, z(:0), x1(1), z, w)
    call horner_ratio_eval_many(p, p, x2, y2)
    call horner_ratio_eval_many(p, p, z, w)
    call horner_eval_many_2d(t1, x2, x2, y2)
    call horner_eval_many_3d(t2, x1, x1, x1, y1)
  end subroutine

end program no_allocation
