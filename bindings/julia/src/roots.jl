"All roots, into `z` of `length(a) - 1`; and their radii, if asked for. Returns the true degree."
function roots!(z::Complexes, a::Doubles; radii::Union{Doubles, Nothing} = nothing)
    wanted = radii === nothing ? C_NULL : sized(radii, less_one(a))
    degree = Ref{Csize_t}(0)
    status = ccall(
        (:horner_roots, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{ComplexF64}, Ptr{Float64}, Ptr{Csize_t}),
        dense(a),
        length(a),
        sized(z, less_one(a)),
        wanted,
        degree,
    )
    check(status)
    return Int(degree[])
end

function roots!(z::Complexes, a::Complexes; radii::Union{Doubles, Nothing} = nothing)
    wanted = radii === nothing ? C_NULL : sized(radii, less_one(a))
    degree = Ref{Csize_t}(0)
    status = ccall(
        (:horner_roots_complex, libhorner),
        Int32,
        (Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}, Ptr{Float64}, Ptr{Csize_t}),
        dense(a),
        length(a),
        sized(z, less_one(a)),
        wanted,
        degree,
    )
    check(status)
    return Int(degree[])
end

"All roots, and for each a radius within which a true root lies."
function roots_with_radii(a)
    z = Vector{ComplexF64}(undef, less_one(a))
    radii = Vector{Float64}(undef, less_one(a))
    degree = roots!(z, a; radii = radii)
    return (roots = resize!(z, degree), radii = resize!(radii, degree))
end

"All roots with multiplicity, by real and then imaginary part."
roots(a) = roots_with_radii(a).roots
