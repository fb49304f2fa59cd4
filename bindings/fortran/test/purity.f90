! Calls from pure code, in the shapes that an optimiser would drop, merge or move if it were told
! that they write nothing. With an argument, the program must stop in a pure procedure.
program purity
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use libhorner
  implicit none
  ! (x - 1)^2 (x + 2).
  real(dp), parameter :: cubic(4) = [2, -3, 0, 1]
  complex(dp), parameter :: i = (0, 1)
  integer :: failures = 0, k
  integer, parameter :: n(8) = [(k, k = 1, 8)], values(8) = n**3 - 3 * n + 2

  call concurrent()
  call same("outputs change", overwritten(real(n, dp)), [values, -values])
  call same("one number", twice(), [4, 20])
  call expect("status", status_of([0.0_dp]) == HORNER_ERROR_DOMAIN .and. status_of(cubic) == HORNER_OK)
  if (failures > 0) error stop 1
  if (command_argument_count() > 0) call unused_failure()
  print "(a)", "ok"

contains

  include "expect.inc"

  subroutine concurrent()
    real(dp) :: x(8), batch(8, 8), scaled(8, 8), accurate(8), bounded(8), bounds(8), exact(8)
    complex(dp) :: w(8), roots(2, 8)
    integer :: j, counts(8)
    x = n
    bounds = -1
    counts = 0
    do concurrent (j = 1:8)
      call horner_eval_many(cubic, x, batch(:, j))
      scaled(j, :) = horner_eval(j * cubic, x) + horner_eval_accurate(cubic, x)
      w(j) = horner_eval(cubic, j * i)
      accurate(j) = horner_eval_accurate_pure(cubic, x(j))
      call horner_eval_many_accurate(cubic, x(j), bounded(j), bounds(j))
      call horner_eval_exact(cubic, x(j), exact(j))
      call horner_roots([x(j)**2, 0.0_dp, 1.0_dp], roots(:, j), counts(j))
    end do
    call same("batch", [batch], [(values, j = 1, 8)])
    call same("function", scaled(:, 2), 4 * (n + 1))
    call same("complex point", aimag(w), -n**3 - 3 * n)
    call same("accurate", [accurate, bounded, exact], [values, values, values])
    call expect("bounds", all(bounds >= 0 .and. bounds < 1e-12_dp))
    call same("roots", aimag(roots(2, :)), n)
    call expect("counts", all(counts == 2))
  end subroutine

  !> The same addresses twice, with values stored just before and the status ignored.
  pure function overwritten(x) result(both)
    real(dp), intent(in) :: x(8)
    real(dp) :: both(16), a(4), y(8)
    integer :: stat
    a = cubic
    y = 0
    call horner_eval_many(a, x, y, stat)
    both(:8) = y
    a = -a
    call horner_eval_many(a, x, y, stat)
    both(9:) = y
  end function

  pure function twice() result(both)
    real(dp) :: both(2), quotient(3), remainder
    remainder = 0
    call horner_divide(cubic, 2.0_dp, quotient, remainder)
    both(1) = remainder
    call horner_divide(cubic, 3.0_dp, quotient, remainder)
    both(2) = remainder
  end function

  pure integer function status_of(a) result(stat)
    real(dp), intent(in) :: a(:)
    complex(dp) :: roots(3)
    integer :: count
    count = 0
    call horner_roots(a, roots, count, stat=stat)
  end function

  pure subroutine unused_failure()
    real(dp) :: y(3)
    call horner_eval_many(cubic, cubic, y)
  end subroutine

end program purity
