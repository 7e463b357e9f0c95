# bv.xsec/1: sums of lines, and isotopologues.

"""
The wavenumbers `start * exp(i * step)` for i from 0, so `step` is 1 / resolving power. Ranges and
vectors are grids too.
"""
struct LogarithmicGrid
    start::Float64
    step::Float64
    count::Int
end

Base.length(grid::LogarithmicGrid) = grid.count

c_grid(roots, grid::AbstractRange) =
    C.Grid(sizeof(C.Grid), C.GRID_UNIFORM, length(grid), first(grid), step(grid), C_NULL)
c_grid(roots, grid::LogarithmicGrid) =
    C.Grid(sizeof(C.Grid), C.GRID_LOGARITHMIC, grid.count, grid.start, grid.step, C_NULL)
c_grid(roots, grid::AbstractVector) =
    C.Grid(sizeof(C.Grid), C.GRID_POINTS, length(grid), 0, 0, hold(roots, input(grid)))

"A grid's wavenumbers, exactly as the sums use them."
function wavenumbers(grid)
    roots, points = [], zeros(length(grid))
    GC.@preserve roots @checked(xsec().grid_points, c_grid(roots, grid)::Ref{C.Grid}, 0::Csize_t,
                                length(grid)::Csize_t, points::Ptr{Float64})
    points
end

c_profile(::Nothing) = Ptr{C.Profile}(C_NULL)
c_profile(profile::Profile) = profile.pointer
c_profile(name::AbstractString) = c_profile(lowercase(name) == "auto" ? nothing : Profile(name))

selection(formula::AbstractString, local_iso_id = 0, abundance = NaN) =
    (; formula, local_iso_id, abundance)
selection(entry::Tuple) = selection(entry...)
selection(entry...) =
    refuse("""molecules must be a list of "CO", ("CO", 2) or ("CO", 2, abundance)""")

selections(::Nothing) = []
selections(formula::AbstractString) = [selection(formula)]
selections(molecules) =
    isempty(molecules) ? refuse("molecules is empty; leave it out to use every line") :
    [selection(entry) for entry in molecules]

function c_partition_sum(roots; formula, local_iso_id, temperatures, partition_sums)
    length(partition_sums) == length(temperatures) ||
        throw(DimensionMismatch("a partition sum needs one value for each temperature"))
    Ref(C.Species(sizeof(C.Species), hold(roots, formula), C_NULL, 0, local_iso_id, NaN, NaN,
                  length(temperatures), hold(roots, input(temperatures)),
                  hold(roots, input(partition_sums))))
end

function xsec_options(roots; accuracy = nothing, wing = nothing, wing_half_widths = nothing,
                      threads = nothing, intensity_threshold = nothing, faddeeva = nothing,
                      line_mixing = false, remove_pedestal = false, average = false,
                      direct = false, molecules = nothing, partition_sums = [], part = nothing)
    selected = selections(molecules)
    part_low, part_high = something(part, (0, 0))
    part === nothing || part_low < part_high ||
        refuse("part is $part; it must be (low, high), low < high")
    with_defaults(
        C.XsecOptions, xsec().init_options;
        accuracy, wing, wing_half_widths, threads, intensity_threshold, part_low, part_high,
        faddeeva = hold(roots, faddeeva),
        flags = flag(line_mixing, C.XSEC_LINE_MIXING) | flag(average, C.XSEC_AVERAGE) |
                flag(remove_pedestal, C.XSEC_REMOVE_PEDESTAL) | flag(direct, C.XSEC_DIRECT),
        n_selected = length(selected),
        selected_formulas = hold_each(roots, (entry.formula for entry in selected)),
        selected_isotopologues = hold(roots, Int32[entry.local_iso_id for entry in selected]),
        selected_abundances = hold(roots, Float64[entry.abundance for entry in selected]),
        n_partition_sums = length(partition_sums),
        partition_sums = hold_each(roots, (c_partition_sum(roots; it...) for it in partition_sums)),
    )
end

"Lines, a grid and options, ready to be summed at any state. Threads may share it."
struct Plan <: Resource
    handle::Handle
    molecules::Vector{String}
    n_points::Int
end

function Plan(lines, grid; profile = nothing, progress = identity, warning = log_warning,
              options...)
    table = xsec()
    handle = monitored(; progress, warning) do monitor, roots
        Handle(table.free_plan) do place
            @checked(table.plan, line_table(roots, lines)::Ref{C.Lines},
                     c_grid(roots, grid)::Ref{C.Grid}, c_profile(profile)::Ptr{C.Profile},
                     xsec_options(roots; options...)::Ref{C.XsecOptions}, monitor::Ref{C.Monitor},
                     place::Ptr{Ptr{Cvoid}})
        end
    end
    molecules = map(1:ccall(table.n_molecules, Csize_t, (Ptr{Cvoid},), handle)) do i
        text(ccall(table.molecule, Ptr{UInt8}, (Ptr{Cvoid}, Csize_t), handle, i - 1))
    end
    Plan(handle, molecules, length(grid))
end

