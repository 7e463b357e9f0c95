# bv.io/1: writing, reading and exporting cross-section files.

const DATASETS = (
    wavenumber = C.DATASET_WAVENUMBER,
    cross_section = C.DATASET_CROSS_SECTION,
    d_temperature = C.DATASET_D_TEMPERATURE,
    d_pressure = C.DATASET_D_PRESSURE,
    d_self_fraction = C.DATASET_D_SELF_FRACTION,
)

dataset_bit(name::Symbol) =
    get(() -> throw(ArgumentError("$name is none of $(keys(DATASETS))")), DATASETS, name)

"All of a cross-section file except its long datasets."
Base.@kwdef struct Layout
    n_wavenumbers::Int
    molecules::Vector{String}
    pressures_pa::Vector{Float64}
    temperatures::Vector{Float64}
    broadeners::Vector{String} = ["air"]
    "[broadener, level, molecule]"
    mole_fractions::Array{Float64,3} = ones(1, length(temperatures), length(molecules))
    datasets::Vector{Symbol} = [:wavenumber, :cross_section]
    isotopologues::Union{Vector{String},Nothing} = nothing
    masses::Union{Vector{Float64},Nothing} = nothing
    "The numbers of pressures, temperatures and mixtures of a table."
    table_shape::NTuple{3,Int} = (0, 0, 0)
    attributes::Dict{String,Union{String,Float64}} = Dict()
end

function Layout(it::C.Layout)
    function attribute(i)
        words = unsafe_load(it.attribute_texts, i)
        words == C_NULL ? unsafe_load(it.attribute_numbers, i) : text(words)
    end
    names = texts(it.attribute_names, it.n_attributes)
    Layout(
        n_wavenumbers = it.n_wavenumbers,
        molecules = texts(it.molecules, it.n_molecules),
        pressures_pa = copied(it.pressures_pa, it.n_levels),
        temperatures = copied(it.temperatures, it.n_levels),
        broadeners = texts(it.broadeners, it.n_broadeners),
        mole_fractions = copied(it.mole_fractions, it.n_broadeners, it.n_levels, it.n_molecules),
        datasets = [name for (name, bit) in pairs(DATASETS) if it.datasets & bit != 0],
        isotopologues = texts(it.isotopologues, it.n_molecules),
        masses = copied(it.masses, it.n_molecules),
        table_shape = (it.table_pressures, it.table_temperatures, it.table_mixtures),
        attributes = Dict(name => attribute(i) for (i, name) in enumerate(names)),
    )
end

function c_layout(roots, it::Layout)
    n_levels, n_molecules = length(it.pressures_pa), length(it.molecules)
    fits(list) = list === nothing || length(list) == n_molecules
    size(it.mole_fractions) == (length(it.broadeners), n_levels, n_molecules) &&
        length(it.temperatures) == n_levels && fits(it.isotopologues) && fits(it.masses) ||
        throw(DimensionMismatch("the layout's arrays disagree in size"))
    C.Layout(
        sizeof(C.Layout), mapreduce(dataset_bit, |, it.datasets; init = 0), it.n_wavenumbers,
        n_molecules, hold_each(roots, it.molecules),
        it.isotopologues === nothing ? C_NULL : hold_each(roots, it.isotopologues),
        hold(roots, it.masses), n_levels,
        hold(roots, it.pressures_pa), hold(roots, it.temperatures),
        length(it.broadeners), hold_each(roots, it.broadeners), hold(roots, it.mole_fractions),
        it.table_shape..., length(it.attributes), hold_each(roots, keys(it.attributes)),
        hold_each(roots, (value isa String ? value : nothing for value in values(it.attributes))),
        hold(roots, Float64[value isa String ? NaN : value for value in values(it.attributes)]),
    )
end

"An unfinished cross-section file. With `do`, it is finished and closed after the block."
struct Writer <: Resource
    handle::Handle
    layout::Layout
end

function Writer(path::AbstractString, layout::Layout; float32 = false, resume = false,
                compression = nothing, n_steps = nothing, settings = nothing)
    roots = []
    options = with_defaults(C.WriteOptions, io().init_write_options; compression, n_steps,
                            flags = flag(float32, C.WRITE_FLOAT32) | flag(resume, C.WRITE_RESUME),
                            settings = hold(roots, settings))
    GC.@preserve roots Writer(Handle(io().close_writer) do place
        @checked(io().open_writer, path::Cstring, c_layout(roots, layout)::Ref{C.Layout},
                 options::Ref{C.WriteOptions}, place::Ptr{Ptr{Cvoid}})
    end, layout)
