# The package's tests. Expected values come from formulas, not from the modules.
using Test
import BeyondVoigt
const BV = BeyondVoigt

const LINE = (molec_id = [5], local_iso_id = [1], nu = [2150.0], sw = [1e-20], elower = [100.0],
              gamma_air = [0.05], gamma_self = [0.1], n_air = [0.7])
const GRID = 2149:0.25:2151

lorentz(nu, width) = @. width / pi / ((nu - 2150)^2 + width^2)
agree(a, b, tolerance = 1e-6) = all(isapprox.(a, b; rtol = tolerance))
refusal(f) = try f(); "" catch error error::BV.Error; error.message end

# Arguments choose among the parts.
parts = isempty(ARGS) ? ["profiles", "xsec", "files", "refusals"] : ARGS
@testset "$part" for part in parts
    mktempdir(folder -> cd(() -> include(joinpath(@__DIR__, part * ".jl")), folder))
end
