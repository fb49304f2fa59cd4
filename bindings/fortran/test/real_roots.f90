! Real roots and inverses, of polynomials built from their roots.
program real_roots
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use libhorner
  implicit none
  ! (x - 1)^2 (x + 2), and x^2.
  real(dp), parameter :: cubic(4) = [2, -3, 0, 1], square(3) = [0, 0, 1]
  integer :: failures = 0, k
  integer, parameter :: n(6) = [(k, k = 1, 6)]

  call one()
  call each()
  call inverses()
  call errors()
  if (failures > 0) error stop 1
  print "(a)", "ok"

contains

  include "expect.inc"

  subroutine one()
    real(dp) :: roots(3)
    integer :: count
    count = 0
    call horner_real_roots(cubic, roots, count)
    call same("whole line", roots(:count), [-2, 1, 1])
    call horner_real_roots(cubic, roots(3:1:-1), count, lo=0.0_dp)
    call same("from 0", roots(3:4 - count:-1), [1, 1])
    call expect("the rest", ieee_is_nan(roots(1)))
    call horner_real_roots(cubic, roots, count, hi=0.0_dp)
    call same("up to 0", roots(:count), [-2])
    call horner_real_roots(cubic, roots, count, -1.0_dp, 0.5_dp)
    call expect("none", count == 0)
  end subroutine

  subroutine each()
    real(dp) :: a(2, 3, 0:2), roots(2, 3, 2), rows(3, 3), found(3, 2)
    integer :: counts(2, 3), few(3)
    a = reshape([-n**2, 0 * n, 0 * n + 1], shape(a))
    call horner_real_roots_each(a, roots, counts)
    call same("field", [roots], [-n, n])
    call horner_real_roots_each(a, roots, counts, 0.0_dp, 4.0_dp)
    call expect("interval", all([counts] == [1, 1, 1, 1, 0, 0]))
    ! x - 3, the zero polynomial, and x^2 + 1.
    rows = reshape([-3, 0, 1, 1, 0, 0, 0, 0, 1], shape(rows))
    call horner_real_roots_each(rows, found, few)
    call expect("one bad row", all(few == [1, -HORNER_ERROR_DOMAIN, 0]))
    call same("first hit", found(:1, 1), [3])
  end subroutine

  subroutine inverses()
    real(dp) :: y(1, 2, 3), x(6)
    integer :: j
    y = reshape(n**2, shape(y))
    call same("least", [horner_invert(square, y)], -n)
    call same("positive", [horner_invert(square, y, lo=0.0_dp)], n)
    call expect("outside", ieee_is_nan(horner_invert(square, 9.0_dp, -2.0_dp, 2.0_dp)))
    call horner_invert_many(square, [y], x(6:1:-1))
    call same("section", x, n - 7)
    do concurrent (j = 1:6)
      x(j) = horner_invert(square, real(j**2, dp), lo=0.0_dp)
    end do
    call same("concurrent", x, n)
  end subroutine

  subroutine errors()
    real(dp) :: y(3), rows(2, 3), found(2, 2)
    integer :: stat(8), count, counts(3)
    y = 7
    found = 7
    rows = 1
    count = 7
    counts = 7
    call horner_real_roots(cubic, y(:2), count, stat=stat(1))
    call horner_real_roots_each(rows, found, counts, stat=stat(2))
    call horner_real_roots_each(rows, found(:, :1), counts(:2), stat=stat(3))
    call horner_real_roots_each(rows, found(:1, :), counts(:2), stat=stat(4))
    call horner_invert_many(cubic, cubic, y, stat=stat(5))
    call expect("sizes", all(stat(:5) == HORNER_ERROR_LENGTH))
    call horner_real_roots(cubic, y, count, 1.0_dp, 0.0_dp, stat(6))
    call horner_real_roots_each(rows, found, counts(:2), 1.0_dp, 0.0_dp, stat(7))
    call horner_invert_many(cubic(:1), square, y, stat=stat(8))
    call expect("domain", all(stat(6:) == HORNER_ERROR_DOMAIN))
    call expect("untouched", all(abs([y, found] - 7) <= 0) .and. all([count, counts] == 7))
  end subroutine

end program real_roots
