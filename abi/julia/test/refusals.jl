@testset "single lines" begin
    profile, shape = BV.Profile("lorentz"), BV.shape(centre = 2150, gamma0 = 0.05)
    @test_throws BV.Error BV.profiles(plugin = "absent")
    @test_throws BV.Error BV.Algorithm("none")
    @test_throws DimensionMismatch BV.faddeeva(BV.Algorithm("reference"), [0, 1], [1])
    @test_throws BV.Error BV.evaluate(profile, BV.shape(centre = 2150, gamma0 = -1), GRID)
    @test occursin("no parameter 'eta'", refusal(() -> BV.shape(profile; centre = 1, eta = 1)))
    @test_throws DimensionMismatch BV.evaluate!(zeros(2), profile, shape, GRID)
    @test_throws ArgumentError BV.evaluate!(view(zeros(18), 1:2:18), profile, shape, GRID)
end

@testset "plans" begin
    plan = BV.Plan(LINE, GRID)
    @test_throws BV.Error BV.execute(plan; broadeners = Dict("xyz" => 1))
    @test occursin("empty", refusal(() -> BV.execute(plan; broadeners = Dict())))
    @test occursin("within 1:9", refusal(() -> BV.execute(plan; points = 0:3)))
    @test occursin("empty", refusal(() -> BV.Plan(LINE, GRID; molecules = [])))
    @test occursin("a list of", refusal(() -> BV.Plan(LINE, GRID; molecules = ("CO", 1))))
    @test occursin("low < high", refusal(() -> BV.Plan(LINE, GRID; part = (2, 1))))
    @test occursin("read_lines", refusal(() -> BV.Plan("co.par", GRID)))
    @test_throws DimensionMismatch BV.execute!(zeros(3), plan)
    @test_throws DomainError BV.execute(plan; progress = _ -> throw(DomainError(0)))
    close(plan)
    close(plan)
    @test_throws ArgumentError BV.execute(plan)
end

@testset "files" begin
    @test_throws BV.Error BV.read_lines("absent.par")
    layout = BV.Layout(n_wavenumbers = 1, molecules = ["CO"], pressures_pa = [1],
                       temperatures = [296])
    @test_throws BV.Error BV.Writer(identity, "unfinished.h5", layout)
    @test !isfile("unfinished.h5")
end
