! bv.xsec/1: plans, and the cross-sections that they give.
module beyondvoigt_plan
  use beyondvoigt_support
  use beyondvoigt_loading
  use beyondvoigt_table
  implicit none
  private
  public :: bv_plan, bv_partition_table, bv_make_plan, bv_execute, bv_get_report, bv_close

  type :: bv_plan
    character(:), allocatable :: molecules(:)
    integer(c_size_t), private :: n_points = 0
    type(c_ptr), private :: handle = c_null_ptr
    type(bv_xsec_interface), pointer, private :: xsec => null()
  end type bv_plan

  ! Partition sums that replace an isotopologue's own.
  type :: bv_partition_table
    character(:), allocatable :: formula
    integer :: local_iso_id
    real(c_double), allocatable :: temperatures(:), partition_sums(:)
  end type bv_partition_table

  ! Such tables as C wants them. A variable of this type must be a target.
  type :: c_tables
    type(bv_species), allocatable :: species(:)
    type(c_strings), allocatable :: formulas(:)
    type(c_ptr), allocatable :: pointers(:)
  end type c_tables

  interface bv_close
    module procedure close_plan
  end interface

contains

  ! molecules selects formulas; isotopologues and abundances go with it, element by element.
  subroutine bv_make_plan(module, table, grid, plan, profile, options, molecules, isotopologues, &
                          abundances, partition_sums, faddeeva, monitor, stat, errmsg)
    type(bv_module), intent(in) :: module
    type(bv_table), intent(in) :: table
    type(bv_grid), intent(in) :: grid
    type(bv_plan), intent(out) :: plan
    type(bv_profile), intent(in), optional, target :: profile
    type(bv_xsec_options), intent(in), optional :: options
    character(*), intent(in), optional :: molecules(:)
    integer(c_int32_t), intent(in), optional, contiguous, target :: isotopologues(:)
    real(c_double), intent(in), optional, contiguous, target :: abundances(:)
    type(bv_partition_table), intent(in), optional, target :: partition_sums(:)
    character(*), intent(in), optional :: faddeeva
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(*), parameter :: unequal = 'isotopologues and abundances need one value for each &
                                         &element of molecules'
    procedure(c_plan), pointer :: make
    type(c_strings), target :: formulas, algorithm
    type(c_tables), target :: tables
    type(bv_xsec_options) :: chosen
    type(bv_error) :: error
    integer :: status
    if (.not. offers(associated(module%xsec), BV_XSEC_ID, stat, errmsg)) return
    if (.not. has_lines(table, stat, errmsg)) return
    status = BV_OK
    if (present(options)) chosen = options
    chosen%size = c_sizeof(chosen)
    if (present(molecules)) then
      call strings_to_c(molecules, formulas, status)
      chosen%n_selected = size(molecules)
      chosen%selected_formulas = formulas%list
    end if
    if (present(isotopologues)) then
      if (.not. holds(size(isotopologues) == chosen%n_selected, unequal, stat, errmsg)) return
      chosen%selected_isotopologues = c_loc(isotopologues)
    end if
    if (present(abundances)) then
      if (.not. holds(size(abundances) == chosen%n_selected, unequal, stat, errmsg)) return
      chosen%selected_abundances = c_loc(abundances)
    end if
    if (present(partition_sums)) then
      if (.not. holds(all(is_whole(partition_sums)), 'a partition table needs a formula, and one &
                      &value for each temperature', stat, errmsg)) return
      call attach_tables(partition_sums, tables, chosen, status)
    end if
    call attach_name(faddeeva, algorithm, chosen%faddeeva, status)

    plan%xsec => module%xsec
    plan%n_points = grid%count
    call c_f_procpointer(module%xsec%plan, make)
    call prepare(error)
    if (status == BV_OK) &
      status = make(table%lines, grid, profile, chosen, watching(monitor), plan%handle, error)
    if (status == BV_OK) call name_molecules(plan, status)
    if (status /= BV_OK) call close_plan(plan)
    call conclude(status, error, stat, errmsg)
  end subroutine bv_make_plan

  elemental logical function is_whole(table)
    type(bv_partition_table), intent(in) :: table
    is_whole = allocated(table%formula) .and. allocated(table%temperatures) .and. &
               allocated(table%partition_sums)
    if (is_whole) is_whole = size(table%temperatures) == size(table%partition_sums) .and. &
                             size(table%temperatures) > 0
  end function is_whole

  ! The options point into ours and theirs.
  subroutine attach_tables(ours, theirs, options, status)
    type(bv_partition_table), intent(in), target :: ours(:)
    type(c_tables), intent(out), target :: theirs
    type(bv_xsec_options), intent(inout) :: options
    integer, intent(inout) :: status
    integer :: i, n, failure
    n = size(ours)
    allocate (theirs%species(n), theirs%formulas(n), theirs%pointers(n), stat=failure)
    if (failure /= 0) status = BV_ERROR_MEMORY
    if (failure /= 0 .or. n == 0) return
    do i = 1, n
      associate (species => theirs%species(i))
        species%size = c_sizeof(species)
        call attach_name(ours(i)%formula, theirs%formulas(i), species%formula, status)
        species%local_iso_id = ours(i)%local_iso_id
        species%n_temperatures = size(ours(i)%temperatures)
        species%temperatures = c_loc(ours(i)%temperatures)
        species%partition_sums = c_loc(ours(i)%partition_sums)
      end associate
      theirs%pointers(i) = c_loc(theirs%species(i))
    end do
    options%n_partition_sums = n
    options%partition_sums = c_loc(theirs%pointers)
  end subroutine attach_tables

  subroutine name_molecules(plan, status)
    type(bv_plan), intent(inout) :: plan
    integer, intent(inout) :: status
    procedure(c_n_molecules), pointer :: n_molecules
    procedure(c_molecule), pointer :: molecule
    integer(c_size_t) :: i, n
    call c_f_procpointer(plan%xsec%n_molecules, n_molecules)
    call c_f_procpointer(plan%xsec%molecule, molecule)
    n = n_molecules(plan%handle)
    block
      type(c_ptr), target :: names(n + 1)
      do i = 1, n
        names(i) = molecule(plan%handle, i - 1)
      end do
      call strings_from_c(c_loc(names), n, plan%molecules, status)
    end block
  end subroutine name_molecules

  ! Fills cross_section(point, molecule): all, or a block if first or first_molecule is given.
  subroutine bv_execute(plan, pressure, temperature, cross_section, broadeners, fractions, first, &
                        first_molecule, d_temperature, d_pressure, d_self_fraction, monitor, stat, &
                        errmsg)
    type(bv_plan), intent(in) :: plan
    real(c_double), intent(in) :: pressure, temperature
    real(c_double), intent(out), contiguous, target :: cross_section(:, :)
    character(*), intent(in), optional :: broadeners(:)
    real(c_double), intent(in), optional, contiguous, target :: fractions(:)
    integer, intent(in), optional :: first, first_molecule
    real(c_double), intent(out), optional, contiguous, target :: d_temperature(:, :), &
      d_pressure(:, :), d_self_fraction(:, :)
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_execute), pointer :: execute
    type(c_strings), target :: names
    type(bv_state) :: state
    type(bv_output) :: output
    type(bv_error) :: error
    logical :: fits
    if (.not. make_state(plan, pressure, temperature, broadeners, fractions, names, state, stat, &
                         errmsg)) return
    output = bv_output(c_sizeof(output), 0, size(cross_section, 1, c_size_t), 0, &
                       size(cross_section, 2), c_loc(cross_section), c_null_ptr, c_null_ptr, &
                       c_null_ptr)
    if (present(first)) output%first = first - 1
    if (present(first_molecule)) output%first_molecule = first_molecule - 1
    fits = (present(first) .or. output%count == plan%n_points) .and. &
           (present(first_molecule) .or. output%n_molecules == size(plan%molecules))
    if (present(d_temperature)) call attach(d_temperature, output%d_temperature)
    if (present(d_pressure)) call attach(d_pressure, output%d_pressure)
    if (present(d_self_fraction)) call attach(d_self_fraction, output%d_self_fraction)
    if (.not. holds(fits, 'cross_section and its derivatives must have the shape (points, &
                    &molecules)', stat, errmsg)) return
    if (.not. within('points', output%first, output%count, plan%n_points, stat, errmsg)) return
    if (.not. within('molecules', output%first_molecule, output%n_molecules, &
                     size(plan%molecules, kind=c_size_t), stat, errmsg)) return
    call c_f_procpointer(plan%xsec%execute, execute)
    call prepare(error)
    call conclude(execute(plan%handle, state, output, watching(monitor), error), error, stat, &
                  errmsg)
  contains
    subroutine attach(derivative, address)
      real(c_double), target :: derivative(:, :)
      type(c_ptr), intent(out) :: address
      fits = fits .and. all(shape(derivative) == shape(cross_section))
      address = c_loc(derivative)
    end subroutine attach
  end subroutine bv_execute

  subroutine bv_get_report(plan, pressure, temperature, report, broadeners, fractions, monitor, &
                           stat, errmsg)
    type(bv_plan), intent(in) :: plan
    real(c_double), intent(in) :: pressure, temperature
    type(bv_report), intent(out) :: report
    character(*), intent(in), optional :: broadeners(:)
    real(c_double), intent(in), optional, contiguous, target :: fractions(:)
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_report), pointer :: fill
    type(c_strings), target :: names
    type(bv_state) :: state
    type(bv_error) :: error
    if (.not. make_state(plan, pressure, temperature, broadeners, fractions, names, state, stat, &
                         errmsg)) return
    report%size = c_sizeof(report)
    call c_f_procpointer(plan%xsec%report, fill)
    call prepare(error)
    call conclude(fill(plan%handle, state, watching(monitor), report, error), error, stat, errmsg)
  end subroutine bv_get_report

  ! The state points into names and fractions.
  logical function make_state(plan, pressure, temperature, broadeners, fractions, names, state, &
                              stat, errmsg) result(made)
    type(bv_plan), intent(in) :: plan
    real(c_double), intent(in) :: pressure, temperature
    character(*), intent(in), optional :: broadeners(:)
    real(c_double), intent(in), optional, target :: fractions(:)
    type(c_strings), intent(out), target :: names
    type(bv_state), intent(out) :: state
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(*), parameter :: unequal = 'fractions needs one value for each broadener, or one &
                                         &such set for each molecule'
    integer :: status
    made = holds(c_associated(plan%handle), 'the plan has not been made', stat, errmsg)
    if (made) made = holds(present(broadeners) .eqv. present(fractions), unequal, stat, errmsg)
    state = bv_state(c_sizeof(state), pressure, temperature, 0, c_null_ptr, 1, c_null_ptr)
    if (.not. (made .and. present(broadeners))) return
    made = holds(size(broadeners) > 0 .and. &
                 any(size(fractions) == size(broadeners) * [1, size(plan%molecules)]), unequal, &
                 stat, errmsg)
    if (.not. made) return
    status = BV_OK
    call strings_to_c(broadeners, names, status)
    made = holds(status == BV_OK, 'there is not enough memory', stat, errmsg, status)
    state%n_broadeners = size(broadeners)
    state%broadeners = names%list
    state%n_mixtures = size(fractions) / size(broadeners)
    state%fractions = c_loc(fractions)
  end function make_state

  subroutine close_plan(plan)
    type(bv_plan), intent(inout) :: plan
    if (c_associated(plan%handle)) call release(plan%xsec%free_plan, plan%handle)
    if (allocated(plan%molecules)) deallocate (plan%molecules)
  end subroutine close_plan
end module beyondvoigt_plan
