! bv.faddeeva/1 and bv.profiles/1: w(z), and single lines.
module beyondvoigt_profiles
  use beyondvoigt_support
  use beyondvoigt_loading
  implicit none
  private
  public :: bv_faddeeva, bv_find_profile, bv_evaluate, bv_evaluate_reduced, bv_gradient

  character(*), parameter :: unequal = 'each output must have as many elements as there are points'

  ! Options, with the strings that they point to. A variable of this type must be a target.
  type :: method
    type(bv_profile_options) :: options
    type(c_strings) :: faddeeva, square_root
  end type method

contains

  ! re + i im = w(x + iy), by the named algorithm.
  subroutine bv_faddeeva(module, name, x, y, re, im, stat, errmsg)
    type(bv_module), intent(in) :: module
    character(*), intent(in) :: name
    real(c_double), intent(in) :: x(:), y(:)
    real(c_double), intent(out) :: re(:)
    real(c_double), intent(out), optional :: im(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(bv_faddeeva_algorithm), pointer :: algorithm
    procedure(c_faddeeva), pointer :: evaluate
    type(bv_error) :: error
    integer :: i
    if (.not. offers(associated(module%faddeeva), BV_FADDEEVA_ID, stat, errmsg)) return
    if (.not. holds(size(y) == size(x), 'x and y differ in size', stat, errmsg)) return
    if (.not. holds(same_size(x, re, im), unequal, stat, errmsg)) return
    do i = 1, int(module%faddeeva%n_algorithms)
      call c_f_pointer(element(module%faddeeva%algorithms, i), algorithm)
      if (.not. is_called(algorithm%name, name)) cycle
      call c_f_procpointer(algorithm%evaluate, evaluate)
      call prepare(error)
      call conclude(evaluate(algorithm%context, x, y, size(x, kind=c_size_t), re, im, error), &
                    error, stat, errmsg)
      return
    end do
    if (holds(.false., 'there is no algorithm ' // trim(name) // '; h5xs plugins lists them', &
              stat, errmsg)) return
  end subroutine bv_faddeeva

  ! The profile lives as long as its module is open.
  subroutine bv_find_profile(module, name, profile, stat, errmsg)
    type(bv_module), intent(in) :: module
    character(*), intent(in) :: name
    type(bv_profile), pointer, intent(out) :: profile
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: i
    nullify (profile)
    if (.not. offers(associated(module%profiles), BV_PROFILES_ID, stat, errmsg)) return
    do i = 1, int(module%profiles%n_profiles)
      call c_f_pointer(element(module%profiles%profiles, i), profile)
      if (is_called(profile%name, name)) return
    end do
    nullify (profile)
    if (holds(.false., 'the module has no profile ' // trim(name) // '; h5xs plugins lists them', &
              stat, errmsg)) return
  end subroutine bv_find_profile

  subroutine bv_evaluate(profile, shape, wavenumbers, absorption, dispersion, accuracy, faddeeva, &
                         square_root, stat, errmsg)
    type(bv_profile), intent(in) :: profile
    real(c_double), intent(in) :: shape(:), wavenumbers(:)
    real(c_double), intent(out) :: absorption(:)
    real(c_double), intent(out), optional :: dispersion(:)
    real(c_double), intent(in), optional :: accuracy
    character(*), intent(in), optional :: faddeeva, square_root
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_evaluate), pointer :: evaluate
    type(method), target :: chosen
    type(bv_error) :: error
    integer :: status
    if (.not. holds(same_size(wavenumbers, absorption, dispersion), unequal, stat, errmsg)) return
    call c_f_procpointer(profile%evaluate, evaluate)
    call prepare(error)
    call choose(accuracy, faddeeva, square_root, chosen, status)
    if (status == BV_OK) &
      status = evaluate(profile%context, shape, size(shape, kind=c_size_t), chosen%options, &
                        wavenumbers, size(wavenumbers, kind=c_size_t), absorption, dispersion, &
                        error)
    call conclude(status, error, stat, errmsg)
  end subroutine bv_evaluate

  subroutine bv_evaluate_reduced(profile, x, y, q, zeta, re, im, accuracy, faddeeva, square_root, &
                                 stat, errmsg)
    type(bv_profile), intent(in) :: profile
    real(c_double), intent(in) :: x(:), y, q, zeta
    real(c_double), intent(out) :: re(:)
    real(c_double), intent(out), optional :: im(:)
    real(c_double), intent(in), optional :: accuracy
    character(*), intent(in), optional :: faddeeva, square_root
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_evaluate_reduced), pointer :: evaluate
    type(method), target :: chosen
    type(bv_error) :: error
    integer :: status
    if (.not. holds(c_associated(profile%evaluate_reduced), 'this profile has no reduced form', &
                    stat, errmsg, BV_ERROR_UNSUPPORTED)) return
    if (.not. holds(same_size(x, re, im), unequal, stat, errmsg)) return
    call c_f_procpointer(profile%evaluate_reduced, evaluate)
    call prepare(error)
    call choose(accuracy, faddeeva, square_root, chosen, status)
    if (status == BV_OK) status = evaluate(profile%context, y, q, zeta, chosen%options, x, &
                                           size(x, kind=c_size_t), re, im, error)
    call conclude(status, error, stat, errmsg)
  end subroutine bv_evaluate_reduced

  ! gradient(:, i) is the derivative by shape(i), and 0 if the profile does not take it.
  subroutine bv_gradient(profile, shape, wavenumbers, absorption, gradient, accuracy, stat, errmsg)
    type(bv_profile), intent(in) :: profile
    real(c_double), intent(in) :: shape(:), wavenumbers(:)
    real(c_double), intent(out) :: absorption(:)
    real(c_double), intent(out), contiguous, target :: gradient(:, :)
    real(c_double), intent(in), optional :: accuracy
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_gradient), pointer :: evaluate
    type(c_ptr) :: columns(size(shape))
    type(bv_error) :: error
    integer :: i
    if (.not. holds(c_associated(profile%gradient), 'this profile has no gradient', stat, errmsg, &
                    BV_ERROR_UNSUPPORTED)) return
    if (.not. holds(same_size(wavenumbers, absorption), unequal, stat, errmsg)) return
    if (.not. holds(size(gradient, 1) == size(wavenumbers) .and. size(gradient, 2) == size(shape), &
                    'gradient must have the shape (points, parameters)', stat, errmsg)) return
    columns = c_null_ptr
    do i = 1, size(shape)
      if (i <= profile%n_parameters .and. size(wavenumbers) > 0) then
        if (c_associated(element(profile%parameters, i))) columns(i) = c_loc(gradient(1, i))
      end if
      if (.not. c_associated(columns(i))) gradient(:, i) = 0
    end do
    call c_f_procpointer(profile%gradient, evaluate)
    call prepare(error)
    call conclude(evaluate(profile%context, shape, size(shape, kind=c_size_t), options(accuracy), &
                           wavenumbers, size(wavenumbers, kind=c_size_t), absorption, columns, &
                           error), error, stat, errmsg)
  end subroutine bv_gradient

  type(bv_profile_options) function options(accuracy)
    real(c_double), intent(in), optional :: accuracy
    options%size = c_sizeof(options)
    if (present(accuracy)) options%accuracy = accuracy
  end function options

  subroutine choose(accuracy, faddeeva, square_root, chosen, status)
    real(c_double), intent(in), optional :: accuracy
    character(*), intent(in), optional :: faddeeva, square_root
    type(method), intent(inout), target :: chosen
    integer, intent(out) :: status
    status = BV_OK
    chosen%options = options(accuracy)
    call attach_name(faddeeva, chosen%faddeeva, chosen%options%faddeeva, status)
    call attach_name(square_root, chosen%square_root, chosen%options%square_root, status)
  end subroutine choose

  pure logical function same_size(points, first, second)
    real(c_double), intent(in) :: points(:), first(:)
    real(c_double), intent(in), optional :: second(:)
    same_size = size(first) == size(points)
    if (present(second)) same_size = same_size .and. size(second) == size(points)
  end function same_size
end module beyondvoigt_profiles