named_fractions(name::AbstractString) = [name => 1]
named_fractions(broadeners::AbstractVector{<:Pair}) = broadeners
named_fractions(broadeners::Union{NamedTuple,AbstractDict}) = collect(pairs(broadeners))
named_fractions(_) = refuse("broadeners must be one name, or mole fractions by name")

# Each broadener has one mole fraction, or a vector with one for each molecule.
function c_state(roots, pressure, temperature, broadeners)
    mixture = named_fractions(broadeners)
    isempty(mixture) && refuse("broadeners is empty; leave it out for air alone")
    rows = broadcast(vcat, ([last(it)...] for it in mixture)...)
    fractions = Float64[fraction for row in rows for fraction in row]
    with_defaults(C.State, xsec().init_state; pressure, temperature, n_broadeners = length(mixture),
                  broadeners = hold_each(roots, first.(mixture)), n_mixtures = length(rows),
                  fractions = hold(roots, fractions))
end

"""
Fills `cross_section[point, molecule]` in cm²/molecule, and each derivative that is given.
`points` and `molecules` are the ranges that the arrays cover.
"""
function execute!(cross_section, plan::Plan; pressure = nothing, temperature = nothing,
                  broadeners = (air = 1,), points::AbstractUnitRange = 1:plan.n_points,
                  molecules::AbstractUnitRange = 1:length(plan.molecules), d_temperature = nothing,
                  d_pressure = nothing, d_self_fraction = nothing, callbacks...)
    check_within("points", points, plan.n_points)
    check_within("molecules", molecules, length(plan.molecules))
    monitored(; callbacks...) do monitor, roots
        place(array) = hold(roots, output(array, length(points), length(molecules)))
        block = C.Output(sizeof(C.Output), first(points) - 1, length(points), first(molecules) - 1,
                         length(molecules), place(cross_section), place(d_temperature),
                         place(d_pressure), place(d_self_fraction))
        @checked(xsec().execute, plan.handle::Ptr{Cvoid},
                 c_state(roots, pressure, temperature, broadeners)::Ref{C.State},
                 block::Ref{C.Output}, monitor::Ref{C.Monitor})
    end
    cross_section
end

"The cross-sections as a new matrix, with a column for each molecule."
execute(plan::Plan; points = 1:plan.n_points, molecules = 1:length(plan.molecules), options...) =
    execute!(zeros(length(points), length(molecules)), plan; points, molecules, options...)

"What the plan's lines are like in one state: the fields of `bv_report`, as a named tuple."
function report(plan::Plan; pressure = nothing, temperature = nothing, broadeners = (air = 1,),
                callbacks...)
    result = sized(C.Report)
    monitored(; callbacks...) do monitor, roots
        @checked(xsec().report, plan.handle::Ptr{Cvoid},
                 c_state(roots, pressure, temperature, broadeners)::Ref{C.State},
                 monitor::Ref{C.Monitor}, result::Ptr{C.Report})
    end
    readable(value) = value isa Unsigned ? Int(value) : value
    (; (name => readable(getfield(result[], name)) for name in fieldnames(C.Report)[2:end])...)
end

"Adds `strengths[i]` times the profile of `shapes[:, i]` to `total`, for every i."
function accumulate!(total, strengths::AbstractVector, shapes::AbstractVecOrMat, grid;
                     profile = nothing, progress = identity, warning = log_warning, options...)
    size(shapes, 2) == length(strengths) ||
        throw(DimensionMismatch("shapes needs a column for each strength"))
    monitored(; progress, warning) do monitor, roots
        @checked(xsec().accumulate, input(strengths)::Ptr{Float64}, input(shapes)::Ptr{Float64},
                 size(shapes, 1)::Csize_t, length(strengths)::Csize_t,
                 c_grid(roots, grid)::Ref{C.Grid}, c_profile(profile)::Ptr{C.Profile},
                 xsec_options(roots; options...)::Ref{C.XsecOptions}, monitor::Ref{C.Monitor},
                 output(total, length(grid))::Ptr{Float64})
    end
    total
end

"The formula, isotopologue, mass in Da and natural abundance for HITRAN's numbers."
function species(molec_id, local_iso_id)
    result = sized(C.Species)
    @checked(xsec().species, molec_id::Int32, local_iso_id::Int32, result::Ptr{C.Species})
    it = result[]
    (formula = text(it.formula), isotopologue = text(it.isotopologue), molec_id = Int(it.molec_id),
     local_iso_id = Int(it.local_iso_id), mass = it.mass, abundance = it.abundance)
end

"Q(temperature), from TIPS-2025."
function partition_sum(molec_id, local_iso_id, temperature)
    value = Ref(NaN)
    @checked(xsec().partition_sum, molec_id::Int32, local_iso_id::Int32, temperature::Float64,
             value::Ptr{Float64})
    value[]
end

"The name of the kernels in use."
function instruction_set()
    name = Ref{Ptr{UInt8}}()
    @checked(xsec().instruction_set, name::Ptr{Ptr{UInt8}})
    text(name[])
end
