using NetTopologySuite.Geometries;
using TbNotebooks.Papers;

namespace TbNotebooks.Tests;

[Collection(WholeProcess.Name)]
public class UgandaPaperTests
{
    private static readonly FitOptions Few = new() { Engine = Engine.Laplace, Draws = 100 };

    private static readonly Lazy<PrevalenceModel> Small = new(() =>
    {
        var source = new Provenance("four areas");
        string[] areas = ["A", "B", "C", "D"];
        Table table = Table.From(
            source,
            ("area", areas.Concat(areas)),
            ("year", new[] { 1, 1, 1, 1, 2, 2, 2, 2 }),
            ("population", Enumerable.Repeat(100_000, 8)),
            ("notifications", new[] { "100", "200", "300", "150", "120", "", "340", "170" })
        );
        Table survey = Table.From(
            source,
            ("area", areas[..3]),
            ("participants", new[] { 1000, 2000, 5000 }),
            ("cases", new[] { 0, 8, 40 })
        );
        return new PrevalenceModel(
            PrevalenceData.From(table, survey, new NeighbourGraph(areas, [(0, 1), (1, 2), (2, 3)], source))
        );
    });

    [Fact]
    public void The_floor_the_adjusted_set_and_the_national_average_match_arithmetic()
    {
        SurveyValidation validation = SurveyValidation.Run(Small.Value, Few);
        Table national = Table.From(validation.Predictions()).Where("model", name => name == "national average");
        double[] Rounded(string column) => [.. national.Numbers(column).Select(value => Math.Round(value, 2))];
        Assert.Equal([119.9, 218, 348.8], Rounded("floor"));
        Assert.Equal([119.9, 400, 800], Rounded("adjusted"));
        Assert.Equal([685.71, 666.67, 266.67], Rounded("mean"));
        Assert.Equal(
            Math.Sqrt(((600 * 600) + (200 * 200) + (200 * 200)) / 3.0),
            validation.AccuracyOf("national average", heldOut: false, adjusted: false).Rmse,
            1e-9
        );
        Assert.Equal(
            [1, null],
            new[] { "mean_below", "lower_below" }.Select(column => (int?)validation.BelowFloor()[column][0])
        );
    }

    [Fact]
    public void A_fold_does_not_see_the_survey_that_it_predicts()
    {
        PrevalenceModel changed = Small.Value with
        {
            Data = Small.Value.Data.WithSurvey(Small.Value.Data.Survey.With("cases", new[] { 6, 8, 40 })),
        };
        (SurveyValidation before, SurveyValidation after) = (
            SurveyValidation.Run(Small.Value, Few),
            SurveyValidation.Run(changed, Few)
        );
        Assert.All(before.Rows.Zip(after.Rows), rows =>
            Assert.Equal(rows.First.Area.Code == "A", rows.First.HeldOut.Mean == rows.Second.HeldOut.Mean)
        );
        Assert.Contains(
            "'D' has no survey",
            Assert.Throws<InputException>(() => SurveyValidation.Run(changed, areas: ["A", "D"])).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_stand_in_is_marked_and_recovered_and_only_arithmetic_is_judged()
    {
        (PrevalenceData raw, Fit truth) = UgandaPaper.StandIn();
        Assert.Equal((112, 58, true), (raw.Areas.Count, raw.SurveyedAreas.Count, raw.Provenance.IsSimulated));
        Scorecard card = Score(raw, truth);
        Assert.All(card.Rows, row => Assert.Equal(!row.IsFromPrintedTables, row.Verdict == Agreement.NotComparable));
        Assert.Equal(
            [("0.42", "0.41"), ("1.09", "1.10"), ("1.83", "1.85")],
            card.Rows.Where(row => row.Verdict == Agreement.Differs).Select(row => (row.Published, row.Ours))
        );
        Assert.InRange((double)card.Recovery!.Estimates()["correlation"][0], 0.8, 1);
    }

    [Fact]
    public void A_readers_own_files_take_the_stand_ins_place_and_are_judged()
    {
        using var scratch = new Scratch();
        PrevalenceData raw = UgandaPaper.StandIn().Data;
        raw.Table.WithProvenance(new Provenance("mine")).Save(scratch["data.csv"]);
        Assert.Contains(
            "districts.geojson",
            Assert.Throws<InputException>(() => Datasets.Uganda(scratch.Folder)).Message,
            StringComparison.Ordinal
        );
        raw.Survey.WithProvenance(new Provenance("mine")).Save(scratch["survey.csv"]);
        raw.Graph.ToTable().Save(scratch["neighbours.csv"]);
        static string Ring(Geometry box) =>
            string.Join(',', box.Coordinates.Select(point => Words.Plain($"[{point.X},{point.Y}]")));
        IEnumerable<string> features = raw.Areas.Boundaries!.Outlines.Select(outline =>
            $$$"""{"type":"Feature","properties":{"area":"{{{outline.Code}}}"},"geometry":{"type":"Polygon","coordinates":[[{{{Ring(outline.Shape.Envelope)}}}]]}}"""
        );
        scratch.Write(
            "districts.geojson",
            $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}"""
        );

        PrevalenceData mine = Datasets.Uganda(scratch.Folder);
        Assert.Equal(raw.Graph.Edges, mine.Graph.Edges);
        Assert.DoesNotContain(Score(mine, null).Rows, row =>
            row.Verdict == Agreement.NotComparable || row.Ours.Contains("NaN", StringComparison.Ordinal)
        );
    }

    [Theory, Reference("prevalence-blantyre")]
    public void Blantyre_is_the_references_input(string name)
    {
        using Variables files = Variables.WithSharedData();
        PrevalenceData data = Datasets.Blantyre();
        PrevalenceData reference = PrevalenceData.Read(
            Reference.File(name, "data.csv"),
            Reference.File(name, "survey.csv"),
            Reference.File(name, "neighbours.csv")
        );
        Assert.Equal(reference.Areas, data.Areas);
        Assert.Equal(reference.Graph.Edges, data.Graph.Edges);
        Assert.All(reference.Table.Columns.Skip(1), column =>
            Assert.All(reference.Table.Numbers(column).Zip(data.Table.Numbers(column)), pair =>
                Assert.Equal(pair.First, pair.Second, 1e-8)
            )
        );
        Assert.Equal(
            (13_490, 29, 72),
            (
                data.Survey.Numbers("participants").Sum(),
                data.Survey.Numbers("cases").Sum(),
                data.Areas.Boundaries!.Outlines.Count
            )
        );
    }

    private static Scorecard Score(PrevalenceData raw, Fit? truth)
    {
        var model = new PrevalenceModel(raw.With(raw.Table.Log("lights").Standardise(UgandaPaper.Covariates)));
        Dictionary<string, Fit> others = UgandaPaper.OtherDurations.ToDictionary(
            other => other.Key,
            other => (model with { Duration = other.Value }).Fit(Few)
        );
        Fit fit = model.Fit(Few);
        Assert.Equal(
            [-1, -1, 1],
            UgandaPaper
                .Sensitivity(fit, others)["mean_change_percent"]
                .Cast<double>()
                .Select(change => Math.Sign(change))
        );
        return UgandaPaper.Scorecard(
            fit,
            others,
            SurveyValidation.Run(model, Few, areas: raw.SurveyedAreas.Take(3)),
            truth
        );
    }
}
