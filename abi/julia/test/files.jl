@testset "line files" begin
    BV.write_lines("one.h5", (; LINE..., label = ["R 1"], delta_air = [missing]))
    @test BV.identify("one.h5") == :lines
    column = BV.read_lines("one.h5")["SW"]
    GC.gc()
    @test column == LINE.sw

    BV.write_lines("another.h5", BV.read_lines("one.h5"))
    list = @test_logs (:warn, r"overlap") BV.LineList(["one.h5", "another.h5"])
    @test "label" in BV.line_summary(list).columns
    @test BV.line_summary(list).line_counts == [2]
    @test BV.count_lines(list; high = 2150) == 0
    @test isempty(BV.read_lines(list; high = 2150)["nu"])
    BV.convert_lines(list, "two.h5")
    close(list)

    lines = BV.read_lines("two.h5")
    @test lines["label"] == ["R 1", "R 1"]
    lines["sw"] .*= 2
    @test agree(BV.execute(BV.Plan(lines, GRID; profile = "lorentz")), 4e-20lorentz(GRID, 0.05))
end

@testset "atmospheres and numbers" begin
    atmosphere = BV.read_atmosphere("us_standard")
    @test agree(atmosphere.temperatures[1], 288.2)
    @test agree(atmosphere.mole_fractions["O2"][1], 0.209)
    write("numbers.txt", "1 2 3\n4 5 6\n")
    @test BV.read_numbers("numbers.txt") == [1 2 3; 4 5 6]
end

@testset "cross-section files" begin
    layout = BV.Layout(n_wavenumbers = length(GRID), molecules = ["CO"], masses = [28],
                       pressures_pa = [1e3, 1e3, 1e5, 1e5], temperatures = [200, 300, 200, 300],
                       table_shape = (2, 2, 1),
                       attributes = Dict("note" => "test", "answer" => 4.5))
    BV.Writer("table.h5", layout; n_steps = 4, settings = "a=1") do writer
        BV.write_block(writer, :wavenumber, GRID)
        for level in 1:4
            @test !BV.step_is_finished(writer, level)
            BV.write_block(writer, :cross_section, level * GRID; level)
            BV.finish_step(writer, level)
            @test BV.step_is_finished(writer, level)
        end
    end
    BV.Reader("table.h5") do reader
        @test reader.layout.temperatures == layout.temperatures
        @test reader.layout.table_shape == (2, 2, 1)
        @test layout.attributes ⊆ reader.layout.attributes
        @test BV.read_block(reader, :cross_section; molecule = "co", level = 3) == 3GRID
        @test occursin("within 1:4", refusal(() -> BV.read_block(reader, :wavenumber; level = 5)))
        @test BV.read_block!(zeros(2), reader, :wavenumber; first = 2) == GRID[2:3]
        @test isfile(BV.export_table(reader, "taurex", "."))
    end
end
