# bv.faddeeva/1 and bv.profiles/1: w(z), and single lines.

"A named algorithm for w(z), with its measured worst relative error."
struct Algorithm
    name::String
    description::String
    doi::String
    worst_error::Float64
    descriptor::C.FaddeevaAlgorithm
end

"A line-shape model. `parameters[i]` names element i of a shape, or is `nothing` if not taken."
struct Profile
    name::String
    description::String
    doi::String
    parameters::Vector{Union{String,Nothing}}
    pointer::Ptr{C.Profile}
end

Base.show(io::IO, item::Union{Algorithm,Profile}) =
    print(io, nameof(typeof(item)), "(", repr(item.name), ")")

"The algorithms of a module, which is given by its name or by the path of its file."
function algorithms(; plugin = CORE)
    table = interface(C.FaddeevaInterface, C.FADDEEVA_ID, plugin)
    map(unsafe_load.(copied(table.algorithms, table.n_algorithms))) do it
        Algorithm(text(it.name), text(it.description), text(it.doi), it.worst_error, it)
    end
end

"The profiles of a module, which is given by its name or by the path of its file."
function profiles(; plugin = CORE)
    table = interface(C.ProfilesInterface, C.PROFILES_ID, plugin)
    map(copied(table.profiles, table.n_profiles)) do pointer
        it = unsafe_load(pointer)
        parameters = texts(it.parameters, it.n_parameters)
        Profile(text(it.name), text(it.description), text(it.doi), parameters, pointer)
    end
end

function named(kind, name, items)
    place = findfirst(item -> lowercase(item.name) == lowercase(name), items)
    place === nothing || return items[place]
    choices = join((item.name for item in items), ", ")
    refuse("there is no $kind '$name'; choose from $choices")
end

Algorithm(name::AbstractString; plugin = CORE) = named("algorithm", name, algorithms(; plugin))
Profile(name::AbstractString; plugin = CORE) = named("profile", name, profiles(; plugin))

# Wherever one of these is asked for, its name serves too.
Algorithm(algorithm::Algorithm) = algorithm
Profile(profile::Profile) = profile

"Fills `re` and `im` (which may be `nothing`) with w(x + iy)."
function faddeeva!(re, im, algorithm, x::AbstractVector, y::AbstractVector)
    n, it = length(x), Algorithm(algorithm).descriptor
    length(y) == n || throw(DimensionMismatch("x and y differ in length"))
    @checked(it.evaluate, it.context::Ptr{Cvoid}, input(x)::Ptr{Float64}, input(y)::Ptr{Float64},
             n::Csize_t, output(re, n)::Ptr{Float64}, output(im, n)::Ptr{Float64})
    re, im
end

"The real and imaginary parts of w(x + iy), as two vectors."
faddeeva(algorithm, x, y) = faddeeva!(zeros(length(x)), zeros(length(x)), algorithm, x, y)

const SHAPE = ["centre", "doppler_width", "gamma0", "delta0", "gamma2", "delta2", "nu_vc",
               "nu_vc_im", "eta", "eta_im", "mixing"]

"""
The parameters of one line at the actual pressure and temperature, as a vector. The keywords are a
profile's `parameters`, or else the standard ones. All but `centre` default to 0.
"""
function shape(profile = nothing; centre, others...)
    slots = profile === nothing ? SHAPE : Profile(profile).parameters
    values = zeros(length(slots))
    for (name, value) in (:centre => centre, others...)
        place = findfirst(==(String(name)), slots)
        if place === nothing
            choices = join(filter(!isnothing, slots), ", ")
            refuse("the shape has no parameter '$name'; it takes $choices")
        end
        value isa Real || refuse("$name must be one real number, not $value")
        values[place] = value
    end
    values
end

const DEFAULT_ACCURACY = 1e-6

profile_options(roots; accuracy = DEFAULT_ACCURACY, faddeeva = nothing, square_root = nothing) =
    C.ProfileOptions(sizeof(C.ProfileOptions), accuracy, hold(roots, faddeeva),
                     hold(roots, square_root))

function member(profile::Profile, name)
    it = unsafe_load(profile.pointer)
    getfield(it, name) == C_NULL &&
        throw(Error(C.ERROR_UNSUPPORTED, "$(profile.name) has no $name"))
    getfield(it, name), it.context
end

"Fills `absorption`, and `dispersion` if it is given, in cm."
function evaluate!(absorption, profile, shape::AbstractVector, wavenumbers::AbstractVector;
                   dispersion = nothing, options...)
    n, roots = length(wavenumbers), []
    address, context = member(Profile(profile), :evaluate)
    GC.@preserve roots begin
        @checked(address, context::Ptr{Cvoid}, input(shape)::Ptr{Float64}, length(shape)::Csize_t,
                 profile_options(roots; options...)::Ref{C.ProfileOptions},
                 input(wavenumbers)::Ptr{Float64}, n::Csize_t, output(absorption, n)::Ptr{Float64},
                 output(dispersion, n)::Ptr{Float64})
    end
    absorption
end

"The absorption in cm, as a new vector."
evaluate(profile, shape, wavenumbers; options...) =
    evaluate!(zeros(length(wavenumbers)), profile, shape, wavenumbers; options...)

"Fills `re` and `im` (which may be `nothing`) with F, which is w(x + iy) for Voigt."
function evaluate_reduced!(re, im, profile, x::AbstractVector; y, q = 0, zeta = 0, options...)
    n, roots = length(x), []
    address, context = member(Profile(profile), :evaluate_reduced)
    GC.@preserve roots begin
        @checked(address, context::Ptr{Cvoid}, y::Float64, q::Float64, zeta::Float64,
                 profile_options(roots; options...)::Ref{C.ProfileOptions}, input(x)::Ptr{Float64},
                 n::Csize_t, output(re, n)::Ptr{Float64}, output(im, n)::Ptr{Float64})
    end
    re, im
end

"The real and imaginary parts of F, as two vectors."
evaluate_reduced(profile, x; options...) =
    evaluate_reduced!(zeros(length(x)), zeros(length(x)), profile, x; options...)

"Fills `absorption`, and `jacobian[:, i]` with its derivative by `shape[i]` (0 if it is not taken)."
function gradient!(absorption, jacobian, profile, shape::AbstractVector,
                   wavenumbers::AbstractVector; accuracy = DEFAULT_ACCURACY)
    n, model = length(wavenumbers), Profile(profile)
    address, context = member(model, :gradient)
    output(jacobian, n, length(shape))
    GC.@preserve jacobian begin
        columns = map(1:length(shape)) do i
            taken = get(model.parameters, i, nothing) !== nothing
            taken && return pointer(jacobian) + sizeof(Float64) * n * (i - 1)
            jacobian[:, i] .= 0
            Ptr{Float64}(C_NULL)
        end
        @checked(address, context::Ptr{Cvoid}, input(shape)::Ptr{Float64}, length(shape)::Csize_t,
                 profile_options([]; accuracy)::Ref{C.ProfileOptions},
                 input(wavenumbers)::Ptr{Float64}, n::Csize_t, output(absorption, n)::Ptr{Float64},
                 columns::Ptr{Ptr{Float64}})
    end
    absorption, jacobian
end

"The absorption and its Jacobian, as new arrays."
function gradient(profile, shape, wavenumbers; options...)
    n = length(wavenumbers)
    gradient!(zeros(n), zeros(n, length(shape)), profile, shape, wavenumbers; options...)
end
