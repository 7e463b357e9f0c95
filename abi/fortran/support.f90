! What every wrapper needs: strings in both directions, and failures in the manner of stat= and
! errmsg=. No function returns a string of deferred length, which gfortran keeps in a static
! variable that threads would share.
module beyondvoigt_support
  use, intrinsic :: iso_fortran_env, only: error_unit
  use beyondvoigt_constants
  use beyondvoigt_signatures
  implicit none

  ! An array of C strings. A variable of this type must be a target.
  type :: c_strings
    character(kind=c_char), allocatable :: bytes(:, :)
    type(c_ptr), allocatable :: pointers(:)
    type(c_ptr) :: list = c_null_ptr, first = c_null_ptr
  end type c_strings

  interface
    pure integer(c_size_t) function strlen(string) bind(c)
      import
      type(c_ptr), value :: string
    end function
  end interface

contains

  pure function terminated(string)
    character(*), intent(in) :: string
    character(len_trim(string) + 1, c_char) :: terminated
    terminated = trim(string) // c_null_char
  end function terminated

  pure integer function length_of(string)
    type(c_ptr), intent(in) :: string
    length_of = 0
    if (c_associated(string)) length_of = int(strlen(string))
  end function length_of

  ! The C string as a Fortran one; NULL is empty.
  function bv_string(string) result(text)
    type(c_ptr), intent(in) :: string
    character(length_of(string)) :: text
    character(kind=c_char), pointer :: letters(:)
    if (len(text) == 0) return
    call c_f_pointer(string, letters, [len(text)])
    text = transfer(letters, text)
  end function bv_string

  ! Element i, from 1, of a C array of pointers.
  type(c_ptr) function element(list, i)
    type(c_ptr), intent(in) :: list
    integer, intent(in) :: i
    type(c_ptr), pointer :: pointers(:)
    call c_f_pointer(list, pointers, [i])
    element = pointers(i)
  end function element

  ! The place, from 1, of a name in a C array of strings, or 0.
  integer function place_in(list, n, name) result(place)
    type(c_ptr), intent(in) :: list
    integer(c_size_t), intent(in) :: n
    character(*), intent(in) :: name
    do place = 1, int(n)
      if (is_called(element(list, place), name)) return
    end do
    place = 0
  end function place_in

  logical function is_called(string, name)
    type(c_ptr), intent(in) :: string
    character(*), intent(in) :: name
    is_called = lower_case(bv_string(string)) == lower_case(name)
  end function is_called

  pure function lower_case(text) result(lower)
    character(*), intent(in) :: text
    character(len(text)) :: lower
    integer :: i
    lower = text
    do i = 1, len(text)
      if (lge(text(i:i), 'A') .and. lle(text(i:i), 'Z')) lower(i:i) = achar(iachar(text(i:i)) + 32)
    end do
  end function lower_case

  ! These copy, and set status to BV_ERROR_MEMORY if they cannot. NULL leaves no copy.
  subroutine strings_to_c(texts, strings, status)
    character(*), intent(in) :: texts(:)
    type(c_strings), intent(out), target :: strings
    integer, intent(inout) :: status
    integer :: i, failure
    if (size(texts) == 0) return
    allocate (strings%bytes(len(texts) + 1, size(texts)), strings%pointers(size(texts)), &
              stat=failure)
    if (failure /= 0) status = BV_ERROR_MEMORY
    if (failure /= 0) return
    do i = 1, size(texts)
      strings%bytes(:len_trim(texts(i)) + 1, i) = transfer(terminated(texts(i)), [c_null_char])
      strings%pointers(i) = c_loc(strings%bytes(1, i))
    end do
    strings%list = c_loc(strings%pointers)
    strings%first = strings%pointers(1)
  end subroutine strings_to_c

  ! Points a struct's member at a copy of the name, if there is one.
  subroutine attach_name(name, copy, member, status)
    character(*), intent(in), optional :: name
    type(c_strings), intent(out), target :: copy
    type(c_ptr), intent(inout) :: member
    integer, intent(inout) :: status
    if (.not. present(name)) return
    call strings_to_c([name], copy, status)
    member = copy%first
  end subroutine attach_name

  subroutine strings_from_c(list, n, texts, status)
    type(c_ptr), intent(in) :: list
    integer(c_size_t), intent(in) :: n
    character(:), allocatable, intent(out) :: texts(:)
    integer, intent(inout) :: status
    integer :: i, longest, failure
    if (n > 0 .and. .not. c_associated(list)) return
    longest = 0
    do i = 1, int(n)
      longest = max(longest, length_of(element(list, i)))
    end do
    allocate (character(longest) :: texts(n), stat=failure)
    if (failure /= 0) status = BV_ERROR_MEMORY
    if (failure /= 0) return
    do i = 1, int(n)
      texts(i) = bv_string(element(list, i))
    end do
  end subroutine strings_from_c

  subroutine reals_from_c(address, n, values, status)
    type(c_ptr), intent(in) :: address
    integer(c_size_t), intent(in) :: n
    real(c_double), allocatable, intent(out) :: values(:)
    integer, intent(inout) :: status
    real(c_double), pointer :: theirs(:)
    integer :: failure
    if (.not. c_associated(address)) return
    call c_f_pointer(address, theirs, [n])
    allocate (values, source=theirs, stat=failure)
    if (failure /= 0) status = BV_ERROR_MEMORY
  end subroutine reals_from_c

  subroutine matrix_from_c(address, rows, columns, values, status)
    type(c_ptr), intent(in) :: address
    integer(c_size_t), intent(in) :: rows, columns
    real(c_double), allocatable, intent(out) :: values(:, :)
    integer, intent(inout) :: status
    real(c_double), pointer :: theirs(:, :)
    integer :: failure
    allocate (values(rows, columns), stat=failure)
    if (failure /= 0) status = BV_ERROR_MEMORY
    if (failure /= 0 .or. rows * columns == 0) return
    call c_f_pointer(address, theirs, [rows, columns])
    values(:, :) = theirs
  end subroutine matrix_from_c

  ! Gives false, after it has reported the message, unless the condition holds.
  logical function holds(condition, message, stat, errmsg, status)
    logical, intent(in) :: condition
    character(*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer, intent(in), optional :: status
    holds = condition
    if (present(stat)) stat = BV_OK
    if (condition) return
    if (.not. present(stat)) then
      write (error_unit, '(2a)') 'beyondvoigt: ', message
      flush (error_unit)
      error stop 1
    end if
    stat = BV_ERROR_ARGUMENT
    if (present(status)) stat = status
    if (present(errmsg)) errmsg = message
  end function holds

  ! Whether count places from first (counted from 0) lie within a total. A module's own refusal
  ! would count from 0.
  logical function within(what, first, count, total, stat, errmsg)
    character(*), intent(in) :: what
    integer(c_size_t), intent(in) :: first, count, total
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(200) :: message
    message = ''
    if (first < 0 .or. first + count > total) write (message, '(2a, 3(i0, a), i0)') what, ' ', &
      first + 1, ' to ', first + count, ' are asked for, but they run from ', 1, ' to ', total
    within = holds(message == '', trim(message), stat, errmsg)
  end function within

  ! An error that is ready for a call, and that has the right words if we run out of memory first.
  subroutine prepare(error)
    type(bv_error), intent(out) :: error
    character(*), parameter :: words = 'there is not enough memory' // c_null_char
    error%size = c_sizeof(error)
    error%message(:len(words)) = transfer(words, [c_null_char], len(words))
  end subroutine prepare

  subroutine conclude(status, error, stat, errmsg)
    integer, intent(in) :: status
    type(bv_error), intent(in), target :: error
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(stat)) stat = status
    if (status == BV_OK) return
    if (holds(.false., bv_string(c_loc(error%message)), stat, errmsg, status)) return
  end subroutine conclude

  ! Calls one of a table's close and free functions, and forgets the handle.
  subroutine release(address, handle)
    type(c_funptr), intent(in) :: address
    type(c_ptr), intent(inout) :: handle
    procedure(c_free), pointer :: free_it
    call c_f_procpointer(address, free_it)
    call free_it(handle)
    handle = c_null_ptr
  end subroutine release

  ! Calls one of a table's functions that give a struct which belongs to the handle.
  type(c_ptr) function description(address, handle)
    type(c_funptr), intent(in) :: address
    type(c_ptr), intent(in) :: handle
    procedure(c_describe), pointer :: describe
    call c_f_procpointer(address, describe)
    description = describe(handle)
  end function description

  ! Calls one of a table's functions that fill options with the defaults.
  subroutine set_defaults(address, options, size)
    type(c_funptr), intent(in) :: address
    type(c_ptr), intent(in) :: options
    integer(c_size_t), intent(in) :: size
    procedure(c_init), pointer :: init
    call c_f_procpointer(address, init)
    call init(options, size)
  end subroutine set_defaults

  ! A monitor that prints warnings on standard error, unless it is given other callbacks.
  type(bv_monitor) function bv_new_monitor(progress, warning, user) result(monitor)
    type(c_funptr), intent(in), optional :: progress, warning
    type(c_ptr), intent(in), optional :: user
    monitor%size = c_sizeof(monitor)
    monitor%warning = c_funloc(print_warning)
    if (present(progress)) monitor%progress = progress
    if (present(warning)) monitor%warning = warning
    if (present(user)) monitor%user = user
  end function bv_new_monitor

  ! What a call passes on: the host's monitor, or else one that prints warnings.
  type(bv_monitor) function watching(monitor)
    type(bv_monitor), intent(in), optional :: monitor
    watching = bv_new_monitor()
    if (present(monitor)) watching = monitor
    watching%size = c_sizeof(watching)
  end function watching

  subroutine print_warning(user, code, subject, count, message) bind(c, name='')
    type(c_ptr), value :: user, subject, message
    integer(c_int32_t), value :: code
    integer(c_int64_t), value :: count
    associate (unused => [user, subject], also_unused => code)
    end associate
    if (count == 0) then
      write (error_unit, '(2a)') 'beyondvoigt: warning: ', bv_string(message)
    else
      write (error_unit, '(3a, i0, a)') 'beyondvoigt: warning: ', bv_string(message), &
        ' (count: ', count, ')'
    end if
  end subroutine print_warning
end module beyondvoigt_support
