! Ways of calling that a new generic or a new keyword could break.
program released
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use libhorner
  implicit none
  real(dp), parameter :: p(2) = [1, 2]
  procedure(horner_eval_accurate), pointer :: accurate
  procedure(horner_eval_each), pointer :: each
  real(dp) :: y(1), bound
  real(dp), allocatable :: absent
  complex(dp) :: w(2)
  character(:), allocatable :: text
  integer :: failures = 0

  accurate => horner_eval_accurate
  each => horner_eval_each
  call each(reshape(p, [1, 2]), [3.0_dp], y)
  bound = -1
  call same("pointers", [y, accurate(p, 3.0_dp), accurate(p, 3.0_dp, bound)], [7, 7, 7])
  call expect("bound", bound >= 0)
  call same("absent bound", [horner_eval_accurate(p, 3.0_dp, absent)], [7])
  w = [horner_eval(z=(3.0_dp, 0.0_dp), a=p), horner_eval(x=[(3.0_dp, 0.0_dp)], a=p)]
  call same("keywords", [real(w), horner_eval(x=3.0_dp, a=p)], [7, 7, 7])
  text = horner_status_message(status=HORNER_OK)
  call expect("length", text == "success" .and. len(text) == 7)
  if (failures > 0) error stop 1
  print "(a)", "ok"

contains

  include "expect.inc"

end program released
