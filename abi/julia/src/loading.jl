# Finds modules where libbeyondvoigt would, and opens each once, for as long as Julia runs.

const PATH_VARIABLE = "BEYONDVOIGT_PLUGIN_PATH"
const CORE = "beyondvoigt"
const LOADING = ReentrantLock()
const LOADED = Dict{String,C.Plugin}()

function module_folders()
    folders = String.(split(get(ENV, PATH_VARIABLE, ""), ':'))
    installed = joinpath(@__DIR__, "..", "moduledir") # make install writes it
    isfile(installed) && push!(folders, readchomp(installed))
    filter(isabspath, folders)
end

function find_module(name)
    '/' in name && return name
    for folder in module_folders()
        path = joinpath(folder, name * ".so")
        isfile(path) && return path
    end
    advice = "install it, or name its folder in $PATH_VARIABLE by an absolute path"
    throw(Error(C.ERROR_IO, "$name.so was not found; $advice"))
end

function open_module(path)
    reject(fault) = throw(Error(C.ERROR_DATA, "$path $fault"))
    library = try
        Libdl.dlopen(path, Libdl.RTLD_NOW | Libdl.RTLD_LOCAL)
    catch cause
        reject("does not load: " * last(split(sprint(showerror, cause), '\n')))
    end
    entry = Libdl.dlsym_e(library, :bv_plugin_entry)
    entry == C_NULL && reject("is not a beyondvoigt module: it does not export bv_plugin_entry")
    plugin = ccall(entry, Ptr{C.Plugin}, (UInt32,), C.ABI_MAJOR)
    plugin == C_NULL && reject("was built for another ABI version; build it again")
    unsafe_load(plugin)
end

function interface(::Type{T}, id, name) where {T}
    plugin = lock(() -> get!(() -> open_module(find_module(name)), LOADED, name), LOADING)
    table = ccall(plugin.get_interface, Ptr{T}, (Cstring,), id)
    table == C_NULL && throw(Error(C.ERROR_UNSUPPORTED, "the module $name does not offer $id"))
    unsafe_load(table)
end

xsec() = interface(C.XsecInterface, C.XSEC_ID, CORE)
io() = interface(C.IOInterface, C.IO_ID, "beyondvoigt_hdf5")
