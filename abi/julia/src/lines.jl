# Line tables: those that a module has read, and a host's dictionaries and named tuples.

"A column in a module's memory, which it keeps alive."
struct Column <: DenseVector{Float64}
    pointer::Ptr{Float64}
    length::Int
    owner::Handle
end

Base.size(column::Column) = (column.length,)
Base.IndexStyle(::Type{Column}) = IndexLinear()
Base.unsafe_convert(::Type{Ptr{Float64}}, column::Column) = column.pointer
Base.elsize(::Type{Column}) = sizeof(Float64)

function Base.getindex(column::Column, i::Int)
    @boundscheck checkbounds(column, i)
    GC.@preserve column unsafe_load(column.pointer, i)
end

function Base.setindex!(column::Column, value, i::Int)
    @boundscheck checkbounds(column, i)
    GC.@preserve column unsafe_store!(column.pointer, value, i)
end

"Lines that were read: a dictionary of columns, which may be changed, with a table of species."
struct Lines <: AbstractDict{String,AbstractVector}
    columns::Dict{String,AbstractVector}
    table::C.Lines
    owner::Handle
end

Base.length(lines::Lines) = length(lines.columns)
Base.iterate(lines::Lines, state...) = iterate(lines.columns, state...)
Base.get(lines::Lines, name, default) = get(lines.columns, lowercase(String(name)), default)
Base.setindex!(lines::Lines, values, name) = lines.columns[lowercase(String(name))] = values

function Lines(owner::Handle)
    table = unsafe_load(Ptr{C.Lines}(owner.pointer))
    lines = Lines(Dict(), table, owner)
    for (i, name) in enumerate(texts(table.names, table.n_columns))
        data = unsafe_load(table.columns, i)
        lines[name] = if table.types == C_NULL || unsafe_load(table.types, i) == C.TYPE_DOUBLE
            Column(data, table.n_lines, owner)
        else
            fields = copied(Ptr{UInt8}(data), unsafe_load(table.widths, i), table.n_lines)
            String[rstrip(String(field), '\0') for field in eachcol(fields)]
        end
    end
    lines
end

# A column's data, its type, and the width of its text.
encode(values) =
    input(Missing <: eltype(values) ? coalesce.(values, NaN) : values), C.TYPE_DOUBLE, 0
function encode(values::AbstractVector{<:AbstractString})
    width = mapreduce(sizeof, max, values; init = 1)
    [get(codeunits(value), i, 0x00) for i in 1:width, value in values], C.TYPE_TEXT, width
end

species_and_sources(lines) = 0, C_NULL, 0, C_NULL
species_and_sources(lines::Lines) =
    lines.table.n_species, lines.table.species, lines.table.n_sources, lines.table.sources

line_table(roots, lines::AbstractString) =
    refuse("lines must be a dictionary or a named tuple; read_lines reads one from a file")

# lines is anything whose pairs are names and vectors. One number serves every line.
function line_table(roots, lines)
    push!(roots, lines)
    columns = collect(pairs(lines))
    lengths = unique(length(values) for (_, values) in columns if !(values isa Number))
    length(lengths) <= 1 || throw(DimensionMismatch("a line table needs columns of one length"))
    n_lines = get(lengths, 1, 1)
    encoded = [encode(it isa Number ? fill(it, n_lines) : it) for (_, it) in columns]
    C.Lines(
        sizeof(C.Lines),
        n_lines,
        length(columns),
        hold_each(roots, first.(columns)),
        hold_each(roots, first.(encoded)),
        hold(roots, Int32[column[2] for column in encoded]),
        hold(roots, Csize_t[column[3] for column in encoded]),
        species_and_sources(lines)...,
    )
end