end

Writer(f::Function, path, layout; options...) =
    closing(writer -> (f(writer); finish(writer)), Writer(path, layout; options...))

molecule_index(layout, index::Integer) = index
function molecule_index(layout, formula::AbstractString)
    place = findfirst(known -> lowercase(known) == lowercase(formula), layout.molecules)
    place === nothing || return place
    refuse("the file has no molecule '$formula'; it has $(join(layout.molecules, ", "))")
end

function move_block(address, file, dataset, values, molecule, level, first)
    row = molecule_index(file.layout, molecule)
    check_within("molecule", row, length(file.layout.molecules))
    check_within("level", level, length(file.layout.pressures_pa))
    check_within("the block", first:first + length(values) - 1, file.layout.n_wavenumbers)
    @checked(address, file.handle::Ptr{Cvoid}, dataset_bit(dataset)::UInt64, (row - 1)::Csize_t,
             (level - 1)::Csize_t, (first - 1)::Csize_t, length(values)::Csize_t,
             values::Ptr{Float64})
end

"Writes values of a dataset, such as `:cross_section`, from the point `first` on."
write_block(writer::Writer, dataset, values::AbstractVector; molecule = 1, level = 1, first = 1) =
    move_block(io().write_block, writer, dataset, input(values), molecule, level, first)

"Records that all of a step's blocks are written, so that a resumed run may skip it."
finish_step(writer::Writer, step) =
    @checked(io().finish_step, writer.handle::Ptr{Cvoid}, (step - 1)::UInt64)

step_is_finished(writer::Writer, step) =
    ccall(io().step_is_finished, Int32, (Ptr{Cvoid}, UInt64), writer.handle, step - 1) != 0

"Puts the file in its place."
finish(writer::Writer; callbacks...) =
    monitored(; callbacks...) do monitor, roots
        @checked(io().finish_writer, writer.handle::Ptr{Cvoid}, monitor::Ref{C.Monitor})
    end

"An open cross-section file and its `layout`. With `do`, it is closed after the block."
struct Reader <: Resource
    handle::Handle
    layout::Layout
end

function Reader(path::AbstractString)
    handle = Handle(io().close_reader) do place
        @checked(io().open_reader, path::Cstring, place::Ptr{Ptr{Cvoid}})
    end
    Reader(handle, Layout(unsafe_load(ccall(io().layout, Ptr{C.Layout}, (Ptr{Cvoid},), handle))))
end

Reader(f::Function, path) = closing(f, Reader(path))

"Fills `values` from a dataset, from the point `first` on."
function read_block!(values, reader::Reader, dataset; molecule = 1, level = 1, first = 1)
    move_block(io().read_block, reader, dataset, output(values, length(values)), molecule, level,
               first)
    values
end

"One molecule and level of a dataset, as a new vector."
read_block(reader::Reader, dataset; molecule = 1, level = 1) =
    read_block!(zeros(reader.layout.n_wavenumbers), reader, dataset; molecule, level)

"Writes a table for `\"taurex\"`, `\"petitradtrans\"` or `\"absco\"`, and returns the file's path."
function export_table(reader::Reader, format, path; float32 = false, correlated_k = false,
                      molecule = nothing, resolving_power = nothing, n_nodes = nothing,
                      callbacks...)
    written = zeros(UInt8, 4096)
    monitored(; callbacks...) do monitor, roots
        flags = flag(float32, C.EXPORT_FLOAT32) | flag(correlated_k, C.EXPORT_CORRELATED_K)
        options = with_defaults(C.ExportOptions, io().init_export_options; flags, resolving_power,
                                n_nodes, molecule = hold(roots, molecule))
        @checked(io().export_table, reader.handle::Ptr{Cvoid}, format::Cstring, path::Cstring,
                 options::Ref{C.ExportOptions}, monitor::Ref{C.Monitor}, written::Ptr{UInt8},
                 length(written)::Csize_t)
    end
    GC.@preserve written text(pointer(written))
end
