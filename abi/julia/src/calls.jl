# What every call needs: errors as exceptions, callbacks, and pointers to Julia's own memory.

"A call that a module refused. `status` is one of `C.ERROR_*`."
struct Error <: Exception
    status::Int32
    message::String
end

Base.showerror(io::IO, error::Error) = print(io, "beyondvoigt: ", error.message)

# A ccall that gets a bv_error as its last argument, and throws it. Arguments are `value::Type`.
macro checked(address, arguments...)
    values = [esc(argument.args[1]) for argument in arguments]
    types = [esc(argument.args[2]) for argument in arguments]
    quote
        error = sized(C.Error)
        status = ccall($(esc(address)), Int32, ($(types...), Ptr{C.Error}), $(values...), error)
        status == C.OK || throw(Error(status, message(error)))
        nothing
    end
end

message(error::Ref{C.Error}) =
    GC.@preserve error unsafe_string(Ptr{UInt8}(address(error)) + fieldoffset(C.Error, 2))

address(box::Ref{T}) where {T} = Base.unsafe_convert(Ptr{T}, box)

# Room for a struct that a module fills.
function sized(::Type{T}) where {T}
    box = Ref{T}()
    GC.@preserve box unsafe_store!(Ptr{Csize_t}(address(box)), sizeof(T))
    box
end

# A struct with the module's defaults, and with those fields replaced that are not nothing.
function with_defaults(::Type{T}, initialiser; fields...) where {T}
    box = Ref{T}()
    ccall(initialiser, Cvoid, (Ptr{T}, Csize_t), box, sizeof(T))
    T((something(get(fields, name, nothing), getfield(box[], name)) for name in fieldnames(T))...)
end

refuse(message) = throw(Error(C.ERROR_ARGUMENT, message))

# A module's own refusal would count from 0.
check_within(name, places, count) =
    first(places) >= 1 && last(places) <= count ||
        refuse("$name is $places, but must lie within 1:$count")

flag(chosen::Bool, bit) = chosen ? bit : 0

is_dense(array) =
    array isa StridedArray{Float64} && strides(array) == Base.size_to_strides(1, size(array)...)

input(array) = is_dense(array) ? array : Array{Float64}(array)

output(::Nothing, dimensions...) = Ptr{Float64}(C_NULL)
function output(array, dimensions...)
    is_dense(array) || throw(ArgumentError("an output must be a contiguous array of Float64"))
    size(array) == dimensions || (size(array)..., 1) == dimensions || # a vector is one column
        throw(DimensionMismatch("an output has the size $(size(array)), not $dimensions"))
    array
end

# Each gives a pointer that is good for as long as roots is preserved.
hold(roots, ::Nothing) = C_NULL
hold(roots, pointer::Ptr) = pointer
hold(roots, value::Base.RefValue) = (push!(roots, value); address(value))
hold(roots, array::AbstractArray) = (push!(roots, array); pointer(array))
function hold(roots, text::Union{AbstractString,Symbol})
    push!(roots, String(text))
    Ptr{UInt8}(Base.unsafe_convert(Cstring, roots[end]))
end
hold_each(roots, items) = hold(roots, Ptr{Cvoid}[hold(roots, item) for item in items])

# Copies of what a module holds. NULL gives nothing.
copied(pointer::Ptr, dimensions...) =
    pointer == C_NULL && prod(dimensions) > 0 ? nothing :
    eltype(pointer)[unsafe_load(pointer, i) for i in LinearIndices(Int.(dimensions))]
text(pointer) = pointer == C_NULL ? nothing : unsafe_string(pointer)
texts(pointer, n) = pointer == C_NULL && n > 0 ? nothing : map(text, copied(pointer, n))

mutable struct Listener
    progress::Any
    warning::Any
    exception::Any
end

# An exception must not unwind through C: it cancels the call, and is thrown after it.
function tell(f, user)
    listener = unsafe_pointer_to_objref(user)::Listener
    try
        listener.exception === nothing && f(listener)
    catch exception
        listener.exception = exception
    end
    Int32(listener.exception !== nothing)
end

on_progress(user, fraction) = tell(listener -> listener.progress(fraction), user)

function on_warning(user, code, subject, count, message)
    warning = (; code, subject = text(subject), count = Int(count), message = text(message))
    tell(listener -> listener.warning(warning), user)
    nothing
end

log_warning(warning) =
    warning.count == 0 ? @warn(warning.message) : @warn(warning.message, count = warning.count)

# Calls f(monitor, roots). The keywords are those that every long call takes.
function monitored(f; progress = identity, warning = log_warning)
    listener = Listener(progress, warning, nothing)
    monitor = C.Monitor(
        sizeof(C.Monitor),
        pointer_from_objref(listener),
        @cfunction(on_progress, Int32, (Ptr{Cvoid}, Float64)),
        @cfunction(on_warning, Cvoid, (Ptr{Cvoid}, Int32, Ptr{UInt8}, UInt64, Ptr{UInt8})),
    )
    roots = Any[listener]
    try
        GC.@preserve roots f(monitor, roots)
    finally
        listener.exception === nothing || throw(listener.exception)
    end
end

# Something that a module has allocated, and that the collector frees unless it is closed first.
mutable struct Handle
    pointer::Ptr{Cvoid}
    free::Ptr{Cvoid}
end

# open(place) must store the new pointer in place.
function Handle(open::Function, free::Ptr{Cvoid})
    place = Ref(C_NULL)
    open(place)
    finalizer(close, Handle(place[], free))
end

function Base.close(handle::Handle)
    pointer, handle.pointer = handle.pointer, C_NULL
    ccall(handle.free, Cvoid, (Ptr{Cvoid},), pointer)
end

Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle) where {T} =
    handle.pointer == C_NULL ? throw(ArgumentError("it has been closed")) : Ptr{T}(handle.pointer)

"The types that hold a `Handle`, and that `close` frees at once."
abstract type Resource end

Base.close(resource::Resource) = close(resource.handle)

function closing(f, resource)
    try
        f(resource)
    finally
        close(resource)
    end
end
