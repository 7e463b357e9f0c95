@testset "w(z)" begin
    re, im = BV.faddeeva(BV.Algorithm("Reference"), [0, 1], [1, 0])
    @test agree(re, [0.427583576155807, exp(-1)], 1e-12) # e erfc(1), and the Gaussian
    @test agree(im[2], 0.607157705841394, 1e-12) # 2 Dawson(1) / √π
end

@testset "profiles" begin
    profile, shape = BV.Profile("lorentz"), BV.shape(centre = 2150, gamma0 = 0.05)
    both = zeros(length(GRID), 2)
    BV.evaluate!(view(both, :, 1), profile, shape, GRID; dispersion = view(both, :, 2))
    @test agree(both[:, 1], lorentz(GRID, 0.05))
    @test agree(both[:, 2], lorentz(GRID, 0.05) .* (GRID .- 2150) / 0.05)

    absorption, jacobian = BV.gradient(profile, shape, GRID)
    @test agree(jacobian[:, 3], absorption / 0.05 - 2pi * absorption .^ 2, 1e-5)
    @test all(jacobian[:, 5] .== 0)

    re, _ = BV.evaluate_reduced(BV.Profile("sdv"), [10.0]; y = 1e-8, q = 1e-9)
    @test agree(re, 5.737627195520861e-11)
    re, _ = BV.evaluate_reduced("sdv", [10.0]; y = 1e-8, q = 1e-9, faddeeva = "reference",
                                square_root = "naive")
    @test !agree(re, 5.737627195520861e-11, 1e-3) # that root cancels

    @test BV.shape(centre = 1, eta_im = 2)[BV.C.SHAPE_ETA_IM + 1] == 2
    @test BV.shape("mht"; centre = 1, alpha = 2)[[1, end]] == [1, 2]
end

@testset "arrays are not copied" begin
    profile, shape = BV.Profile("voigt"), [2150, 0.002, 0.05]
    points, values = collect(range(2149, 2151; length = 100_000)), zeros(100_000)
    run() = @allocated BV.evaluate!(values, profile, shape, view(points, :))
    run()
    @test run() < 10_000
end
