! Arrays of every rank, and mixed kinds. Expected values are computed in integers.
program fields
  use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, int64
  use libhorner
  implicit none
  real(dp), parameter :: p(3) = [1, -2, 3]
  complex(dp), parameter :: i = (0, 1)
  integer :: failures = 0, k
  integer, parameter :: n(24) = [(k, k = -11, 12)], values(24) = 1 - 2 * n + 3 * n**2
  real(dp) :: x2(4, 6), x3(2, 3, 4), x4(2, 3, 2, 2), x5(2, 1, 3, 2, 2)

  x2 = reshape(n, shape(x2))
  x3 = reshape(n, shape(x3))
  x4 = reshape(n, shape(x4))
  x5 = reshape(n, shape(x5))
  call ranks()
  call kinds()
  call sections()
  call layers()
  call shapes()
  if (failures > 0) error stop 1
  print "(a)", "ok"

contains

  include "expect.inc"

  subroutine ranks()
    call same("rank 2", [horner_eval(p, x2)], values)
    call same("rank 3", [horner_eval(p, x3)], values)
    call same("rank 4", [horner_eval(p, x4)], values)
    call same("rank 5", [horner_eval(p, x5)], values)
    call expect("shape", all(shape(horner_eval(p, x4)) == shape(x4)))
    call expect("empty", all(shape(horner_eval(p, x3(:, :0, :))) == [2, 0, 4]))
    call same("single", real([horner_eval(real(p, sp), real(x3, sp))], dp), values)
    call same("at complex", [real(horner_eval(p, x4 * i))], 1 - 3 * n**2)
    call same("complex", [aimag(horner_eval(p * i, x2 + 0 * i))], values)
    call same("accurate 1", horner_eval_accurate(p, [x2]), values)
    call same("accurate 4", [horner_eval_accurate(p, x4)], values)
    ! (x - 1)^3 at 1 + 2^-20, of which the plain scheme keeps nothing.
    call same("compensated", 2.0_dp**60 * &
        [horner_eval_accurate(real([-1, 3, -3, 1], dp), 0 * x2 + 1 + 0.5_dp**20)], 0 * n + 1)
  end subroutine

  subroutine kinds()
    real(sp), parameter :: s(3) = real(p, sp)
    real(dp), parameter :: identity(2) = [0, 1], fine = 1 + epsilon(1.0_dp)
    real(dp) :: wide(4)
    real(sp) :: narrow(3)
    complex(dp) :: w(7)
    wide = [horner_eval(p, 2.0_sp), horner_eval(p, 2), horner_eval(p, 2_int64), horner_eval(s, 2.0_dp)]
    call same("double results", wide, [9, 9, 9, 9])
    narrow = [horner_eval(s, 2.0_sp), horner_eval(s, 2), horner_eval(s, 2_int64)]
    call same("single results", real(narrow, dp), [9, 9, 9])
    w = [horner_eval(p, (0.0_sp, 1.0_sp)), horner_eval(s, i), horner_eval(p * i, (0.0_sp, 1.0_sp)), &
        horner_eval(p * i, 2.0_dp), horner_eval(p * i, 2.0_sp), horner_eval(p * i, 2), &
        horner_eval(p * i, 2_int64)]
    call same("complex results", [real(w), aimag(w)], [-2, -2, 2, 0, 0, 0, 0, -2, -2, -2, 9, 9, 9, 9])
    call same("mixed fields", [horner_eval(p, real(x3, sp)), horner_eval(s, x4)], [values, values])
    call same("no digit is lost", [horner_eval(identity, 2**24 + 1) - 2**24, &
        (horner_eval(real(identity, sp), fine) - 1) / epsilon(fine), &
        (real(horner_eval(identity + 0 * i, fine)) - 1) / epsilon(fine)], [1, 1, 1])
  end subroutine

  subroutine forwarding(x, y, bounds)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(inout) :: y(:, :)
    real(dp), intent(inout), optional :: bounds(:, :)
    call horner_eval_many_accurate(p, x, y, bounds)
  end subroutine

  !> The interior of a field, whose halo must stay as it is.
  subroutine sections()
    real(dp) :: y(0:5, 0:7), bounds(0:5, 0:7)
    y = -1
    bounds = -1
    call horner_eval_many(p, x2, y(1:4, 1:6))
    call same("interior", [y(1:4, 1:6)], values)
    call expect("halo", count(y < 0) == 24)
    call forwarding(x2(4:1:-1, 6:1:-1), y(1:4, 1:6))
    call same("reversed", [y(1:4, 1:6)], values(24:1:-1))
    call forwarding(x2, y(1:4, 1:6), bounds(1:4, 1:6))
    call expect("bounds", all(abs(bounds(1:4, 1:6)) < 1e-12_dp) .and. count(bounds < 0) == 24)
    call same("transposed", [transpose(horner_eval(p, transpose(x2)))], values)
  end subroutine

  subroutine layers()
    real(dp) :: layered(2, 3, 4, 0:2), y(2, 3, 4)
    call horner_derivs_many(p, x3, layered)
    call same("derivatives", [layered], [values, 6 * n - 2, 0 * n + 6])
    call horner_eval_each(layered, x3, y)
    call same("each", [y], values + n * (6 * n - 2) + 6 * n**2)
  end subroutine

  !> Equal sizes are not enough.
  subroutine shapes()
    real(dp) :: y(6, 4), right(4, 6), layered(6, 4, 2)
    integer :: stat(5)
    y = 7
    right = 7
    layered = 7
    call horner_eval_many(p, x2, y, stat(1))
    call horner_eval_many_accurate(p, x2, y, stat=stat(2))
    call horner_eval_many_accurate(p, x2, right, y, stat(3))
    call horner_eval_each(layered, x2, right, stat(4))
    call horner_derivs_many(p, x2, layered, stat(5))
    call expect("shapes", all(stat == HORNER_ERROR_LENGTH))
    call expect("untouched", all(abs([y, right, layered] - 7) <= 0))
  end subroutine

end program fields
