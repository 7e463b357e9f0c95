# bv.io/1: line lists, atmospheres and files of numbers.

"`:lines` or `:cross_sections` for our HDF5 files, and `:other` for what is not HDF5."
function identify(path)
    kind = Ref{Int32}()
    @checked(io().identify, path::Cstring, kind::Ptr{Int32})
    kind[] == C.FILE_LINES ? :lines : kind[] == C.FILE_CROSS_SECTIONS ? :cross_sections : :other
end

"Files of any supported formats, open as one list."
struct LineList <: Resource
    handle::Handle
end

function LineList(paths::AbstractString...; numbers_only = false, memory_limit = nothing,
                  scratch_directory = nothing, callbacks...)
    monitored(; callbacks...) do monitor, roots
        options = with_defaults(C.ReadOptions, io().init_read_options; memory_limit,
                                flags = flag(numbers_only, C.READ_NUMBERS_ONLY),
                                scratch_directory = hold(roots, scratch_directory))
        LineList(Handle(io().close_lines) do place
            @checked(io().open_lines, hold_each(roots, paths)::Ptr{Ptr{Cvoid}},
                     length(paths)::Csize_t, options::Ref{C.ReadOptions}, monitor::Ref{C.Monitor},
                     place::Ptr{Ptr{Cvoid}})
        end)
    end
end

LineList(paths::AbstractVector; options...) = LineList(paths...; options...)

"What a list holds: its size and range, each isotopologue, and each file that was read."
function line_summary(list::LineList)
    GC.@preserve list begin
        it = unsafe_load(ccall(io().line_summary, Ptr{C.LineSummary}, (Ptr{Cvoid},), list.handle))
        n, n_inputs, schema = it.n_isotopologues, it.n_inputs, unsafe_load(it.schema)
        (n_lines = Int(it.n_lines), nu_min = it.nu_min, nu_max = it.nu_max,
         columns = texts(schema.names, schema.n_columns),
         formulas = texts(it.formulas, n), molec_ids = copied(it.molec_ids, n),
         local_iso_ids = copied(it.local_iso_ids, n), masses = copied(it.masses, n),
         line_counts = Int.(copied(it.line_counts, n)),
         input_names = texts(it.input_names, n_inputs),
         input_formats = texts(it.input_formats, n_inputs),
         input_checksums = texts(it.input_checksums, n_inputs),
         abundance_note = text(it.abundance_note))
    end
end

"The number of lines with `low <= nu < high`."
function count_lines(list::LineList; low = -Inf, high = Inf)
    count = Ref{UInt64}()
    @checked(io().count_lines, list.handle::Ptr{Cvoid}, low::Float64, high::Float64,
             count::Ptr{UInt64})
    Int(count[])
end

"The lines with `low <= nu < high`, in order of `nu`, from an open list or from paths."
read_lines(list::LineList; low = -Inf, high = Inf) =
    Lines(Handle(io().free_lines) do place
        @checked(io().read_lines, list.handle::Ptr{Cvoid}, low::Float64, high::Float64,
                 place::Ptr{Ptr{Cvoid}})
    end)

read_lines(paths...; low = -Inf, high = Inf, options...) =
    closing(list -> read_lines(list; low, high), LineList(paths...; options...))

"Writes the whole list as an HDF5 line file, within its memory limit."
convert_lines(list::LineList, path; callbacks...) =
    monitored(; callbacks...) do monitor, roots
        @checked(io().convert_lines, list.handle::Ptr{Cvoid}, path::Cstring,
                 monitor::Ref{C.Monitor})
    end

"Writes a table as an HDF5 line file."
write_lines(path, lines; callbacks...) =
    monitored(; callbacks...) do monitor, roots
        @checked(io().write_lines, line_table(roots, lines)::Ref{C.Lines}, path::Cstring,
                 monitor::Ref{C.Monitor})
    end

"Reads a file, or gives a built-in model. `mole_fractions` maps each gas to its vector of levels."
function read_atmosphere(path_or_name; callbacks...)
    handle = monitored(; callbacks...) do monitor, roots
        Handle(io().free_atmosphere) do place
            @checked(io().read_atmosphere, path_or_name::Cstring, monitor::Ref{C.Monitor},
                     place::Ptr{Ptr{Cvoid}})
        end
    end
    closing(handle) do _
        it = unsafe_load(Ptr{C.Atmosphere}(handle.pointer))
        fractions = copied(it.mole_fractions, it.n_levels, it.n_gases)
        (altitudes_km = copied(it.altitudes_km, it.n_levels),
         pressures_pa = copied(it.pressures_pa, it.n_levels),
         temperatures = copied(it.temperatures, it.n_levels),
         mole_fractions = Dict(zip(texts(it.gases, it.n_gases), map(copy, eachcol(fractions)))))
    end
end

"A text file of numbers: `values[row, column]`."
function read_numbers(path)
    handle = Handle(io().free_numbers) do place
        @checked(io().read_numbers, path::Cstring, place::Ptr{Ptr{Cvoid}})
    end
    closing(handle) do _
        it = unsafe_load(Ptr{C.Numbers}(handle.pointer))
        permutedims(copied(it.values, it.n_columns, it.n_rows))
    end
end
