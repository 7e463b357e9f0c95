! The vertical transmittance of an atmosphere, with the levels shared among the host's own threads.
!
!     gfortran -fopenmp "$(pkg-config --variable=fortrandir beyondvoigt)/beyondvoigt.f90" \
!         transmittance.f90
!     ./a.out co_2-0.par us_standard 4280 0.01 2001
program transmittance
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use beyondvoigt
  implicit none

  real(dp), parameter :: pa_per_atm = 101325
  real(dp), parameter :: air_column_per_pa = 2.1201e20_dp ! molecules/cm2, in hydrostatic balance

  type(bv_module) :: core, files
  type(bv_line_list) :: list
  type(bv_table) :: table
  type(bv_atmosphere) :: atmosphere
  type(bv_grid) :: grid
  type(bv_plan) :: plan
  real(dp), allocatable :: wavenumbers(:), depths(:, :)
  real(dp) :: first, step
  character(4096) :: arguments(5)
  integer :: count, level, molecule, gas, i

  if (command_argument_count() /= 5) &
    error stop 'usage: transmittance LINES ATMOSPHERE FIRST STEP COUNT'
  do i = 1, 5
    call get_command_argument(i, arguments(i))
  end do
  read (arguments(3:5), *) first, step, count
  grid = bv_uniform_grid(first, step, count)

  call bv_open(core)
  call bv_open(files, 'beyondvoigt_hdf5')
  call bv_open_lines(files, arguments(1:1), list)
  call bv_read_lines(list, table)
  call bv_make_plan(core, table, grid, plan)
  call bv_close(table)
  call bv_close(list)
  call bv_read_atmosphere(files, arguments(2), atmosphere)

  allocate (wavenumbers(count), depths(count, size(atmosphere%temperatures)), source=0.0_dp)
  do molecule = 1, size(plan%molecules)
    gas = find_gas(plan%molecules(molecule))
    !$omp parallel do schedule(dynamic)
    do level = 1, size(depths, 2)
      call add_optical_depth(molecule, level, atmosphere%mole_fractions(level, gas))
    end do
  end do

  call bv_wavenumbers(core, grid, wavenumbers)
  do i = 1, count
    print '(f0.6, 1x, es19.12e3)', wavenumbers(i), exp(-sum(depths(i, :)))
  end do
  call bv_close(plan)
  call bv_close(files)
  call bv_close(core)

contains

  integer function find_gas(formula) result(place)
    character(*), intent(in) :: formula
    do place = 1, size(atmosphere%gases)
      if (atmosphere%gases(place) == formula) return
    end do
    error stop 'the atmosphere has no ' // trim(formula)
  end function find_gas

  subroutine add_optical_depth(molecule, level, amount)
    integer, intent(in) :: molecule, level
    real(dp), intent(in) :: amount
    real(dp), allocatable :: cross_section(:, :)
    real(dp) :: air_column
    allocate (cross_section(count, 1))
    associate (p => atmosphere%pressures_pa)
      call bv_execute(plan, p(level) / pa_per_atm, atmosphere%temperatures(level), cross_section, &
                      ['self', 'air '], [amount, 1 - amount], first_molecule=molecule)
      air_column = abs(p(max(level - 1, 1)) - p(min(level + 1, size(p)))) / 2 * air_column_per_pa
    end associate
    depths(:, level) = depths(:, level) + amount * air_column * cross_section(:, 1)
  end subroutine add_optical_depth
end program transmittance
