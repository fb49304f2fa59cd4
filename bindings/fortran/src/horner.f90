! libhorner for Fortran 2008. horner.h documents each function in full.
! SPDX-License-Identifier: MIT OR Apache-2.0
!
! The first element of a is the constant term, whatever its index. Arrays may be sections, and
! their sizes are checked. A subroutine's optional stat gets the status; without stat, an error
! prints its message and stops. Outputs are intent(inout), so that an error leaves them untouched.
!
! The module is not called horner, because old programs often have a routine of that name.
module libhorner
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  private

  public :: horner_status_message, horner_version, horner_backend, horner_set_threads
  public :: horner_threads, horner_eval, horner_eval_many, horner_divide, horner_taylor
  public :: horner_derivs, horner_algol, horner_eval_fast, horner_derivs_many, horner_eval_each
  public :: horner_eval_accurate, horner_eval_many_accurate, horner_divide_accurate
  public :: horner_taylor_accurate, horner_derivs_accurate, horner_eval_exact, horner_long_divide
  public :: horner_deflate, horner_table, horner_multiplicity, horner_rational_roots
  public :: horner_eval_matrix, horner_from_digits, horner_roots, horner_roots_complex

  ! The C functions as they are. An output that may be NULL is a c_ptr.
  public :: c_horner_status_message, c_horner_version, c_horner_backend, c_horner_set_threads
  public :: c_horner_threads, c_horner_eval, c_horner_eval_many, c_horner_divide, c_horner_taylor
  public :: c_horner_derivs, c_horner_algol, c_horner_eval_fast, c_horner_derivs_many
  public :: c_horner_eval_each, c_horner_eval_many_f32, c_horner_eval_many_at_complex
  public :: c_horner_eval_many_complex, c_horner_eval_accurate, c_horner_eval_many_accurate
  public :: c_horner_divide_accurate, c_horner_taylor_accurate, c_horner_derivs_accurate
  public :: c_horner_eval_exact, c_horner_long_divide, c_horner_deflate, c_horner_table
  public :: c_horner_multiplicity, c_horner_rational_roots, c_horner_eval_matrix
  public :: c_horner_from_digits, c_horner_roots, c_horner_roots_complex

  integer, parameter, public :: HORNER_MAX_DEGREE = 20000
  integer, parameter, public :: HORNER_MAX_DIGITS = 1000000
  integer, parameter, public :: HORNER_MAX_ORDER = 10000
  integer(c_int64_t), parameter, public :: HORNER_MAX_DIVISION_STEPS = 10000000000_c_int64_t
  integer, parameter, public :: HORNER_OK = 0
  integer, parameter, public :: HORNER_ERROR_NULL = 1
  integer, parameter, public :: HORNER_ERROR_LENGTH = 2
  integer, parameter, public :: HORNER_ERROR_OVERLAP = 3
  integer, parameter, public :: HORNER_ERROR_DOMAIN = 4
  integer, parameter, public :: HORNER_ERROR_NOT_FINITE = 5
  integer, parameter, public :: HORNER_ERROR_OVERFLOW = 6
  integer, parameter, public :: HORNER_ERROR_NO_CONVERGENCE = 7
  integer, parameter, public :: HORNER_ERROR_LIMIT = 8
  integer, parameter, public :: HORNER_ERROR_MEMORY = 9
  integer, parameter, public :: HORNER_ERROR_INTERNAL = 10

  type, bind(c), public :: horner_rational_root
    integer(c_int64_t) :: numerator, denominator
    integer(c_size_t) :: multiplicity
  end type

  !> The value at a point or at an array of points. It is pure for one real point.
  interface horner_eval
    module procedure eval_one, value_at_complex, value_complex
    module procedure values_real, values_f32, values_at_complex, values_complex
  end interface

  !> The values at x, into y of the same size.
  interface horner_eval_many
    module procedure many_real, many_f32, many_at_complex, many_complex
  end interface

  interface horner_roots
    module procedure roots_of_real, horner_roots_complex
  end interface

  ! Only what writes through no pointer is pure: the optimiser may drop a pure call.
  interface
    function c_horner_status_message(status) bind(c, name="horner_status_message")
      import
      integer(c_int32_t), value :: status
      type(c_ptr) :: c_horner_status_message
    end function

    function c_horner_version() bind(c, name="horner_version")
      import
      type(c_ptr) :: c_horner_version
    end function

    function c_horner_backend() bind(c, name="horner_backend")
      import
      type(c_ptr) :: c_horner_backend
    end function

    subroutine c_horner_set_threads(threads) bind(c, name="horner_set_threads")
      import
      integer(c_size_t), value :: threads
    end subroutine

    function c_horner_threads() bind(c, name="horner_threads")
      import
      integer(c_size_t) :: c_horner_threads
    end function

    pure function c_horner_eval(a, len, x) bind(c, name="horner_eval")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      real(c_double), value :: x
      real(c_double) :: c_horner_eval
    end function

    function c_horner_eval_many(a, len, x, count, y) bind(c, name="horner_eval_many")
      import
      real(c_double), intent(in) :: a(*), x(*)
      integer(c_size_t), value :: len, count
      real(c_double), intent(inout) :: y(*)
      integer(c_int32_t) :: c_horner_eval_many
    end function

    function c_horner_divide(a, len, x0, quotient, remainder) bind(c, name="horner_divide")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      real(c_double), value :: x0
      real(c_double), intent(inout) :: quotient(*)
      type(c_ptr), value :: remainder
      integer(c_int32_t) :: c_horner_divide
    end function

    function c_horner_taylor(a, len, x0, out, out_len) bind(c, name="horner_taylor")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len, out_len
      real(c_double), value :: x0
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_horner_taylor
    end function

    function c_horner_derivs(a, len, x0, out, out_len) bind(c, name="horner_derivs")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len, out_len
      real(c_double), value :: x0
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_horner_derivs
    end function

    function c_horner_algol(n, a, k, r, x0, b) bind(c, name="horner_algol")
      import
      integer(c_int), value :: n, k, b
      real(c_double), intent(in) :: a(*)
      real(c_double), intent(inout) :: r(*)
      real(c_double), value :: x0
      integer(c_int32_t) :: c_horner_algol
    end function

    pure function c_horner_eval_fast(a, len, x) bind(c, name="horner_eval_fast")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      real(c_double), value :: x
      real(c_double) :: c_horner_eval_fast
    end function

    function c_horner_derivs_many(a, len, x, count, out, orders) bind(c, name="horner_derivs_many")
      import
      real(c_double), intent(in) :: a(*), x(*)
      integer(c_size_t), value :: len, count, orders
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_horner_derivs_many
    end function

    function c_horner_eval_each(a, len, x, count, y) bind(c, name="horner_eval_each")
      import
      real(c_double), intent(in) :: a(*), x(*)
      integer(c_size_t), value :: len, count
      real(c_double), intent(inout) :: y(*)
      integer(c_int32_t) :: c_horner_eval_each
    end function

    function c_horner_eval_many_f32(a, len, x, count, y) bind(c, name="horner_eval_many_f32")
      import
      real(c_float), intent(in) :: a(*), x(*)
      integer(c_size_t), value :: len, count
      real(c_float), intent(inout) :: y(*)
      integer(c_int32_t) :: c_horner_eval_many_f32
    end function

    function c_horner_eval_many_at_complex(a, len, z, count, w) &
        bind(c, name="horner_eval_many_at_complex")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len, count
      complex(c_double_complex), intent(in) :: z(*)
      complex(c_double_complex), intent(inout) :: w(*)
      integer(c_int32_t) :: c_horner_eval_many_at_complex
    end function

    function c_horner_eval_many_complex(a, len, z, count, w) &
        bind(c, name="horner_eval_many_complex")
      import
      complex(c_double_complex), intent(in) :: a(*), z(*)
      integer(c_size_t), value :: len, count
      complex(c_double_complex), intent(inout) :: w(*)
      integer(c_int32_t) :: c_horner_eval_many_complex
    end function

    function c_horner_eval_accurate(a, len, x, bound) bind(c, name="horner_eval_accurate")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      real(c_double), value :: x
      type(c_ptr), value :: bound
      real(c_double) :: c_horner_eval_accurate
    end function

    function c_horner_eval_many_accurate(a, len, x, count, y, bounds) &
        bind(c, name="horner_eval_many_accurate")
      import
      real(c_double), intent(in) :: a(*), x(*)
      integer(c_size_t), value :: len, count
      real(c_double), intent(inout) :: y(*)
      type(c_ptr), value :: bounds
      integer(c_int32_t) :: c_horner_eval_many_accurate
    end function

    function c_horner_divide_accurate(a, len, x0, quotient, remainder) &
        bind(c, name="horner_divide_accurate")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      real(c_double), value :: x0
      real(c_double), intent(inout) :: quotient(*)
      type(c_ptr), value :: remainder
      integer(c_int32_t) :: c_horner_divide_accurate
    end function

    function c_horner_taylor_accurate(a, len, x0, out, out_len) &
        bind(c, name="horner_taylor_accurate")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len, out_len
      real(c_double), value :: x0
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_horner_taylor_accurate
    end function

    function c_horner_derivs_accurate(a, len, x0, out, out_len) &
        bind(c, name="horner_derivs_accurate")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len, out_len
      real(c_double), value :: x0
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_horner_derivs_accurate
    end function

    function c_horner_eval_exact(a, len, x, y) bind(c, name="horner_eval_exact")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      real(c_double), value :: x
      real(c_double), intent(inout) :: y
      integer(c_int32_t) :: c_horner_eval_exact
    end function

    function c_horner_long_divide(a, a_len, b, b_len, quotient, quotient_len, remainder, &
        remainder_len) bind(c, name="horner_long_divide")
      import
      real(c_double), intent(in) :: a(*), b(*)
      integer(c_size_t), value :: a_len, b_len, quotient_len, remainder_len
      real(c_double), intent(inout) :: quotient(*), remainder(*)
      integer(c_int32_t) :: c_horner_long_divide
    end function

    function c_horner_deflate(a, len, root, quotient) bind(c, name="horner_deflate")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      real(c_double), value :: root
      real(c_double), intent(inout) :: quotient(*)
      integer(c_int32_t) :: c_horner_deflate
    end function

    function c_horner_table(a, len, x0, table) bind(c, name="horner_table")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      real(c_double), value :: x0
      real(c_double), intent(inout) :: table(*)
      integer(c_int32_t) :: c_horner_table
    end function

    function c_horner_multiplicity(a, len, x0, tolerance, multiplicity) &
        bind(c, name="horner_multiplicity")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      real(c_double), value :: x0, tolerance
      integer(c_size_t), intent(inout) :: multiplicity
      integer(c_int32_t) :: c_horner_multiplicity
    end function

    function c_horner_rational_roots(a, len, roots, count, cofactor) &
        bind(c, name="horner_rational_roots")
      import
      integer(c_int64_t), intent(in) :: a(*)
      integer(c_size_t), value :: len
      type(horner_rational_root), intent(inout) :: roots(*)
      integer(c_size_t), intent(inout) :: count
      type(c_ptr), value :: cofactor
      integer(c_int32_t) :: c_horner_rational_roots
    end function

    function c_horner_eval_matrix(a, len, m, order, m_stride, out, out_stride) &
        bind(c, name="horner_eval_matrix")
      import
      real(c_double), intent(in) :: a(*), m(*)
      integer(c_size_t), value :: len, order, m_stride, out_stride
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_horner_eval_matrix
    end function

    function c_horner_from_digits(text, text_len, base, value) bind(c, name="horner_from_digits")
      import
      character(kind=c_char), intent(in) :: text(*)
      integer(c_size_t), value :: text_len
      integer(c_int32_t), value :: base
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: c_horner_from_digits
    end function

    function c_horner_roots(a, len, roots, radii, count) bind(c, name="horner_roots")
      import
      real(c_double), intent(in) :: a(*)
      integer(c_size_t), value :: len
      complex(c_double_complex), intent(inout) :: roots(*)
      type(c_ptr), value :: radii
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_horner_roots
    end function

    function c_horner_roots_complex(a, len, roots, radii, count) &
        bind(c, name="horner_roots_complex")
      import
      complex(c_double_complex), intent(in) :: a(*)
      integer(c_size_t), value :: len
      complex(c_double_complex), intent(inout) :: roots(*)
      type(c_ptr), value :: radii
      integer(c_size_t), intent(inout) :: count
      integer(c_int32_t) :: c_horner_roots_complex
    end function

    function c_strlen(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
      integer(c_size_t) :: c_strlen
    end function
  end interface

contains

  subroutine report(name, status, stat)
    character(*), intent(in) :: name
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    if (present(stat)) then
      stat = int(status)
    else if (status /= HORNER_OK) then
      write (error_unit, "(3a)") name, ": ", horner_status_message(int(status))
      flush (error_unit)
      error stop 1
    end if
  end subroutine

  !> NULL for an output that is not present.
  function address(output)
    real(c_double), optional, target :: output
    type(c_ptr) :: address
    address = c_null_ptr
    if (present(output)) address = c_loc(output)
  end function

  subroutine copy_text(pointer, text)
    type(c_ptr), intent(in) :: pointer
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    call c_f_pointer(pointer, letters, [c_strlen(pointer)])
    allocate (character(size(letters)) :: text)
    text = transfer(letters, text)
  end subroutine

  function horner_status_message(status) result(text)
    integer, intent(in) :: status
    character(:), allocatable :: text
    call copy_text(c_horner_status_message(int(status, c_int32_t)), text)
  end function

  function horner_version() result(text)
    character(:), allocatable :: text
    call copy_text(c_horner_version(), text)
  end function

  function horner_backend() result(text)
    character(:), allocatable :: text
    call copy_text(c_horner_backend(), text)
  end function

  !> 0 means one for each core.
  subroutine horner_set_threads(threads, stat)
    integer, intent(in) :: threads
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = merge(HORNER_OK, HORNER_ERROR_DOMAIN, threads >= 0)
    if (status == HORNER_OK) call c_horner_set_threads(int(threads, c_size_t))
    call report("horner_set_threads", status, stat)
  end subroutine

  integer function horner_threads()
    integer(c_size_t) :: threads
    threads = c_horner_threads()
    horner_threads = huge(0)
    if (threads > 0 .and. threads < huge(0)) horner_threads = int(threads)
  end function

  pure function eval_one(a, x) result(y)
    real(c_double), intent(in) :: a(:), x
    real(c_double) :: y
    y = c_horner_eval(a, size(a, kind=c_size_t), x)
  end function

  pure function horner_eval_fast(a, x) result(y)
    real(c_double), intent(in) :: a(:), x
    real(c_double) :: y
    y = c_horner_eval_fast(a, size(a, kind=c_size_t), x)
  end function

  subroutine many_real(a, x, y, stat)
    real(c_double), intent(in) :: a(:), x(:)
    real(c_double), intent(inout) :: y(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (size(y, kind=c_size_t) == size(x, kind=c_size_t)) then
      status = c_horner_eval_many(a, size(a, kind=c_size_t), x, size(x, kind=c_size_t), y)
    end if
    call report("horner_eval_many", status, stat)
  end subroutine

  function values_real(a, x) result(y)
    real(c_double), intent(in) :: a(:), x(:)
    real(c_double), allocatable :: y(:)
    allocate (y(size(x, kind=c_size_t)))
    call many_real(a, x, y)
  end function

  subroutine many_f32(a, x, y, stat)
    real(c_float), intent(in) :: a(:), x(:)
    real(c_float), intent(inout) :: y(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (size(y, kind=c_size_t) == size(x, kind=c_size_t)) then
      status = c_horner_eval_many_f32(a, size(a, kind=c_size_t), x, size(x, kind=c_size_t), y)
    end if
    call report("horner_eval_many", status, stat)
  end subroutine

  function values_f32(a, x) result(y)
    real(c_float), intent(in) :: a(:), x(:)
    real(c_float), allocatable :: y(:)
    allocate (y(size(x, kind=c_size_t)))
    call many_f32(a, x, y)
  end function

  subroutine many_at_complex(a, x, y, stat)
    real(c_double), intent(in) :: a(:)
    complex(c_double_complex), intent(in) :: x(:)
    complex(c_double_complex), intent(inout) :: y(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (size(y, kind=c_size_t) == size(x, kind=c_size_t)) then
      status = c_horner_eval_many_at_complex(a, size(a, kind=c_size_t), x, size(x, &
        kind=c_size_t), y)
    end if
    call report("horner_eval_many", status, stat)
  end subroutine

  function values_at_complex(a, x) result(y)
    real(c_double), intent(in) :: a(:)
    complex(c_double_complex), intent(in) :: x(:)
    complex(c_double_complex), allocatable :: y(:)
    allocate (y(size(x, kind=c_size_t)))
    call many_at_complex(a, x, y)
  end function

  subroutine many_complex(a, x, y, stat)
    complex(c_double_complex), intent(in) :: a(:), x(:)
    complex(c_double_complex), intent(inout) :: y(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (size(y, kind=c_size_t) == size(x, kind=c_size_t)) then
      status = c_horner_eval_many_complex(a, size(a, kind=c_size_t), x, size(x, &
        kind=c_size_t), y)
    end if
    call report("horner_eval_many", status, stat)
  end subroutine

  function values_complex(a, x) result(y)
    complex(c_double_complex), intent(in) :: a(:), x(:)
    complex(c_double_complex), allocatable :: y(:)
    allocate (y(size(x, kind=c_size_t)))
    call many_complex(a, x, y)
  end function

  function value_at_complex(a, z) result(w)
    real(c_double), intent(in) :: a(:)
    complex(c_double_complex), intent(in) :: z
    complex(c_double_complex) :: w, values(1)
    call many_at_complex(a, [z], values)
    w = values(1)
  end function

  function value_complex(a, z) result(w)
    complex(c_double_complex), intent(in) :: a(:), z
    complex(c_double_complex) :: w, values(1)
    call many_complex(a, [z], values)
    w = values(1)
  end function

  !> Row j of a is the polynomial for x(j).
  subroutine horner_eval_each(a, x, y, stat)
    real(c_double), intent(in) :: a(:, :), x(:)
    real(c_double), intent(inout) :: y(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (size(a, 1, c_size_t) == size(x, kind=c_size_t) .and. &
        size(y, kind=c_size_t) == size(x, kind=c_size_t)) then
      status = c_horner_eval_each(a, size(a, 2, c_size_t), x, size(x, kind=c_size_t), y)
    end if
    call report("horner_eval_each", status, stat)
  end subroutine

  !> Row j of out gets the value and the derivatives at x(j).
  subroutine horner_derivs_many(a, x, out, stat)
    real(c_double), intent(in) :: a(:), x(:)
    real(c_double), intent(inout) :: out(:, :)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (size(out, 1, c_size_t) == size(x, kind=c_size_t)) then
      status = c_horner_derivs_many(a, size(a, kind=c_size_t), x, size(x, kind=c_size_t), out, &
        size(out, 2, c_size_t))
    end if
    call report("horner_derivs_many", status, stat)
  end subroutine

  function horner_eval_accurate(a, x, bound) result(y)
    real(c_double), intent(in) :: a(:), x
    real(c_double), intent(out), optional, target :: bound
    real(c_double) :: y
    y = c_horner_eval_accurate(a, size(a, kind=c_size_t), x, address(bound))
  end function

  ! Here and below, an optional array is packed by passing it on. Declaring it contiguous would be
  ! shorter, but gfortran 12 then packs it even where the caller's own argument is absent.
  subroutine horner_eval_many_accurate(a, x, y, bounds, stat)
    real(c_double), intent(in) :: a(:), x(:)
    real(c_double), intent(inout) :: y(:)
    real(c_double), intent(inout), optional :: bounds(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (.not. present(bounds)) then
      if (size(y, kind=c_size_t) == size(x, kind=c_size_t)) call run(c_null_ptr)
    else if (size(y, kind=c_size_t) == size(x, kind=c_size_t) .and. &
             size(bounds, kind=c_size_t) == size(x, kind=c_size_t)) then
      call run_with(bounds)
    end if
    call report("horner_eval_many_accurate", status, stat)
  contains
    subroutine run_with(packed)
      real(c_double), intent(inout), target :: packed(*)
      call run(c_loc(packed))
    end subroutine
    subroutine run(wanted)
      type(c_ptr), value :: wanted
      status = c_horner_eval_many_accurate(a, size(a, kind=c_size_t), x, size(x, kind=c_size_t), &
          y, wanted)
    end subroutine
  end subroutine

  subroutine horner_eval_exact(a, x, y, stat)
    real(c_double), intent(in) :: a(:), x
    real(c_double), intent(inout) :: y
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = c_horner_eval_exact(a, size(a, kind=c_size_t), x, y)
    call report("horner_eval_exact", status, stat)
  end subroutine

  !> quotient is one shorter than a.
  subroutine horner_divide(a, x0, quotient, remainder, stat)
    real(c_double), intent(in) :: a(:), x0
    real(c_double), intent(inout) :: quotient(:)
    real(c_double), intent(inout), optional, target :: remainder
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (size(quotient) == max(size(a) - 1, 0)) then
      status = c_horner_divide(a, size(a, kind=c_size_t), x0, quotient, address(remainder))
    end if
    call report("horner_divide", status, stat)
  end subroutine

  !> quotient is one shorter than a.
  subroutine horner_divide_accurate(a, x0, quotient, remainder, stat)
    real(c_double), intent(in) :: a(:), x0
    real(c_double), intent(inout) :: quotient(:)
    real(c_double), intent(inout), optional, target :: remainder
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (size(quotient) == max(size(a) - 1, 0)) then
      status = c_horner_divide_accurate(a, size(a, kind=c_size_t), x0, quotient, &
        address(remainder))
    end if
    call report("horner_divide_accurate", status, stat)
  end subroutine

  !> quotient is one shorter than a.
  subroutine horner_deflate(a, root, quotient, stat)
    real(c_double), intent(in) :: a(:), root
    real(c_double), intent(inout) :: quotient(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (size(quotient) == max(size(a) - 1, 0)) then
      status = c_horner_deflate(a, size(a, kind=c_size_t), root, quotient)
    end if
    call report("horner_deflate", status, stat)
  end subroutine

  subroutine horner_taylor(a, x0, out, stat)
    real(c_double), intent(in) :: a(:), x0
    real(c_double), intent(inout) :: out(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = c_horner_taylor(a, size(a, kind=c_size_t), x0, out, size(out, kind=c_size_t))
    call report("horner_taylor", status, stat)
  end subroutine

  subroutine horner_derivs(a, x0, out, stat)
    real(c_double), intent(in) :: a(:), x0
    real(c_double), intent(inout) :: out(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = c_horner_derivs(a, size(a, kind=c_size_t), x0, out, size(out, kind=c_size_t))
    call report("horner_derivs", status, stat)
  end subroutine

  subroutine horner_taylor_accurate(a, x0, out, stat)
    real(c_double), intent(in) :: a(:), x0
    real(c_double), intent(inout) :: out(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = c_horner_taylor_accurate(a, size(a, kind=c_size_t), x0, out, size(out, kind=c_size_t))
    call report("horner_taylor_accurate", status, stat)
  end subroutine

  subroutine horner_derivs_accurate(a, x0, out, stat)
    real(c_double), intent(in) :: a(:), x0
    real(c_double), intent(inout) :: out(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = c_horner_derivs_accurate(a, size(a, kind=c_size_t), x0, out, size(out, kind=c_size_t))
    call report("horner_derivs_accurate", status, stat)
  end subroutine

  subroutine horner_algol(n, a, k, r, x0, b, stat)
    integer, intent(in) :: n, k
    real(c_double), intent(in) :: a(:), x0
    real(c_double), intent(inout) :: r(:)
    logical, intent(in) :: b
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (n < size(a) .and. k < size(r)) then
      status = c_horner_algol(int(n, c_int), a, int(k, c_int), r, x0, merge(1_c_int, 0_c_int, &
        b))
    end if
    call report("horner_algol", status, stat)
  end subroutine

  subroutine horner_long_divide(a, b, quotient, remainder, stat)
    real(c_double), intent(in) :: a(:), b(:)
    real(c_double), intent(inout) :: quotient(:), remainder(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = c_horner_long_divide(a, size(a, kind=c_size_t), b, size(b, kind=c_size_t), &
        quotient, size(quotient, kind=c_size_t), remainder, size(remainder, kind=c_size_t))
    call report("horner_long_divide", status, stat)
  end subroutine

  !> Column k of the square table is pass k.
  subroutine horner_table(a, x0, table, stat)
    real(c_double), intent(in) :: a(:), x0
    real(c_double), intent(inout) :: table(:, :)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = HORNER_ERROR_LENGTH
    if (all(shape(table) == size(a))) status = c_horner_table(a, size(a, kind=c_size_t), x0, table)
    call report("horner_table", status, stat)
  end subroutine

  subroutine horner_multiplicity(a, x0, tolerance, multiplicity, stat)
    real(c_double), intent(in) :: a(:), x0, tolerance
    integer, intent(inout) :: multiplicity
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    integer(c_size_t) :: found
    found = 0
    status = c_horner_multiplicity(a, size(a, kind=c_size_t), x0, tolerance, found)
    if (status == HORNER_OK) multiplicity = int(found)
    call report("horner_multiplicity", status, stat)
  end subroutine

  !> roots has room for size(a) - 1, and cofactor is as long as a.
  subroutine horner_rational_roots(a, roots, count, cofactor, stat)
    integer(c_int64_t), intent(in) :: a(:)
    type(horner_rational_root), intent(inout) :: roots(:)
    integer, intent(inout) :: count
    integer(c_int64_t), intent(inout), optional :: cofactor(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    integer(c_size_t) :: found
    found = 0
    status = HORNER_ERROR_LENGTH
    if (.not. present(cofactor)) then
      if (size(roots) >= size(a) - 1) call run(c_null_ptr)
    else if (size(roots) >= size(a) - 1 .and. &
             size(cofactor) == size(a)) then
      call run_with(cofactor)
    end if
    if (status == HORNER_OK) count = int(found)
    call report("horner_rational_roots", status, stat)
  contains
    subroutine run_with(packed)
      integer(c_int64_t), intent(inout), target :: packed(*)
      call run(c_loc(packed))
    end subroutine
    subroutine run(wanted)
      type(c_ptr), value :: wanted
      status = c_horner_rational_roots(a, size(a, kind=c_size_t), roots, found, wanted)
    end subroutine
  end subroutine

  subroutine horner_eval_matrix(a, m, out, stat)
    real(c_double), intent(in) :: a(:), m(:, :)
    real(c_double), intent(inout) :: out(:, :)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    integer(c_size_t) :: order
    order = size(m, 1, c_size_t)
    status = HORNER_ERROR_LENGTH
    if (all([shape(m), shape(out)] == order)) then
      status = c_horner_eval_matrix(a, size(a, kind=c_size_t), m, order, order, out, order)
    end if
    call report("horner_eval_matrix", status, stat)
  end subroutine

  subroutine horner_from_digits(text, base, value, stat)
    character(kind=c_char, len=*), intent(in) :: text
    integer, intent(in) :: base
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    status = c_horner_from_digits(text, len(text, c_size_t), int(base, c_int32_t), value)
    call report("horner_from_digits", status, stat)
  end subroutine

  !> roots and radii have room for size(a) - 1.
  subroutine roots_of_real(a, roots, count, radii, stat)
    real(c_double), intent(in) :: a(:)
    complex(c_double_complex), intent(inout) :: roots(:)
    integer, intent(inout) :: count
    real(c_double), intent(inout), optional :: radii(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    integer(c_size_t) :: found
    found = 0
    status = HORNER_ERROR_LENGTH
    if (.not. present(radii)) then
      if (size(roots) >= size(a) - 1) call run(c_null_ptr)
    else if (size(roots) >= size(a) - 1 .and. &
             size(radii) >= size(a) - 1) then
      call run_with(radii)
    end if
    if (status == HORNER_OK .or. status == HORNER_ERROR_NO_CONVERGENCE) count = int(found)
    call report("horner_roots", status, stat)
  contains
    subroutine run_with(packed)
      real(c_double), intent(inout), target :: packed(*)
      call run(c_loc(packed))
    end subroutine
    subroutine run(wanted)
      type(c_ptr), value :: wanted
      status = c_horner_roots(a, size(a, kind=c_size_t), roots, wanted, found)
    end subroutine
  end subroutine

  !> roots and radii have room for size(a) - 1.
  subroutine horner_roots_complex(a, roots, count, radii, stat)
    complex(c_double_complex), intent(in) :: a(:)
    complex(c_double_complex), intent(inout) :: roots(:)
    integer, intent(inout) :: count
    real(c_double), intent(inout), optional :: radii(:)
    integer, intent(out), optional :: stat
    integer(c_int32_t) :: status
    integer(c_size_t) :: found
    found = 0
    status = HORNER_ERROR_LENGTH
    if (.not. present(radii)) then
      if (size(roots) >= size(a) - 1) call run(c_null_ptr)
    else if (size(roots) >= size(a) - 1 .and. &
             size(radii) >= size(a) - 1) then
      call run_with(radii)
    end if
    if (status == HORNER_OK .or. status == HORNER_ERROR_NO_CONVERGENCE) count = int(found)
    call report("horner_roots", status, stat)
  contains
    subroutine run_with(packed)
      real(c_double), intent(inout), target :: packed(*)
      call run(c_loc(packed))
    end subroutine
    subroutine run(wanted)
      type(c_ptr), value :: wanted
      status = c_horner_roots_complex(a, size(a, kind=c_size_t), roots, wanted, found)
    end subroutine
  end subroutine

end module libhorner
