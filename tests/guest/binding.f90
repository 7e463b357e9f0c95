! Tests of the Fortran binding. Expected values come from formulas, not from the modules.
program binding
  use, intrinsic :: iso_c_binding
  use beyondvoigt
  implicit none

  integer, parameter :: dp = c_double, n = 9
  real(dp), parameter :: pi = acos(-1.0_dp)
  character(12), parameter :: names(8) = [character(12) :: 'molec_id', 'local_iso_id', 'nu', 'sw', &
                                          'elower', 'gamma_air', 'gamma_self', 'n_air']
  real(dp), parameter :: line(1, 8) = reshape([5d0, 1d0, 2150d0, 1d-20, 1d2, 5d-2, 0.1d0, 0.7d0], &
                                              [1, 8])
  type(bv_module) :: core, files
  type(bv_profile), pointer :: profile
  type(bv_table) :: table
  type(bv_grid) :: grid
  real(dp), target :: nu(n)
  character(1024) :: errmsg
  integer :: stat, i

  nu = [(2149 + 0.25_dp * i, i=0, n - 1)]
  grid = bv_uniform_grid(2149.0_dp, 0.25_dp, n)
  call bv_open(core)
  call bv_open(files, 'beyondvoigt_hdf5')
  call bv_find_profile(core, 'Lorentz  ', profile)
  call bv_make_table(names, line, table)

  call test_loading()
  call test_profiles()
  call test_plans()
  call test_options()
  call test_partition_sums()
  call test_own_shapes()
  call test_line_files()
  call test_other_input()
  call test_cross_section_files()

  call bv_close(table)
  call bv_close(files)
  call bv_close(core)
  print '(a)', 'passed'

