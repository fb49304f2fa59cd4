"A status other than `HORNER_OK`."
struct HornerError <: Exception
    status::Int32
end

Base.showerror(io::IO, e::HornerError) = print(
    io,
    "HornerError: ",
    status_message(e.status),
)

check(status::Int32) = status == HORNER_OK ? nothing : throw(HornerError(status))
require_domain(holds::Bool) = holds ? nothing : throw(HornerError(HORNER_ERROR_DOMAIN))

# fatou-ignore discouraged-function: the library's texts are static
text_at(pointer::Cstring) = unsafe_string(pointer)

"The text for a status."
status_message(status::Integer) = text_at(horner_status_message(status))

"The version of the C library."
version() = VersionNumber(text_at(horner_version()))

"The instructions in use."
backend() = text_at(horner_backend())

"Threads that one large call may use; 0 means one for each core."
set_threads(count::Integer) = horner_set_threads(count)

"The number that `set_threads` set."
threads() = Int(horner_threads())
