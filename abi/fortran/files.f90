! bv.io/1: writing, reading and exporting cross-section files.
module beyondvoigt_files
  use beyondvoigt_support, raw_layout => bv_layout
  use beyondvoigt_loading
  use beyondvoigt_layout, only: bv_layout, layout_strings, is_consistent, layout_to_c, layout_from_c
  implicit none
  private
  public :: bv_writer, bv_reader, bv_open_writer, bv_write_block, bv_finish_step, &
            bv_step_is_finished, bv_finish_writer, bv_open_reader, bv_read_block, bv_export_table, &
            bv_close

  type :: bv_writer
    integer(c_size_t), private :: extents(3) = 0
    type(c_ptr), private :: handle = c_null_ptr
    type(bv_io_interface), pointer, private :: io => null()
  end type bv_writer

  type :: bv_reader
    type(bv_layout) :: layout
    type(c_ptr), private :: handle = c_null_ptr
    type(bv_io_interface), pointer, private :: io => null()
  end type bv_reader

  interface bv_close
    module procedure close_writer, close_reader
  end interface

  character(*), parameter :: not_open = 'the file is not open'

contains

  subroutine bv_open_writer(module, path, layout, writer, flags, compression, n_steps, settings, &
                            stat, errmsg)
    type(bv_module), intent(in) :: module
    character(*), intent(in) :: path
    type(bv_layout), intent(in), target :: layout
    type(bv_writer), intent(out) :: writer
    integer, intent(in), optional :: flags, compression, n_steps
    character(*), intent(in), optional :: settings
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_open_writer), pointer :: open_writer
    type(layout_strings), target :: strings
    type(c_strings), target :: text
    type(bv_write_options), target :: options
    type(raw_layout) :: theirs
    type(bv_error) :: error
    integer :: status
    if (.not. offers(associated(module%io), BV_IO_ID, stat, errmsg)) return
    if (.not. holds(is_consistent(layout), 'the arrays of the layout are missing or differ in &
                    &size; mole_fractions is (broadeners, levels, molecules)', stat, errmsg)) return
    status = BV_OK
    call layout_to_c(layout, strings, theirs, status)
    call set_defaults(module%io%init_write_options, c_loc(options), c_sizeof(options))
    if (present(flags)) options%flags = flags
    if (present(compression)) options%compression = compression
    if (present(n_steps)) options%n_steps = n_steps
    call attach_name(settings, text, options%settings, status)
    writer%io => module%io
    writer%extents = extents_of(layout)
    call c_f_procpointer(module%io%open_writer, open_writer)
    call prepare(error)
    if (status == BV_OK) &
      status = open_writer(terminated(path), theirs, options, writer%handle, error)
    call conclude(status, error, stat, errmsg)
  end subroutine bv_open_writer

  ! dataset is one of BV_DATASET_*. molecule, level and first count from 1, which is their default.
  subroutine bv_write_block(writer, dataset, values, molecule, level, first, stat, errmsg)
    type(bv_writer), intent(in) :: writer
    integer, intent(in) :: dataset
    real(c_double), intent(in), contiguous, target :: values(:)
    integer, intent(in), optional :: molecule, level, first
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (.not. holds(c_associated(writer%handle), not_open, stat, errmsg)) return
    call move_block(writer%io%write_block, writer%handle, writer%extents, dataset, values, &
                    from_zero(molecule), from_zero(level), from_zero(first), stat, errmsg)
  end subroutine bv_write_block

  subroutine bv_read_block(reader, dataset, values, molecule, level, first, stat, errmsg)
    type(bv_reader), intent(in) :: reader
    integer, intent(in) :: dataset
    real(c_double), intent(out), contiguous, target :: values(:)
    integer, intent(in), optional :: molecule, level, first
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (.not. holds(c_associated(reader%handle), not_open, stat, errmsg)) return
    call move_block(reader%io%read_block, reader%handle, extents_of(reader%layout), dataset, &
                    values, from_zero(molecule), from_zero(level), from_zero(first), stat, errmsg)
  end subroutine bv_read_block

  ! The numbers of molecules, levels and points.
  pure function extents_of(layout) result(extents)
    type(bv_layout), intent(in) :: layout
    integer(c_size_t) :: extents(3)
    extents = [size(layout%molecules, kind=c_size_t), size(layout%pressures_pa, kind=c_size_t), &
               layout%n_wavenumbers]
  end function extents_of

  subroutine move_block(address, handle, extents, dataset, values, molecule, level, first, stat, &
                        errmsg)
    type(c_funptr), intent(in) :: address
    type(c_ptr), intent(in) :: handle
    integer, intent(in) :: dataset
    real(c_double), target :: values(:)
    integer(c_size_t), intent(in) :: extents(3), molecule, level, first
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_block), pointer :: move
    type(bv_error) :: error
    if (.not. within('molecules', molecule, 1_c_size_t, extents(1), stat, errmsg)) return
    if (.not. within('levels', level, 1_c_size_t, extents(2), stat, errmsg)) return
    if (.not. within('points', first, size(values, kind=c_size_t), extents(3), stat, errmsg)) return
    call c_f_procpointer(address, move)
    call prepare(error)
    call conclude(move(handle, int(dataset, c_int64_t), molecule, level, first, &
                       size(values, kind=c_size_t), c_loc(values), error), error, stat, errmsg)
  end subroutine move_block

  pure integer(c_size_t) function from_zero(place)
    integer, intent(in), optional :: place
    from_zero = 0
    if (present(place)) from_zero = place - 1
  end function from_zero

  ! Steps count from 1.
  subroutine bv_finish_step(writer, step, stat, errmsg)
    type(bv_writer), intent(in) :: writer
    integer, intent(in) :: step
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_finish_step), pointer :: finish_step
    type(bv_error) :: error
    if (.not. holds(c_associated(writer%handle), not_open, stat, errmsg)) return
    call c_f_procpointer(writer%io%finish_step, finish_step)
    call prepare(error)
    call conclude(finish_step(writer%handle, step - 1_c_int64_t, error), error, stat, errmsg)
  end subroutine bv_finish_step

  logical function bv_step_is_finished(writer, step) result(finished)
    type(bv_writer), intent(in) :: writer
    integer, intent(in) :: step
    procedure(c_step_is_finished), pointer :: step_is_finished
    finished = .false.
    if (.not. c_associated(writer%handle)) return
    call c_f_procpointer(writer%io%step_is_finished, step_is_finished)
    finished = step_is_finished(writer%handle, step - 1_c_int64_t) /= 0
  end function bv_step_is_finished

  ! Puts the file in its place.
  subroutine bv_finish_writer(writer, monitor, stat, errmsg)
    type(bv_writer), intent(in) :: writer
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_finish_writer), pointer :: finish_writer
    type(bv_error) :: error
    if (.not. holds(c_associated(writer%handle), not_open, stat, errmsg)) return
    call c_f_procpointer(writer%io%finish_writer, finish_writer)
    call prepare(error)
    call conclude(finish_writer(writer%handle, watching(monitor), error), error, stat, errmsg)
  end subroutine bv_finish_writer

  subroutine close_writer(writer)
    type(bv_writer), intent(inout) :: writer
    if (c_associated(writer%handle)) call release(writer%io%close_writer, writer%handle)
  end subroutine close_writer

  subroutine bv_open_reader(module, path, reader, stat, errmsg)
    type(bv_module), intent(in) :: module
    character(*), intent(in) :: path
    type(bv_reader), intent(out) :: reader
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_open_path), pointer :: open_reader
    type(raw_layout), pointer :: theirs
    type(bv_error) :: error
    integer :: status
    if (.not. offers(associated(module%io), BV_IO_ID, stat, errmsg)) return
    reader%io => module%io
    call c_f_procpointer(module%io%open_reader, open_reader)
    call prepare(error)
    status = open_reader(terminated(path), reader%handle, error)
    if (status == BV_OK) then
      call c_f_pointer(description(reader%io%layout, reader%handle), theirs)
      call layout_from_c(theirs, reader%layout, status)
    end if
    if (status /= BV_OK) call close_reader(reader)
    call conclude(status, error, stat, errmsg)
  end subroutine bv_open_reader

  subroutine bv_export_table(reader, format, path, flags, molecule, resolving_power, n_nodes, &
                             written, monitor, stat, errmsg)
    type(bv_reader), intent(in) :: reader
    character(*), intent(in) :: format, path
    integer, intent(in), optional :: flags, n_nodes
    character(*), intent(in), optional :: molecule
    real(c_double), intent(in), optional :: resolving_power
    character(:), allocatable, intent(out), optional :: written
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_export_table), pointer :: export_table
    character(kind=c_char), target :: buffer(4096)
    type(bv_export_options), target :: options
    type(c_strings), target :: formula
    type(bv_error) :: error
    integer :: status
    if (.not. holds(c_associated(reader%handle), not_open, stat, errmsg)) return
    status = BV_OK
    call set_defaults(reader%io%init_export_options, c_loc(options), c_sizeof(options))
    if (present(flags)) options%flags = flags
    if (present(resolving_power)) options%resolving_power = resolving_power
    if (present(n_nodes)) options%n_nodes = n_nodes
    call attach_name(molecule, formula, options%molecule, status)
    call c_f_procpointer(reader%io%export_table, export_table)
    call prepare(error)
    if (status == BV_OK) &
      status = export_table(reader%handle, terminated(format), terminated(path), options, &
                            watching(monitor), buffer, c_sizeof(buffer), error)
    if (status == BV_OK .and. present(written)) written = bv_string(c_loc(buffer))
    call conclude(status, error, stat, errmsg)
  end subroutine bv_export_table

  subroutine close_reader(reader)
    type(bv_reader), intent(inout) :: reader
    if (c_associated(reader%handle)) call release(reader%io%close_reader, reader%handle)
  end subroutine close_reader
end module beyondvoigt_files
