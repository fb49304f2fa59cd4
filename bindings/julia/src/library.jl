"A status other than `HORNER_OK`."
struct HornerError <: Exception
    status::Int32
end

Base.showerror(io::IO, e::HornerError) = print(
    io,
    "HornerError: ",
    status_message(e.status),
)

check(status::Int32) = status == 0 ? nothing : throw(HornerError(status))

"`v`, if C can take it as one run of elements."
function dense(v::StridedVector)
    length(v) <= 1 || stride(v, 1) == 1 || throw(ArgumentError("the stride must be 1"))
    return v
end

function dense(m::StridedMatrix)
    leading(m) == size(m, 1) || throw(ArgumentError("the columns must be adjacent"))
    return m
end

"The leading dimension, as in BLAS."
function leading(m::StridedMatrix)
    size(m, 1) <= 1 ||
        stride(m, 1) == 1 ||
        throw(ArgumentError("the first stride must be 1"))
    step = isempty(m) || size(m, 2) == 1 ? size(m, 1) : stride(m, 2)
    step >= size(m, 1) || throw(ArgumentError("the columns must ascend in memory"))
    return step
end

"`v`, if it is dense and of this size."
function sized(v, dims::Integer...)
    size(v) == dims || throw(DimensionMismatch("expected size $dims, got $(size(v))"))
    return dense(v)
end

less_one(a) = max(length(a) - 1, 0)

# fatou-ignore discouraged-function: the library's texts are static
text_at(pointer::Cstring) = unsafe_string(pointer)

"The text for a status."
function status_message(status::Integer)
    return text_at(ccall((:horner_status_message, libhorner), Cstring, (Int32,), status))
end

"The version of the C library."
version() = VersionNumber(text_at(ccall((:horner_version, libhorner), Cstring, ())))

"The instructions in use."
backend() = text_at(ccall((:horner_backend, libhorner), Cstring, ()))

"Threads that one large call may use; 0 means one for each core."
set_threads(count::Integer) = ccall(
    (:horner_set_threads, libhorner),
    Cvoid,
    (Csize_t,),
    count,
)

"The number that `set_threads` set."
threads() = Int(ccall((:horner_threads, libhorner), Csize_t, ()))
