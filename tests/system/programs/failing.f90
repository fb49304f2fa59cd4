! A call without stat fails inside the output statement that the argument names.
program failing
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use libhorner
  implicit none
  real(dp), parameter :: constant(2) = [5, 0]
  character(40) :: place
  integer :: unit

  call get_command_argument(1, place)
  open (newunit=unit, file="failing.txt", status="replace")
  write (unit, "(a)") "written before"
  print "(a)", "printed before"
  select case (place)
  case ("errors")
    write (error_unit, *) horner_invert(constant, 4.0_dp)
  case ("output")
    print *, horner_invert(constant, [4.0_dp])
  case ("file")
    write (unit, *) horner_invert(constant, 4.0_dp)
  case ("text")
    write (place, *) horner_invert(constant, 4.0_dp)
  end select
  print "(a)", "went on"
end program failing