contains

  subroutine expect(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (.not. condition) error stop what
  end subroutine expect

  subroutine expect_close(actual, expected, what)
    real(dp), intent(in) :: actual(:), expected(:)
    character(*), intent(in) :: what
    call expect(all(abs(actual - expected) <= 1e-5_dp * abs(expected)), what)
  end subroutine expect_close

  subroutine expect_refusal(words)
    character(*), intent(in) :: words
    call expect(stat /= BV_OK .and. index(errmsg, words) > 0, words // ' is not in ' // trim(errmsg))
  end subroutine expect_refusal

  function lorentz(width)
    real(dp), intent(in) :: width
    real(dp) :: lorentz(n)
    lorentz = width / pi / ((nu - 2150)**2 + width**2)
  end function lorentz

  subroutine test_loading()
    type(bv_module) :: other
    type(bv_profile), pointer :: none
    call bv_open(other, 'absent', stat, errmsg)
    call expect_refusal('absent.so is not in')
    call bv_open(other, './beyondvoigt.o', stat, errmsg)
    call expect_refusal('does not load')
    call bv_find_profile(other, 'voigt', none, stat, errmsg)
    call expect_refusal('not open')
    call bv_find_profile(core, 'none', none, stat, errmsg)
    call expect_refusal('no profile none')
  end subroutine test_loading

  subroutine test_profiles()
    real(dp), parameter :: shape(3) = [2150.0_dp, 0.0_dp, 0.05_dp]
    real(dp) :: strided(2, n), gradient(n, 3), re(1), im(1)
    type(bv_profile), pointer :: sdv
    call bv_faddeeva(core, 'reference', [1.0_dp], [0.0_dp], re, im)
    call expect_close([re, im], [exp(-1.0_dp), 0.607157705841394_dp], 'w(1)')

    call bv_evaluate(profile, shape, nu, strided(1, :), strided(2, :), accuracy=1e-8_dp)
    call expect_close(strided(1, :), lorentz(0.05_dp), 'absorption')
    call expect_close(strided(2, :), lorentz(0.05_dp) * (nu - 2150) / 0.05_dp, 'dispersion')
    call bv_gradient(profile, shape, nu, strided(1, :), gradient)
    call expect_close(gradient(:, 3), strided(1, :) / 0.05_dp - 2 * pi * strided(1, :)**2, 'gradient')
    call expect_close(gradient(:, 2), 0 * nu, 'a parameter that is not taken')
    call bv_find_profile(core, 'sdv', sdv)
    call bv_evaluate_reduced(sdv, [10.0_dp], 1e-8_dp, 1e-9_dp, 0.0_dp, re)
    call expect_close(re, [5.737627195520861e-11_dp], 'reduced')
    call bv_evaluate_reduced(sdv, [10.0_dp], 1e-8_dp, 1e-9_dp, 0.0_dp, re, faddeeva='reference', &
                             square_root='naive')
    call expect(abs(re(1) / 5.737627195520861e-11_dp - 1) > 1e-3_dp, 'a root that cancels')
    call bv_evaluate(sdv, shape + 0.01_dp, nu(:1), re, faddeeva='cpf7', stat=stat, errmsg=errmsg)
    call expect_refusal('cpf7')

    call bv_evaluate(profile, shape, nu, re, stat=stat, errmsg=errmsg)
    call expect_refusal('as many elements')
    call bv_evaluate(profile, shape, nu(:1), re, accuracy=1.0_dp, stat=stat, errmsg=errmsg)
    call expect_refusal('accuracy')
  end subroutine test_profiles

  subroutine test_plans()
    real(dp) :: sigma(n, 1), slope(n, 1), block(3, 1), expected(n)
    type(bv_plan) :: plan
    type(bv_report) :: report
    call bv_make_plan(core, table, bv_point_grid(nu), plan, profile)
    call expect(all(plan%molecules == ['CO']), 'molecules')
    call bv_execute(plan, 1.0_dp, 296.0_dp, sigma, d_pressure=slope)
    call expect_close(sigma(:, 1), 1e-20_dp * lorentz(0.05_dp), 'cross-section')
    call expect_close(slope(:, 1), sigma(:, 1) * (1 - 0.1_dp * pi * lorentz(0.05_dp)), 'd_pressure')
    call bv_execute(plan, 2.0_dp, 296.0_dp, block, ['air ', 'self'], [0.8_dp, 0.2_dp], first=3)
    expected = 1e-20_dp * lorentz(0.12_dp)
    call expect_close(block(:, 1), expected(3:5), 'a block of a mixture')
    call bv_get_report(plan, 1.0_dp, 296.0_dp, report)
    call expect(report%n_lorentz == 1, 'report')

    call bv_execute(plan, 1.0_dp, 296.0_dp, block, stat=stat, errmsg=errmsg)
    call expect_refusal('(points, molecules)')
    call bv_execute(plan, 1.0_dp, 296.0_dp, block, first=8, stat=stat, errmsg=errmsg)
    call expect_refusal('points 8 to 10 are asked for, but they run from 1 to 9')
    call bv_execute(plan, 1.0_dp, 296.0_dp, sigma, ['xyz'], [1.0_dp], stat=stat, errmsg=errmsg)
    call expect_refusal('xyz')
    call bv_close(plan)
    call bv_execute(plan, 1.0_dp, 296.0_dp, sigma, stat=stat, errmsg=errmsg)
    call expect_refusal('not been made')
  end subroutine test_plans

  subroutine test_options()
    use beyondvoigt_structs, only: bv_profile_options
    use beyondvoigt_support, only: set_defaults
    type(bv_xsec_options), target :: sums
    type(bv_profile_options), target :: lines
    type(bv_profile), pointer :: sdv
    type(bv_plan) :: plan
    type(bv_report) :: report
    real(dp) :: sigma(n, 1)
    call set_defaults(core%xsec%init_options, c_loc(sums), c_sizeof(sums))
    call set_defaults(core%profiles%init_options, c_loc(lines), c_sizeof(lines))
    call expect(all(transfer(sums, [0]) == transfer(bv_xsec_options(c_sizeof(sums)), [0])) .and. &
                all(transfer(lines, [0]) == transfer(bv_profile_options(c_sizeof(lines)), [0])), &
                'the defaults are those of the module')

    call bv_make_plan(core, table, grid, plan, profile, bv_xsec_options(wing=0.5_dp), &
                      molecules=['CO'], isotopologues=[1], abundances=[1.0_dp])
    call bv_execute(plan, 1.0_dp, 296.0_dp, sigma)
    call expect_close(sigma(:, 1), merge(1e-20_dp / 0.986544_dp, 0.0_dp, abs(nu - 2150) <= 0.5) * &
                      lorentz(0.05_dp), 'a pure isotopologue with a short wing')
    call bv_close(plan)
    call bv_find_profile(core, 'sdv', sdv)
    call bv_make_plan(core, table, grid, plan, sdv) ! prints a warning
    call bv_close(plan)
    call bv_make_plan(core, table, grid, plan, sdv, monitor=bv_monitor()) ! prints none
    call bv_close(plan)
    call bv_make_plan(core, table, grid, plan, faddeeva='cpf7', stat=stat, errmsg=errmsg)
    call expect_refusal('cpf7')
    call bv_make_plan(core, table, grid, plan, options=bv_xsec_options(part_high=2150.0_dp))
    call bv_get_report(plan, 1.0_dp, 296.0_dp, report)
    call expect(report%n_lines == 0, 'a line beyond the part')
    call bv_close(plan)
  end subroutine test_options

  ! A rigid rotor's Q rises as T, and a flat one does not.
  subroutine test_partition_sums()
    real(dp) :: own(n, 1), flat(n, 1)
    type(bv_partition_table) :: tables(1)
    type(bv_plan) :: plan
    call bv_make_plan(core, table, grid, plan, partition_sums=tables, stat=stat, errmsg=errmsg)
    call expect_refusal('one value for each temperature')
    call bv_make_plan(core, table, grid, plan)
    call bv_execute(plan, 1.0_dp, 400.0_dp, own)
    call bv_close(plan)
    tables(1) = bv_partition_table('CO', 1, [1d2, 2d2, 3d2, 5d2], [7d0, 7d0, 7d0, 7d0])
    call bv_make_plan(core, table, grid, plan, partition_sums=tables)
    call bv_execute(plan, 1.0_dp, 400.0_dp, flat)
    call bv_close(plan)
    call expect(all(abs(flat / own * 296 / 400 - 1) < 2e-3_dp), 'partition sums')
  end subroutine test_partition_sums

  subroutine test_own_shapes()
    real(dp) :: total(n), q
    type(bv_species) :: species
    character(:), allocatable :: name
    total = 1
    call bv_accumulate(core, [2.0_dp, 3.0_dp], &
                       reshape([2150d0, 0d0, 0.05d0, 2150d0, 0d0, 0.1d0], [3, 2]), grid, total)
    call expect_close(total, 1 + 2 * lorentz(0.05_dp) + 3 * lorentz(0.1_dp), 'accumulate')
    call bv_accumulate(core, [2.0_dp], reshape([2150d0, 0.1d0], [2, 1]), grid, total, &
                       faddeeva='cpf7', stat=stat, errmsg=errmsg)
    call expect_refusal('cpf7')
    call bv_wavenumbers(core, bv_logarithmic_grid(2149.0_dp, 0.1_dp, n), total)
    call expect_close(total, 2149 * exp(0.4_dp * (nu - 2149)), 'a logarithmic grid')
    call bv_get_species(core, 5, 1, species)
    call bv_partition_sum(core, 5, 1, 296.0_dp, q)
    call expect(bv_string(species%formula) == 'CO', 'formula')
    call expect_close([species%mass, q], [27.994915_dp, 107.42_dp], 'mass and Q')
    call bv_instruction_set(core, name)
    call expect(index('baseline avx2 avx512 neon ', name // ' ') > 0, 'instruction set')
  end subroutine test_own_shapes

  subroutine test_line_files()
    type(bv_line_list) :: list
    type(bv_table) :: again
    integer(c_int64_t) :: count
    integer :: kind
    call bv_write_lines(files, table, 'one.h5')
    call bv_write_lines(files, table, 'another.h5')
    call bv_open_lines(files, ['one.h5    ', 'another.h5'], list, scratch_directory='.')
    call bv_count_lines(list, count, high=2150.0_dp)
    call expect(count == 0 .and. list%summary%n_lines == 2, 'counts')
    call bv_convert_lines(list, 'two.h5')
    call bv_read_lines(list, again)
    call bv_close(list)
    call expect_close(bv_column(again, 'SW'), [1e-20_dp, 1e-20_dp], 'a column')
    call expect(.not. associated(bv_column(again, 'none')), 'an absent column')
    call bv_close(again)
    call bv_identify(files, 'two.h5', kind)
    call expect(kind == BV_FILE_LINES, 'identify')
    call bv_open_lines(files, ['absent.par'], list, stat=stat, errmsg=errmsg)
    call expect_refusal('absent.par')
  end subroutine test_line_files

  subroutine test_other_input()
    type(bv_atmosphere) :: atmosphere
    real(dp), allocatable :: values(:, :)
    integer :: unit
    call bv_read_atmosphere(files, 'us_standard', atmosphere)
    do i = 1, size(atmosphere%gases)
      if (atmosphere%gases(i) == 'O2') exit
    end do
    call expect_close([atmosphere%temperatures(1), atmosphere%mole_fractions(1, i)], &
                      [288.2_dp, 0.209_dp], 'atmosphere')
    open (newunit=unit, file='numbers.txt')
    write (unit, '(a)') '1 2 3', '4 5 6'
    close (unit)
    call bv_read_numbers(files, 'numbers.txt', values)
    call expect_close(values(:, 2), [4.0_dp, 5.0_dp, 6.0_dp], 'numbers')
  end subroutine test_other_input

  subroutine test_cross_section_files()
    type(bv_layout) :: layout
    type(bv_writer) :: writer
    type(bv_reader) :: reader
    character(:), allocatable :: written
    real(dp) :: values(2)
    logical :: exists
    layout%n_wavenumbers = n
    layout%molecules = ['CO']
    layout%broadeners = ['air']
    layout%masses = [28.0_dp]
    layout%pressures_pa = [1d3, 1d3, 1d5, 1d5]
    layout%temperatures = [2d2, 3d2, 2d2, 3d2]
    layout%table_pressures = 2
    layout%table_temperatures = 2
    layout%table_mixtures = 1
    layout%attribute_names = ['note  ', 'answer']
    layout%attribute_texts = ['test', '    ']
    layout%attribute_numbers = [0.0_dp, 4.5_dp]
    call bv_open_writer(files, 'table.h5', layout, writer, stat=stat, errmsg=errmsg)
    call expect_refusal('mole_fractions')
    allocate (layout%mole_fractions(1, 4, 1), source=1.0_dp)

    call bv_open_writer(files, 'table.h5', layout, writer, n_steps=4, settings='a=1')
    call bv_write_block(writer, BV_DATASET_WAVENUMBER, nu)
    do i = 1, 4
      call expect(.not. bv_step_is_finished(writer, i), 'a step to come')
      call bv_write_block(writer, BV_DATASET_CROSS_SECTION, i * nu, level=i)
      call bv_finish_step(writer, i)
      call expect(bv_step_is_finished(writer, i), 'a finished step')
    end do
    call bv_finish_writer(writer)
    call bv_close(writer)

    call bv_open_reader(files, 'table.h5', reader)
    call expect_close(reader%layout%temperatures, layout%temperatures, 'layout')
    call expect(any(reader%layout%attribute_texts == 'test') .and. &
                any(reader%layout%attribute_numbers == 4.5_dp), 'attributes')
    call bv_read_block(reader, BV_DATASET_CROSS_SECTION, values, level=3, first=2)
    call expect_close(values, 3 * nu(2:3), 'a block')
    call bv_read_block(reader, BV_DATASET_CROSS_SECTION, values, level=5, stat=stat, errmsg=errmsg)
    call expect_refusal('from 1 to 4')
    call bv_export_table(reader, 'taurex', '.', written=written)
    inquire (file=written, exist=exists)
    call expect(exists, 'export')
    call bv_close(reader)
  end subroutine test_cross_section_files
end program binding
