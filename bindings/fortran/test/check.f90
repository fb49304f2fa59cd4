! Every wrapper, on examples whose results are exact.
program check
  use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, int64
  use libhorner
  implicit none
  ! Kaspar's first case, and (x - 1)^2 (x + 2).
  real(dp), parameter :: p(0:5) = [11, -7, 8, -3, 2, 1], cubic(-7:-4) = [2, -3, 0, 1]
  complex(dp), parameter :: i = (0, 1)
  integer :: failures = 0

  call values()
  call expansions()
  call algebra()
  call zeros()
  call errors()
  if (failures > 0) error stop 1
  if (command_argument_count() > 0) call horner_set_threads(-1)
  print "(a)", "ok"

contains

  subroutine expect(name, holds)
    character(*), intent(in) :: name
    logical, intent(in) :: holds
    if (holds) return
    print *, "failed: ", name
    failures = failures + 1
  end subroutine

  subroutine same(name, found, expected)
    character(*), intent(in) :: name
    real(dp), intent(in) :: found(:)
    integer, intent(in) :: expected(:)
    call expect(name, size(found) == size(expected))
    call expect(name, all(abs(found - expected) <= 0))
  end subroutine

  pure real(dp) function from_pure_code(x)
    real(dp), intent(in) :: x
    from_pure_code = horner_eval(p, x) + horner_eval_fast(p, x)
  end function

  subroutine values()
    real(dp) :: x(5), y(6), bounds(6), bound, own(2, 2), none(0)
    complex(dp) :: w(2)
    x = [0, 9, 1, 9, 2]
    y = -1
    bounds = -1
    call same("one point", [from_pure_code(2.0_dp), horner_eval(none, 1.0_dp)], [138, 0])
    call same("sections", horner_eval(p(5:0:-5), x(::2)), [1, 12, 23])
    call same("no points", horner_eval(p, none), [integer ::])
    call same("f32", real(horner_eval(real(p, sp), [2.0_sp]), dp), [69])
    call horner_eval_many(p, x(::2), y(6:1:-2))
    call same("strided output", y, [-1, 69, -1, 12, -1, 11])
    w = [horner_eval(cubic, i), horner_eval(cubic * i, i)]
    call same("complex", [real(w), aimag(w)], [2, 4, -4, 2])
    call expect("complex points", all(abs([horner_eval(cubic, [i]), horner_eval(cubic * i, [i])] - w) <= 0))
    own = reshape([1, 2, 3, 4], [2, 2])
    call horner_eval_each(own, [10.0_dp, 100.0_dp], y(:2))
    call same("each", y(:2), [31, 402])
    y(1) = horner_eval_accurate(p, 2.0_dp, bound)
    call horner_eval_exact(p, 2.0_dp, y(2))
    call same("accurate", [y(:2), horner_eval_accurate(p, 1.0_dp)], [69, 69, 12])
    call horner_eval_many_accurate(p, x(::2), y(:3))
    call horner_eval_many_accurate(p, x(::2), y(4:), bounds(::2))
    call same("many accurate", y, [11, 12, 69, 11, 12, 69])
    call expect("bounds", abs(bounds(5) - bound) <= 0 .and. bound > 0 .and. bounds(4) < 0)
  end subroutine

  subroutine expansions()
    real(dp) :: r(0:2), q(3), remainder, both(2, 3)
    call horner_algol(5, p, 2, r, 2.0_dp, .true.)
    call same("algol", r, [69, 133, 236])
    call horner_taylor(p, 2.0_dp, r)
    call same("taylor", r, [69, 133, 118])
    call horner_derivs(p, 2.0_dp, r)
    call same("derivs", r, [69, 133, 236])
    call horner_taylor_accurate(p, 2.0_dp, r)
    call same("taylor accurate", r, [69, 133, 118])
    call horner_derivs_accurate(p, 2.0_dp, r)
    call same("derivs accurate", r, [69, 133, 236])
    call horner_derivs_many(p, [0.0_dp, 2.0_dp], both)
    call same("derivs many", [both], [11, 69, -7, 133, 16, 236])
    call horner_divide(cubic, 2.0_dp, q, remainder)
    call same("divide", [q, remainder], [1, 2, 1, 4])
    call horner_divide_accurate(cubic, 1.0_dp, q)
    call same("divide accurate", q, [-2, 1, 1])
    call horner_deflate(cubic, -2.0_dp, q)
    call same("deflate", q, [1, -2, 1])
  end subroutine

  subroutine algebra()
    real(dp) :: q(2), r(2), table(2, 2), m(3, 3), value
    type(horner_rational_root) :: roots(3)
    integer(int64) :: cofactor(4)
    integer :: count
    call horner_long_divide(cubic, [1.0_dp, 0.0_dp, 1.0_dp], q, r)
    call same("long division", [q, r], [0, 1, 2, -4])
    call horner_table([1.0_dp, 2.0_dp], 3.0_dp, table)
    call same("table", [table], [7, 2, 0, 2])
    call horner_multiplicity(cubic, 1.0_dp, 0.0_dp, count)
    call expect("multiplicity", count == 2)
    call horner_rational_roots(int(3 * cubic, int64), roots, count, cofactor)
    call expect("rational roots", count == 2 .and. all(roots(:2)%numerator == [-2, 1]) &
                .and. all(roots(:2)%multiplicity == [1, 2]) .and. all(cofactor == [3, 0, 0, 0]))
    m = reshape([1, 0, 9, 2, 1, 9, 9, 9, 9], [3, 3])
    call horner_eval_matrix(p, m(:2, :2), table)
    call same("matrix", [table], [12, 0, 26, 12])
    call horner_from_digits("34517   ", 8, value)
    call same("digits", [value], [14671])
  end subroutine

  subroutine forwarding(z, count, radii)
    complex(dp), intent(inout) :: z(:)
    integer, intent(inout) :: count
    real(dp), intent(inout), optional :: radii(:)
    call horner_roots(cubic, z, count, radii)
  end subroutine

  subroutine zeros()
    complex(dp) :: z(3)
    real(dp) :: radii(3)
    integer :: count
    call forwarding(z, count)
    call forwarding(z, count, radii(3:1:-1))
    call same("roots", [real(z), aimag(z)], [-2, 1, 1, 0, 0, 0])
    call expect("radii", count == 3 .and. all(radii > 0 .and. radii < 1e-15_dp) &
                .and. radii(3) > radii(1))
    call horner_roots([-i, -i * i], z, count)
    call expect("complex roots", count == 1 .and. abs(z(1) - i) <= 0)
  end subroutine

  subroutine errors()
    real(dp) :: y(4), square(2, 2), wide(2, 3)
    complex(dp) :: z(4), room(5)
    type(horner_rational_root) :: roots(1)
    integer :: stat(12), count
    y = 7
    count = 7
    call horner_eval_many(p, [1.0_dp], y, stat(1))
    call horner_eval_many_accurate(p, [1.0_dp], y(:1), y(2:), stat(2))
    call horner_eval_each(reshape(p, [2, 3]), p(:2), y(:3), stat(3))
    call horner_derivs_many(p, p, square, stat(4))
    call horner_divide(p, 1.0_dp, y, stat=stat(5))
    call horner_deflate(p, 1.0_dp, y, stat(6))
    call horner_algol(6, p, 2, y, 1.0_dp, .true., stat(7))
    call horner_table(p(:1), 1.0_dp, wide, stat(8))
    call horner_eval_matrix(p, reshape(p, [2, 3]), square, stat(9))
    call horner_roots(p, z, count, stat=stat(10))
    call horner_roots(p, room, count, y, stat(11))
    call horner_rational_roots([1_int64, 2_int64, 1_int64], roots, count, stat=stat(12))
    call expect("sizes", all(stat == HORNER_ERROR_LENGTH) .and. count == 7)
    call horner_long_divide(p, [0.0_dp], y(::2), y(2::2), stat(1))
    call expect("domain", stat(1) == HORNER_ERROR_DOMAIN)
    call same("outputs untouched", y, [7, 7, 7, 7])
    call horner_set_threads(3, stat(1))
    count = horner_threads()
    call expect("threads", stat(1) == HORNER_OK .and. count == 3)
    call expect("message", horner_status_message(HORNER_ERROR_MEMORY) == "out of memory")
    call expect("version", index(horner_version(), "1.") == 1)
    call expect("back end", index("avx512 avx2 neon scalar", horner_backend()) > 0)
  end subroutine

end program check
