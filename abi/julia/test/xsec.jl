@testset "cross-sections" begin
    plan = BV.Plan(LINE, GRID; profile = "lorentz")
    @test plan.molecules == ["CO"]
    @test agree(BV.execute(plan), 1e-20lorentz(GRID, 0.05))
    block = BV.execute(plan; pressure = 2, broadeners = (air = 0.8, self = [0.2]), points = 3:5)
    @test agree(block, 1e-20lorentz(GRID[3:5], 0.12))
    @test agree(BV.execute(plan; broadeners = "self"), 1e-20lorentz(GRID, 0.1))
    values, slope = zeros(length(GRID)), zeros(length(GRID))
    BV.execute!(values, plan; d_pressure = slope)
    @test agree(slope, values - 2pi * 0.05 * 1e20 * values .^ 2, 1e-5)
    @test BV.report(plan).n_lorentz == 1
    close(plan)
end

@testset "options" begin
    pure = BV.Plan(LINE, GRID; profile = "lorentz", wing = 0.5, molecules = [("CO", 1, 1)])
    inside = abs.(GRID .- 2150) .<= 0.5
    @test agree(BV.execute(pure), 1e-20lorentz(GRID, 0.05) .* inside / 0.986544, 1e-5)

    flat = (formula = "CO", local_iso_id = 1, temperatures = 100:100:500,
            partition_sums = fill(7, 5))
    at_400(; options...) = BV.execute(BV.Plan(LINE, GRID; options...); temperature = 400)
    @test agree(at_400(partition_sums = [flat]) ./ at_400(), 400 / 296, 2e-3) # a rigid rotor's Q

    three = (; map(only, LINE)..., nu = [2149.5, 2150, 2150.5])
    @test BV.report(BV.Plan(three, GRID; molecules = "CO", part = (2150, Inf))).n_lines == 2
end

@testset "grids and a host's own shapes" begin
    logarithmic = BV.LogarithmicGrid(2149, 1e-4, 9)
    @test agree(BV.wavenumbers(logarithmic), 2149exp.((0:8) / 1e4), 1e-15)
    for grid in (GRID, logarithmic, [2149.9, 2150.3])
        total = BV.accumulate!(ones(length(grid)), [2, 3], [2150 2150; 0 0; 0.05 0.1], grid)
        points = BV.wavenumbers(grid)
        @test agree(total, 1 .+ 2lorentz(points, 0.05) + 3lorentz(points, 0.1))
    end
end

@testset "callbacks" begin
    @test_logs (:warn, r"") BV.Plan(LINE, GRID; profile = "sdv")
    codes = []
    BV.Plan(LINE, GRID; profile = "sdv", warning = warning -> push!(codes, warning.code))
    @test codes == [BV.C.WARNING_ABSENT_PARAMETER]
end

@testset "isotopologues" begin
    @test BV.species(5, 1).formula == "CO"
    @test agree(BV.species(5, 1).mass, 12 + 15.994915)
    @test agree(BV.partition_sum(5, 1, 296), 107.42, 1e-4)
    @test BV.instruction_set() in ("baseline", "avx2", "avx512", "neon")
end
