! bv.io/1: line lists, atmospheres and files of numbers.
module beyondvoigt_input
  use beyondvoigt_support, c_atmosphere => bv_atmosphere
  use beyondvoigt_loading
  use beyondvoigt_table
  implicit none
  private
  public :: bv_line_list, bv_atmosphere, bv_identify, bv_open_lines, bv_count_lines, &
            bv_read_lines, bv_convert_lines, bv_write_lines, bv_read_atmosphere, bv_read_numbers, &
            bv_close

  type :: bv_line_list
    type(bv_line_summary), pointer :: summary => null()
    type(c_ptr), private :: handle = c_null_ptr
    type(bv_io_interface), pointer, private :: io => null()
  end type bv_line_list

  type :: bv_atmosphere
    real(c_double), allocatable :: altitudes_km(:) ! not allocated if the file has none
    real(c_double), allocatable :: pressures_pa(:), temperatures(:)
    character(:), allocatable :: gases(:)
    real(c_double), allocatable :: mole_fractions(:, :) ! (level, gas)
  end type bv_atmosphere

  interface bv_close
    module procedure close_list
  end interface

  character(*), parameter :: not_open = 'the line list is not open'

contains

  ! kind is one of BV_FILE_*.
  subroutine bv_identify(module, path, kind, stat, errmsg)
    type(bv_module), intent(in) :: module
    character(*), intent(in) :: path
    integer(c_int32_t), intent(out) :: kind
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_identify), pointer :: identify
    type(bv_error) :: error
    if (.not. offers(associated(module%io), BV_IO_ID, stat, errmsg)) return
    call c_f_procpointer(module%io%identify, identify)
    call prepare(error)
    call conclude(identify(terminated(path), kind, error), error, stat, errmsg)
  end subroutine bv_identify

  subroutine bv_open_lines(module, paths, list, flags, memory_limit, scratch_directory, monitor, &
                           stat, errmsg)
    type(bv_module), intent(in) :: module
    character(*), intent(in) :: paths(:)
    type(bv_line_list), intent(out) :: list
    integer, intent(in), optional :: flags
    integer(c_size_t), intent(in), optional :: memory_limit
    character(*), intent(in), optional :: scratch_directory
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_open_lines), pointer :: open_lines
    type(c_strings), target :: names, scratch
    type(bv_read_options), target :: options
    type(bv_error) :: error
    integer :: status
    if (.not. offers(associated(module%io), BV_IO_ID, stat, errmsg)) return
    status = BV_OK
    call strings_to_c(paths, names, status)
    call set_defaults(module%io%init_read_options, c_loc(options), c_sizeof(options))
    if (present(flags)) options%flags = flags
    if (present(memory_limit)) options%memory_limit = memory_limit
    call attach_name(scratch_directory, scratch, options%scratch_directory, status)
    list%io => module%io
    call c_f_procpointer(module%io%open_lines, open_lines)
    call prepare(error)
    if (status == BV_OK) &
      status = open_lines(names%list, size(paths, kind=c_size_t), options, watching(monitor), &
                          list%handle, error)
    if (status == BV_OK) &
      call c_f_pointer(description(list%io%line_summary, list%handle), list%summary)
    call conclude(status, error, stat, errmsg)
  end subroutine bv_open_lines

  ! Both take the lines with low <= nu < high, and by default all.
  subroutine bv_count_lines(list, count, low, high, stat, errmsg)
    type(bv_line_list), intent(in) :: list
    integer(c_int64_t), intent(out) :: count
    real(c_double), intent(in), optional :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_count_lines), pointer :: count_lines
    type(bv_error) :: error
    if (.not. holds(c_associated(list%handle), not_open, stat, errmsg)) return
    call c_f_procpointer(list%io%count_lines, count_lines)
    call prepare(error)
    call conclude(count_lines(list%handle, limit(low, -1), limit(high, 1), count, error), error, &
                  stat, errmsg)
  end subroutine bv_count_lines

  subroutine bv_read_lines(list, table, low, high, stat, errmsg)
    type(bv_line_list), intent(in) :: list
    type(bv_table), intent(out) :: table
    real(c_double), intent(in), optional :: low, high
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_read_lines), pointer :: read_lines
    type(bv_error) :: error
    type(c_ptr) :: address
    integer :: status
    if (.not. holds(c_associated(list%handle), not_open, stat, errmsg)) return
    call c_f_procpointer(list%io%read_lines, read_lines)
    call prepare(error)
    status = read_lines(list%handle, limit(low, -1), limit(high, 1), address, error)
    if (status == BV_OK) call c_f_pointer(address, table%lines)
    if (status == BV_OK) table%io => list%io
    call conclude(status, error, stat, errmsg)
  end subroutine bv_read_lines

  real(c_double) function limit(given, side)
    real(c_double), intent(in), optional :: given
    integer, intent(in) :: side
    limit = side * huge(limit)
    if (present(given)) limit = given
  end function limit

  subroutine bv_convert_lines(list, path, monitor, stat, errmsg)
    type(bv_line_list), intent(in) :: list
    character(*), intent(in) :: path
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_convert_lines), pointer :: convert_lines
    type(bv_error) :: error
    if (.not. holds(c_associated(list%handle), not_open, stat, errmsg)) return
    call c_f_procpointer(list%io%convert_lines, convert_lines)
    call prepare(error)
    call conclude(convert_lines(list%handle, terminated(path), watching(monitor), error), error, &
                  stat, errmsg)
  end subroutine bv_convert_lines

  subroutine close_list(list)
    type(bv_line_list), intent(inout) :: list
    if (c_associated(list%handle)) call release(list%io%close_lines, list%handle)
    nullify (list%summary)
  end subroutine close_list

  subroutine bv_write_lines(module, table, path, monitor, stat, errmsg)
    type(bv_module), intent(in) :: module
    type(bv_table), intent(in) :: table
    character(*), intent(in) :: path
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_write_lines), pointer :: write_lines
    type(bv_error) :: error
    if (.not. offers(associated(module%io), BV_IO_ID, stat, errmsg)) return
    if (.not. has_lines(table, stat, errmsg)) return
    call c_f_procpointer(module%io%write_lines, write_lines)
    call prepare(error)
    call conclude(write_lines(table%lines, terminated(path), watching(monitor), error), error, &
                  stat, errmsg)
  end subroutine bv_write_lines

  subroutine bv_read_atmosphere(module, path_or_name, atmosphere, monitor, stat, errmsg)
    type(bv_module), intent(in) :: module
    character(*), intent(in) :: path_or_name
    type(bv_atmosphere), intent(out) :: atmosphere
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_read_atmosphere), pointer :: read_atmosphere
    type(c_atmosphere), pointer :: theirs
    type(bv_error) :: error
    type(c_ptr) :: address
    integer :: status
    if (.not. offers(associated(module%io), BV_IO_ID, stat, errmsg)) return
    call c_f_procpointer(module%io%read_atmosphere, read_atmosphere)
    call prepare(error)
    status = read_atmosphere(terminated(path_or_name), watching(monitor), address, error)
    if (status == BV_OK) then
      call c_f_pointer(address, theirs)
      call reals_from_c(theirs%altitudes_km, theirs%n_levels, atmosphere%altitudes_km, status)
      call reals_from_c(theirs%pressures_pa, theirs%n_levels, atmosphere%pressures_pa, status)
      call reals_from_c(theirs%temperatures, theirs%n_levels, atmosphere%temperatures, status)
      call strings_from_c(theirs%gases, theirs%n_gases, atmosphere%gases, status)
      call matrix_from_c(theirs%mole_fractions, theirs%n_levels, theirs%n_gases, &
                         atmosphere%mole_fractions, status)
      call release(module%io%free_atmosphere, address)
    end if
    call conclude(status, error, stat, errmsg)
  end subroutine bv_read_atmosphere

  ! Gives values(column, row).
  subroutine bv_read_numbers(module, path, values, stat, errmsg)
    type(bv_module), intent(in) :: module
    character(*), intent(in) :: path
    real(c_double), allocatable, intent(out) :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_open_path), pointer :: read_numbers
    type(bv_numbers), pointer :: theirs
    type(bv_error) :: error
    type(c_ptr) :: address
    integer :: status
    if (.not. offers(associated(module%io), BV_IO_ID, stat, errmsg)) return
    call c_f_procpointer(module%io%read_numbers, read_numbers)
    call prepare(error)
    status = read_numbers(terminated(path), address, error)
    if (status == BV_OK) then
      call c_f_pointer(address, theirs)
      call matrix_from_c(theirs%values, theirs%n_columns, theirs%n_rows, values, status)
      call release(module%io%free_numbers, address)
    end if
    call conclude(status, error, stat, errmsg)
  end subroutine bv_read_numbers
end module beyondvoigt_input
