! bv.xsec/1 without a plan: grids, sums of a host's own shapes, and isotopologues.
module beyondvoigt_xsec
  use beyondvoigt_support
  use beyondvoigt_loading
  implicit none
  private
  public :: bv_uniform_grid, bv_logarithmic_grid, bv_point_grid, bv_wavenumbers, bv_accumulate, &
            bv_get_species, bv_partition_sum, bv_instruction_set

contains

  type(bv_grid) function bv_uniform_grid(start, step, count) result(grid)
    real(c_double), intent(in) :: start, step
    integer, intent(in) :: count
    grid = bv_grid(c_sizeof(grid), BV_GRID_UNIFORM, max(count, 0), start, step)
  end function bv_uniform_grid

  ! step is 1 / resolving power.
  type(bv_grid) function bv_logarithmic_grid(start, step, count) result(grid)
    real(c_double), intent(in) :: start, step
    integer, intent(in) :: count
    grid = bv_grid(c_sizeof(grid), BV_GRID_LOGARITHMIC, max(count, 0), start, step)
  end function bv_logarithmic_grid

  ! The grid points into the array, which the compiler therefore wants to be a contiguous target.
  type(bv_grid) function bv_point_grid(points) result(grid)
    real(c_double), pointer, contiguous, intent(in) :: points(:)
    grid = bv_grid(c_sizeof(grid), BV_GRID_POINTS, size(points, kind=c_size_t), &
                   points=c_loc(points))
  end function bv_point_grid

  subroutine bv_wavenumbers(module, grid, wavenumbers, stat, errmsg)
    type(bv_module), intent(in) :: module
    type(bv_grid), intent(in) :: grid
    real(c_double), intent(out) :: wavenumbers(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_grid_points), pointer :: grid_points
    type(bv_error) :: error
    if (.not. offers(associated(module%xsec), BV_XSEC_ID, stat, errmsg)) return
    if (.not. covers(wavenumbers, grid, stat, errmsg)) return
    call c_f_procpointer(module%xsec%grid_points, grid_points)
    call prepare(error)
    call conclude(grid_points(grid, 0_c_size_t, grid%count, wavenumbers, error), error, stat, &
                  errmsg)
  end subroutine bv_wavenumbers

  ! Adds strengths(i) times the profile of shapes(:, i) to total, for every i.
  subroutine bv_accumulate(module, strengths, shapes, grid, total, profile, options, faddeeva, &
                           monitor, stat, errmsg)
    type(bv_module), intent(in) :: module
    real(c_double), intent(in) :: strengths(:), shapes(:, :)
    type(bv_grid), intent(in) :: grid
    real(c_double), intent(inout) :: total(:)
    type(bv_profile), intent(in), optional :: profile
    type(bv_xsec_options), intent(in), optional :: options
    character(*), intent(in), optional :: faddeeva
    type(bv_monitor), intent(in), optional :: monitor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_accumulate), pointer :: accumulate
    type(c_strings), target :: algorithm
    type(bv_xsec_options) :: chosen
    type(bv_error) :: error
    integer :: status
    if (.not. offers(associated(module%xsec), BV_XSEC_ID, stat, errmsg)) return
    if (.not. covers(total, grid, stat, errmsg)) return
    if (.not. holds(size(shapes, 2) == size(strengths), &
                    'shapes must have the shape (parameters, lines)', stat, errmsg)) return
    if (present(options)) chosen = options
    chosen%size = c_sizeof(chosen)
    call c_f_procpointer(module%xsec%accumulate, accumulate)
    call prepare(error)
    status = BV_OK
    call attach_name(faddeeva, algorithm, chosen%faddeeva, status)
    if (status == BV_OK) &
      status = accumulate(strengths, shapes, size(shapes, 1, c_size_t), size(shapes, 2, c_size_t), &
                          grid, profile, chosen, watching(monitor), total, error)
    call conclude(status, error, stat, errmsg)
  end subroutine bv_accumulate

  logical function covers(values, grid, stat, errmsg)
    real(c_double), intent(in) :: values(:)
    type(bv_grid), intent(in) :: grid
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    covers = holds(size(values, kind=c_size_t) == grid%count, &
                   'the output must have one element for each point of the grid', stat, errmsg)
  end function covers

  subroutine bv_get_species(module, molec_id, local_iso_id, species, stat, errmsg)
    type(bv_module), intent(in) :: module
    integer, intent(in) :: molec_id, local_iso_id
    type(bv_species), intent(out) :: species
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_species), pointer :: describe
    type(bv_error) :: error
    if (.not. offers(associated(module%xsec), BV_XSEC_ID, stat, errmsg)) return
    species%size = c_sizeof(species)
    call c_f_procpointer(module%xsec%species, describe)
    call prepare(error)
    call conclude(describe(molec_id, local_iso_id, species, error), error, stat, errmsg)
  end subroutine bv_get_species

  subroutine bv_partition_sum(module, molec_id, local_iso_id, temperature, q, stat, errmsg)
    type(bv_module), intent(in) :: module
    integer, intent(in) :: molec_id, local_iso_id
    real(c_double), intent(in) :: temperature
    real(c_double), intent(out) :: q
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_partition_sum), pointer :: partition_sum
    type(bv_error) :: error
    if (.not. offers(associated(module%xsec), BV_XSEC_ID, stat, errmsg)) return
    call c_f_procpointer(module%xsec%partition_sum, partition_sum)
    call prepare(error)
    call conclude(partition_sum(molec_id, local_iso_id, temperature, q, error), error, stat, errmsg)
  end subroutine bv_partition_sum

  subroutine bv_instruction_set(module, name, stat, errmsg)
    type(bv_module), intent(in) :: module
    character(:), allocatable, intent(out) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_instruction_set), pointer :: instruction_set
    type(bv_error) :: error
    type(c_ptr) :: string
    integer :: status
    if (.not. offers(associated(module%xsec), BV_XSEC_ID, stat, errmsg)) return
    call c_f_procpointer(module%xsec%instruction_set, instruction_set)
    call prepare(error)
    status = instruction_set(string, error)
    if (status == BV_OK) name = bv_string(string)
    call conclude(status, error, stat, errmsg)
  end subroutine bv_instruction_set
end module beyondvoigt_xsec
