# Where the C library is. The choice is an ordinary preference, which Julia itself reads.

const PACKAGE = Base.PkgId(@__MODULE__)

# Windows has no "lib" before the name, and on macOS Julia does not search /usr/local/lib.
function default_library()
    Sys.iswindows() && return "horner"
    installed = "/usr/local/lib/libhorner.1.dylib"
    return Sys.isapple() && isfile(installed) ? installed : "libhorner"
end

# Each `ccall` reads this once, when it first runs.
libhorner = ""

function __init__()
    preferences = Base.get_preferences(PACKAGE.uuid)
    global libhorner = get(preferences, "libhorner", default_library())
    return nothing
end

"Use the library at `path`, and not the one on the loader's path, from Julia's next start on."
function set_library!(path::AbstractString)
    # Julia heeds a preference only beside a project that lists the package.
    projects = filter(Base.load_path()) do project
        isfile(project) && occursin(string(PACKAGE.uuid), read(project, String))
    end
    isempty(projects) && error("add LibHorner to the active project first")
    file = joinpath(dirname(first(projects)), "JuliaLocalPreferences.toml")
    isfile(file) || (file = joinpath(dirname(file), "LocalPreferences.toml"))
    preferences = isfile(file) ? TOML.parsefile(file) : Dict{String, Any}()
    get!(preferences, PACKAGE.name, Dict{String, Any}())["libhorner"] = abspath(path)
    write(file, sprint(TOML.print, preferences))
    return nothing
end
