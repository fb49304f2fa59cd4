! Texts of different lengths from several threads at once.
program texts
  use libhorner, only: horner_backend, horner_status_message, horner_version
  implicit none
  character(*), parameter :: expected(0:1) = [character(13) :: "success", "out of memory"]
  character(16) :: version, backend
  integer :: i, wrong

  version = horner_version()
  backend = horner_backend()
  wrong = 0
  !$omp parallel do num_threads(4) reduction(+:wrong)
  do i = 1, 2000000
    if (horner_status_message(9 * mod(i, 2)) /= expected(mod(i, 2))) wrong = wrong + 1
    if (horner_version() /= version) wrong = wrong + 1
    if (horner_backend() /= backend) wrong = wrong + 1
  end do
  print "(i0)", wrong
end program texts
