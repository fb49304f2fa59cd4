! What the module adds to the shortest calls: nanoseconds through the raw interface and through the
! module, each the best of many rounds.
program overhead
  use, intrinsic :: iso_c_binding, only: c_loc, dp => c_double, sz => c_size_t
  use, intrinsic :: iso_fortran_env, only: int64
  use libhorner
  implicit none
  integer, parameter :: calls = 20000
  character(*), parameter :: names(*) = [character(28) :: "derivs", "divide", &
      "eval_many_accurate, a scalar", "eval_many, 4 points", "eval_many, 2 by 2", "eval_many, 16 by 16", &
      "curve_eval", "curve_derivs, 6 by 3"]
  real(dp) :: a(6) = [1, 2, 3, 4, 5, 6], out(3), quotient(5), value, best(2)
  real(dp) :: x(4) = 0.3_dp, y(4), x2(2, 2) = 0.3_dp, y2(2, 2), x16(16, 16) = 0.3_dp, y16(16, 16)
  real(dp), target :: other
  real(dp) :: state(6, 3)
  type(horner_curve_stack) :: arm
  type(horner_curve) :: joint
  integer(sz), target :: index = 0
  integer(int64) :: start, finish, rate
  integer :: row, round, way, i, status, piece = 1

  arm = horner_curve_stack(HORNER_FORM_LOCAL, a(:3) - 1, reshape(a, [6, 2, 6], pad=a))
  joint = horner_curve_component(arm, 1)
  print "(a28, 3a8)", "", "raw", "module", "ratio"
  do row = 1, size(names)
    best = huge(best)
    do round = 1, 50
      do way = 1, 2
        call system_clock(start, rate)
        do i = 1, calls
          if (way == 1) call raw()
          if (way == 2) call friendly()
        end do
        call system_clock(finish)
        best(way) = min(best(way), 1e9_dp * real(finish - start, dp) / real(rate * calls, dp))
      end do
    end do
    print "(a, 2f8.1, f8.2)", names(row), best, best(2) / best(1)
  end do

contains

  subroutine raw()
    select case (row)
    case (1); status = c_horner_derivs(a, 6_sz, x(1), out, 3_sz)
    case (2); status = c_horner_divide(a, 6_sz, x(1), quotient, c_loc(other))
    case (3); value = c_horner_eval_accurate(a, 6_sz, x(1), c_loc(other))
    case (4); status = c_horner_eval_many(a, 6_sz, x, 4_sz, y)
    case (5); status = c_horner_eval_many(a, 6_sz, x2, 4_sz, y2)
    case (6); status = c_horner_eval_many(a, 6_sz, x16, 256_sz, y16)
    case (7); value = c_horner_curve_eval(joint%form, joint%breaks, 2_sz, joint%a, 6_sz, x(1))
    case (8)
      status = c_horner_curve_derivs(arm%form, arm%breaks, 2_sz, arm%a, 6_sz, 6_sz, x(1), state, &
          3_sz, c_loc(index))
    end select
  end subroutine

  subroutine friendly()
    select case (row)
    case (1); call horner_derivs(a, x(1), out)
    case (2); call horner_divide(a, x(1), quotient, other)
    case (3); call horner_eval_many_accurate(a, x(1), value, other)
    case (4); call horner_eval_many(a, x, y)
    case (5); call horner_eval_many(a, x2, y2)
    case (6); call horner_eval_many(a, x16, y16)
    case (7); value = horner_curve_eval(joint, x(1))
    case (8); call horner_curve_derivs(arm, x(1), state, piece)
    end select
  end subroutine

end program overhead
