namespace TbNotebooks.Tests.Geography;

public class AreaHierarchyTests
{
    private static readonly Table Data = Table.From(
        new Provenance("data.csv"),
        ("area", new[] { "330455", "130260", "330455" })
    );

    private static readonly Table Levels = Table.From(
        new Provenance("levels.csv"),
        ("area", new[] { "1302603", "3304557", "3303302" }),
        ("district", new[] { "N1", "S1", "S1" }),
        ("district_name", new[] { "Rivers", "Bay", "Bay" }),
        ("zone", new[] { "North", "South", "South" })
    );

    [Fact]
    public void Brazilian_codes_give_their_state_and_region()
    {
        Table table = AreaHierarchy.Brazil(Data);
        Assert.Equal(
            ["33", "Rio de Janeiro", "Southeast"],
            new[] { "state", "state_name", "region" }.Select(column => table.Text(column)[0])
        );
        Assert.Contains(
            "row 3, column 'area': '990001'",
            Assert
                .Throws<InputException>(() =>
                    AreaHierarchy.Brazil(Data.With("area", new[] { "330455", "990001", "33" }))
                )
                .Message
        );
    }

    [Fact]
    public void Levels_and_their_names_join_each_row() =>
        Assert.Equal(
            ["Bay", "Rivers", "Bay"],
            AreaHierarchy.Add(Data, Levels, "district", "zone").Text("district_name")
        );

    [Fact]
    public void A_unit_with_two_parents_or_none_is_named()
    {
        Assert.Contains(
            "row 4, column 'zone': the district 'S1' has 'East' here, but 'South' in row 3",
            Assert
                .Throws<InputException>(() =>
                    AreaHierarchy.Add(Data, Levels.With("zone", new[] { "North", "South", "East" }), "district", "zone")
                )
                .Message
        );
        Assert.Contains(
            "no row for '130260'",
            Assert
                .Throws<InputException>(() =>
                    AreaHierarchy.Add(Data, Levels.Where("zone", zone => zone == "South"), "district")
                )
                .Message
        );
    }
}
