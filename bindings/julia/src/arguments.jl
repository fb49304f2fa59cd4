# What the `!` forms take, and how they check it.

const Doubles = StridedVector{Float64}
const Singles = StridedVector{Float32}
const Complexes = StridedVector{ComplexF64}

is_dense(v::StridedVector) = length(v) <= 1 || stride(v, 1) == 1

"`v`, if C can take it as one run of elements."
function dense(v::StridedVector)
    is_dense(v) || throw(ArgumentError("the stride must be 1"))
    return v
end

function dense(m::StridedMatrix)
    leading(m) == size(m, 1) || throw(ArgumentError("the columns must be adjacent"))
    return m
end

dense(a::Array{<:Any, 3}) = a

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
function sized(v, dims::Vararg{Integer, N}) where {N}
    size(v) == dims || throw(DimensionMismatch("expected size $dims, got $(size(v))"))
    return dense(v)
end

less_one(a) = max(length(a) - 1, 0)

"An output that the caller may decline."
optional(::Nothing, count) = C_NULL
optional(v::Doubles, count) = sized(v, count)

# What the allocating forms take, and how they convert it.

const Coefficients = Union{AbstractVector, Tuple}
const Points = Union{AbstractArray, Tuple}

shape(x::AbstractArray) = size(x)
shape(x::Tuple) = (length(x),)

"The elements of `x`, first index fastest, as a dense vector of `T`: a copy only if need be."
function flat(::Type{T}, x) where {T}
    x isa Array{T} && return vec(x)
    x isa StridedVector{T} && is_dense(x) && return x
    v = Vector{T}(undef, length(x))
    for (i, element) in enumerate(x)
        v[i] = element
    end
    return v
end

doubles(x) = flat(Float64, x)
owned(x) = Vector{Float64}(doubles(x))
double_array(a::AbstractArray) = reshape(doubles(a), size(a))
blank(dims::Integer...) = Array{Float64}(undef, dims...)

"An array of the shape of `x`, which `f!(values, points)` fills, both as vectors of `T`."
function pointwise(f!, ::Type{T}, x::Points) where {T}
    y = Array{T}(undef, shape(x))
    f!(vec(y), flat(T, x))
    return y
end

is_complex(x) = !(eltype(x) <: Real) && (eltype(x) <: Complex || any(c -> c isa Complex, x))

# A bound, a multiplicity or a correctly rounded result holds for the numbers that C is given. So
# those must be the caller's own. Julia's `==` compares different types of number exactly.

function require_unrounded(stored, given)
    stored == given || isnan(stored) || throw(InexactError(:convert, typeof(stored), given))
    return stored
end

unrounded(x::Real) = require_unrounded(Float64(x), x)
unrounded(x::Points) = unrounded(Float64, x)

function unrounded(::Type{T}, x::Points) where {T}
    v = flat(T, x)
    eltype(x) === T || foreach(require_unrounded, v, x)
    return v
end
